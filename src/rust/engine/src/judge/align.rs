//! Communities followed through a series of partitions.
//!
//! Each period's communities take the numbers of the period before, by the
//! one-to-one matching under which most vertices keep their number. One that
//! finds no partner gets a number that has never been used.

use super::compare::Overlaps;
use super::matching::heaviest_matching;
use crate::runtime::error::ensure;
use crate::{Control, Partition, Result};
use serde::Serialize;
use std::collections::BTreeMap;

/// One partition of a series.
#[derive(Clone, Copy, Debug)]
pub struct Period<'a> {
    /// Its vertices, each once, by their index in the whole series.
    pub vertices: &'a [u32],
    /// The community of each, numbered from 0 without a gap.
    pub labels: &'a [u32],
}

/// What became of a community since the period before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Change {
    /// It has one parent, and is that parent's only heir.
    Continued,
    /// It has one parent, which has other heirs too.
    Split,
    /// It has several parents.
    Merged,
    /// It has no parent.
    Born,
    /// It was there before, and has no heir.
    Ended,
}

/// A community's change.
#[derive(Clone, Debug)]
pub struct Event {
    /// Its aligned number.
    pub community: u32,
    /// What happened.
    pub change: Change,
    /// Its parents' numbers, ascending.
    pub parents: Vec<u32>,
    /// Its members now.
    pub size: u32,
    /// Those of them that had its number before.
    pub kept: u32,
}

/// The vertices that went from one community to another, by aligned number.
/// A vertex that is absent from a period is in none.
pub type Flows = BTreeMap<(Option<u32>, Option<u32>), u32>;

/// From one period to the next.
#[derive(Clone, Debug)]
pub struct Step {
    /// By community.
    pub events: Vec<Event>,
    /// Every vertex of either period is in one.
    pub flows: Flows,
    /// The vertices that are in both periods.
    pub shared: u32,
    /// The adjusted Rand index on those; none if there are none.
    pub agreement: Option<f64>,
}

/// A series with its communities renumbered.
#[derive(Clone, Debug, Default)]
pub struct Alignment {
    /// For each period, the aligned number of each of its labels.
    pub numbers: Vec<Vec<u32>>,
    /// For each period but the first.
    pub steps: Vec<Step>,
}

/// Aligns `periods`, whose vertices are below `order`. A community's parents
/// are its partner, and any other with which it shares at least `min_share` of
/// the members of the smaller of the two.
pub fn align(
    periods: &[Period],
    order: usize,
    min_share: f64,
    control: &Control,
) -> Result<Alignment> {
    for period in periods {
        let Period { vertices, labels } = *period;
        let fits = vertices.len() == labels.len()
            && vertices.iter().all(|&vertex| (vertex as usize) < order)
            && labels.iter().all(|&label| (label as usize) < labels.len());
        ensure(fits, "a period's vertices or labels are out of range")?;
    }
    let Some(first) = periods.first() else {
        return Ok(Alignment::default());
    };
    control.plan(periods.len() - 1);
    let mut unused = first.sizes().len() as u32;
    let mut numbers = vec![(0..unused).collect::<Vec<u32>>()];
    let mut steps = Vec::new();
    for (at, pair) in periods.windows(2).enumerate() {
        let passage = Passage::new(pair[0], pair[1], order);
        let partners = passage.partners(control)?;
        let earlier = &numbers[at];
        let number = |partner: &Option<u32>| match partner {
            Some(partner) => earlier[*partner as usize],
            None => {
                unused += 1;
                unused - 1
            }
        };
        let later: Vec<u32> = partners.iter().map(number).collect();
        steps.push(passage.step(earlier, &later, min_share));
        numbers.push(later);
        control.advance();
    }
    Ok(Alignment { numbers, steps })
}

impl Period<'_> {
    fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.labels.iter().max().map_or(0, |&l| l as usize + 1)];
        for &label in self.labels {
            sizes[label as usize] += 1;
        }
        sizes
    }
}

/// Where the vertices went between two periods, by each period's own labels.
struct Passage {
    flows: Flows,
    earlier_sizes: Vec<u32>,
    later_sizes: Vec<u32>,
    agreement: Option<f64>,
}

impl Passage {
    fn new(earlier: Period, later: Period, order: usize) -> Self {
        let mut places = vec![(None, None); order];
        for (&vertex, &label) in earlier.vertices.iter().zip(earlier.labels) {
            places[vertex as usize].0 = Some(label);
        }
        for (&vertex, &label) in later.vertices.iter().zip(later.labels) {
            places[vertex as usize].1 = Some(label);
        }
        let mut flows = Flows::new();
        for &place in places.iter().filter(|&&place| place != (None, None)) {
            *flows.entry(place).or_default() += 1;
        }
        let (from, to): (Vec<u32>, Vec<u32>) = places.iter().filter_map(|p| p.0.zip(p.1)).unzip();
        let agreement = (!from.is_empty()).then(|| {
            Overlaps::new(&Partition::renumbered(from), &Partition::renumbered(to)).adjusted_rand()
        });
        Self {
            flows,
            earlier_sizes: earlier.sizes(),
            later_sizes: later.sizes(),
            agreement,
        }
    }

    /// Each earlier and later community that have vertices in common, and how many.
    fn shared(&self) -> impl Iterator<Item = (usize, usize, u32)> + '_ {
        let flows = self.flows.iter();
        flows.filter_map(|(&(from, to), &count)| Some((from? as usize, to? as usize, count)))
    }

    /// The partner of each later community. Among the matchings that keep most
    /// vertices, this has the greatest sum of Jaccard indices.
    fn partners(&self, control: &Control) -> Result<Vec<Option<u32>>> {
        /// The worth of one vertex, which all the Jaccard indices stay below.
        const VERTEX: i64 = 1 << 30;
        let whole_index = VERTEX / (self.later_sizes.len() as i64 + 1);
        let mut offers = vec![Vec::new(); self.later_sizes.len()];
        for (from, to, count) in self.shared() {
            let either = i64::from(self.earlier_sizes[from] - count + self.later_sizes[to]);
            let count = i64::from(count);
            offers[to].push((from as u32, VERTEX * count + whole_index * count / either));
        }
        heaviest_matching(offers, self.earlier_sizes.len(), control)
    }

    /// The passage as told in the aligned numbers of the two periods.
    fn step(&self, earlier: &[u32], later: &[u32], min_share: f64) -> Step {
        let number = |numbers: &[u32], label: Option<u32>| label.map(|l| numbers[l as usize]);
        let renumbered =
            |(&(from, to), &count)| ((number(earlier, from), number(later, to)), count);
        Step {
            events: self.events(earlier, later, min_share),
            flows: self.flows.iter().map(renumbered).collect(),
            shared: self.shared().map(|flow| flow.2).sum(),
            agreement: self.agreement,
        }
    }

    fn events(&self, earlier: &[u32], later: &[u32], min_share: f64) -> Vec<Event> {
        let mut parents = vec![Vec::new(); later.len()];
        let mut kept = vec![0; later.len()];
        let mut heirs = vec![0; earlier.len()];
        for (from, to, count) in self.shared() {
            let smaller = self.earlier_sizes[from].min(self.later_sizes[to]);
            if earlier[from] == later[to] {
                kept[to] = count;
            } else if f64::from(count) / f64::from(smaller) < min_share {
                continue;
            }
            parents[to].push(from);
            heirs[from] += 1;
        }
        let living = parents.iter().enumerate().map(|(to, parents)| {
            let mut numbers: Vec<u32> = parents.iter().map(|&from| earlier[from]).collect();
            numbers.sort_unstable();
            Event {
                community: later[to],
                change: match parents[..] {
                    [] => Change::Born,
                    [parent] if heirs[parent] == 1 => Change::Continued,
                    [_] => Change::Split,
                    _ => Change::Merged,
                },
                parents: numbers,
                size: self.later_sizes[to],
                kept: kept[to],
            }
        });
        let heirless = earlier.iter().zip(&heirs).filter(|(_, &heirs)| heirs == 0);
        let ended = heirless.map(|(&community, _)| Event {
            community,
            change: Change::Ended,
            parents: Vec::new(),
            size: 0,
            kept: 0,
        });
        let mut events: Vec<Event> = living.chain(ended).collect();
        events.sort_by_key(|event| event.community);
        events
    }
}

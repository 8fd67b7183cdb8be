//! What happens between two partitions, told in their own labels.

use crate::judge::compare::Overlaps;
use crate::judge::matching::heaviest_matching;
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

impl Period<'_> {
    pub(super) fn sizes(&self) -> Vec<u32> {
        let mut sizes = vec![0; self.labels.iter().max().map_or(0, |&l| l as usize + 1)];
        for &label in self.labels {
            sizes[label as usize] += 1;
        }
        sizes
    }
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

/// The vertices that went from one community to another. A vertex that is absent
/// from a period is in none.
pub type Flows = BTreeMap<(Option<u32>, Option<u32>), u32>;

/// A vertex's community in the earlier period and in the later one.
pub(super) type Place = (Option<u32>, Option<u32>);

/// Where the vertices went between two periods, and who descends from whom.
pub(super) struct Transition {
    /// For each vertex of the series.
    pub places: Vec<Place>,
    pub flows: Flows,
    earlier_sizes: Vec<u32>,
    pub later_sizes: Vec<u32>,
    /// For each later community, its parents.
    pub parents: Vec<Vec<u32>>,
    /// For each earlier community, its heirs, which `?iwn_align` calls children.
    pub heirs: Vec<Vec<u32>>,
}

impl Transition {
    /// An earlier and a later community are parent and heir if they share at
    /// least `min_share` of the members of the smaller one.
    pub fn new(earlier: Period, later: Period, order: usize, min_share: f64) -> Self {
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
        let (earlier_sizes, later_sizes) = (earlier.sizes(), later.sizes());
        let mut parents = vec![Vec::new(); later_sizes.len()];
        let mut heirs = vec![Vec::new(); earlier_sizes.len()];
        for (&place, &count) in &flows {
            let (Some(from), Some(to)) = place else {
                continue;
            };
            let smaller = earlier_sizes[from as usize].min(later_sizes[to as usize]);
            if f64::from(count) / f64::from(smaller) >= min_share {
                parents[to as usize].push(from);
                heirs[from as usize].push(to);
            }
        }
        Self {
            places,
            flows,
            earlier_sizes,
            later_sizes,
            parents,
            heirs,
        }
    }

    /// The number of vertices that a parent and its heir have in common.
    pub fn shared(&self, parent: u32, heir: u32) -> u32 {
        self.flows[&(Some(parent), Some(heir))]
    }

    /// The adjusted Rand index on the vertices of both periods, if there are any.
    pub fn agreement(&self) -> Option<f64> {
        let in_both = self.places.iter().filter_map(|place| place.0.zip(place.1));
        let (from, to): (Vec<u32>, Vec<u32>) = in_both.unzip();
        (!from.is_empty()).then(|| {
            Overlaps::new(&Partition::renumbered(from), &Partition::renumbered(to)).adjusted_rand()
        })
    }

    /// How a later community came about.
    pub fn change(&self, community: u32) -> Change {
        match self.parents[community as usize][..] {
            [] => Change::Born,
            [parent] if self.heirs[parent as usize].len() == 1 => Change::Continued,
            [_] => Change::Split,
            _ => Change::Merged,
        }
    }

    /// Each later community with its change, then each earlier one that ended.
    pub fn changes(&self) -> impl Iterator<Item = (u32, Change)> + '_ {
        let living = (0..self.parents.len() as u32).map(|later| (later, self.change(later)));
        let heirless = (0..).zip(&self.heirs).filter(|(_, heirs)| heirs.is_empty());
        living.chain(heirless.map(|(earlier, _)| (earlier, Change::Ended)))
    }

    /// The parent whose number each later community takes. Among the matchings
    /// that keep most vertices, this has the greatest sum of Jaccard indices.
    pub fn partners(&self, control: &Control) -> Result<Vec<Option<u32>>> {
        /// The worth of one vertex, which all the Jaccard indices stay below.
        const VERTEX: i64 = 1 << 30;
        let whole_index = VERTEX / (self.later_sizes.len() as i64 + 1);
        let mut offers = vec![Vec::new(); self.later_sizes.len()];
        for (to, parents) in self.parents.iter().enumerate() {
            for &from in parents {
                let count = self.shared(from, to as u32);
                let either = self.earlier_sizes[from as usize] - count + self.later_sizes[to];
                let (count, either) = (i64::from(count), i64::from(either));
                offers[to].push((from, VERTEX * count + whole_index * count / either));
            }
        }
        heaviest_matching(offers, self.earlier_sizes.len(), control)
    }
}

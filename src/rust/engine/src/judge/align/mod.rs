//! Communities followed through a series of partitions.
//!
//! Each period's communities take the numbers of their parents in the period
//! before, by the one-to-one matching under which most vertices keep their number.
//! One that the matching leaves out gets a number that has never been used.

mod support;
mod transition;

pub use support::{Evidence, Settings};
pub use transition::{Change, Flows, Period};

use crate::runtime::error::ensure;
use crate::runtime::random::generator;
use crate::{Control, Result};
use rand::Rng;
use support::support;
use transition::Transition;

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
    /// The share of draws in which it recurs; none if no draws were made.
    pub support: Option<f64>,
}

/// From one period to the next.
#[derive(Clone, Debug)]
pub struct Step {
    /// By community.
    pub events: Vec<Event>,
    /// By aligned number. Every vertex of either period is in one.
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

/// Aligns `periods`. Events get their support where both periods have `evidence`.
pub fn align(
    periods: &[Period],
    evidence: &[Option<Evidence>],
    settings: Settings,
    control: &Control,
) -> Result<Alignment> {
    ensure(periods.len() == evidence.len(), "a period lacks its entry")?;
    for (&Period { vertices, labels }, evidence) in periods.iter().zip(evidence) {
        let fits = vertices.len() == labels.len()
            && evidence.iter().all(|one| one.input.order() == labels.len())
            && vertices.iter().all(|&at| (at as usize) < settings.order)
            && labels.iter().all(|&label| (label as usize) < labels.len());
        ensure(fits, "a period's vertices or labels are out of range")?;
    }
    let Some(first) = periods.first() else {
        return Ok(Alignment::default());
    };
    let testable = |at: usize| {
        let both = evidence[at].as_ref().zip(evidence[at + 1].as_ref());
        both.filter(|_| settings.draws > 0).map(<[_; 2]>::from)
    };
    control.plan(settings.draws * (0..periods.len() - 1).filter_map(testable).count());
    let mut unused = first.sizes().len() as u32;
    let mut numbers = vec![(0..unused).collect::<Vec<u32>>()];
    let mut steps = Vec::new();
    for (at, pair) in periods.windows(2).enumerate() {
        let transition = Transition::new(pair[0], pair[1], settings.order, settings.min_share);
        let partners = transition.partners(control)?;
        let earlier = &numbers[at];
        let number = |partner: &Option<u32>| match partner {
            Some(partner) => earlier[*partner as usize],
            None => {
                unused += 1;
                unused - 1
            }
        };
        let later: Vec<u32> = partners.iter().map(number).collect();
        let mut step = Step::new(&transition, earlier, &later);
        if let Some(evidence) = testable(at) {
            let seed = generator(settings.seed, at as u64).random();
            let (periods, settings) = ([pair[0], pair[1]], Settings { seed, ..settings });
            let shares = support(&transition, periods, evidence, settings, control)?;
            for (event, share) in step.events.iter_mut().zip(shares) {
                event.support = Some(share);
            }
        }
        step.events.sort_by_key(|event| event.community);
        steps.push(step);
        numbers.push(later);
    }
    Ok(Alignment { numbers, steps })
}

impl Step {
    /// `transition` in the aligned numbers of its two periods, with the events in
    /// the order of [`Transition::changes`].
    fn new(transition: &Transition, earlier: &[u32], later: &[u32]) -> Self {
        let event = |(label, change): (u32, Change)| {
            let at = label as usize;
            let (community, parents, size) = match change {
                Change::Ended => (earlier[at], &[][..], 0),
                _ => (
                    later[at],
                    &transition.parents[at][..],
                    transition.later_sizes[at],
                ),
            };
            let partner = parents.iter().find(|&&p| earlier[p as usize] == community);
            let mut parents: Vec<u32> = parents.iter().map(|&p| earlier[p as usize]).collect();
            parents.sort_unstable();
            Event {
                community,
                change,
                parents,
                size,
                kept: partner.map_or(0, |&partner| transition.shared(partner, label)),
                support: None,
            }
        };
        let number = |numbers: &[u32], label: Option<u32>| label.map(|l| numbers[l as usize]);
        let renumbered =
            |(&(from, to), &count)| ((number(earlier, from), number(later, to)), count);
        let in_both = transition.places.iter().filter_map(|p| p.0.and(p.1));
        Self {
            events: transition.changes().map(event).collect(),
            flows: transition.flows.iter().map(renumbered).collect(),
            shared: in_both.count() as u32,
            agreement: transition.agreement(),
        }
    }
}

//! The four sums that a community's share of modularity depends on.

use crate::{Interval, Network, Partition};
use rayon::prelude::*;

/// A set of vertices, as the objective sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(16))]
pub struct Community {
    /// `o`: the sum of the cells with both ends inside, so an edge counts
    /// twice and a loop once.
    pub observed: Interval,
    /// `s`: the sum of the members' strengths.
    pub strength: Interval,
}

impl Community {
    /// The union with `guest`, to which edges of total weight `link` run.
    #[inline]
    pub fn with(self, guest: Self, link: Interval) -> Self {
        Self {
            observed: self.observed + (guest.observed + link + link),
            strength: self.strength + guest.strength,
        }
    }

    /// The inverse of [`Self::with`].
    #[inline]
    pub fn without(self, guest: Self, link: Interval) -> Self {
        Self {
            observed: self.observed.without(guest.observed + link + link),
            strength: self.strength.without(guest.strength),
        }
    }
}

/// The sums of every community of `partition`. O(edges).
pub fn tally(network: &Network, partition: &Partition) -> Vec<Community> {
    tally_labels(network, partition.labels(), partition.count())
}

/// [`tally`] for labels below `slots`, not all of which need be in use.
pub(crate) fn tally_labels(network: &Network, labels: &[u32], slots: usize) -> Vec<Community> {
    let inner: Vec<Interval> = (0..labels.len() as u32)
        .into_par_iter()
        .with_min_len(1024)
        .map(|vertex| {
            let own = labels[vertex as usize];
            // Multiplying by 0 or 1 avoids a branch that cannot be predicted.
            network
                .row(vertex)
                .fold(Interval::ZERO, |sum, (to, weight)| {
                    sum + weight.scaled(f64::from(u8::from(labels[to as usize] == own)))
                })
        })
        .collect();
    let mut communities = vec![Community::default(); slots];
    for ((&label, vertex), inner) in labels.iter().zip(network.vertices()).zip(inner) {
        let community = &mut communities[label as usize];
        community.observed += inner;
        community.strength += vertex.strength;
    }
    communities
}

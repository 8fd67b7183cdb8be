//! A partition while vertices move, and the choice of one vertex's move.

use crate::community::tally_labels;
use crate::links::Links;
use crate::objective::{Gain, Objective};
use crate::prefetch::prefetch;
use crate::{Community, Interval, Network, Partition};

/// A community that loses all but this share of its strength has sums whose
/// rounding error is no longer small beside them.
const CANCELLATION: f64 = 1e-3;

/// A community that a vertex could belong to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub community: u32,
    /// The weight of the vertex's edges into it.
    pub link: Interval,
    pub gain: Gain,
}

/// Where a vertex is, and the best other community among its neighbours'.
pub(crate) struct Choice {
    pub stay: Candidate,
    pub best: Option<Candidate>,
}

/// Each vertex's community and each community's sums. There is a slot for
/// every vertex, so that all can be alone.
pub(crate) struct Assignment<'a> {
    pub network: &'a Network<'a>,
    pub labels: Vec<u32>,
    pub communities: Vec<Community>,
    pub sizes: Vec<u32>,
    drifted: bool,
}

impl<'a> Assignment<'a> {
    /// Starts from `labels`, which are below the number of vertices.
    pub fn new(network: &'a Network, labels: Vec<u32>) -> Self {
        let mut sizes = vec![0; network.order()];
        for &label in &labels {
            sizes[label as usize] += 1;
        }
        let all_alone = (0..).zip(&labels).all(|(vertex, &label)| vertex == label);
        let communities = if all_alone {
            network.vertices().to_vec()
        } else {
            tally_labels(network, &labels, network.order())
        };
        Self {
            network,
            labels,
            communities,
            sizes,
            drifted: false,
        }
    }

    /// Weighs the communities of `vertex`'s neighbours in order of neighbour,
    /// and shows each to `observe`. Equal gains keep the earlier candidate.
    /// O(degree).
    #[inline]
    pub fn choose(
        &self,
        objective: &impl Objective,
        vertex: u32,
        links: &mut Links,
        mut observe: impl FnMut(u32, Gain),
    ) -> Choice {
        links.reset(self.network.degree(vertex));
        links.extend(self.network.row(vertex).map(|(to, weight)| {
            let label = self.labels[to as usize];
            prefetch(&self.communities, label as usize);
            // A loop makes the own community a candidate, but links to nobody.
            (label, if to == vertex { Interval::ZERO } else { weight })
        }));
        let own = self.labels[vertex as usize];
        let gain_of = objective.gains(self.network.vertices()[vertex as usize]);
        let stay = self.staying(&gain_of, vertex, links.get(own));
        let mut best: Option<Candidate> = None;
        for (community, link) in links.iter() {
            if community == own {
                observe(own, stay.gain);
                continue;
            }
            let gain = gain_of(&self.communities[community as usize], link);
            observe(community, gain);
            if gain.exceeds(stay.gain) && best.map_or(true, |best| gain.exceeds(best.gain)) {
                best = Some(Candidate {
                    community,
                    link,
                    gain,
                });
            }
        }
        Choice { stay, best }
    }

    /// The vertex's own community as a candidate, given its `link` to the
    /// other members.
    #[inline]
    pub fn staying(
        &self,
        gain_of: impl Fn(&Community, Interval) -> Gain,
        vertex: u32,
        link: Interval,
    ) -> Candidate {
        let community = self.labels[vertex as usize];
        let guest = self.network.vertices()[vertex as usize];
        let gain = match self.sizes[community as usize] {
            1 => Gain::ZERO,
            _ => gain_of(
                &self.communities[community as usize].without(guest, link),
                link,
            ),
        };
        Candidate {
            community,
            link,
            gain,
        }
    }

    /// Moves `vertex` out of `from` and into `to`. O(1).
    #[inline]
    pub fn relocate(&mut self, vertex: u32, from: Candidate, to: Candidate) {
        let guest = self.network.vertices()[vertex as usize];
        let (source, target) = (from.community as usize, to.community as usize);
        self.sizes[source] -= 1;
        self.communities[source] = if self.sizes[source] == 0 {
            Community::default()
        } else {
            let rest = self.communities[source].without(guest, from.link);
            self.drifted |= rest.strength.upper < CANCELLATION * guest.strength.upper;
            rest
        };
        self.sizes[target] += 1;
        self.communities[target] = self.communities[target].with(guest, to.link);
        self.labels[vertex as usize] = to.community;
    }

    /// Adds up the sums afresh if a heavy vertex has left a light community.
    pub fn repair(&mut self) {
        if std::mem::take(&mut self.drifted) {
            self.communities = tally_labels(self.network, &self.labels, self.labels.len());
        }
    }

    pub fn into_partition(self) -> Partition {
        Partition::renumbered(self.labels)
    }
}

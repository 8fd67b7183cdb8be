//! A partition while vertices move, and the choice of one vertex's move.

use crate::interval::larger;
use crate::network::links::Links;
use crate::network::Strength;
use crate::objective::tally_labels;
use crate::objective::{Gain, Graph, Objective, Sums};
use crate::runtime::prefetch::prefetch;
use crate::{Community, Interval, Partition};
use rayon::prelude::*;

/// When a vertex leaves behind less than this share of its own strength, the
/// subtraction has cost the community's sums three digits, and they are recomputed.
const CANCELLATION: f64 = 1e-3;

/// A community that a vertex could belong to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub community: u32,
    /// The weight of the vertex's edges into it.
    pub link: Interval,
    pub gain: Gain,
}

/// A vertex's link to its own community, and the heaviest to any other.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ties {
    pub own: Interval,
    /// The weight of the heaviest link to another community, as the objective
    /// weighs it.
    pub heaviest_other: f64,
}

/// Each vertex's community and each community's sums. Labels are below the
/// number of vertices. Sums are kept for every label up to the highest used so far.
pub(crate) struct Assignment<'a, O: Objective> {
    pub network: &'a Graph<'a, O>,
    pub objective: O,
    pub labels: Vec<u32>,
    pub communities: Vec<Sums<O>>,
    pub sizes: Vec<u32>,
    /// At least every community's [`Objective::jump`].
    jump: f64,
    /// Whether some sums have lost digits; see [`CANCELLATION`].
    imprecise: bool,
}

impl<'a, O: Objective> Assignment<'a, O> {
    /// Starts from `labels`, which are below the number of vertices.
    pub fn new(network: &'a Graph<O>, objective: O, labels: Vec<u32>) -> Self {
        let all_alone = (0..).zip(&labels).all(|(vertex, &label)| vertex == label);
        let communities = match all_alone {
            true => network.vertices().to_vec(),
            false => {
                let count = labels.iter().max().map_or(0, |&last| last as usize + 1);
                tally_labels(network, &labels, count)
            }
        };
        Self::with_sums(network, objective, labels, communities)
    }

    /// [`Self::new`] for communities whose sums are known.
    pub fn with_sums(
        network: &'a Graph<O>,
        objective: O,
        labels: Vec<u32>,
        communities: Vec<Sums<O>>,
    ) -> Self {
        let mut sizes = vec![0; communities.len()];
        for &label in &labels {
            sizes[label as usize] += 1;
        }
        let mut state = Self {
            network,
            objective,
            labels,
            communities,
            sizes,
            jump: 0.0,
            imprecise: false,
        };
        state.refresh();
        state
    }

    /// Adds an empty community, and returns its label.
    pub fn open(&mut self) -> u32 {
        self.communities.push(Community::default());
        self.sizes.push(0);
        self.sizes.len() as u32 - 1
    }

    /// Recomputes the sums if a heavy vertex has left a light community.
    fn repair(&mut self) {
        if std::mem::take(&mut self.imprecise) {
            self.communities = tally_labels(self.network, &self.labels, self.sizes.len());
        }
    }

    /// Repairs the sums and tightens the bound on gains, between sweeps.
    pub fn refresh(&mut self) {
        self.repair();
        let chunks = self
            .communities
            .par_chunks(8192)
            .zip(self.sizes.par_chunks(8192));
        let jumps = chunks.map(|(communities, sizes)| {
            let used = communities.iter().zip(sizes).filter(|entry| *entry.1 > 0);
            used.fold(0.0, |most, entry| {
                larger(self.objective.jump(entry.0), most)
            })
        });
        self.jump = jumps.reduce(|| 0.0, larger);
    }

    /// Totals `vertex`'s edges to each community, in order of neighbour.
    /// O(degree).
    #[inline(always)]
    pub fn gather(&self, vertex: u32, links: &mut Links) -> Ties {
        let labels = self.labels.as_slice();
        let own = labels[vertex as usize];
        prefetch(&self.communities, own as usize);
        let neighbours = self.network.neighbours(vertex).iter();
        links.announce(neighbours.map(|&to| labels[to as usize]));
        links.reset(self.network.degree(vertex));
        let row = self.network.row(vertex);
        if self.network.vertices()[vertex as usize].observed.upper == 0.0 {
            links.add(row.map(|cell| cell.1));
        } else {
            // A loop makes the own community a candidate, but adds nothing to the link.
            let link = |(to, weight)| if to == vertex { Interval::ZERO } else { weight };
            links.add(row.map(link));
        }
        let (weights, own) = (links.weights(), links.place_of(own));
        // Weights order as their bits do, and integers compare without a branch.
        let heaviest = weights.iter().enumerate().fold(0, |most, (place, &link)| {
            let bits = self.objective.weigh(link).upper.to_bits();
            most.max(if place == own { 0 } else { bits })
        });
        Ties {
            own: weights.get(own).copied().unwrap_or_default(),
            heaviest_other: f64::from_bits(heaviest),
        }
    }

    /// A function from a link's weight to a bound on the gain it can give,
    /// by which most candidates are skipped.
    #[inline(always)]
    pub fn gain_bound(&self, vertex: u32) -> impl Fn(f64) -> f64 {
        let guest = &self.network.vertices()[vertex as usize];
        let own_loop = self.objective.weigh(guest.observed).upper;
        let allowance = own_loop - self.objective.quality(guest) + self.jump;
        move |link| 2.0 * link + allowance
    }

    /// Another community as a candidate.
    #[inline(always)]
    pub fn joining(&self, vertex: u32, community: u32, link: Interval) -> Candidate {
        let guest = self.network.vertices()[vertex as usize];
        Candidate {
            community,
            link,
            gain: self
                .objective
                .gain(guest, self.communities[community as usize], link),
        }
    }

    /// The vertex's own community as a candidate, given its `link` to the
    /// other members.
    #[inline(always)]
    pub fn staying(&self, vertex: u32, link: Interval) -> Candidate {
        let community = self.labels[vertex as usize];
        let guest = self.network.vertices()[vertex as usize];
        let sums = self.communities[community as usize];
        // The first test saves most look-ups of the size.
        let gain = if sums.strength.folded().upper <= 2.0 * guest.strength.folded().upper
            && self.is_alone(vertex)
        {
            Gain::ZERO
        } else {
            self.objective.gain(guest, sums.without(guest, link), link)
        };
        Candidate {
            community,
            link,
            gain,
        }
    }

    #[inline]
    pub fn is_alone(&self, vertex: u32) -> bool {
        self.sizes[self.labels[vertex as usize] as usize] == 1
    }

    /// Every community in the gathered `links`, the vertex's own included.
    pub fn candidates<'b>(
        &'b self,
        vertex: u32,
        links: &'b Links,
    ) -> impl Iterator<Item = Candidate> + 'b {
        let own = self.labels[vertex as usize];
        links
            .iter()
            .map(move |(community, link)| match community == own {
                true => self.staying(vertex, link),
                false => self.joining(vertex, community, link),
            })
    }

    /// The other community in the gathered `links` with the greatest gain, if
    /// that exceeds `floor`. Equal gains keep the earlier candidate.
    #[inline(always)]
    pub fn best_above(
        &self,
        floor: Gain,
        vertex: u32,
        ties: Ties,
        links: &Links,
    ) -> Option<Candidate> {
        let gain_bound = self.gain_bound(vertex);
        if gain_bound(ties.heaviest_other) <= floor.value {
            return None;
        }
        let own = self.labels[vertex as usize];
        let weight = |link| self.objective.weigh(link).upper;
        let others = || links.iter().filter(|&(community, _)| community != own);
        // The heaviest link usually wins, and rules out most of the others.
        let heaviest = others().find(|&(_, link)| weight(link) == ties.heaviest_other)?;
        let heaviest = self.joining(vertex, heaviest.0, heaviest.1);
        let needed = larger(heaviest.gain.value - 4.0 * heaviest.gain.noise, floor.value);
        let mut best: Option<Candidate> = None;
        for (community, link) in links.iter() {
            if gain_bound(weight(link)) < needed || community == own {
                continue;
            }
            let candidate = match community == heaviest.community {
                true => heaviest,
                false => self.joining(vertex, community, link),
            };
            if candidate.gain.exceeds(best.map_or(floor, |best| best.gain)) {
                best = Some(candidate);
            }
        }
        best
    }

    /// Moves `vertex` out of `from` and into `to`. O(1).
    #[inline(always)]
    pub fn relocate(&mut self, vertex: u32, from: Candidate, to: Candidate) {
        let guest = self.network.vertices()[vertex as usize];
        let (source, target) = (from.community as usize, to.community as usize);
        self.sizes[source] -= 1;
        self.communities[source] = if self.sizes[source] == 0 {
            Community::default()
        } else {
            let rest = self.communities[source].without(guest, from.link);
            self.imprecise |=
                rest.strength.folded().upper < CANCELLATION * guest.strength.folded().upper;
            rest
        };
        self.communities[target] = self.communities[target].with(guest, to.link);
        self.sizes[target] += 1;
        self.labels[vertex as usize] = to.community;
    }

    /// Keeps [`Self::gain_bound`] true after a move between these communities.
    #[inline]
    pub fn update_bound(&mut self, changed: [u32; 2]) {
        for community in changed {
            let jump = self.objective.jump(&self.communities[community as usize]);
            self.jump = larger(jump, self.jump);
        }
    }

    /// The partition, and the sums of its communities.
    pub fn finish(mut self) -> (Partition, Vec<Sums<O>>) {
        self.repair();
        let partition = Partition::renumbered(self.labels.clone());
        let mut sums = Vec::with_capacity(partition.count());
        for (&number, &label) in partition.labels().iter().zip(&self.labels) {
            if number as usize == sums.len() {
                sums.push(self.communities[label as usize]);
            }
        }
        (partition, sums)
    }
}

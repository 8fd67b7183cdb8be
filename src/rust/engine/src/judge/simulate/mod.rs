//! Simulated networks with planted communities.

mod intervals;

pub use intervals::Intervals;

use crate::network::build::from_triangle;
use crate::network::Sparse;
use crate::runtime::error::{ensure, ensure_memory};
use crate::runtime::random::{generator, Random};
use crate::{Control, Partition, Result};
use intervals::LOG_MEDIAN;
use rand::Rng;
use rand_distr::{Poisson, StandardNormal};
use std::collections::HashSet;

/// A planted-partition model with interval weights. Communities are runs of
/// vertices.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    /// The number of vertices.
    pub vertices: u32,
    /// The number of communities.
    pub communities: u32,
    /// The number of edges inside communities; for flows, the expected flow.
    pub inner_edges: usize,
    /// The same between communities.
    pub outer_edges: usize,
    /// How far a bound can be from the edge's true weight, as a factor.
    pub spread: f64,
}

/// Where the communities show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// In which edges exist. The weights say nothing.
    Sparse,
    /// In the weights of a complete graph, which are this many times as heavy
    /// inside communities.
    Dense(f64),
    /// In counts between places, and communities, of very unequal size.
    Flows,
}

impl Model {
    /// Draws a network, and returns it with its communities. The edges and their
    /// true weights depend on neither the spread nor the kind of interval.
    ///
    /// A sparse network must have enough pairs for its edges, or this runs until it
    /// is cancelled.
    pub fn draw(
        &self,
        family: Family,
        intervals: Intervals,
        seed: u64,
        control: &Control,
    ) -> Result<(Sparse<'static>, Partition)> {
        let sensible = (1..=self.vertices).contains(&self.communities) && self.spread >= 1.0;
        ensure(sensible, "the model's parameters are out of range")?;
        let order = self.vertices as usize;
        let most_edges = match family {
            Family::Sparse => self.inner_edges + self.outer_edges,
            Family::Dense(_) | Family::Flows => order * order / 2,
        };
        ensure_memory(16 * order + 80 * most_edges)?;
        let mut random = generator(seed, 0);
        let labels = match family {
            Family::Sparse | Family::Dense(_) => {
                (0..self.vertices).map(|v| self.community_of(v)).collect()
            }
            Family::Flows => self.unequal_communities(),
        };
        let together = |(from, to): (u32, u32)| labels[from as usize] == labels[to as usize];
        let pairs = match family {
            Family::Sparse => self.sparse_pairs(&mut random, control)?,
            Family::Dense(_) | Family::Flows => (0..self.vertices)
                .flat_map(|from| (from + 1..self.vertices).map(move |to| (from, to)))
                .collect(),
        };
        let means = match family {
            Family::Flows => self.mean_flows(&pairs, &labels, &mut random),
            Family::Sparse | Family::Dense(_) => Vec::new(),
        };
        let (mut edges, mut errors) = (Vec::new(), generator(seed, 1));
        for (place, &pair) in pairs.iter().enumerate() {
            control.check()?;
            let weight = match family {
                Family::Dense(contrast) if together(pair) => contrast * true_weight(&mut random),
                Family::Sparse | Family::Dense(_) => true_weight(&mut random),
                Family::Flows => {
                    Poisson::new(means[place]).map_or(0.0, |count| random.sample(count))
                }
            };
            // Every kind takes the factors' two numbers from the weights' stream.
            let mut measured = Intervals::Factor.measure(weight, self.spread, &mut random);
            if intervals != Intervals::Factor {
                measured = intervals.measure(weight, self.spread, &mut errors);
            }
            if weight > 0.0 {
                edges.push((pair.0, pair.1, measured));
            }
        }
        let table = from_triangle(order, edges.iter().copied(), control)?;
        Ok((table, Partition::renumbered(labels)))
    }

    fn first_of(&self, community: u32) -> u32 {
        (u64::from(community) * u64::from(self.vertices)).div_ceil(self.communities.into()) as u32
    }

    fn community_of(&self, vertex: u32) -> u32 {
        (u64::from(vertex) * u64::from(self.communities) / u64::from(self.vertices)) as u32
    }

    /// Each community has a vertex, and the rest are shared in proportion to
    /// 1, 1/2, 1/3 and so on, as the sizes of cities are.
    fn unequal_communities(&self) -> Vec<u32> {
        let share = |community: u32| 1.0 / f64::from(community + 1);
        let whole: f64 = (0..self.communities).map(share).sum();
        let (mut labels, mut so_far) = (Vec::new(), 0.0);
        for community in 0..self.communities {
            so_far += share(community);
            let spare = (f64::from(self.vertices - self.communities) * so_far / whole).round();
            labels.resize(community as usize + 1 + spare as usize, community);
        }
        labels
    }

    fn sparse_pairs(&self, random: &mut Random, control: &Control) -> Result<Vec<(u32, u32)>> {
        let mut pairs = HashSet::with_capacity(self.inner_edges + self.outer_edges);
        while pairs.len() < self.inner_edges + self.outer_edges {
            control.check()?;
            let inner = pairs.len() < self.inner_edges;
            let from = random.random_range(0..self.vertices);
            let own = self.community_of(from);
            let to = random.random_range(match inner {
                true => self.first_of(own)..self.first_of(own + 1),
                false => 0..self.vertices,
            });
            if from != to && inner == (self.community_of(to) == own) {
                pairs.insert((from.min(to), from.max(to)));
            }
        }
        let mut pairs: Vec<(u32, u32)> = pairs.into_iter().collect();
        pairs.sort_unstable();
        Ok(pairs)
    }

    /// A gravity model: the product of the two places' sizes, which are
    /// lognormal(0, 1), times the pair's own lognormal attraction. A community's
    /// inner flow is in proportion to its places' sizes, so a place sends about
    /// the same share outside whether its community is large or small.
    fn mean_flows(&self, pairs: &[(u32, u32)], labels: &[u32], random: &mut Random) -> Vec<f64> {
        let size = |_| random.sample::<f64, _>(StandardNormal).exp();
        let sizes: Vec<f64> = (0..self.vertices).map(size).collect();
        let pull = |&(from, to): &(u32, u32)| {
            sizes[from as usize] * sizes[to as usize] * true_weight(random)
        };
        let mut means: Vec<f64> = pairs.iter().map(pull).collect();
        // The flow due to each community, and last to the pairs between them.
        let outside = self.communities as usize;
        let (mut due, everyone) = (vec![0.0; outside + 1], sizes.iter().sum::<f64>());
        for (&label, size) in labels.iter().zip(&sizes) {
            due[label as usize] += self.inner_edges as f64 * size / everyone;
        }
        due[outside] = self.outer_edges as f64;
        let part = |&(from, to): &(u32, u32)| match labels[from as usize] {
            label if label == labels[to as usize] => label as usize,
            _ => outside,
        };
        let mut totals = vec![0.0; outside + 1];
        for (pair, mean) in pairs.iter().zip(&means) {
            totals[part(pair)] += mean;
        }
        for (pair, mean) in pairs.iter().zip(&mut means) {
            *mean *= due[part(pair)] / totals[part(pair)];
        }
        means
    }
}

/// Lognormal(2, 0.7).
fn true_weight(random: &mut Random) -> f64 {
    (LOG_MEDIAN + 0.7 * random.sample::<f64, _>(StandardNormal)).exp()
}

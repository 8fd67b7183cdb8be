//! Simulated networks with planted communities.

use crate::network::build::from_triangle;
use crate::network::Sparse;
use crate::runtime::error::{ensure, ensure_memory};
use crate::runtime::random::generator;
use crate::{Control, Interval, Partition, Result};
use rand::Rng;
use rand_distr::StandardNormal;
use std::collections::HashSet;

/// A planted-partition model with interval weights.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    /// The number of vertices.
    pub vertices: u32,
    /// The number of communities: runs of vertices, as equal as can be.
    pub communities: u32,
    /// The number of edges inside communities.
    pub inner_edges: usize,
    /// The number of edges between them.
    pub outer_edges: usize,
    /// Each bound lies within this factor of the edge's true weight.
    pub spread: f64,
}

impl Model {
    fn first_of(&self, community: u32) -> u32 {
        (u64::from(community) * u64::from(self.vertices)).div_ceil(self.communities.into()) as u32
    }

    fn community_of(&self, vertex: u32) -> u32 {
        (u64::from(vertex) * u64::from(self.communities) / u64::from(self.vertices)) as u32
    }

    /// Draws a network, and returns it with its communities. The edges and their
    /// true weights, which are lognormal(2, 0.7), do not depend on the spread.
    ///
    /// There must be room for the edges, or this runs until it is cancelled.
    pub fn simulate(&self, seed: u64, control: &Control) -> Result<(Sparse<'static>, Partition)> {
        let sensible = (1..=self.vertices).contains(&self.communities) && self.spread >= 1.0;
        ensure(sensible, "the model's parameters are out of range")?;
        ensure_memory(16 * self.vertices as usize + 80 * (self.inner_edges + self.outer_edges))?;
        let mut random = generator(seed, 0);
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
        let weigh = |(from, to)| {
            let weight = (2.0 + 0.7 * random.sample::<f64, _>(StandardNormal)).exp();
            let mut factor = || self.spread.powf(random.random());
            (
                from,
                to,
                Interval::new(weight / factor(), weight * factor()),
            )
        };
        let edges: Vec<_> = pairs.into_iter().map(weigh).collect();
        let table = from_triangle(self.vertices as usize, edges.iter().copied(), control)?;
        let labels = (0..self.vertices).map(|vertex| self.community_of(vertex));
        Ok((table, Partition::renumbered(labels.collect())))
    }
}

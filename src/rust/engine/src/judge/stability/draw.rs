//! Exact weights drawn from inside the intervals.

use crate::network::{Derived, Input};
use crate::runtime::random::Random;
use crate::{Interval, Result};
use rand::Rng;
use rand_distr::{Exp1, StandardNormal};

/// How a weight is picked from its interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Distribution {
    /// Anywhere in it, with equal chance.
    Uniform,
    /// At either bound, with equal chance.
    Endpoints,
    /// From a normal distribution about the midpoint, cut at 0, whose bounds
    /// lie this many standard deviations away.
    Normal(f64),
}

impl Distribution {
    pub(super) fn sample(self, weight: Interval, random: &mut Random) -> f64 {
        match self {
            Self::Uniform => weight.lower + weight.width() * random.random::<f64>(),
            Self::Endpoints => {
                // Bounds often tie, and a search leaves a tie as it found it. A
                // random nudge inwards lets chance decide, but keeps a 0 and an
                // exact weight as they are.
                let nudge = 1e-6 * random.random::<f64>() * (weight.width() / weight.upper);
                match random.random() {
                    true => weight.lower * (1.0 + nudge),
                    false => weight.upper * (1.0 - nudge),
                }
            }
            Self::Normal(deviations) => {
                let error = random.sample::<f64, _>(StandardNormal) / deviations;
                (weight.midpoint() + 0.5 * weight.width() * error).max(0.0)
            }
        }
    }
}

/// Draws networks with the edges of an [`Input`].
pub(in crate::judge) struct Sampler<'a> {
    input: &'a Input<'a>,
    distribution: Distribution,
    /// Each arc, or each edge with its lesser end first, in ascending order.
    pub ends: Vec<(u32, u32)>,
    weights: Vec<Interval>,
    /// The edge that each cell belongs to.
    edge_of_cell: Vec<u32>,
}

impl<'a> Sampler<'a> {
    pub fn new(input: &'a Input, distribution: Distribution) -> Self {
        let directed = input.is_directed();
        let mut edges: Vec<_> = input.cells().filter(|c| directed || c.0 <= c.1).collect();
        edges.sort_unstable_by_key(|&(from, to, _)| (from, to));
        // Rows ascend, so the edges reach each row's cells in their order.
        let mut next = input.table().offsets.to_vec();
        let mut edge_of_cell = vec![0; input.table().cells.neighbours.len()];
        for (edge, &(from, to, _)) in (0..).zip(&edges) {
            for &row in &[to, from][..1 + usize::from(!directed && from != to)] {
                edge_of_cell[next[row as usize] as usize] = edge;
                next[row as usize] += 1;
            }
        }
        Self {
            input,
            distribution,
            ends: edges.iter().map(|&(from, to, _)| (from, to)).collect(),
            weights: edges.iter().map(|edge| edge.2).collect(),
            edge_of_cell,
        }
    }

    /// Whether no interval has any width.
    pub fn is_exact(&self) -> bool {
        self.weights.iter().all(|weight| weight.width() <= 0.0)
    }

    /// One draw. To `resample` is to multiply each weight by an exponential
    /// variate of mean 1, which is Rubin's Bayesian bootstrap of the edges. An
    /// edge that draws 0 is left out.
    pub fn draw(&self, resample: bool, random: &mut Random) -> Result<Derived<'static>> {
        let sample = |&weight| self.distribution.sample(weight, random);
        let mut drawn: Vec<f64> = self.weights.iter().map(sample).collect();
        if resample {
            for weight in &mut drawn {
                *weight *= random.sample::<f64, _>(Exp1);
            }
        }
        let mut weights = self.edge_of_cell.iter().map(|&edge| drawn[edge as usize]);
        (self.input).changed(|_, _, _| Interval::exact(weights.next().unwrap_or_default()))
    }
}

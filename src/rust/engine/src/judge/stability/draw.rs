//! Exact weights drawn from inside the intervals.

use crate::network::{Cells, Sparse};
use crate::runtime::random::Random;
use crate::{Interval, Network};
use rand::Rng;
use rand_distr::StandardNormal;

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
    fn sample(self, weight: Interval, random: &mut Random) -> f64 {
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

/// Draws networks with the edges of one whose rows ascend.
pub(super) struct Sampler<'a> {
    network: &'a Network<'a>,
    distribution: Distribution,
    weights: Vec<Interval>,
    /// The edge that each cell belongs to, in the order of [`Network::edges`].
    edge_of_cell: Vec<u32>,
}

impl<'a> Sampler<'a> {
    pub fn new(network: &'a Network, distribution: Distribution) -> Self {
        let starts = (0..network.order() as u32).scan(0, |start, vertex| {
            Some(std::mem::replace(start, *start + network.degree(vertex)))
        });
        let mut next: Vec<usize> = starts.collect();
        let mut edge_of_cell = vec![0; network.cell_count()];
        for (edge, (from, to, _)) in (0..).zip(network.edges()) {
            for &end in &[from, to][..1 + usize::from(from != to)] {
                edge_of_cell[next[end as usize]] = edge;
                next[end as usize] += 1;
            }
        }
        Self {
            network,
            distribution,
            weights: network.edges().map(|edge| edge.2).collect(),
            edge_of_cell,
        }
    }

    /// Gives `job` one draw. An edge that draws 0 is not in it.
    pub fn with_draw<T>(&self, random: &mut Random, job: impl FnOnce(&Network) -> T) -> T {
        let sample = |&weight| self.distribution.sample(weight, random);
        let drawn: Vec<f64> = self.weights.iter().map(sample).collect();
        let cells = self.network.cell_count();
        let (mut neighbours, mut weights) = (Vec::with_capacity(cells), Vec::with_capacity(cells));
        let mut offsets = vec![0];
        let mut edges = self.edge_of_cell.iter();
        for vertex in 0..self.network.order() as u32 {
            for (&to, &edge) in self.network.neighbours(vertex).iter().zip(&mut edges) {
                if drawn[edge as usize] > 0.0 {
                    neighbours.push(to);
                    weights.push(drawn[edge as usize]);
                }
            }
            offsets.push(weights.len() as u32);
        }
        job(&Network::from_valid(Sparse {
            offsets: offsets.into(),
            cells: Cells {
                neighbours: neighbours.into(),
                lower: weights.as_slice().into(),
                upper: weights.as_slice().into(),
            },
        }))
    }
}

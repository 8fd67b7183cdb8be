//! Where a search begins, and how long it goes on.

use crate::network::Strength;
use crate::{Network, Partition};

/// How a search goes about its problem.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Where the first restart begins.
    pub initial: Option<Partition>,
    /// The seed of every random choice.
    pub seed: u64,
    /// How long to search.
    pub effort: Effort,
}

/// An amount of search. It is never a time, so results do not depend on the
/// machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effort {
    /// Independent runs, which are then combined. At least 1.
    pub restarts: usize,
    /// Leiden iterations in each run. At least 1.
    pub iterations: usize,
}

impl Effort {
    /// The default. It falls as the size rises, so that a search takes seconds at
    /// most up to a million edges, and a few single iterations beyond that.
    pub fn for_network(network: &Network<impl Strength>) -> Self {
        let (restarts, iterations) = match network.size() {
            0..10_000 => (32, 32),
            10_000..100_000 => (16, 8),
            100_000..1_000_000 => (8, 4),
            1_000_000..10_000_000 => (2, 2),
            _ => (2, 1),
        };
        Self {
            restarts,
            iterations,
        }
    }

    /// The iterations and combinations, by which progress is counted.
    pub(crate) fn steps(self) -> usize {
        self.restarts
            .saturating_mul(self.iterations + 1)
            .saturating_sub(1)
    }
}

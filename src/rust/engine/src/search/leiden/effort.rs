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
    /// Independent runs, which are then recombined. At least 1. On a larger
    /// network, the work of four or more may go into an ensemble instead.
    pub restarts: usize,
    /// Leiden iterations in each run. At least 1.
    pub iterations: usize,
}

impl Effort {
    /// The default: thorough on small networks, lean on huge ones.
    pub fn for_network(network: &Network<impl Strength>) -> Self {
        let (restarts, iterations) = match network.size() {
            0..10_000 => (32, 32),
            10_000..100_000 => (16, 16),
            100_000..1_000_000 => (8, 4),
            1_000_000..10_000_000 => (2, 2),
            _ => (2, 1),
        };
        Self {
            restarts,
            iterations,
        }
    }

    /// The iterations and recombinations, which progress counts.
    pub(crate) fn steps(self) -> usize {
        self.restarts
            .saturating_mul(self.iterations + 1)
            .saturating_sub(1)
    }
}

/// The work that a search has left, counted in the sizes of the networks that it
/// iterates on. Spending it advances the count of steps.
pub(super) struct Budget<'a> {
    total: usize,
    spent: usize,
    reserved: usize,
    marked: usize,
    steps: usize,
    count_step: &'a dyn Fn(),
}

impl<'a> Budget<'a> {
    /// The work of `effort`'s restarts on a network of this size. Each takes
    /// about five iterations to start and to be recombined, and its later
    /// iterations, in which few vertices move, count half.
    pub fn new(effort: Effort, size: usize, count_step: &'a dyn Fn()) -> Self {
        let iterations = effort.restarts.saturating_mul(5 + effort.iterations / 2);
        let total = iterations.saturating_mul(size);
        Self {
            total,
            spent: 0,
            reserved: 0,
            marked: total,
            steps: effort.steps(),
            count_step,
        }
    }

    pub fn left(&self) -> usize {
        (self.total - self.spent).saturating_sub(self.reserved)
    }

    /// Keeps work aside from what is [`Self::left`].
    pub fn reserve(&mut self, work: usize) {
        self.reserved += work;
    }

    /// Makes what is left now the whole for [`Self::share_left`].
    pub fn mark(&mut self) {
        self.marked = self.left();
    }

    pub fn share_left(&self) -> f64 {
        self.left() as f64 / self.marked.max(1) as f64
    }

    pub fn spend(&mut self, work: usize) {
        let before = self.steps_taken();
        self.spent = self.spent.saturating_add(work).min(self.total);
        (before..self.steps_taken()).for_each(|_| (self.count_step)());
    }

    fn steps_taken(&self) -> u128 {
        self.steps as u128 * self.spent as u128 / self.total.max(1) as u128
    }
}

//! An objective approximated by ordinary modularity in 32-bit integers.

use crate::network::Strength;
use crate::objective::{Graph, Objective};
use crate::Interval;

/// The integer for a share of 1. Rounding can double a sum of shares, and two
/// such sums still fit in 32 bits.
const ONE: f64 = (1 << 29) as f64;

/// The resolution at which ordinary modularity gives an average vertex the same
/// expected weight as the objective does. For a network without edges it is NaN,
/// which `min` and `max` skip.
pub(super) fn equivalent_resolution<O: Objective>(network: &Graph<O>, objective: O) -> f64 {
    let order = network.order() as f64;
    let average = network.total().scaled(1.0 / order);
    objective.expected(average.into()).upper / objective.weigh(average).upper * order
}

/// Turns weights into integers, whose sums are exact in any order.
///
/// Divided by twice the vertex's strength, a gain is the link's share of that
/// strength, minus the resolution times the community's share of the total. So a
/// light vertex chooses as precisely as a heavy one.
#[derive(Clone, Copy)]
pub(super) struct FixedPoint<'a, O: Objective> {
    pub network: &'a Graph<'a, O>,
    objective: O,
    /// The integer for links that make up a vertex's whole strength.
    all_links: f64,
    /// The integer for a community's strength, per unit of weight.
    per_strength: f64,
}

impl<'a, O: Objective> FixedPoint<'a, O> {
    pub fn new(network: &'a Graph<O>, objective: O, resolution: f64) -> Self {
        let total = objective.weigh(network.total()).upper;
        Self {
            network,
            objective,
            all_links: ONE / resolution.max(1.0),
            per_strength: (ONE * resolution.min(1.0) / total).min(f64::MAX),
        }
    }

    /// `weight` times `factor`, to the nearest integer.
    #[inline(always)]
    pub fn integer(&self, weight: Interval, factor: f64) -> i32 {
        // Adding 2^52 leaves that in the low bits, and is faster than a cast.
        const SHIFT: f64 = (1u64 << 52) as f64;
        (self.objective.weigh(weight).upper * factor + SHIFT).to_bits() as i32
    }

    /// What `vertex` adds to the cost of joining its community.
    #[inline(always)]
    pub fn cost(&self, vertex: u32) -> i32 {
        let strength = self.network.vertices()[vertex as usize].strength.folded();
        self.integer(strength, self.per_strength)
    }

    /// The factor on `vertex`'s links.
    #[inline(always)]
    pub fn per_link(&self, vertex: u32) -> f64 {
        let strength = self.network.vertices()[vertex as usize].strength.folded();
        (self.all_links / self.objective.weigh(strength).upper).min(f64::MAX)
    }
}

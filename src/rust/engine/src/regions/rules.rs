//! What a region must meet, and the objective among partitions that meet it.
//!
//! The *score* of a partition is `M / (1 + 1.5 x)`, where `x` is the share of all
//! flow that crosses a boundary and `M` is the sum of the regions'
//! [`Objective::merit`]. A valid region adds between `containment²` and 1 to `M`,
//! so more regions are better unless they cut much flow or need misfits.
//!
//! The search maximises `M - toll · crossing flow`, a sum over regions, and keeps
//! setting the toll from its current score. A gain in that sum is then a gain in
//! the score (Dinkelbach's method for ratios).

use super::tally::{Pooling, Tally};

/// The constraints on a partition into regions.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The least [`Tally::containment_lower`] of a region.
    pub containment: f64,
    /// The fewest residents.
    pub min_size: f64,
    /// The most residents.
    pub max_size: f64,
    /// The number of regions, if it is fixed.
    pub count: Option<usize>,
    /// How the flows' doubts combine.
    pub pooling: Pooling,
}

/// The 1.5 in the score. Merit is blind to size, so alone it would halve a
/// metropolis as readily as a rural pair. With this, cutting 1% more of all
/// commuters must bring about 1.4% more regions.
const CROSSING_WEIGHT: f64 = 1.5;

/// The cost of a place with no tie to its region. It is more than the 0.56 that a
/// region earns at the usual threshold, so padding one with such a place loses.
const MISFIT_COST: f64 = 0.6;

/// The cost of a region of one place, when the number of regions is fixed. Remote
/// places hold nearly all their flow, and would use up the regions. This prefers
/// several places that hold 90% to one that holds 96%.
const SOLITUDE_COST: f64 = 0.12;

/// What missing a rule counts for however narrowly, so that one region misses by
/// a little more before two miss. It is far below 1, or it would pay to lump
/// together places that are each too large.
const ANY_BREACH: f64 = 0.04;

/// A region loses half its cohesion at this breach. While breaches are cheap,
/// regions can then form and dissolve place by place, yet only those that are
/// nearly valid earn much.
const HALVING_BREACH: f64 = 0.04;

/// Rounding can keep a closed region's containment from being exactly 1.
const CLOSED: f64 = 1.0 - 1e-12;

impl Rules {
    /// 0 for a region that meets the rules. Otherwise it grows with the share by
    /// which each is missed.
    pub fn breach(&self, tally: &Tally) -> f64 {
        let missed = |by: f64, limit: f64| {
            if by > 0.0 && limit > 0.0 {
                ANY_BREACH + by / limit
            } else {
                0.0
            }
        };
        let containment = tally.containment_lower(self.pooling).unwrap_or(0.0);
        let residents = tally.residents.value;
        missed(self.containment.min(CLOSED) - containment, self.containment)
            + missed(self.min_size - residents, self.min_size)
            + missed(residents - self.max_size, self.max_size)
    }
}

/// What the search maximises for the time being.
#[derive(Clone, Copy)]
pub(super) struct Objective {
    pub rules: Rules,
    /// The cost of a unit of [`Rules::breach`].
    pub strictness: f64,
    /// The cost of a unit of flow that leaves its region.
    pub toll: f64,
}

impl Objective {
    /// A region's cohesion `I² / (O D)`, less the cost of its places' `misfit` and
    /// of being `alone`; and its breach.
    pub fn merit(&self, tally: &Tally, misfit: f64, alone: bool) -> (f64, f64) {
        let breach = self.rules.breach(tally);
        let cohesion = tally.cohesion() * HALVING_BREACH / (HALVING_BREACH + breach);
        let solitude = f64::from(alone && self.rules.count.is_some());
        let cost = MISFIT_COST * misfit + SOLITUDE_COST * solitude;
        (cohesion - cost, breach)
    }

    /// A region's term in the sum.
    pub fn worth(&self, tally: &Tally, misfit: f64, alone: bool) -> f64 {
        let (merit, breach) = self.merit(tally, misfit, alone);
        let leaving = tally.residents.value - tally.inside.value;
        merit - self.toll * leaving - self.strictness * breach
    }
}

/// The toll at which a partition with these sums breaks even.
pub(super) fn toll(merit: f64, crossing: f64, total: f64) -> f64 {
    let toll = merit * CROSSING_WEIGHT / (total + CROSSING_WEIGHT * crossing);
    if toll.is_finite() {
        toll.max(0.0)
    } else {
        0.0
    }
}

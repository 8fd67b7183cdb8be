//! What a region must meet, and the objective among partitions that meet it.
//!
//! The objective is a sum over regions, of [`Objective::worth`]. A valid region
//! earns between `containment²` and 1, so more regions are better unless they need
//! misfits or carve up a metropolis.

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

/// How many times a very large region pays for what its cohesion lacks of 1.
/// Cohesion is blind to size, so alone it would cut a million suburban workers
/// from their city as soon as they held 75%. With this they must hold nearly 90%.
/// A cost for each commuter instead would merge whole neighbouring cities.
const LARGE_COST: f64 = 3.5;

/// What a very large region earns besides, when the number of regions is fixed.
/// It must then displace another region, and without this two cities would merge
/// to make room for a pair of remote places.
const LARGE_CREDIT: f64 = 0.6;

/// The cost of a place with no tie to its region: as much as any region can earn,
/// so that padding one with such a place does not pay.
const MISFIT_COST: f64 = 1.0;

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
    /// The residents of the mean region, when the search last counted them.
    pub mean_size: f64,
}

impl Objective {
    /// A region's cohesion `I² / (O D)`, with the terms for its size, for its places'
    /// `misfit`, for being `alone` and for any breach.
    pub fn worth(&self, tally: &Tally, misfit: f64, alone: bool) -> f64 {
        let (cohesion, breach) = (tally.cohesion(), self.rules.breach(tally));
        // From 0 up to the mean size, towards 1 far beyond it.
        let large = 1.0 - self.mean_size / tally.residents.value.max(self.mean_size);
        let mut worth = cohesion * HALVING_BREACH / (HALVING_BREACH + breach)
            - LARGE_COST * large * (1.0 - cohesion)
            - MISFIT_COST * misfit
            - self.strictness * breach;
        if self.rules.count.is_some() {
            worth += LARGE_CREDIT * large - SOLITUDE_COST * f64::from(alone);
        }
        worth
    }
}

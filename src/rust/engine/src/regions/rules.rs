//! What a region must meet, and the objective among partitions that meet it.
//!
//! The objective is a sum over regions, of [`Objective::worth`]. A valid region
//! earns between `containment²` and 1 whatever its size, so the search prefers many
//! regions, each as self-contained as it can be.

use super::tally::{Pooling, Tally};

/// The lowest value that a region may have, and the value that it should have.
/// They are equal unless size is traded against containment.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Threshold {
    pub least: f64,
    pub target: f64,
}

/// The constraints on a partition into regions.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// For [`Tally::containment_lower`].
    pub containment: Threshold,
    /// For the residents.
    pub min_size: Threshold,
    /// The most residents.
    pub max_size: f64,
    /// The number of regions, if it is fixed.
    pub count: Option<usize>,
    /// A place that sends this share of its residents to its main destination stays
    /// with it, if the other rules allow.
    pub satellite: Option<f64>,
    /// How the flows' uncertainties combine.
    pub pooling: Pooling,
}

/// The fixed penalty for missing a rule, however narrowly. It makes one region that misses
/// by a little more preferable to two that miss. It is far below 1, or it would pay to lump
/// together places that are each too large.
const ANY_BREACH: f64 = 0.04;

/// A region loses half its cohesion at this breach. While breaches are cheap,
/// regions can then form and dissolve place by place, yet only those that are
/// nearly valid earn much.
const HALVING_BREACH: f64 = 0.04;

/// Rounding can keep a closed region's containment from being exactly 1.
const CLOSED: f64 = 1.0 - 1e-12;

impl Rules {
    fn has_trade_off(&self) -> bool {
        self.min_size.least < self.min_size.target
    }

    /// The containment that Coombes and Bond's trade-off asks of a region, in
    /// Eurostat's form: the target at the least size, and the least from the target
    /// size on. Between them it is `c0 / (1 - (1 - c0 / c1) (s1 - O) / (s1 - s0))`.
    pub fn needed_containment(&self, residents: f64) -> f64 {
        let (share, size) = (self.containment, self.min_size);
        if residents <= size.least {
            share.target
        } else if residents >= size.target || share.least == 0.0 {
            share.least
        } else {
            let shortfall = (size.target - residents) / (size.target - size.least);
            share.least / (1.0 - (1.0 - share.least / share.target) * shortfall)
        }
    }

    /// By what share a region misses its containment, its least size and its largest.
    /// The trade-off lets a region that nobody enters or leaves have any size.
    fn shortfalls(&self, tally: &Tally) -> [f64; 3] {
        let missed = |by: f64, limit: f64| if by > 0.0 { by / limit } else { 0.0 };
        let containment = tally.containment_lower(self.pooling).unwrap_or(0.0);
        let residents = tally.residents.value.max(0.0);
        let needed = self.needed_containment(residents);
        let is_exempt = self.has_trade_off() && containment >= CLOSED;
        let min_size = if is_exempt { 0.0 } else { self.min_size.least };
        [
            missed(needed.min(CLOSED) - containment, needed),
            missed(min_size - residents, min_size),
            missed(residents - self.max_size, self.max_size),
        ]
    }

    /// 0 for a region that meets the rules. Otherwise it grows with the share by
    /// which each is missed.
    pub fn breach(&self, tally: &Tally) -> f64 {
        let cost = |share: f64| if share > 0.0 { ANY_BREACH + share } else { 0.0 };
        self.shortfalls(tally).map(cost).iter().sum()
    }
}

/// What the search maximises for the time being.
#[derive(Clone, Copy)]
pub(super) struct Objective {
    pub rules: Rules,
    /// The cost of a unit of [`Rules::breach`].
    pub strictness: f64,
}

impl Objective {
    /// A region's cohesion `I² / (O D)`, minus the cost of any breach. The terms for
    /// its places, their bonds and their misfit, are added to this.
    pub fn worth(&self, tally: &Tally) -> f64 {
        let breach = self.rules.breach(tally);
        tally.cohesion() * HALVING_BREACH / (HALVING_BREACH + breach) - self.strictness * breach
    }
}

//! The sums that say how far a group of places holds its own flows.

use crate::Interval;
use serde::Deserialize;
use std::ops::{Add, AddAssign, Sub};

/// How the uncertainties of single flows combine in a sum.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Pooling {
    /// Bounds add: every flow may err the same way.
    Bounds,
    /// Margins of independent errors add as the root of the sum of squares.
    Margin,
}

/// A flow, or a sum of flows, with its uncertainty in a form that adds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Amount {
    /// The estimate.
    pub value: f64,
    below: f64,
    above: f64,
}

impl Pooling {
    /// A flow that may be up to `below` less or `above` more than `value`.
    pub fn amount(self, value: f64, below: f64, above: f64) -> Amount {
        let stored = |error: f64| match self {
            Self::Bounds => error,
            Self::Margin => error * error,
        };
        Amount {
            value,
            below: stored(below),
            above: stored(above),
        }
    }

    /// The least and the most that `amount` may be. The least can be negative.
    pub(crate) fn range(self, amount: Amount) -> Interval {
        Interval {
            lower: amount.value - self.uncertainty(amount.below),
            upper: amount.value + self.uncertainty(amount.above),
        }
    }

    /// The uncertainty that a stored sum stands for. Rounding can leave a difference
    /// of such sums just under 0.
    fn uncertainty(self, stored: f64) -> f64 {
        match self {
            Self::Bounds => stored.max(0.0),
            Self::Margin => stored.max(0.0).sqrt(),
        }
    }
}

impl Amount {
    pub(super) fn exact(value: f64) -> Self {
        Pooling::Bounds.amount(value, 0.0, 0.0)
    }

    /// The largest of its three numbers, if each is at least 0.
    pub(super) fn magnitude(self) -> Option<f64> {
        (self.value >= 0.0 && self.below >= 0.0 && self.above >= 0.0)
            .then(|| self.value.max(self.below).max(self.above))
    }
}

impl Add for Amount {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            below: self.below + other.below,
            above: self.above + other.above,
        }
    }
}

impl Sub for Amount {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            below: self.below - other.below,
            above: self.above - other.above,
        }
    }
}

impl AddAssign for Amount {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// The flows of a place or a region.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    /// `O`, all flow that starts in it.
    pub residents: Amount,
    /// `D`, all flow that ends in it.
    pub jobs: Amount,
    /// `I`, flow that does both.
    pub inside: Amount,
}

fn share(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| (part / whole).clamp(0.0, 1.0))
}

impl Tally {
    /// `I / O`, the share of residents who work inside; none without residents.
    pub fn supply(&self) -> Option<f64> {
        share(self.inside.value, self.residents.value)
    }

    /// `I / D`, the share of jobs that residents hold; none without jobs.
    pub fn demand(&self) -> Option<f64> {
        share(self.inside.value, self.jobs.value)
    }

    /// The smaller of the two sides; none without any flow.
    pub fn containment(&self) -> Option<f64> {
        share(self.inside.value, self.residents.value.max(self.jobs.value))
    }

    /// The least that containment can be: `I_lo / (I_lo + max(out_up, in_up))`.
    pub fn containment_lower(&self, pooling: Pooling) -> Option<f64> {
        let least = (self.inside.value - pooling.uncertainty(self.inside.below)).max(0.0);
        let most = |all: Amount| {
            let crossing = all - self.inside;
            crossing.value + pooling.uncertainty(crossing.above)
        };
        share(least, least + most(self.residents).max(most(self.jobs)))
            .or(self.containment().map(|_| 0.0))
    }

    /// `I² / (O D)`, the product of the two sides.
    pub(super) fn cohesion(&self) -> f64 {
        self.supply().unwrap_or(0.0) * self.demand().unwrap_or(0.0)
    }

    /// Residents and jobs together.
    pub(super) fn mass(&self) -> f64 {
        self.residents.value + self.jobs.value
    }

    /// With `other`, where `tie` flows between the two, in both directions.
    pub(super) fn with(&self, other: &Self, tie: Amount) -> Self {
        Self {
            residents: self.residents + other.residents,
            jobs: self.jobs + other.jobs,
            inside: self.inside + other.inside + tie,
        }
    }

    /// The inverse of [`Self::with`].
    pub(super) fn without(&self, part: &Self, tie: Amount) -> Self {
        Self {
            residents: self.residents - part.residents,
            jobs: self.jobs - part.jobs,
            inside: self.inside - part.inside - tie,
        }
    }
}

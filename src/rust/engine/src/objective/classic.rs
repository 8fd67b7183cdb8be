//! The paper's interval modularity.

use super::expected::{adjusted_expected, adjusted_shares, product};
use super::{Gain, Objective, Pointwise};
use crate::interval::{larger, Gaps, ROUNDING};
use crate::{Community, Interval};

/// Interval modularity with adjusted expected weights.
#[derive(Clone, Copy, Debug)]
pub struct Classic {
    /// `[L, U]`.
    pub total: Interval,
    /// The factor on expected weights.
    pub resolution: f64,
}

impl Classic {
    /// `e(host + guest) - e(host)` at resolution 1, given `e(host)`.
    ///
    /// Subtracting the two would lose a light guest in the rounding of a heavy
    /// host. With strengths `h` and `g` and `T` the union's adjusted total, the
    /// change is `(g (2 h + g) ± e(host) d_g) / T`: plus for the lower bound.
    #[inline]
    fn growth(&self, host: Interval, expected: Interval, guest: Interval) -> Interval {
        let shares = adjusted_shares(self.total, host + guest);
        let shift = Interval::new(guest.width(), -guest.width());
        product(guest, host + host + guest, shares) + product(shift, expected, shares)
    }
}

impl Objective for Classic {
    type Strength = Interval;
    type Smooth = Pointwise;

    #[inline(always)]
    fn weigh(&self, weight: Interval) -> Interval {
        weight
    }

    #[inline(always)]
    fn expected(&self, strength: Interval) -> Interval {
        adjusted_expected(self.total, strength).scaled(self.resolution)
    }

    fn at_resolution(&self, resolution: f64) -> Self {
        Self {
            resolution,
            ..*self
        }
    }

    fn on_points(&self, position: f64, factor: f64) -> Pointwise {
        Pointwise::new(self.total, position, self.resolution * factor)
    }

    fn smooth(&self) -> Pointwise {
        Pointwise::midpoint(self.total, self.resolution)
    }

    #[inline]
    fn jump(&self, community: &Community) -> f64 {
        let gaps = Gaps::between(community.observed, self.expected(community.strength));
        larger(gaps.lower, gaps.upper) - self.quality(community)
    }

    #[inline(always)]
    fn gain(&self, guest: Community, host: Community, link: Interval) -> Gain {
        let unit = adjusted_expected(self.total, host.strength);
        let expected = unit.scaled(self.resolution);
        let grown = (self.growth(host.strength, unit, guest.strength)).scaled(self.resolution);
        let added = guest.observed + link + link;

        let host_noise = ROUNDING * larger(host.observed.upper, expected.upper);
        let step_noise = ROUNDING * (added.upper + grown.upper + grown.lower);
        let before = Gaps::between(host.observed, expected);
        let step = Gaps::between(added, grown);
        let quality = before.dominant(host_noise);
        // The host's terms cancel exactly unless the other bound takes over.
        let change = Gaps {
            lower: (before.lower - quality) + step.lower,
            upper: (before.upper - quality) + step.upper,
        };
        let balance = (before.lower + before.upper) + (step.lower + step.upper);
        let value = change.dominant_when(balance, host_noise + step_noise);
        let same_bound = (value == step.lower) | (value == step.upper);
        Gain {
            value: value - self.quality(&guest),
            noise: step_noise + if same_bound { 0.0 } else { host_noise },
        }
    }
}

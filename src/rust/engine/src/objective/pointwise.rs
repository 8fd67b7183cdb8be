//! Ordinary modularity on one point of each interval.

use super::expected::reciprocal;
use super::{Gain, Objective};
use crate::interval::ROUNDING;
use crate::{Community, Interval};

/// Ordinary modularity, not divided by the total weight, on one point of each
/// interval.
#[derive(Clone, Copy, Debug)]
pub struct Pointwise {
    total: Interval,
    position: f64,
    share: f64,
    resolution: f64,
}

impl Pointwise {
    /// On the points at `position`: 0 for lower bounds, 1 for upper bounds.
    pub fn new(total: Interval, position: f64, resolution: f64) -> Self {
        Self {
            total,
            position,
            share: reciprocal(point(total, position)),
            resolution,
        }
    }

    /// On midpoints.
    pub fn midpoint(total: Interval, resolution: f64) -> Self {
        Self::new(total, 0.5, resolution)
    }

    #[inline(always)]
    pub(super) fn point(&self, weight: Interval) -> f64 {
        point(weight, self.position)
    }

    /// The weight expected between this strength and each unit of another.
    #[inline(always)]
    pub(super) fn expected_per_unit(&self, strength: Interval) -> f64 {
        self.point(strength) * self.share * self.resolution
    }
}

#[inline]
fn point(weight: Interval, position: f64) -> f64 {
    (1.0 - position) * weight.lower + position * weight.upper
}

impl Objective for Pointwise {
    type Strength = Interval;
    type Smooth = Self;

    #[inline(always)]
    fn weigh(&self, weight: Interval) -> Interval {
        Interval::exact(point(weight, self.position))
    }

    #[inline(always)]
    fn expected(&self, strength: Interval) -> Interval {
        let strength = point(strength, self.position);
        Interval::exact(strength * (strength * self.share) * self.resolution)
    }

    fn at_resolution(&self, resolution: f64) -> Self {
        Self {
            resolution,
            ..*self
        }
    }

    fn on_points(&self, position: f64, factor: f64) -> Self {
        Self::new(self.total, position, self.resolution * factor)
    }

    fn smooth(&self) -> Pointwise {
        *self
    }

    fn jump(&self, _: &Community) -> f64 {
        0.0
    }

    /// The gain is `2 (o - e)` for the cell between guest and host.
    #[inline(always)]
    fn gain(&self, guest: Community, host: Community, link: Interval) -> Gain {
        let strength = point(guest.strength, self.position);
        let expected_per_unit = self.expected_per_unit(guest.strength);
        let observed = point(link, self.position);
        let expected = expected_per_unit * point(host.strength, self.position);
        Gain {
            value: 2.0 * (observed - expected),
            // The last term covers a host that is a sum minus the guest.
            noise: ROUNDING * (2.0 * (observed + expected) + expected_per_unit * strength),
        }
    }
}

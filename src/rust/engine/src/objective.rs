//! What a search maximises. A search knows an objective only by a community's
//! quality and by the gain of a move.

use crate::interval::{difference, larger, Gaps, ROUNDING};
use crate::{Community, Interval};

/// A change in modularity, and how much of it may be rounding error.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gain {
    /// The change.
    pub value: f64,
    /// A bound on its rounding error.
    pub noise: f64,
}

impl Gain {
    /// The gain of being alone.
    pub const ZERO: Self = Self {
        value: 0.0,
        noise: 0.0,
    };

    /// Less than any gain.
    pub const LEAST: Self = Self {
        value: f64::NEG_INFINITY,
        noise: 0.0,
    };

    /// Whether this is larger than `other` by more than rounding error.
    #[inline]
    pub fn exceeds(self, other: Self) -> bool {
        self.value - self.noise > other.value + other.noise
    }

    /// The value, or 0 when it cannot be told from 0.
    pub fn rounded(self) -> f64 {
        if self.value.abs() <= self.noise {
            0.0
        } else {
            self.value
        }
    }
}

/// Modularity as a sum over communities.
pub trait Objective: Copy + Send + Sync {
    /// The weight that this objective sees in an interval.
    fn weigh(&self, weight: Interval) -> Interval;

    /// `e(C)`, times the resolution, for a community of this strength.
    fn expected(&self, strength: Interval) -> Interval;

    /// `Q(guest in host) - Q(guest alone)` in O(1), where the host is taken
    /// without the guest and edges of total weight `link` join the two.
    fn gain(&self, guest: Community, host: Community, link: Interval) -> Gain;

    /// A community's term of modularity, `D(o(C), e(C))`.
    #[inline(always)]
    fn quality(&self, community: &Community) -> f64 {
        difference(
            self.weigh(community.observed),
            self.expected(community.strength),
        )
    }

    /// How far a community's term can leap when `D` changes sign.
    ///
    /// Expected weights only grow when a guest joins, so its gain is at most
    /// `2 link + loop - quality(guest) + leap(host)`, in upper bounds.
    fn leap(&self, community: &Community) -> f64;

    /// A cheap stand-in without a jump, for choices that need not be exact.
    fn smooth(&self) -> Pointwise;

    /// `Q`, the sum of the communities' terms, as a gain over 0.
    fn modularity(&self, communities: &[Community]) -> Gain {
        let mut sum = Gain::ZERO;
        for community in communities {
            sum.value += self.quality(community);
            sum.noise += ROUNDING * community.observed.upper;
        }
        sum
    }
}

/// `1 / denominator`, kept finite so that a zero numerator gives 0.
#[inline]
fn reciprocal(denominator: f64) -> f64 {
    1.0 / larger(denominator, f64::MIN_POSITIVE)
}

/// The reciprocals of the adjusted totals `U - d` (as `lower`) and `L + d` (as
/// `upper`), for vertices whose strengths sum to `strength`, of width `d`.
#[inline]
fn adjusted_shares(total: Interval, strength: Interval) -> Gaps {
    let rest = total.without(strength);
    Gaps {
        lower: reciprocal(rest.upper + strength.lower),
        upper: reciprocal(rest.lower + strength.upper),
    }
}

/// `[a_lo b_lo / x, a_up b_up / y]`, dividing first so that nothing overflows.
#[inline]
fn product(a: Interval, b: Interval, shares: Gaps) -> Interval {
    Interval::new(
        a.lower * (b.lower * shares.lower),
        a.upper * (b.upper * shares.upper),
    )
}

/// The plain expected weight `[s_lo(i) s_lo(j) / U, s_up(i) s_up(j) / L]`,
/// which is undefined when `L = 0`.
pub fn plain_expected(total: Interval, i: Interval, j: Interval) -> Interval {
    let shares = Gaps {
        lower: reciprocal(total.upper),
        upper: reciprocal(total.lower),
    };
    product(i, j, shares)
}

/// The adjusted expected weight between two different vertices,
/// `[s_lo(i) s_lo(j) / (U - d_i - d_j), s_up(i) s_up(j) / (L + d_i + d_j)]`.
pub fn adjusted_expected_between(total: Interval, i: Interval, j: Interval) -> Interval {
    product(i, j, adjusted_shares(total, i + j))
}

/// The adjusted expected weight inside a vertex or community,
/// `[s_lo^2 / (U - d), s_up^2 / (L + d)]`.
#[inline]
pub fn adjusted_expected(total: Interval, strength: Interval) -> Interval {
    product(strength, strength, adjusted_shares(total, strength))
}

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
    #[inline(always)]
    fn weigh(&self, weight: Interval) -> Interval {
        weight
    }

    #[inline(always)]
    fn expected(&self, strength: Interval) -> Interval {
        adjusted_expected(self.total, strength).scaled(self.resolution)
    }

    fn smooth(&self) -> Pointwise {
        Pointwise::midpoint(self.total, self.resolution)
    }

    #[inline]
    fn leap(&self, community: &Community) -> f64 {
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

/// Ordinary modularity, not divided by the total weight, on one point of each
/// interval.
#[derive(Clone, Copy, Debug)]
pub struct Pointwise {
    position: f64,
    share: f64,
    resolution: f64,
}

impl Pointwise {
    /// On the points at `position`: 0 for lower bounds, 1 for upper bounds.
    pub fn new(total: Interval, position: f64, resolution: f64) -> Self {
        Self {
            position,
            share: reciprocal(point(total, position)),
            resolution,
        }
    }

    /// On midpoints.
    pub fn midpoint(total: Interval, resolution: f64) -> Self {
        Self::new(total, 0.5, resolution)
    }
}

#[inline]
fn point(weight: Interval, position: f64) -> f64 {
    (1.0 - position) * weight.lower + position * weight.upper
}

impl Objective for Pointwise {
    #[inline(always)]
    fn weigh(&self, weight: Interval) -> Interval {
        Interval::exact(point(weight, self.position))
    }

    #[inline(always)]
    fn expected(&self, strength: Interval) -> Interval {
        let strength = point(strength, self.position);
        Interval::exact(strength * (strength * self.share) * self.resolution)
    }

    fn smooth(&self) -> Pointwise {
        *self
    }

    fn leap(&self, _: &Community) -> f64 {
        0.0
    }

    /// The gain is `2 (o - e)` for the cell between guest and host.
    #[inline(always)]
    fn gain(&self, guest: Community, host: Community, link: Interval) -> Gain {
        let strength = point(guest.strength, self.position);
        let pull = strength * self.share * self.resolution;
        let observed = point(link, self.position);
        let expected = pull * point(host.strength, self.position);
        Gain {
            value: 2.0 * (observed - expected),
            // The last term covers a host that is a sum less the guest.
            noise: ROUNDING * (2.0 * (observed + expected) + pull * strength),
        }
    }
}

//! What a search knows of an objective: a community's quality, the gain of a
//! move, a bound on that gain, and cheaper approximations to start from.

use crate::interval::{difference, ROUNDING};
use crate::network::Strength;
use crate::{Community, Interval, Network};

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

    /// Less than any gain. An objective refuses a move by giving it this.
    pub const REFUSED: Self = Self {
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

/// A community as `O` sees it.
pub type Sums<O> = Community<<O as Objective>::Strength>;

/// A network that `O` can judge.
pub type Graph<'a, O> = Network<'a, <O as Objective>::Strength>;

/// Modularity as a sum over communities.
pub trait Objective: Copy + Send + Sync {
    /// What it needs to know of a community's strength.
    type Strength: Strength;

    /// The type of its approximations that have no jump.
    type Smooth: Objective<Strength = Self::Strength>;

    /// The weight that this objective sees in an interval.
    fn weigh(&self, weight: Interval) -> Interval;

    /// `e(C)`, times the resolution, for a community of this strength.
    fn expected(&self, strength: Self::Strength) -> Interval;

    /// `Q(guest in host) - Q(guest alone)` in O(1), where the guest is the vertex
    /// that moves, the host is a community without it, and edges of total weight
    /// `link` join the two.
    fn gain(&self, guest: Sums<Self>, host: Sums<Self>, link: Interval) -> Gain;

    /// A community's term of modularity, `D(o(C), e(C))`.
    #[inline(always)]
    fn quality(&self, community: &Sums<Self>) -> f64 {
        difference(
            self.weigh(community.observed),
            self.expected(community.strength),
        )
    }

    /// How far a community's term can jump when `D` changes sign.
    ///
    /// Expected weights only grow when a guest joins, so its gain is at most
    /// `2 link + loop - quality(guest) + jump(host)`, in upper bounds.
    fn jump(&self, community: &Sums<Self>) -> f64;

    /// The same objective with another factor on expected weights.
    fn at_resolution(&self, resolution: f64) -> Self;

    /// A cheap approximation without a jump, for choices that need not be exact.
    fn smooth(&self) -> Self::Smooth;

    /// Ordinary modularity on the points at `position` (0 for lower bounds, 1 for upper
    /// bounds) and at `factor` times the resolution, to vary a search's starts.
    fn on_points(&self, position: f64, factor: f64) -> Self::Smooth;

    /// `Q`, the sum of the communities' terms, as a gain over 0.
    fn modularity(&self, communities: &[Sums<Self>]) -> Gain {
        let mut sum = Gain::ZERO;
        for community in communities {
            sum.value += self.quality(community);
            sum.noise += ROUNDING * community.observed.upper;
        }
        sum
    }
}

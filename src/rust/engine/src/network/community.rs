//! The four sums that a community's share of modularity depends on.

use crate::Interval;
use std::ops::{Add, AddAssign};

/// What a set of vertices adds up for its expected weight. Without direction
/// that is one interval. `From` gives the strength of an undirected vertex.
pub trait Strength:
    Copy + Default + Send + Sync + Add<Output = Self> + AddAssign + From<Interval> + 'static
{
    /// What remains of a sum once `part` is taken out.
    fn without(self, part: Self) -> Self;

    /// The sum of the vertices' rows, in which direction plays no part.
    fn folded(self) -> Interval;
}

impl Strength for Interval {
    #[inline(always)]
    fn without(self, part: Self) -> Self {
        Interval::without(self, part)
    }

    #[inline(always)]
    fn folded(self) -> Interval {
        self
    }
}

/// A set of vertices, as the objective sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(16))]
pub struct Community<S = Interval> {
    /// `o`: the sum of the cells with both ends inside, so an edge counts
    /// twice and a loop once.
    pub observed: Interval,
    /// `s`: the sum of the members' strengths.
    pub strength: S,
}

impl<S: Strength> Community<S> {
    /// The union with `guest`, to which edges of total weight `link` run.
    #[inline]
    pub fn with(self, guest: Self, link: Interval) -> Self {
        Self {
            observed: self.observed + (guest.observed + link + link),
            strength: self.strength + guest.strength,
        }
    }

    /// The inverse of [`Self::with`].
    #[inline]
    pub fn without(self, guest: Self, link: Interval) -> Self {
        Self {
            observed: self.observed.without(guest.observed + link + link),
            strength: self.strength.without(guest.strength),
        }
    }
}

//! Closed intervals, their arithmetic, and the paper's difference `D`.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// Two values are equal when they differ by less than this share of the terms
/// they were computed from.
pub const ROUNDING: f64 = 1e-12;

/// The closed interval `[lower, upper]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Interval {
    /// The lower bound.
    pub lower: f64,
    /// The upper bound.
    pub upper: f64,
}

impl Interval {
    /// `[0, 0]`, the weight of an absent edge.
    pub const ZERO: Self = Self::new(0.0, 0.0);

    /// `[lower, upper]`.
    pub const fn new(lower: f64, upper: f64) -> Self {
        Self { lower, upper }
    }

    /// The degenerate interval `[value, value]`.
    pub const fn exact(value: f64) -> Self {
        Self::new(value, value)
    }

    /// `(lower + upper) / 2`.
    pub fn midpoint(self) -> f64 {
        0.5 * self.lower + 0.5 * self.upper
    }

    /// `upper - lower`.
    pub fn width(self) -> f64 {
        self.upper - self.lower
    }

    /// Whether this can weigh an edge: finite, with `0 <= lower <= upper`.
    pub fn is_weight(self) -> bool {
        (0.0 <= self.lower) & (self.lower <= self.upper) & (self.upper < f64::INFINITY)
    }

    /// Both bounds times a non-negative `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        Self::new(self.lower * factor, self.upper * factor)
    }

    /// What remains of a sum of weights once `part` is taken out. Unlike
    /// interval subtraction, this undoes an addition.
    pub fn without(self, part: Self) -> Self {
        Self::new(
            larger(self.lower - part.lower, 0.0),
            larger(self.upper - part.upper, 0.0),
        )
    }

    /// `inf(x, y) = [min of the lower bounds, min of the upper bounds]`.
    pub fn infimum(self, other: Self) -> Self {
        Self::new(self.lower.min(other.lower), self.upper.min(other.upper))
    }

    /// `sup(x, y) = [max of the lower bounds, max of the upper bounds]`.
    pub fn supremum(self, other: Self) -> Self {
        Self::new(self.lower.max(other.lower), self.upper.max(other.upper))
    }

    /// `[min of the lower bounds, max of the upper bounds]`.
    pub fn envelope(self, other: Self) -> Self {
        Self::new(self.lower.min(other.lower), self.upper.max(other.upper))
    }

    fn magnitude(self) -> f64 {
        larger(self.lower.abs(), self.upper.abs())
    }
}

/// `f64::max` without its handling of NaN, so that it is one instruction.
#[inline]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b {
        a
    } else {
        b
    }
}

/// The differences between the lower and between the upper bounds of two
/// intervals. They come in either order, so this is not an interval.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gaps {
    pub lower: f64,
    pub upper: f64,
}

impl Gaps {
    #[inline]
    pub fn between(x: Interval, y: Interval) -> Self {
        Self {
            lower: x.lower - y.lower,
            upper: x.upper - y.upper,
        }
    }

    /// The gap that is larger in absolute value; the lower one when their
    /// sizes are within `noise`.
    #[inline]
    pub fn dominant(self, noise: f64) -> f64 {
        self.dominant_when(self.lower + self.upper, noise)
    }

    /// [`Self::dominant`] for gaps measured from some other origin, given the
    /// sum (`balance`) of the unshifted ones. Its sign says whether the larger
    /// or the smaller gap is further from zero.
    #[inline]
    pub fn dominant_when(self, balance: f64, noise: f64) -> f64 {
        if balance > noise {
            larger(self.lower, self.upper)
        } else if balance < -noise {
            -larger(-self.lower, -self.upper)
        } else {
            self.lower
        }
    }
}

/// The difference `D(x, y)`: whichever of `x.lower - y.lower` and
/// `x.upper - y.upper` is larger in absolute value, with its sign. The lower
/// bounds decide a tie.
#[inline]
pub fn difference(x: Interval, y: Interval) -> f64 {
    Gaps::between(x, y).dominant(ROUNDING * larger(x.magnitude(), y.magnitude()))
}

/// The Hausdorff distance `max(|x.lower - y.lower|, |x.upper - y.upper|)`.
pub fn hausdorff(x: Interval, y: Interval) -> f64 {
    let gaps = Gaps::between(x, y);
    gaps.lower.abs().max(gaps.upper.abs())
}

/// The smallest interval that holds `operation` of each pair of bounds.
fn hull(x: Interval, y: Interval, operation: fn(f64, f64) -> f64) -> Interval {
    let at = |a, b| Interval::exact(operation(a, b));
    at(x.lower, y.lower)
        .envelope(at(x.lower, y.upper))
        .envelope(at(x.upper, y.lower))
        .envelope(at(x.upper, y.upper))
}

impl Add for Interval {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.lower + other.lower, self.upper + other.upper)
    }
}

impl AddAssign for Interval {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Neg for Interval {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.upper, -self.lower)
    }
}

impl Sub for Interval {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        hull(self, other, f64::mul)
    }
}

/// The divisor must not contain 0.
impl Div for Interval {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        hull(self, other, f64::div)
    }
}

/// Compensated, because every expected weight is divided by such a total.
impl std::iter::Sum for Interval {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        fn add(sum: &mut f64, lost: &mut f64, term: f64) {
            let term = term - *lost;
            let next = *sum + term;
            *lost = (next - *sum) - term;
            *sum = next;
        }
        let (mut sum, mut lost) = (Self::ZERO, Self::ZERO);
        for term in terms {
            add(&mut sum.lower, &mut lost.lower, term.lower);
            add(&mut sum.upper, &mut lost.upper, term.upper);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const fn of(lower: f64, upper: f64) -> Interval {
        Interval::new(lower, upper)
    }

    #[test]
    fn difference_matches_the_papers_examples() {
        assert_eq!(difference(of(1.0, 3.0), of(4.0, 5.0)), -3.0);
        assert_eq!(difference(of(2.0, 5.0), of(1.0, 3.0)), 2.0);
        assert_eq!(difference(of(1.0, 5.0), of(3.0, 4.0)), -2.0);
    }

    #[test]
    fn lower_bounds_decide_a_tie_even_a_rounded_one() {
        assert_eq!(difference(of(1.0, 5.0), of(2.0, 4.0)), -1.0);
        assert_eq!(difference(of(2.0, 4.0), of(1.0, 5.0)), 1.0);
        assert!(difference(of(0.1, 0.8), of(0.2, 0.7)) < 0.0);
    }

    #[test]
    fn arithmetic_follows_moore() {
        assert_eq!(of(1.0, 2.0) - of(1.0, 2.0), of(-1.0, 1.0));
        assert_eq!(of(-1.0, 2.0) * of(-3.0, 4.0), of(-6.0, 8.0));
        assert_eq!(of(1.0, 2.0) / of(-4.0, -2.0), of(-1.0, -0.25));
    }

    #[test]
    fn long_sums_do_not_drift() {
        let sum: Interval = (0..1_000_000).map(|_| Interval::exact(0.1)).sum();
        assert!((sum.lower - 1e5).abs() < 1e-10);
    }
}

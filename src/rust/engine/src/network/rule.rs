//! How cells combine when their vertices merge.

use crate::Interval;

/// How the cells between two communities become one cell.
pub trait MergeRule {
    /// The weight that merging leaves unchanged.
    const NOTHING: Interval;
    /// Whether exact weights merge into an exact one.
    const KEEPS_EXACT: bool;
    /// Two weights as one.
    fn merge(a: Interval, b: Interval) -> Interval;
}

/// Adds the cells, so an inner edge counts twice on the diagonal.
pub struct Sum;

impl MergeRule for Sum {
    const NOTHING: Interval = Interval::ZERO;
    const KEEPS_EXACT: bool = true;

    #[inline]
    fn merge(a: Interval, b: Interval) -> Interval {
        a + b
    }
}

/// `[min lower, max upper]`. It ignores absent edges, else every lower bound
/// would be 0.
pub struct MinMax;

impl MergeRule for MinMax {
    const NOTHING: Interval = Interval::new(f64::INFINITY, 0.0);
    const KEEPS_EXACT: bool = false;

    #[inline]
    fn merge(a: Interval, b: Interval) -> Interval {
        a.envelope(b)
    }
}

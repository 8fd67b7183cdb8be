//! The robust method's one weight for each interval.

use crate::network::{Derived, Input};
use crate::{Interval, Result};

/// `(sqrt(lower) + sqrt(upper)) / 2`.
fn mean_of_roots(weight: Interval) -> f64 {
    0.5 * (weight.lower.sqrt() + weight.upper.sqrt())
}

/// `input` with the weights that the robust method judges.
pub(super) fn roots<'a>(input: &'a Input) -> Result<Derived<'a>> {
    input.reweighed(mean_of_roots)
}

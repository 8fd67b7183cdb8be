//! The paper's expected weights.

use crate::interval::{larger, Gaps};
use crate::runtime::error::{ensure, ensure_memory, Result};
use crate::{Interval, Network};
use ndarray::Array2;

/// `1 / denominator`, kept finite so that a zero numerator gives 0.
#[inline]
pub(super) fn reciprocal(denominator: f64) -> f64 {
    1.0 / larger(denominator, f64::MIN_POSITIVE)
}

/// The reciprocals of the adjusted totals `U - d` (as `lower`) and `L + d` (as
/// `upper`), for vertices whose strengths sum to `strength`, of width `d`.
#[inline]
pub(super) fn adjusted_shares(total: Interval, strength: Interval) -> Gaps {
    let rest = total.without(strength);
    Gaps {
        lower: reciprocal(rest.upper + strength.lower),
        upper: reciprocal(rest.lower + strength.upper),
    }
}

/// `[a_lo b_lo / x, a_up b_up / y]`, dividing first so that nothing overflows.
#[inline]
pub(super) fn product(a: Interval, b: Interval, shares: Gaps) -> Interval {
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

/// The contingency table of expected weights. O(vertices squared).
pub fn expected_table(network: &Network, adjusted: bool) -> Result<Array2<Interval>> {
    let total = network.total();
    let defined = adjusted || total.lower > 0.0;
    ensure(defined, "plain expected weights need a lower bound above 0")?;
    let strength = |vertex: usize| network.vertices()[vertex].strength;
    let order = network.order();
    ensure_memory(16 * order * order)?;
    Ok(Array2::from_shape_fn((order, order), |(row, column)| {
        // One order of the factors for both triangles gives one rounding.
        let (i, j) = (strength(row.min(column)), strength(row.max(column)));
        match adjusted {
            false => plain_expected(total, i, j),
            true if row == column => adjusted_expected(total, i),
            true => adjusted_expected_between(total, i, j),
        }
    }))
}

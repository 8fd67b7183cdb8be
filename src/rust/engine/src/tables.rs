//! Dense tables: matrices that come in, and the tables of expected weights.

use crate::error::{ensure, ensure_memory, Result};
use crate::objective::{adjusted_expected, adjusted_expected_between, plain_expected};
use crate::{Interval, Network};
use ndarray::{Array2, ArrayView2, Zip};

/// The `(row, column)` of every cell in which a bound is not 0, missing and
/// invalid values included, column by column.
pub fn filled_cells(lower: ArrayView2<f64>, upper: ArrayView2<f64>) -> Result<Vec<(u32, u32)>> {
    ensure(lower.dim() == upper.dim(), "the matrices differ in shape")?;
    let mut cells = Vec::new();
    for (column, (lower, upper)) in (0..).zip(lower.columns().into_iter().zip(upper.columns())) {
        Zip::indexed(lower)
            .and(upper)
            .for_each(|row, &lower, &upper| {
                if lower != 0.0 || upper != 0.0 {
                    cells.push((row as u32, column));
                }
            });
    }
    Ok(cells)
}

/// The contingency table of expected weights. O(vertices squared).
pub fn expected(network: &Network, adjusted: bool) -> Result<Array2<Interval>> {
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

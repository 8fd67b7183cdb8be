//! Dense matrices that come in.

use crate::runtime::error::{ensure, Result};
use ndarray::{ArrayView2, Zip};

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

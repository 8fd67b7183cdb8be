//! The symmetric table of edges that the engine has sorted and combined itself.

use crate::network::partition::accumulate;
use crate::network::{Cells, Sparse};
use crate::runtime::error::Result;
use crate::{Control, Interval};

/// Mirrors edges `(from, to, weight)` with `from <= to`, sorted by `from` and
/// then `to`. In that order every row fills in ascending order.
pub(crate) fn from_triangle(
    order: usize,
    edges: impl Iterator<Item = (u32, u32, Interval)> + Clone,
    control: &Control,
) -> Result<Sparse<'static>> {
    let mut offsets = vec![0; order + 1];
    for (from, to, _) in edges.clone() {
        offsets[from as usize + 1] += 1;
        offsets[to as usize + 1] += u32::from(from != to);
    }
    accumulate(&mut offsets);
    let count = offsets[order] as usize;
    let (mut neighbours, mut lower, mut upper) =
        (vec![0; count], vec![0.0; count], vec![0.0; count]);
    let mut next = offsets.clone();
    let mut place = |row: u32, column: u32, weight: Interval| {
        let at = next[row as usize] as usize;
        (neighbours[at], lower[at], upper[at]) = (column, weight.lower, weight.upper);
        next[row as usize] += 1;
    };
    for (from, to, weight) in edges {
        control.check()?;
        place(from, to, weight);
        if from != to {
            place(to, from, weight);
        }
    }
    Ok(Sparse {
        offsets: offsets.into(),
        cells: Cells {
            neighbours: neighbours.into(),
            lower: lower.into(),
            upper: upper.into(),
        },
    })
}

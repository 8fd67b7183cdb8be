//! The arrays of a sparse table, as they cross to and from the caller.

use crate::Interval;
use std::borrow::Cow;
use std::ops::Range;

/// Compressed sparse rows with both triangles stored: row `v` is the entries
/// `offsets[v]..offsets[v + 1]` of the other arrays, in ascending order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sparse<'a> {
    /// Where each row starts, and where the last one ends.
    pub offsets: Cow<'a, [u32]>,
    /// The stored cells.
    pub cells: Cells<'a>,
}

impl Sparse<'_> {
    /// The same table, without a copy.
    pub fn borrowed(&self) -> Sparse<'_> {
        Sparse {
            offsets: Cow::Borrowed(&self.offsets),
            cells: Cells {
                neighbours: Cow::Borrowed(&self.cells.neighbours),
                lower: Cow::Borrowed(&self.cells.lower),
                upper: Cow::Borrowed(&self.cells.upper),
            },
        }
    }
}

/// The cells that are edges (`upper > 0`), row after row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cells<'a> {
    /// The column of each cell.
    pub neighbours: Cow<'a, [u32]>,
    /// The lower bound of each cell.
    pub lower: Cow<'a, [f64]>,
    /// The upper bound of each cell.
    pub upper: Cow<'a, [f64]>,
}

impl Cells<'_> {
    /// The column and weight of the cells in `span`.
    #[inline]
    pub fn slice(&self, span: Range<usize>) -> impl Iterator<Item = (u32, Interval)> + '_ {
        let bounds = self.lower[span.clone()]
            .iter()
            .zip(&self.upper[span.clone()]);
        let cells = self.neighbours[span].iter().zip(bounds);
        cells.map(|(&to, (&lower, &upper))| (to, Interval::new(lower, upper)))
    }
}

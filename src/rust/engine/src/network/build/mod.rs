//! From a list of weighted pairs to the table: numbering the ids, sorting the
//! entries by row, and combining those that name one pair.

mod combine;
mod counting_sort;
pub mod ids;
mod list;
mod numbering;
mod plan;
mod triangle;

pub use combine::Report;
pub use list::{are_weights, Combine, EdgeList, Loops, Pooling, Rules};
pub use plan::{CellsMut, Plan};
pub(crate) use triangle::from_triangle;

use crate::network::{validate, Sparse};
use crate::runtime::error::Result;
use crate::Control;

/// Builds the symmetric table of `order` vertices. Neither the order of the
/// entries nor the number of threads changes a bit of it. O(entries log degree).
pub fn build(
    order: usize,
    list: EdgeList,
    combine: Combine,
    loops: Loops,
    control: &Control,
) -> Result<Sparse<'static>> {
    let rules = Rules {
        combine,
        loops,
        directed: false,
    };
    Plan::new(order, list, rules, control)?.into_table(control)
}

/// As [`build`], but each entry is an arc, and row `v` holds the arcs into `v`.
pub fn build_directed(
    order: usize,
    list: EdgeList,
    combine: Combine,
    loops: Loops,
    control: &Control,
) -> Result<Sparse<'static>> {
    let rules = Rules {
        combine,
        loops,
        directed: true,
    };
    Plan::new(order, list, rules, control)?.into_table(control)
}

/// Checks that `table` is one that [`build_directed`] could have made.
pub fn check_directed(table: &Sparse) -> Result<()> {
    validate::directed_table(table)
}

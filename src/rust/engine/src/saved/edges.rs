//! A network's edges in a file.

use super::rules::broken;
use crate::network::build::{build, build_directed, Combine, EdgeList, Loops};
use crate::network::Sparse;
use crate::{Control, Error, Result};
use serde::{Deserialize, Serialize};

/// Each arc, or each edge and loop once.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Edges {
    pub from: Vec<u32>,
    pub to: Vec<u32>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Edges {
    /// The table of `order` vertices. Errors call these edges `name`.
    pub(super) fn table(
        &self,
        name: &str,
        order: usize,
        directed: bool,
        control: &Control,
    ) -> Result<Sparse<'static>> {
        // An index of 0 wraps round, and is refused as out of range.
        let from_zero = |ends: &[u32]| {
            ends.iter()
                .map(|end| end.wrapping_sub(1))
                .collect::<Vec<_>>()
        };
        let list = EdgeList {
            from: &from_zero(&self.from),
            to: &from_zero(&self.to),
            lower: &self.lower,
            upper: &self.upper,
        };
        let build = if directed { build_directed } else { build };
        build(order, list, Combine::None, Loops::Once, control).map_err(|error| match error {
            Error::Cancelled | Error::NoMemory(_) => error,
            Error::BadCell { row, column } => broken(format!(
                "in `{name}`, the edge from {} to {} must have 0 <= lower <= upper",
                row + 1,
                column + 1
            )),
            Error::RepeatedPair { first, second } => broken(format!(
                "in `{name}`, edges {} and {} join the same pair",
                first + 1,
                second + 1
            )),
            _ => broken(format!("in `{name}`, {error}")),
        })
    }
}

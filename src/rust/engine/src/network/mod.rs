//! The sparse table of intervals: holding, checking, building and merging it,
//! and the partitions that it is merged by. It uses `runtime` and `interval`.

pub mod build;
mod community;
pub mod dense;
mod directed;
mod graph;
mod input;
pub(crate) mod links;
pub mod merge;
pub(crate) mod partition;
mod quantile;
pub mod repeats;
mod rule;
mod table;
mod validate;

pub use community::{Community, Strength};
pub(crate) use directed::merged_arcs;
pub use directed::Flow;
pub use graph::Network;
pub(crate) use graph::Span;
pub(crate) use input::with_network;
pub use input::{Derived, Input, Shape};
pub use partition::Partition;
pub use rule::{MergeRule, MinMax, Sum};
pub use table::{Cells, Sparse};

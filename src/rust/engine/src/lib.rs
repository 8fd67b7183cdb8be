//! Community detection in networks whose edge weights are intervals.
//!
//! The definitions are those of Alves, Brito and Campos, "Community Detection
//! in Interval-Weighted Networks" (arXiv:2106.10217). Vertices are the indices
//! `0..n`; their names stay with the caller. Call anything that takes a
//! [`Network`] inside [`control::with_threads`].

mod assignment;
mod bits;
pub mod community;
pub mod compare;
pub mod containment;
pub mod control;
pub mod edges;
pub mod error;
pub mod interval;
pub mod leiden;
mod links;
pub mod louvain;
pub mod merge;
pub mod network;
pub mod objective;
pub mod outcome;
pub mod partition;
mod prefetch;
mod random;
pub mod saved;
pub mod score;
pub mod simulate;
pub mod stability;
pub mod tables;
mod validate;

pub use community::Community;
pub use control::Control;
pub use error::{Error, Result};
pub use interval::Interval;
pub use network::Network;
pub use partition::Partition;
pub use score::Method;

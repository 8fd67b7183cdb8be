//! Community detection in networks whose edge weights are intervals.
//!
//! The definitions are those of Alves, Brito and Campos, "Community Detection
//! in Interval-Weighted Networks" (arXiv:2106.10217). Vertices are the indices
//! `0..n`; their names stay with the caller. Call anything that takes a
//! [`Network`] inside [`runtime::control::with_threads`].
//!
//! A module uses only those before it in this order: [`runtime`], [`cells`],
//! [`interval`], [`network`], [`objective`], [`search`], [`regions`], [`judge`],
//! [`saved`].

pub mod cells;
pub mod interval;
pub mod judge;
pub mod network;
pub mod objective;
pub mod regions;
pub mod runtime;
pub mod saved;
pub mod search;
#[cfg(test)]
mod tests;

pub use interval::Interval;
pub use network::{Community, Network, Partition};
pub use objective::Method;
pub use runtime::control::Control;
pub use runtime::error::{Error, Result};

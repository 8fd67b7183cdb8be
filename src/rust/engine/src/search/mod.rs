//! The searches for communities: the paper's Louvain and our Leiden, which share
//! one move step in `assignment`; and the choice of a resolution or of a number
//! of communities. It uses `objective` and what that uses.

pub(crate) mod assignment;
pub mod communities;
mod count;
pub(crate) mod forest;
pub mod leiden;
pub mod louvain;
pub mod outcome;
pub mod resolution;
pub mod wide_intervals;

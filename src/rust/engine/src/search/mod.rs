//! The searches for communities: the paper's Louvain and our Leiden, which share
//! one move step in `assignment`. It uses `objective` and what that uses.

pub(crate) mod assignment;
pub mod communities;
pub mod leiden;
pub mod louvain;
pub mod outcome;

//! A Leiden search (Traag, Waltman and van Eck, "From Louvain to Leiden", 2019),
//! with restarts and their recombination. It is generic in the objective, and
//! knows nothing of methods.

mod effort;
pub(crate) mod hierarchy;
mod iteration;
mod moving;
mod perturb;
mod sketch;
mod strategy;
mod subdivide;
mod sweeps;

pub use effort::{Effort, Plan};
pub(crate) use iteration::Problem;
pub(crate) use strategy::search;

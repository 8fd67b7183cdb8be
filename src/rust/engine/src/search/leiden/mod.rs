//! A Leiden search (Traag, Waltman and van Eck, "From Louvain to Leiden", 2019),
//! with restarts and their recombination. It is generic in the objective, and
//! knows nothing of methods.

mod effort;
mod ensemble;
mod fringe;
pub(crate) mod hierarchy;
mod iteration;
mod moving;
mod outline;
mod perturb;
mod population;
mod problem;
mod scale;
mod sketch;
mod strategy;
mod subdivide;
mod sweeps;

pub use effort::{Effort, Plan};
pub(crate) use problem::{Problem, Solution};
pub(crate) use strategy::search;

//! The Leiden algorithm (Traag, Waltman and van Eck, "From Louvain to Leiden",
//! 2019), for any objective.
//!
//! **An iteration** (`iteration`) is the paper's: fast local moving (`moving`),
//! refinement (`subdivide`) and aggregation, level after level. It differs in
//! three ways.
//!
//! - Refinement is greedy, and a vertex joins a group even at a loss.
//! - It ends with local moving on the original network, and then splits any
//!   community that is not connected.
//! - On a large network, the first level (`first_level`) is found with a cheap
//!   approximation of the objective (`approximate`, `fixed_point`).
//!
//! **A search** (`restarts`) makes several runs of several iterations (`effort`).
//! Interval modularity has many local optima, because `D` jumps, so:
//!
//! - runs start from the solutions of different ordinary modularities;
//! - after an iteration that gains nothing, a run changes the partition at random
//!   (`perturb`), which makes it an iterated local search;
//! - runs are combined in pairs, by searching the network of their *core groups*,
//!   the connected groups of vertices that both keep together.
//!
//! A larger network is first reduced to the core groups of many single iterations
//! (Ovelgönne and Geyer-Schulz, "An ensemble learning strategy for graph
//! clustering", 2013), if they agree enough, and the runs are made on that.
//!
//! Batches of vertices (`sweeps`) and random streams depend on the network and the
//! seed alone, so the number of threads never changes a result. `hierarchy` builds
//! the nested levels that are reported with it.

mod approximate;
mod effort;
mod first_level;
mod fixed_point;
pub(crate) mod hierarchy;
mod iteration;
mod moving;
mod perturb;
mod problem;
mod restarts;
mod subdivide;
mod sweeps;

pub use effort::{Effort, Plan};
pub(crate) use problem::{Problem, Solution};
pub(crate) use restarts::search;

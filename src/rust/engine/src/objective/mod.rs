//! What a search maximises: each objective, the sums that it is computed from,
//! and [`Method`], the one place that maps a name to behaviour. It uses `network`
//! and what that uses.

mod classic;
pub mod expected;
mod gain;
mod method;
mod pointwise;
mod score;
mod tally;

pub use classic::Classic;
pub use gain::{Gain, Graph, Objective, Sums};
pub use method::Method;
pub(crate) use method::{with_objective, AnyObjective};
pub use pointwise::Pointwise;
pub use score::{newman, Score};
pub use tally::tally;
pub(crate) use tally::tally_labels;

//! What a search maximises: each objective, the sums that it is computed from,
//! and [`Method`], the one place that maps a name to behaviour. It uses `network`
//! and what that uses.

mod classic;
mod directed;
pub mod expected;
mod gain;
mod method;
mod pointwise;
mod robust;
mod score;
mod tally;

pub use classic::Classic;
pub use directed::Directed;
pub use gain::{Gain, Graph, Objective, Sums};
pub use method::{newman_of, Method};
pub(crate) use method::{with_objective, Judged};
pub use pointwise::Pointwise;
pub use score::{newman, Score};
pub use tally::tally;
pub(crate) use tally::tally_labels;

//! The R bindings: conversions only.
//!
//! Indices are 0-based on both sides of this boundary. Names stay in R, and
//! errors go back as values, which `R/engine.R` raises.

use extendr_api::prelude::*;

mod analysis;
mod convert;
mod failure;
mod intervals;
mod networks;
mod saved;
mod search;
mod watch;

extendr_module! {
    mod iwn;
    use analysis;
    use intervals;
    use networks;
    use saved;
    use search;
}

//! The R bindings: conversions only.
//!
//! Indices come in from 0, as the engine has them. Community numbers and
//! positions go back from 1, as R has them; only a table's own arrays stay
//! 0-based, as in a `dgCMatrix`. Names stay in R, and errors go back as values,
//! which `R/utils-engine.R` raises. A vector that grows with the data is made by
//! `convert` or `memory`, never by extendr's own conversions: `memory` says why.

use extendr_api::prelude::*;

mod cells;
mod convert;
mod failure;
mod fits;
mod interrupt;
mod intervals;
mod judge;
mod memory;
mod networks;
mod regions;
mod repeats;
mod saved;
mod search;
mod simulate;
mod text;

extendr_module! {
    mod iwn;
    use cells;
    use fits;
    use judge;
    use regions;
    use simulate;
    use intervals;
    use networks;
    use repeats;
    use saved;
    use search;
    use text;
}

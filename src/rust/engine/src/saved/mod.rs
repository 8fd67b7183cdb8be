//! The saved format: a network, a fit or another result, as versioned JSON.
//!
//! It may use every other module. `file` reads and writes a whole file, and each
//! other file defines and checks one part of it. `?iwn_save` describes the fields.
//!
//! Tables are stored by column, and indices count from 1. A change to these
//! structures needs a new [`VERSION`], and every earlier one must still load.

mod edges;
mod file;
mod fit;
mod number;
mod progress;
mod report;
pub mod rows;
mod rules;
mod vertices;

pub use edges::Edges;
pub use file::{load, save, Loaded, LoadedNetwork, SavedNetwork, VERSION};
pub use fit::{Fit, Search};
pub use number::Number;
pub use progress::{Gains, Passes, ScanTable};
pub use report::{Field, Report, Value};

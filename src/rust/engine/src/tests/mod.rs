//! Tests that cross modules. They live in the library, as a folder of integration
//! tests would have the engine compiled a second time.

mod common;
mod objectives;
mod search;

//! Places tied by one-way flows, and how far groups of them hold their own
//! flows. It may use every module but `judge` and `saved`.

pub mod containment;

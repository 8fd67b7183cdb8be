//! Places tied by one-way flows, and how far groups of them hold their own
//! flows. It may use every module but `judge` and `saved`.

mod agglomerate;
mod combine;
pub mod containment;
mod lists;
mod moves;
mod places;
mod redraw;
pub mod rules;
pub mod search;
pub mod tally;
mod walk;
mod zoning;

#[cfg(test)]
mod tests;

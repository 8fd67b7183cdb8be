//! Functional regions: groups of places that hold their own commuters.
//!
//! `rules` says what a region must meet and what is maximised, and `search` gives
//! the steps of the search. `containment` judges any partition. This module may use
//! every other but `judge` and `saved`.

mod agglomerate;
mod anneal;
mod blocks;
mod combine;
pub mod containment;
pub mod country;
mod fixed;
mod islands;
mod lists;
mod moves;
mod places;
mod redraw;
pub mod rules;
pub mod search;
pub mod tally;
mod ties;
mod walk;
mod zoning;

pub use anneal::Effort;

#[cfg(test)]
mod tests;

//! Judging partitions: against each other, over time, against the uncertainty
//! of the weights, and against planted communities. It may use every module but `saved`.

pub mod align;
pub mod compare;
mod matching;
pub mod overlap;
pub mod roles;
pub mod scales;
pub mod simulate;
pub mod stability;

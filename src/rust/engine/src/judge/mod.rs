//! Judging partitions: against each other, over time, against the doubt in the
//! weights, and against planted truth. It may use every module but `saved`.

pub mod align;
pub mod compare;
mod matching;
pub mod overlap;
pub mod simulate;
pub mod stability;

//! Judging partitions: against each other, against the doubt in the weights, and
//! against planted truth. It may use every module but `saved`.

pub mod compare;
pub mod linkage;
pub mod simulate;
pub mod stability;

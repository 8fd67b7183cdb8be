//! What every job needs and none is about: errors, threads, cancelling and
//! progress, random streams and bit sets. It uses nothing else in the crate.

pub(crate) mod bits;
pub mod control;
pub mod copy;
pub mod error;
pub(crate) mod prefetch;
pub(crate) mod random;

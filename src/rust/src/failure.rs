//! Errors as R values. Raising them from Rust would treat their text as a
//! printf format, and would give them no class.

use crate::memory;
use extendr_api::prelude::*;
use iwn_engine::runtime::error::catch_bugs;
use iwn_engine::Error;
use std::sync::Once;

/// The value of `job`, or a list of class `engine_failure` with the error's
/// `kind`, its `text`, and the 1-based indices it is `at`.
pub fn value_or_failure<T: Into<Robj>>(job: impl FnOnce() -> iwn_engine::Result<T>) -> Robj {
    // A panic's message goes into the error, so it need not go to stderr too. The
    // hook is this library's own: other packages link their own copy of `std`.
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| std::panic::set_hook(Box::new(|_| ())));
    let error = match memory::checked(|| catch_bugs(job)) {
        Ok(value) => return value.into(),
        Err(error) => error,
    };
    let (kind, at) = match error {
        Error::Cancelled => ("cancelled", vec![]),
        Error::Malformed(_) => ("malformed", vec![]),
        Error::BadCell { row, column } => ("bad_cell", vec![row as usize, column as usize]),
        Error::AsymmetricCell { row, column } => ("bad_cell", vec![row as usize, column as usize]),
        Error::RepeatedPair { first, second } => ("repeated_pair", vec![first, second]),
        Error::OneWayPair { entry } => ("one_way_pair", vec![entry]),
        Error::NoSuchCount { pieces } => ("no_such_count", vec![pieces.wrapping_sub(1)]),
        Error::Bug(_) => ("bug", vec![]),
        Error::Overflow => ("overflow", vec![]),
        Error::TooManyTries => ("too_many_tries", vec![]),
        Error::NoMemory(_) => ("no_memory", vec![]),
        Error::NoThreads => ("no_threads", vec![]),
        Error::BadFile(_) => ("bad_file", vec![]),
        Error::NewerFile(_) => ("newer_file", vec![]),
    };
    let at: Vec<f64> = at.into_iter().map(|index| index as f64 + 1.0).collect();
    let mut failure: Robj = list!(kind = kind, text = error.to_string(), at = at).into();
    // Setting the class of a list cannot fail.
    let _ = failure.set_class(["engine_failure"]);
    failure
}

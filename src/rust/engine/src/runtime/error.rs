//! What can go wrong. Errors carry indices, so that the caller can name them.

use std::fmt;
use std::panic::{catch_unwind, AssertUnwindSafe};

/// The result of an engine call.
pub type Result<T> = std::result::Result<T, Error>;

/// A reason why the engine gave no answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The caller asked the run to stop.
    Cancelled,
    /// Arrays do not describe what they are meant to; the text says how.
    Malformed(&'static str),
    /// A stored cell is not finite with `0 <= lower <= upper` and `upper > 0`.
    BadCell {
        /// The cell's row.
        row: u32,
        /// The cell's column.
        column: u32,
    },
    /// A stored cell differs from its mirror image.
    AsymmetricCell {
        /// The cell's row.
        row: u32,
        /// The cell's column.
        column: u32,
    },
    /// Two entries of an edge list name one pair, and no rule combines them.
    RepeatedPair {
        /// The earlier entry.
        first: usize,
        /// The later entry.
        second: usize,
    },
    /// An entry of a two-way table lacks its mirror image.
    OneWayPair {
        /// The entry.
        entry: usize,
    },
    /// No partition has the number of connected communities that was asked for.
    NoSuchCount {
        /// The network's number of connected components, which is the least possible.
        pieces: usize,
    },
    /// The engine panicked, with this message.
    Bug(String),
    /// The weights sum to more than arithmetic on them can hold.
    Overflow,
    /// The run would keep more tries than it was allowed.
    TooManyTries,
    /// The system cannot allocate about this many more bytes.
    NoMemory(usize),
    /// The operating system refused to start threads.
    NoThreads,
    /// A saved file cannot be read; the text says why and where.
    BadFile(String),
    /// A saved file has a format version from a later release.
    NewerFile(u64),
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => write!(out, "the run was cancelled"),
            Self::Malformed(how) => write!(out, "{how}"),
            Self::BadCell { .. } => write!(out, "a cell is not a valid weight"),
            Self::AsymmetricCell { .. } => write!(out, "a cell differs from its mirror image"),
            Self::RepeatedPair { .. } => write!(out, "a pair is listed more than once"),
            Self::OneWayPair { .. } => write!(out, "a pair is listed one way only"),
            Self::NoSuchCount { .. } => write!(out, "no partition has that many communities"),
            Self::Bug(message) => write!(out, "{message}"),
            Self::Overflow => write!(out, "the total weight is too large"),
            Self::TooManyTries => write!(out, "there are too many tries to keep"),
            Self::NoMemory(bytes) => {
                write!(out, "about {} MB are needed", bytes.div_ceil(1_000_000))
            }
            Self::NoThreads => write!(out, "threads could not be started"),
            Self::BadFile(why) => write!(out, "{why}"),
            Self::NewerFile(version) => write!(out, "format version {version} is unknown"),
        }
    }
}

impl std::error::Error for Error {}

/// Fails with [`Error::Malformed`] unless `holds`.
pub fn ensure(holds: bool, otherwise: &'static str) -> Result<()> {
    holds.then_some(()).ok_or(Error::Malformed(otherwise))
}

/// Runs `job`, and turns a panic in it into [`Error::Bug`].
pub fn catch_bugs<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|payload| {
        let literal = payload.downcast_ref::<&str>().copied();
        let text = literal.or(payload.downcast_ref::<String>().map(String::as_str));
        Err(Error::Bug(text.unwrap_or("no message").replace('\0', "")))
    })
}

/// Asks for a job's estimated memory up front. A failed allocation ends the
/// process, so this is the one chance to fail with an error instead.
pub(crate) fn ensure_memory(bytes: usize) -> Result<()> {
    let mut buffer = Vec::<u8>::new();
    buffer
        .try_reserve_exact(bytes)
        .map_err(|_| Error::NoMemory(bytes))?;
    std::hint::black_box(&buffer);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        let bug = |text: &str| Err::<(), _>(Error::Bug(text.into()));
        assert_eq!(catch_bugs(|| panic!("plain")), bug("plain"));
        let index = std::hint::black_box(3);
        assert_eq!(catch_bugs(|| panic!("index {index}")), bug("index 3"));
    }

    #[test]
    fn memory_that_cannot_be_had_is_an_error() {
        assert_eq!(ensure_memory(1 << 10), Ok(()));
        assert_eq!(ensure_memory(1 << 62), Err(Error::NoMemory(1 << 62)));
    }
}

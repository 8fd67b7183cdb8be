//! How a file that breaks a rule is refused.

use crate::{Error, Result};

pub(super) fn broken(how: impl Into<String>) -> Error {
    // The text may quote the file, and R's strings cannot hold a NUL.
    Error::BadFile(how.into().replace('\0', ""))
}

pub(super) fn rule(holds: bool, text: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| broken(text))
}

/// Whether R has an integer for it.
pub(super) fn is_count(count: &u32) -> bool {
    i32::try_from(*count).is_ok()
}

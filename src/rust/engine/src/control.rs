//! Threads, cancellation and progress.

use crate::error::{Error, Result};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// Shared between a run and whoever watches it from another thread.
#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    done: AtomicUsize,
    planned: AtomicUsize,
}

impl Control {
    /// Asks the run to stop at its next check.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Fails once the run has been cancelled.
    pub fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }

    /// The steps finished so far.
    pub fn done(&self) -> usize {
        self.done.load(Relaxed)
    }

    /// The steps the run will take, when it knows.
    pub fn planned(&self) -> Option<usize> {
        Some(self.planned.load(Relaxed)).filter(|&steps| steps > 0)
    }

    pub(crate) fn plan(&self, steps: usize) {
        self.planned.store(steps, Relaxed);
    }

    pub(crate) fn advance(&self) {
        self.done.fetch_add(1, Relaxed);
    }
}

/// Runs `job` on a pool of its own, and waits for the pool's threads to end.
///
/// Rayon's global pool is never used: its threads do not exist in a forked
/// child, which would wait for them for ever.
pub fn with_threads<T: Send>(threads: usize, job: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.max(1))
        .build_scoped(rayon::ThreadBuilder::run, |pool| pool.install(job))
        .map_err(|_| Error::NoThreads)?
}

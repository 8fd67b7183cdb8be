//! Threads, cancellation and progress.

use crate::runtime::error::{Error, Result};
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

/// Runs `job` while the pool's other threads look for work without sleeping. A
/// job of many short parallel steps would otherwise keep waiting for them to
/// wake. The pool must have nothing else to do.
pub(crate) fn without_sleep<T>(job: impl FnOnce() -> T) -> T {
    /// Lets the threads go, even if the job panics.
    struct Release<'a>(&'a AtomicBool);
    impl Drop for Release<'_> {
        fn drop(&mut self) {
            self.0.store(true, Relaxed);
        }
    }

    let Some(owner) = rayon::current_thread_index() else {
        return job();
    };
    let (released, ready) = (AtomicBool::new(false), AtomicUsize::new(1));
    rayon::in_place_scope(|scope| {
        let _release = Release(&released);
        scope.spawn_broadcast(|_, thread| {
            if thread.index() == owner {
                return;
            }
            ready.fetch_add(1, Relaxed);
            while !released.load(Relaxed) {
                if rayon::yield_now() != Some(rayon::Yield::Executed) {
                    std::thread::yield_now();
                }
            }
        });
        // A thread that entered its loop from within a piece of the job would
        // never finish that piece, so all enter before the job starts.
        while ready.load(Relaxed) < rayon::current_num_threads() {
            std::thread::yield_now();
        }
        job()
    })
}

//! Runs the engine on other threads while R's thread watches for Ctrl-C.

use crate::memory::ensure_granted;
use extendr_api::prelude::*;
use iwn_engine::runtime::control::with_threads;
use iwn_engine::{Control, Error, Result};
use std::panic::resume_unwind;
use std::sync::mpsc::{channel, RecvTimeoutError};
use std::time::Duration;

const POLL: Duration = Duration::from_millis(100);

/// Runs `job`, calling the R function `poll(done, planned)` ten times a second.
/// The job is cancelled unless that returns `TRUE`.
///
/// The job must not touch R. It may read R's vectors: they are arguments of the
/// running call, so they are protected, and R never moves them.
pub fn run_interruptibly<T: Send>(
    threads: i32,
    poll: &Function,
    job: impl FnOnce(&Control) -> Result<T> + Send,
) -> Result<T> {
    let mut value = None;
    let place = &mut value;
    let job = Box::new(|control: &Control| job(control).map(|found| *place = Some(found)));
    supervise(threads, poll, job)?;
    value.ok_or(Error::Cancelled)
}

/// A job of any type, so that the code for threads is compiled once.
type Job<'a> = Box<dyn FnOnce(&Control) -> Result<()> + Send + 'a>;

fn supervise(threads: i32, poll: &Function, job: Job) -> Result<()> {
    ensure_granted()?;
    let control = &Control::default();
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        let worker = std::thread::Builder::new().spawn_scoped(scope, move || {
            let _running = running;
            with_threads(threads.max(1) as usize, || job(control))
        });
        let worker = worker.map_err(|_| Error::NoThreads)?;
        while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
            let planned = control.planned().map(|steps| steps as f64);
            let reply = poll.call(pairlist!(control.done() as f64, planned));
            if reply.ok().and_then(|reply| reply.as_bool()) != Some(true) {
                control.cancel();
                break;
            }
        }
        let result = worker
            .join()
            .unwrap_or_else(|payload| resume_unwind(payload));
        control.check()?;
        result
    })
}

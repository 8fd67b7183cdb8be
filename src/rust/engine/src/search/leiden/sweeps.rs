//! The order of visits on a large network, and how threads share them.
//!
//! A sweep is cut into batches, and a batch into chunks. Both depend on the
//! network alone, so a result is the same for any number of threads.

use crate::runtime::bits::Bits;
use crate::runtime::random::{shuffled, Random};
use rayon::prelude::*;
use std::sync::Mutex;

/// The batches in a full sweep. A vertex does not see the moves of its own batch,
/// so fewer give worse choices; more make the threads wait for each other.
const BATCHES: usize = 16;

/// The chunks of a batch, and so the most threads that can share it. It divides
/// evenly among 2, 3, 4, 6, 8 or 12.
pub(super) const CHUNKS: usize = 24;

/// The vertices that wait for a visit.
pub(super) struct Sweeps {
    everyone: Vec<u32>,
    waiting: Vec<u32>,
    batch_size: usize,
}

impl Sweeps {
    /// All vertices wait: in random order, but in runs that are adjacent in
    /// memory. There are at least a thousand runs, which keeps the order random.
    pub fn new(order: usize, random: &mut Random) -> Self {
        let order = order as u32;
        let run = (order / 1024).clamp(1, 512);
        let everyone: Vec<u32> = shuffled(order.div_ceil(run) as usize, random)
            .iter()
            .flat_map(|index| index * run..order.min((index + 1) * run))
            .collect();
        Self {
            waiting: everyone.clone(),
            everyone,
            batch_size: (order as usize / BATCHES).clamp(1, 1 << 15),
        }
    }

    pub fn waiting(&self) -> &[u32] {
        &self.waiting
    }

    /// The batches of the current sweep.
    pub fn batches(&self) -> impl Iterator<Item = &[u32]> {
        self.waiting.chunks(self.batch_size)
    }

    /// Calls `prepare` for every worker, and then `visit` for every chunk of
    /// `batch`. Returns the chunks' reports, in order.
    ///
    /// Workers take chunks as they come free, so a thread that is slow to wake
    /// delays no other. A report must therefore not depend on its worker.
    pub fn share<'r, Worker: Send, Report: Send>(
        &self,
        batch: &[u32],
        workers: &mut [Worker],
        reports: &'r mut [Report; CHUNKS],
        prepare: impl Fn(&mut Worker) + Sync,
        visit: impl Fn(&mut Worker, &[u32], &mut Report) + Sync,
    ) -> &'r [Report] {
        let chunks = batch.chunks(self.batch_size.div_ceil(CHUNKS));
        let count = chunks.len();
        let chunks = Mutex::new(chunks.zip(&mut *reports));
        let next = || chunks.lock().ok()?.next();
        workers.par_iter_mut().for_each(|worker| {
            prepare(worker);
            while let Some((chunk, report)) = next() {
                visit(worker, chunk, report);
            }
        });
        &reports[..count]
    }

    /// Starts the next sweep, over these vertices.
    pub fn revisit(&mut self, vertices: &Bits) {
        let everyone = self.everyone.par_iter().with_min_len(8192).copied();
        self.waiting = everyone.filter(|&vertex| vertices.has(vertex)).collect();
    }
}

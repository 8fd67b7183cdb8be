//! The order of visits on a large network, and how threads share them.
//!
//! A sweep is cut into batches, and a batch into parcels. Both depend on the
//! network alone, so a result is the same for any number of threads.

use crate::runtime::bits::Bits;
use crate::runtime::random::{shuffled, Random};
use rayon::prelude::*;
use std::sync::Mutex;

/// The batches in a full sweep. Fewer make for staler choices.
const BATCHES: usize = 16;

/// The pieces in which threads share a batch.
pub(super) const PARCELS: usize = 24;

/// The vertices that wait for a visit.
pub(super) struct Sweeps {
    everyone: Vec<u32>,
    waiting: Vec<u32>,
    batch_size: usize,
}

impl Sweeps {
    /// All vertices wait: in random order, but in runs that are adjacent in
    /// memory.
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

    /// Has every worker `prepare`, then `survey` parcels of `batch` until none
    /// is left. Returns the parcels' reports, in order.
    ///
    /// Workers take parcels as they come free, so a thread that is slow to wake
    /// holds up nobody. A report must therefore not depend on its worker.
    pub fn share<'r, Worker: Send, Report: Send>(
        &self,
        batch: &[u32],
        workers: &mut [Worker],
        reports: &'r mut [Report; PARCELS],
        prepare: impl Fn(&mut Worker) + Sync,
        survey: impl Fn(&mut Worker, &[u32], &mut Report) + Sync,
    ) -> &'r [Report] {
        let parcels = batch.chunks(self.batch_size.div_ceil(PARCELS));
        let count = parcels.len();
        let parcels = Mutex::new(parcels.zip(&mut *reports));
        let next = || parcels.lock().ok()?.next();
        workers.par_iter_mut().for_each(|worker| {
            prepare(worker);
            while let Some((parcel, report)) = next() {
                survey(worker, parcel, report);
            }
        });
        &reports[..count]
    }

    /// Starts the next sweep, over these vertices.
    pub fn revisit(&mut self, disturbed: &Bits) {
        let everyone = self.everyone.par_iter().with_min_len(8192).copied();
        self.waiting = everyone.filter(|&vertex| disturbed.has(vertex)).collect();
    }
}

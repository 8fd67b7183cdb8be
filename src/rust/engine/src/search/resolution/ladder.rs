//! The communities of every fold at a series of resolutions.
//!
//! The resolutions are the rungs of a geometric ladder. Rung 0 is resolution 1.

use super::folds::{Fold, Folds};
use super::rung::{Rung, TIE};
use crate::network::{with_network, Input};
use crate::objective::{with_objective, Objective};
use crate::search::leiden::{search, Effort, Plan, Problem};
use crate::{Control, Method, Partition, Result};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The rungs from one resolution to its double.
pub(crate) const DOUBLING: i32 = 8;

/// The ladder spans 1/1024 to 2^18, within what a user may ask for.
const LOWEST: i32 = -10 * DOUBLING;
const HIGHEST: i32 = 18 * DOUBLING;

/// Whether a search takes so long that only a few can be afforded.
pub(crate) fn is_large(input: &Input) -> bool {
    with_network!(input, |network| network.size()) >= 1_000_000
}

/// The resolution of a rung.
pub(crate) fn resolution_at(rung: i32) -> f64 {
    libm::exp2(f64::from(rung) / f64::from(DOUBLING))
}

/// The nearest rung to a resolution, among the multiples of `stride`.
pub(crate) fn rung_near(resolution: f64, stride: i32) -> i32 {
    let rung = (libm::log2(resolution) * f64::from(DOUBLING)).clamp(LOWEST.into(), HIGHEST.into());
    (rung / f64::from(stride)).round() as i32 * stride
}

/// The rungs that have been visited, and the means to visit more.
pub(crate) struct Ladder<'a> {
    pub rungs: BTreeMap<i32, Rung>,
    folds: &'a Folds<'a>,
    /// Each fold's network without its left-out edges.
    rests: Vec<Input<'a>>,
    method: Method,
    seed: u64,
    control: &'a Control,
    count_step: &'a (dyn Fn() + Sync),
}

impl<'a> Ladder<'a> {
    pub fn new(
        folds: &'a Folds,
        method: Method,
        seed: u64,
        control: &'a Control,
        count_step: &'a (dyn Fn() + Sync),
    ) -> Self {
        Self {
            rungs: BTreeMap::new(),
            rests: folds.folds.iter().map(|fold| fold.rest.input()).collect(),
            folds,
            method,
            seed,
            control,
            count_step,
        }
    }

    /// The network that the folds were taken from.
    pub(super) fn whole(&self) -> &Input<'a> {
        self.folds.whole
    }

    /// Searches every fold at one rung, from single vertices.
    pub fn search(&mut self, rung: i32) -> Result<()> {
        self.search_from(rung, None)
    }

    /// Searches every fold at one rung, from its communities at the next rung
    /// up. Those have not seen the left-out edges either, and a search merges
    /// communities more easily than it splits them.
    pub fn search_from_finer(&mut self, rung: i32) -> Result<()> {
        self.search_from(rung, self.finer_than(rung))
    }

    fn finer_than(&self, rung: i32) -> Option<i32> {
        self.rungs.range(rung + 1..).next().map(|finer| *finer.0)
    }

    fn search_from(&mut self, rung: i32, start: Option<i32>) -> Result<()> {
        if !self.is_new(rung) {
            return Ok(());
        }
        let partitions = self.for_each_fold(|fold, rest| {
            let initial = start.map(|start| self.rungs[&start].partitions[fold].clone());
            let judged = self.method.judge(rest, resolution_at(rung))?.cheapest();
            with_objective!(judged, |network, objective| {
                self.quick_search(Problem::new(network, objective, self.control), initial)
            })
        })?;
        self.add(rung, partitions);
        Ok(())
    }

    /// Searches every fold at one rung on the merged network of the next rung up,
    /// which costs a small part of a search on the whole network.
    pub fn merge_from_finer(&mut self, rung: i32) -> Result<()> {
        let Some(finer) = self.finer_than(rung).filter(|_| self.is_new(rung)) else {
            return Ok(());
        };
        let partitions = self.for_each_fold(|fold, rest| {
            let groups = &self.rungs[&finer].partitions[fold];
            let judged = self.method.judge(rest, resolution_at(rung))?.cheapest();
            with_objective!(judged, |network, objective| {
                let problem = Problem::new(network, objective, self.control);
                let merged = problem.merge(groups)?;
                Ok(groups.then(&self.quick_search(problem.on(&merged), None)?))
            })
        })?;
        self.add(rung, partitions);
        Ok(())
    }

    fn is_new(&self, rung: i32) -> bool {
        !self.rungs.contains_key(&rung) && (LOWEST..=HIGHEST).contains(&rung)
    }

    fn quick_search<O: Objective>(
        &self,
        problem: Problem<O>,
        initial: Option<Partition>,
    ) -> Result<Partition> {
        let iterations = match with_network!(self.whole(), |network| network.size()) {
            _ if is_large(self.whole()) => 1,
            0..10_000 => 4,
            _ => 2,
        };
        let plan = Plan {
            initial,
            seed: self.seed,
            effort: Effort {
                restarts: 1,
                iterations,
            },
        };
        let found = search(problem, &plan, &|| ())?;
        (self.count_step)();
        Ok(found.partition)
    }

    fn for_each_fold<T: Send>(
        &self,
        job: impl Fn(usize, &Input) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let job = |(fold, rest)| job(fold, rest);
        // Large folds take turns, so that memory holds only one search.
        match is_large(self.whole()) {
            true => self.rests.iter().enumerate().map(job).collect(),
            false => self.rests.par_iter().enumerate().map(job).collect(),
        }
    }

    fn add(&mut self, rung: i32, partitions: Vec<Partition>) {
        let predict = |(fold, partition): (&Fold, _)| self.folds.predict(fold, partition);
        let folds = self.folds.folds.par_iter().zip(&partitions);
        let found = Rung {
            predictions: folds.flat_map_iter(predict).collect(),
            partitions,
            rounds: self.folds.rounds,
        };
        self.rungs.insert(rung, found);
    }

    /// Whether `rung` beats chance on the pairs of vertices that are together at
    /// the rung `coarser` and separate at the rung `finer`, where those are given.
    pub fn adds_structure(&self, rung: i32, coarser: Option<i32>, finer: Option<i32>) -> bool {
        let order = self.whole().order();
        let (one, singletons) = (
            Partition::renumbered(vec![0; order]),
            Partition::singletons(order),
        );
        let excess = |(place, fold)| {
            let at = |rung: i32| -> &Partition { &self.rungs[&rung].partitions[place] };
            let (coarse, fine) = (coarser.map_or(&one, at), finer.map_or(&singletons, at));
            self.folds.excess_between(fold, [coarse, at(rung), fine])
        };
        let folds = self.folds.folds.par_iter().enumerate();
        let excess: Vec<f64> = folds.flat_map_iter(excess).collect();
        self.rungs[&rung].is_clearly_positive(excess.iter().copied())
    }

    /// The rung with the best score; of several, the nearest to resolution 1.
    pub fn best(&self) -> i32 {
        let most = self.rungs.values().map(Rung::score).fold(0.0, f64::max);
        let best = (self.rungs.iter()).filter(|entry| entry.1.score() >= most - TIE);
        best.map(|entry| *entry.0)
            .min_by_key(|rung| rung.abs())
            .unwrap_or(0)
    }

    /// Whether a rung's score is below this `share` of the best.
    pub fn has_fallen(&self, rung: i32, share: f64) -> bool {
        self.rungs[&rung].score() < share * self.rungs[&self.best()].score()
    }

    /// Whether going on from `rung` by `stride` could change the score. It
    /// cannot upwards when no left-out edge is inside a community, or downwards
    /// when all are.
    pub fn can_go_on(&self, rung: i32, stride: i32) -> bool {
        let end = if stride > 0 { 0.0 } else { 1.0 };
        let predictions = &self.rungs[&rung].predictions;
        (LOWEST..=HIGHEST).contains(&(rung + stride))
            && predictions.iter().any(|batch| batch.inside != end)
    }
}

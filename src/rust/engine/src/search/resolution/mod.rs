//! Choosing the resolution whose communities best predict left-out edges.
//!
//! Resolutions are the rungs of a geometric ladder. The scan strides out from 1
//! until the score has clearly fallen on both sides, and then halves its stride
//! around the best. If that clearly beats 1, it takes the nearest to 1 of the
//! rungs within one standard error of it.

mod folds;
mod predict;

use super::leiden::{search, Effort, Plan, Problem};
use crate::network::{with_network, Input};
use crate::objective::with_objective;
use crate::{Control, Method, Partition, Result};
use folds::{Fold, Folds};
use predict::Prediction;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The rungs from one resolution to its double.
const RUNGS_PER_DOUBLING: i32 = 8;

/// The ladder spans 1/1024 to 2^18, within what a user may ask for.
const LADDER: std::ops::RangeInclusive<i32> = -10 * RUNGS_PER_DOUBLING..=18 * RUNGS_PER_DOUBLING;

/// The scan goes on past dips that keep this share of the best score, since
/// groups within groups give the score more than one peak.
const CLEAR_FALL: f64 = 0.9;

/// Communities beat chance if they do by this many standard errors. Two would
/// not do, because the best of a dozen resolutions is tested.
const ERRORS_TO_BEAT_CHANCE: f64 = 3.0;

/// The resolution stays at 1 unless the best beats it by this many standard
/// errors. Where the score is flat, the best of a dozen often leads by one.
const ERRORS_TO_LEAVE_ONE: f64 = 2.0;

/// One resolution that was tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    /// The resolution.
    pub resolution: f64,
    /// The median number of communities that the folds gave.
    pub communities: usize,
    /// The mean score of the left-out edges.
    pub score: f64,
    /// The standard error of its difference from the best score.
    pub error: f64,
}

/// The resolutions that were tried, and the choice among them.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    /// In ascending order of resolution.
    pub trials: Vec<Trial>,
    /// The place of the chosen trial.
    pub chosen: usize,
    /// Whether any resolution predicts better than chance. If none does, 1 is
    /// chosen.
    pub beats_chance: bool,
}

impl Scan {
    /// The chosen resolution.
    pub fn resolution(&self) -> f64 {
        self.trials[self.chosen].resolution
    }
}

/// Scans `method`'s resolutions on its own weights; none if there are too few
/// edges.
pub(super) fn scan(
    weighed: &Input,
    method: Method,
    seed: u64,
    control: &Control,
    count_step: &(dyn Fn() + Sync),
) -> Result<Option<Scan>> {
    let Some(folds) = Folds::new(weighed, seed)? else {
        return Ok(None);
    };
    let (size, at_once) = with_network!(weighed, |network| (
        network.size(),
        network.runs_restarts_at_once()
    ));
    let thoroughness = Thoroughness::for_size(size);
    let mut ladder = Ladder {
        rests: folds.folds.iter().map(|fold| fold.rest.input()).collect(),
        folds: &folds,
        rungs: BTreeMap::new(),
        method,
        plan: Plan {
            initial: None,
            seed,
            effort: thoroughness.effort,
        },
        at_once,
        control,
        count_step,
    };
    let mut stride = thoroughness.first_stride;
    ladder.visit(0, false)?;
    ladder.stride_out(stride)?;
    ladder.stride_out(-stride)?;
    while stride > thoroughness.last_stride {
        stride /= 2;
        let best = ladder.best();
        // Rungs beyond the best can be chosen only by beating it.
        let rivals = ladder
            .good()
            .into_iter()
            .filter(|rung| rung.abs() <= best.abs());
        for rung in rivals.flat_map(|rung| [rung + stride, rung - stride]) {
            ladder.visit(rung, true)?;
        }
    }
    Ok(Some(ladder.report()))
}

/// How finely, and with what searches, a network is scanned. The larger it is,
/// the smaller its communities' share of it, and the less a few per cent of
/// resolution matter to them.
struct Thoroughness {
    effort: Effort,
    first_stride: i32,
    last_stride: i32,
}

impl Thoroughness {
    fn for_size(size: usize) -> Self {
        let (iterations, first_stride, last_stride) = match size {
            0..10_000 => (4, 8, 1),
            10_000..100_000 => (2, 8, 1),
            100_000..1_000_000 => (2, 8, 2),
            _ => (1, 16, 8),
        };
        let effort = Effort {
            restarts: 1,
            iterations,
        };
        Self {
            effort,
            first_stride,
            last_stride,
        }
    }
}

/// What the folds gave at one resolution.
struct Rung {
    partitions: Vec<Partition>,
    predictions: Vec<Prediction>,
    rounds: usize,
}

impl Rung {
    fn scores(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.predictions.iter().map(|batch| batch.score())
    }

    fn score(&self) -> f64 {
        self.mean_and_error(self.scores()).0
    }

    /// How far the score is behind `best`'s, batch by batch, and the error of that.
    fn behind(&self, best: &Self) -> (f64, f64) {
        self.mean_and_error(
            best.scores()
                .zip(self.scores())
                .map(|(best, own)| best - own),
        )
    }

    /// The mean of a value for each batch, and its standard error. Further
    /// rounds see the same edges, so they do not count as more evidence.
    fn mean_and_error(&self, values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
        let count = self.predictions.len() as f64;
        let mean = values.clone().sum::<f64>() / count.max(1.0);
        let squares: f64 = values.map(|value| (value - mean) * (value - mean)).sum();
        (
            mean,
            (squares * self.rounds as f64 / (count * (count - 1.0)).max(1.0)).sqrt(),
        )
    }

    fn beats_chance(&self) -> bool {
        let excess = self
            .predictions
            .iter()
            .map(|batch| batch.inside - batch.expected);
        let (mean, error) = self.mean_and_error(excess);
        mean > ERRORS_TO_BEAT_CHANCE * error + TIE
    }
}

/// Scores and shares are of the order of 1, and this close only by rounding.
const TIE: f64 = 1e-9;

struct Ladder<'a> {
    folds: &'a Folds<'a>,
    rests: Vec<Input<'a>>,
    rungs: BTreeMap<i32, Rung>,
    method: Method,
    plan: Plan,
    at_once: bool,
    control: &'a Control,
    count_step: &'a (dyn Fn() + Sync),
}

impl Ladder<'_> {
    /// Searches every fold at one rung. A `warm` search starts from the same
    /// fold's communities at the next rung up. That is safe: they have not seen
    /// the left-out edges, and merging comes easier to a search than splitting.
    fn visit(&mut self, rung: i32, warm: bool) -> Result<()> {
        if self.rungs.contains_key(&rung) || !LADDER.contains(&rung) {
            return Ok(());
        }
        let finer = self.rungs.range(rung..).next().filter(|_| warm);
        let search_fold = |(place, rest): (usize, &Input)| {
            let initial = finer.map(|finer| finer.1.partitions[place].clone());
            let plan = Plan {
                initial,
                ..self.plan
            };
            let judged = self.method.judge(rest, resolution_at(rung))?.cheapest();
            let found = with_objective!(judged, |network, objective| {
                search(
                    Problem::new(network, objective, self.control),
                    &plan,
                    &|| (),
                )
            })?;
            (self.count_step)();
            Ok(found.partition)
        };
        let partitions: Vec<Partition> = match self.at_once {
            true => self
                .rests
                .par_iter()
                .enumerate()
                .map(search_fold)
                .collect::<Result<_>>(),
            false => self.rests.iter().enumerate().map(search_fold).collect(),
        }?;
        let predict = |(fold, partition): (&Fold, _)| self.folds.predict(fold, partition);
        let predictions = self
            .folds
            .folds
            .iter()
            .zip(&partitions)
            .flat_map(predict)
            .collect();
        self.rungs.insert(
            rung,
            Rung {
                partitions,
                predictions,
                rounds: self.folds.rounds,
            },
        );
        Ok(())
    }

    /// Goes on from 1 until the score has clearly fallen, or cannot change:
    /// upwards when no left-out edge is inside, downwards when all are.
    fn stride_out(&mut self, stride: i32) -> Result<()> {
        let mut rung = 0;
        while let Some(last) = self.rungs.get(&rung) {
            let end = if stride > 0 { 0.0 } else { 1.0 };
            let at_end = last.predictions.iter().all(|batch| batch.inside == end);
            if at_end || last.score() < CLEAR_FALL * self.rungs[&self.best()].score() {
                break;
            }
            rung += stride;
            self.visit(rung, false)?;
        }
        Ok(())
    }

    /// The rung nearest to 1 among those that are `good`.
    fn nearest(&self, good: impl Fn(&Rung) -> bool) -> i32 {
        let good = self.rungs.iter().filter(|entry| good(entry.1));
        good.map(|entry| *entry.0)
            .min_by_key(|rung| rung.abs())
            .unwrap_or(0)
    }

    fn best(&self) -> i32 {
        let most = self.rungs.values().map(Rung::score).fold(0.0, f64::max);
        self.nearest(|rung| rung.score() >= most - TIE)
    }

    /// The rungs within one standard error of the best.
    fn good(&self) -> Vec<i32> {
        let best = &self.rungs[&self.best()];
        let is_good = |rung: &Rung| {
            let (gap, error) = rung.behind(best);
            gap <= error + TIE
        };
        let good = self.rungs.iter().filter(|entry| is_good(entry.1));
        good.map(|entry| *entry.0).collect()
    }

    fn choice(&self) -> i32 {
        let (gap, error) = self.rungs[&0].behind(&self.rungs[&self.best()]);
        if gap <= ERRORS_TO_LEAVE_ONE * error + TIE {
            return 0;
        }
        self.good()
            .into_iter()
            .min_by_key(|rung| rung.abs())
            .unwrap_or(0)
    }

    fn report(&self) -> Scan {
        let best = &self.rungs[&self.best()];
        let beats_chance = self.rungs.values().any(Rung::beats_chance);
        let chosen = if beats_chance { self.choice() } else { 0 };
        let trial = |(&place, rung): (&i32, &Rung)| {
            let mut counts: Vec<usize> = rung.partitions.iter().map(Partition::count).collect();
            counts.sort_unstable();
            Trial {
                resolution: resolution_at(place),
                communities: counts[counts.len() / 2],
                score: rung.score(),
                error: rung.behind(best).1,
            }
        };
        Scan {
            trials: self.rungs.iter().map(trial).collect(),
            chosen: self.rungs.range(..chosen).count(),
            beats_chance,
        }
    }
}

fn resolution_at(rung: i32) -> f64 {
    libm::exp2(f64::from(rung) / f64::from(RUNGS_PER_DOUBLING))
}

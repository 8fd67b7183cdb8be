//! Simulated annealing: several runs side by side, and the best parts of each.

use super::agglomerate::Agglomerator;
use super::combine::combine;
use super::moves::Mover;
use super::places::Places;
use super::redraw::Redrawer;
use super::rules::{Objective, Rules};
use super::zoning::Zoning;
use crate::runtime::control::Control;
use crate::runtime::error::Result;
use crate::runtime::random::{generator, Random};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// The runs of a generation. It is fixed, so that threads change no result.
const RUNS: usize = 4;

/// Small problems get further generations, each from the best so far, until
/// their places and ties, counted once a generation, add up to this.
const SMALL_PROBLEM: usize = 200_000;
const MOST_GENERATIONS: usize = 6;

/// The steps in which a run cools, and the sweeps of single moves at each.
const STAGES: usize = 12;
const SWEEPS: usize = 30;

/// In units of what a typical move changes: from most moves being taken, to few.
const TEMPERATURES: RangeInclusive<f64> = 4.0..=0.3;

/// The penalty for breaking a rule, where a region scores up to 1. At first it is low enough
/// to try invalid regions, and at the end only a slight breach is worth an extra region.
const STRICTNESS: RangeInclusive<f64> = 0.05..=10.0;

/// The cost at which no gain makes up for a breach.
const STRICT: f64 = 1e5;

/// After cooling come rounds that only improve: the fewest, and the most while
/// some region is invalid. Each has a few sweeps.
const LAST_ROUNDS: RangeInclusive<usize> = 2..=12;
const LAST_SWEEPS: usize = 8;

/// How long a search goes on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effort {
    /// A small problem gets several generations.
    Full,
    /// One generation, as one of many searches whose caller reports the progress.
    Brief,
}

/// What every run of one search shares.
#[derive(Clone, Copy)]
pub(super) struct Annealer<'a> {
    pub places: &'a Places,
    pub rules: Rules,
    pub seed: u64,
    pub control: &'a Control,
    pub effort: Effort,
}

impl<'a> Annealer<'a> {
    /// The best regions of all runs, from `start` or else from regions grown afresh.
    pub fn best(self, start: Option<Vec<u32>>) -> Result<Zoning<'a>> {
        let size = self.places.count() + self.places.ties.total();
        let mut generations = 1;
        if self.effort == Effort::Full {
            generations = (SMALL_PROBLEM / size).clamp(1, MOST_GENERATIONS);
            (self.control).plan(self.control.done() + generations * RUNS * STAGES);
        }
        let mut best = start.map(|labels| self.strict(labels));
        for generation in 0..generations {
            let runs = (generation * RUNS..(generation + 1) * RUNS).into_par_iter();
            let runs = runs.map(|run| self.run(best.as_ref(), run));
            let runs: Vec<Zoning> = runs.collect::<Result<_>>()?;
            best = (best.into_iter().chain(runs))
                .reduce(|best, run| self.strict(combine(&best, &run)));
        }
        Ok(best.expect("there is a generation"))
    }

    /// Improves the regions `labels` without taking any loss.
    pub fn polished(self, labels: Vec<u32>) -> Result<Zoning<'a>> {
        self.polish(labels, &mut self.tools(0))
    }

    fn strict(self, labels: Vec<u32>) -> Zoning<'a> {
        let objective = Objective {
            rules: self.rules,
            strictness: STRICT,
        };
        Zoning::new(self.places, objective, labels)
    }

    fn tools(self, run: usize) -> Redrawer<'a> {
        Redrawer {
            agglomerator: Agglomerator::new(self.places, self.rules, self.control),
            mover: Mover::new(self.places.count()),
            random: generator(self.seed, run as u64),
        }
    }

    fn run(self, start: Option<&Zoning>, run: usize) -> Result<Zoning<'a>> {
        let tools = &mut self.tools(run);
        let mut zoning = self.strict(match start {
            Some(start) => start.labels.clone(),
            None => tools.agglomerator.label_all(&mut tools.random)?,
        });
        let scale = typical_change(&zoning, &mut tools.random);
        for stage in 0..STAGES {
            let along = stage as f64 / (STAGES - 1) as f64;
            let on = |range: RangeInclusive<f64>| {
                range.start() * (range.end() / range.start()).powf(along)
            };
            zoning = zoning.restarted(on(STRICTNESS));
            // A round of redrawing costs as much as a stage's sweeps.
            if stage % 2 == 0 {
                tools.round(&mut zoning)?;
            }
            self.sweep(&mut zoning, tools, SWEEPS, scale * on(TEMPERATURES))?;
            if self.effort == Effort::Full {
                self.control.advance();
            }
        }
        self.polish(zoning.labels, tools)
    }

    fn polish(self, labels: Vec<u32>, tools: &mut Redrawer) -> Result<Zoning<'a>> {
        let mut zoning = self.strict(labels);
        for round in 0..*LAST_ROUNDS.end() {
            if round >= *LAST_ROUNDS.start() && zoning.invalid().next().is_none() {
                break;
            }
            tools.round(&mut zoning)?;
            self.sweep(&mut zoning, tools, LAST_SWEEPS, 0.0)?;
            zoning = zoning.restarted(STRICT);
        }
        Ok(zoning)
    }

    fn sweep(
        self,
        zoning: &mut Zoning,
        tools: &mut Redrawer,
        times: usize,
        temperature: f64,
    ) -> Result<()> {
        (0..times).try_for_each(|_| {
            tools.mover.sweep(zoning, temperature, &mut tools.random);
            self.control.check()
        })
    }
}

/// The median size of the change in cohesion that a move makes.
fn typical_change(zoning: &Zoning, random: &mut Random) -> f64 {
    let change = |place| {
        let target = zoning.label(zoning.places.partner(place, random)?);
        (target != zoning.label(place)).then(|| zoning.cohesion_change(place, target).abs())
    };
    let mut changes: Vec<f64> = (0..zoning.labels.len() as u32).filter_map(change).collect();
    changes.sort_by(f64::total_cmp);
    changes.get(changes.len() / 2).copied().unwrap_or(0.0)
}

//! The search for regions: annealed runs side by side, and the best parts of each.

use super::agglomerate::Agglomerator;
use super::combine::combine;
use super::containment::Flow;
use super::moves::Mover;
use super::places::Places;
use super::redraw::Redrawer;
use super::rules::{Objective, Rules};
use super::zoning::Zoning;
use crate::runtime::control::Control;
use crate::runtime::error::{ensure, Result};
use crate::runtime::random::{generator, Random};
use rayon::prelude::*;
use std::ops::RangeInclusive;

/// The runs of a generation. It is fixed, so that threads change no result.
const RUNS: usize = 4;

/// Small problems get further generations, each from the best so far, until
/// their places and ties, counted once a generation, add up to this.
const SMALL_PROBLEM: usize = 50_000;
const MOST_GENERATIONS: usize = 6;

/// The steps in which a run cools, and the sweeps of single moves at each.
const STAGES: usize = 12;
const SWEEPS: usize = 30;

/// In units of what a typical move changes: from most moves being taken, to few.
const TEMPERATURES: RangeInclusive<f64> = 4.0..=0.3;

/// The cost of a breach, where a region earns up to 1: from being worth a try, to
/// being worth a region only if it is slight.
const STRICTNESS: RangeInclusive<f64> = 0.05..=10.0;

/// The cost at which no gain makes up for a breach.
const STRICT: f64 = 1e5;

/// After cooling come rounds that only improve: the fewest, and the most while
/// some region is invalid. Each has a few sweeps.
const LAST_ROUNDS: RangeInclusive<usize> = 2..=12;
const LAST_SWEEPS: usize = 8;

/// What a search found.
#[derive(Debug, PartialEq)]
pub struct Found {
    /// The region of each place, numbered from 0 by first place.
    pub labels: Vec<u32>,
    /// The number of unconnected parts that had to share one region, because there
    /// are more parts than regions; or 0.
    pub pooled: usize,
}

/// Divides `count` places into regions, each connected through the `pairs` that
/// touch, or else through flows. Where the rules cannot be met, the regions'
/// [`Rules::breach`] is as small as the search could make it.
///
/// The time is about proportional to the number of flows.
pub fn find_regions(
    count: usize,
    flows: &[Flow],
    pairs: Option<&[(u32, u32)]>,
    rules: Rules,
    seed: u64,
    control: &Control,
) -> Result<Found> {
    let possible = (1..=count).contains(&rules.count.unwrap_or(1));
    ensure(possible, "the number of regions is out of range")?;
    let places = &Places::new(count, flows, pairs)?;
    let generations = (SMALL_PROBLEM / (count + places.ties.total())).clamp(1, MOST_GENERATIONS);
    control.plan(generations * RUNS * (STAGES + 1));
    let mut best: Option<Zoning> = None;
    for generation in 0..generations {
        let runs = (generation * RUNS..(generation + 1) * RUNS).into_par_iter();
        let run = |run| {
            anneal(
                places,
                rules,
                best.as_ref(),
                generator(seed, run as u64),
                control,
            )
        };
        let runs: Vec<Zoning> = runs.map(run).collect::<Result<_>>()?;
        best = best.into_iter().chain(runs).reduce(|best, run| {
            let best = best.restarted(STRICT);
            let run = Zoning::new(places, best.objective, run.labels);
            Zoning::new(places, best.objective, combine(&best, &run))
        });
    }
    Ok(numbered(best.expect("there is a generation")))
}

/// One run, from `start` or else from regions grown afresh.
fn anneal<'a>(
    places: &'a Places,
    rules: Rules,
    start: Option<&Zoning>,
    random: Random,
    control: &Control,
) -> Result<Zoning<'a>> {
    let mut tools = Redrawer {
        agglomerator: Agglomerator::new(places, rules, control),
        mover: Mover::new(places.count()),
        random,
    };
    let labels = match start {
        Some(start) => start.labels.clone(),
        None => tools.agglomerator.label_all(&mut tools.random)?,
    };
    let objective = Objective {
        rules,
        strictness: STRICT,
        mean_size: f64::MAX,
    };
    let mut zoning = Zoning::new(places, objective, labels);
    let scale = typical_change(&zoning, &mut tools.random);
    let mut step = |zoning: &mut Zoning, redraw: bool, sweeps: usize, temperature: f64| {
        if redraw {
            tools.round(zoning)?;
        }
        (0..sweeps).try_for_each(|_| {
            tools.mover.sweep(zoning, temperature, &mut tools.random);
            control.check()
        })
    };
    for stage in 0..STAGES {
        let along = stage as f64 / (STAGES - 1) as f64;
        let on =
            |range: RangeInclusive<f64>| range.start() * (range.end() / range.start()).powf(along);
        zoning = zoning.restarted(on(STRICTNESS));
        // A round of redrawing costs as much as a stage's sweeps.
        step(
            &mut zoning,
            stage % 2 == 0,
            SWEEPS,
            scale * on(TEMPERATURES),
        )?;
        control.advance();
    }
    for round in 0..*LAST_ROUNDS.end() {
        if round >= *LAST_ROUNDS.start() && zoning.invalid().next().is_none() {
            break;
        }
        zoning = zoning.restarted(STRICT);
        step(&mut zoning, true, LAST_SWEEPS, 0.0)?;
    }
    control.advance();
    Ok(zoning)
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

/// Numbers the regions. If there are too many, the smallest share a number.
fn numbered(zoning: Zoning) -> Found {
    let mut regions: Vec<u32> = zoning.occupied().collect();
    let mass = |&label: &u32| zoning.region(label).tally.mass();
    regions.sort_by(|a, b| mass(b).total_cmp(&mass(a)));
    let wanted = zoning.objective.rules.count.unwrap_or(regions.len());
    let mut ranks = vec![0; zoning.labels.len()];
    for (rank, &label) in regions.iter().enumerate() {
        ranks[label as usize] = rank.min(wanted - 1);
    }
    let (mut numbers, mut next) = (vec![None; wanted], 0);
    let number = |&label: &u32| {
        *numbers[ranks[label as usize]].get_or_insert_with(|| {
            next += 1;
            next - 1
        })
    };
    let extra = regions.len().saturating_sub(wanted);
    Found {
        labels: zoning.labels.iter().map(number).collect(),
        pooled: if extra > 0 { extra + 1 } else { 0 },
    }
}

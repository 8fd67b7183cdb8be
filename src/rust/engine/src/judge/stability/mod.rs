//! How stable a fit's communities are, and where their uncertainty comes from.
//!
//! Each draw picks exact weights, finds their communities, and matches those to
//! the fit's. Further runs hold one source of uncertainty after another fixed, to
//! show what each source adds.

mod draw;
mod regions;
mod rerun;
mod tally;

pub use draw::Distribution;
pub(super) use draw::Sampler;
pub use regions::{region_stability, Noise, RegionSettings};
pub(super) use rerun::Rerun;
pub use rerun::{Search, Start};
pub use tally::{Placements, Tally};

use crate::judge::compare::Overlaps;
use crate::network::{with_network, Input};
use crate::runtime::random::generator;
use crate::{Control, Partition, Result};
use rayon::prelude::*;
use serde::Serialize;

/// A stage before the last has a quarter as many runs as there are draws, within
/// these limits. Agreement seldom has a standard deviation above 0.15, so they
/// give its mean to about 0.05 and 0.02.
const EARLY_RUNS: (usize, usize) = (10, 50);

/// From this size on, draws take turns and share the threads, so that memory
/// holds only one.
const LARGE: usize = 1_000_000;

/// How to run [`stability`].
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The number of draws.
    pub draws: usize,
    /// How weights are drawn.
    pub distribution: Distribution,
    /// Whether the edges are bootstrapped too.
    pub resample: bool,
    /// Where each search begins.
    pub start: Start,
    /// How the fit was found.
    pub search: Search,
    /// The restarts of each search; none to choose by size.
    pub restarts: Option<usize>,
    /// The iterations of each restart; none to choose by size.
    pub iterations: Option<usize>,
    /// The seed of the draws and of the searches.
    pub seed: u64,
}

/// A source of uncertainty. Each stage lets one more of them vary, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Source {
    /// The fit's own objective and weights, with other seeds.
    Search,
    /// Midpoints in place of an objective that needs intervals.
    Method,
    /// Weights drawn inside the intervals.
    Intervals,
    /// Those weights, bootstrapped.
    Edges,
}

/// One run's communities.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// How many there are.
    pub communities: usize,
    /// Their adjusted Rand index with the fit.
    pub agreement: f64,
    /// That with the run before, if there was one.
    pub mutual: Option<f64>,
}

/// The runs in which `source`, and all before it, vary.
#[derive(Clone, Debug)]
pub struct Stage {
    /// The latest source.
    pub source: Source,
    /// Each run.
    pub runs: Vec<Run>,
}

/// What [`stability`] found.
#[derive(Clone, Debug)]
pub struct Stability {
    /// The last stage's runs are the draws. Exact weights have no stage for the
    /// intervals.
    pub stages: Vec<Stage>,
    /// Totals over the draws.
    pub tally: Tally,
}

/// Measures `fit`. The result does not depend on the number of threads.
pub fn stability(
    input: &Input,
    fit: &Partition,
    settings: Settings,
    control: &Control,
) -> Result<Stability> {
    with_network!(input, |network| network.ensure_search_memory(3))?;
    let sampler = Sampler::new(input, settings.distribution);
    let (on_intervals, on_exact) = settings.search.objectives();
    let wide = !sampler.is_exact();
    let sources = [
        Some(Source::Search),
        (wide && on_intervals != on_exact).then_some(Source::Method),
        wide.then_some(Source::Intervals),
        settings.resample.then_some(Source::Edges),
    ];
    let sources: Vec<Source> = sources.into_iter().flatten().collect();
    let is_last = |source: Source| sources.last() == Some(&source);
    let runs_of = |source: Source| match settings.start {
        _ if is_last(source) => settings.draws,
        // One seed on one network gives one result.
        Start::Fit if source < Source::Intervals => 1,
        _ => early_runs(settings.draws),
    };
    let stages: Vec<_> = sources.iter().map(|&it| (it, runs_of(it))).collect();

    let rerun = |method| {
        let fresh = Rerun::fresh(input, settings.search, method, settings.seed);
        let rerun = match settings.start {
            Start::Fresh => fresh,
            Start::Fit => fresh.anchored(input, fit, control)?,
        };
        Ok(rerun.with_effort(settings.restarts, settings.iterations))
    };
    let usual = rerun(on_exact)?;
    let own = (sources.contains(&Source::Method))
        .then(|| rerun(on_intervals))
        .transpose()?;
    let communities = |source: Source, run: usize| match source {
        Source::Search => own.as_ref().unwrap_or(&usual).on(input, run, control),
        Source::Method => usual.on(input, run, control),
        Source::Intervals | Source::Edges => {
            let random = &mut generator(!settings.seed, run as u64);
            let drawn = sampler.draw(source == Source::Edges, random)?;
            usual.on(&drawn.input(), run, control)
        }
    };
    let at_once = draws_at_once(input);
    run_stages(fit, &sampler.ends, &stages, at_once, &communities, control)
}

fn early_runs(draws: usize) -> usize {
    (draws / 4).clamp(EARLY_RUNS.0, EARLY_RUNS.1).min(draws)
}

/// For each source in the `plan`, runs `communities` as often as it says, and compares
/// the results with `fit`. The last source's runs are tallied, with the pairs `ends`.
fn run_stages(
    fit: &Partition,
    ends: &[(u32, u32)],
    plan: &[(Source, usize)],
    at_once: usize,
    communities: &(dyn Fn(Source, usize) -> Result<Partition> + Sync),
    control: &Control,
) -> Result<Stability> {
    control.plan(plan.iter().map(|(_, count)| count).sum());
    let mut tally = Tally::new(fit, ends.len());
    let mut stages = Vec::new();
    for &(source, count) in plan {
        let (mut runs, mut previous) = (Vec::new(), None);
        for first in (0..count).step_by(at_once) {
            let batch = (first..count.min(first + at_once)).into_par_iter();
            let batch = batch.map(|run| communities(source, run).inspect(|_| control.advance()));
            for found in batch.collect::<Result<Vec<_>>>()? {
                control.check()?;
                if stages.len() + 1 == plan.len() {
                    tally.add(ends, fit, &found);
                }
                let agreement = |other: &Partition| Overlaps::new(other, &found).adjusted_rand();
                runs.push(Run {
                    communities: found.count(),
                    agreement: agreement(fit),
                    mutual: previous.as_ref().map(agreement),
                });
                previous = Some(found);
            }
        }
        stages.push(Stage { source, runs });
    }
    Ok(Stability { stages, tally })
}

/// How many draws of `input` are searched side by side.
pub(super) fn draws_at_once(input: &Input) -> usize {
    match with_network!(input, |network| network.size()) {
        0..LARGE => 16 * rayon::current_num_threads(),
        _ => 1,
    }
}

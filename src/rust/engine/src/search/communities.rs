//! From a method's name to the Leiden search's result.

use super::count::{exactly, resolution_for, with_min_size};
use super::leiden::{hierarchy, search, Effort, Plan, Problem};
use super::outcome::Outcome;
use super::resolution::{is_large, Folds, Ladder, Scan};
use crate::network::{with_network, Input};
use crate::objective::{newman_of, with_objective};
use crate::runtime::control::without_sleep;
use crate::runtime::error::ensure;
use crate::{Control, Method, Partition, Result};

/// How to run [`communities`].
#[derive(Clone, Debug)]
pub struct Settings {
    /// The objective. Merging must keep it.
    pub method: Method,
    /// The factor on expected weights; none to have it chosen.
    pub resolution: Option<f64>,
    /// The number of communities, if it is fixed.
    pub count: Option<usize>,
    /// The fewest vertices in a community, at least 1. A smaller component is a
    /// community of its own, and is not part of `count`.
    pub min_size: usize,
    /// Where to begin, and how long to search.
    pub plan: Plan,
}

/// What [`communities`] found.
#[derive(Clone, Debug)]
pub struct Found {
    /// The communities.
    pub outcome: Outcome,
    /// The resolution that was given or chosen.
    pub resolution: f64,
    /// The resolutions that were tried on left-out edges, if any were.
    pub scan: Option<Scan>,
    /// Whether the communities of any resolution predict left-out edges better
    /// than chance, if that was tested.
    pub beats_chance: Option<bool>,
}

/// The default effort for `input`.
pub fn usual_effort(input: &Input) -> Effort {
    with_network!(input, |network| Effort::for_network(network))
}

/// The default effort once a scan has chosen the resolution. On a large network
/// the search starts from the scan's communities, and one iteration is enough.
pub fn effort_after_scan(input: &Input) -> Effort {
    match is_large(input) {
        true => Effort {
            restarts: 1,
            iterations: 1,
        },
        false => usual_effort(input),
    }
}

/// Finds connected communities. The result depends on the settings, and not on
/// the number of threads. It needs the current thread pool to itself.
pub fn communities(input: &Input, settings: &Settings, control: &Control) -> Result<Found> {
    with_whole_pool(input, settings.method, |weighed| {
        run(input, weighed, settings, control)
    })
}

/// Gives `job` the method's weights, and prepares the thread pool for searches.
pub(crate) fn with_whole_pool<T>(
    input: &Input,
    method: Method,
    job: impl FnOnce(&Input) -> Result<T>,
) -> Result<T> {
    with_network!(input, |network| network.ensure_search_memory(1))?;
    let run = || method.with_weights(input, job);
    match with_network!(input, |network| network.runs_restarts_at_once()) {
        true => run(),
        false => without_sleep(run),
    }
}

/// Only the partition, for callers that search many networks side by side. It
/// leaves the count of progress to them.
pub fn partition(input: &Input, settings: &Settings, control: &Control) -> Result<Partition> {
    let find = |weighed: &Input| find(weighed, settings, control, &|| ());
    Ok(settings.method.with_weights(input, find)?.partition)
}

/// Describes `partition`, whose communities are connected, as a search would.
pub fn outcome_of(
    input: &Input,
    partition: &Partition,
    method: Method,
    resolution: f64,
    control: &Control,
) -> Result<Outcome> {
    method.with_weights(input, |weighed| {
        describe(input, weighed, partition, method, resolution, control)
    })
}

fn run(input: &Input, weighed: &Input, settings: &Settings, control: &Control) -> Result<Found> {
    let (method, seed) = (settings.method, settings.plan.seed);
    if settings.resolution.is_some() && settings.count.is_none() {
        control.plan(settings.plan.effort.steps());
    }
    let count_step = &|| control.advance();
    let Choice {
        partition,
        resolution,
        scan,
    } = find(weighed, settings, control, count_step)?;
    let beats_chance = match settings.count {
        Some(2..) => Folds::new(weighed, 1, seed)?
            .map(|folds| {
                Ladder::new(&folds, method, seed, control, count_step).finds_structure(resolution)
            })
            .transpose()?,
        _ => scan.as_ref().map(|scan| scan.beats_chance),
    };
    Ok(Found {
        outcome: describe(input, weighed, &partition, method, resolution, control)?,
        resolution,
        scan,
        beats_chance,
    })
}

fn describe(
    input: &Input,
    weighed: &Input,
    partition: &Partition,
    method: Method,
    resolution: f64,
    control: &Control,
) -> Result<Outcome> {
    let merged = method.merge(input, partition, control)?;
    let mut outcome = with_objective!(method.judge(weighed, resolution)?, |network, objective| {
        hierarchy::outcome(Problem::new(network, objective, control), partition, merged)
    })?;
    if !method.keeps_weights() {
        // The last pass merges nothing, so it repeats the one before.
        let mut newman = None;
        for (at, pass) in outcome.passes.iter_mut().enumerate() {
            if at == 0 || at < outcome.levels.len() {
                newman = newman_of(input, outcome.levels.get(at).unwrap_or(partition));
            }
            pass.newman = newman;
        }
    }
    Ok(outcome)
}

/// A partition, and how its resolution was chosen.
pub(crate) struct Choice {
    pub partition: Partition,
    resolution: f64,
    scan: Option<Scan>,
}

/// Searches a network that already has the method's weights.
pub(crate) fn find(
    weighed: &Input,
    settings: &Settings,
    control: &Control,
    count_step: &(dyn Fn() + Sync),
) -> Result<Choice> {
    let Settings {
        method,
        count,
        min_size,
        ..
    } = *settings;
    ensure(method.keeps_sums(), "the method has no fixed objective")?;
    let mut plan = settings.plan.clone();
    let scan = match (settings.resolution, count) {
        (None, None) => Folds::new(weighed, 1, plan.seed)?
            .map(|folds| Ladder::new(&folds, method, plan.seed, control, count_step).scan())
            .transpose()?,
        _ => None,
    };
    if plan.initial.is_none() && is_large(weighed) {
        plan.initial = scan.as_ref().map(|scan| scan.partition.clone());
    }
    let resolution = (settings.resolution).or(scan.as_ref().map(Scan::resolution));
    let judged = method.judge(weighed, resolution.unwrap_or(1.0))?.cheapest();
    let (partition, resolution) = with_objective!(judged, |network, objective| {
        let problem = Problem::new(network, objective, control);
        match count {
            None => {
                let found = search(problem, &plan, count_step)?.partition;
                let found = with_min_size(problem, found, min_size, plan.seed)?;
                (found, resolution.unwrap_or(1.0))
            }
            Some(count) => {
                let natural = resolution_for(problem, count, min_size, plan.seed, count_step)?;
                let resolution = resolution.unwrap_or(natural.resolution);
                let found = exactly(problem, natural, resolution, &plan, count_step)?;
                (found.partition, resolution)
            }
        }
    });
    Ok(Choice {
        partition,
        resolution,
        scan,
    })
}

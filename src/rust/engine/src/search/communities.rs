//! From a method's name to the Leiden search's result.

use super::count::{exactly, resolution_for};
use super::leiden::{hierarchy, search, Effort, Plan, Problem};
use super::outcome::Outcome;
use super::resolution::{scan, Scan};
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
}

/// The default effort for `input`.
pub fn usual_effort(input: &Input) -> Effort {
    with_network!(input, |network| Effort::for_network(network))
}

/// Finds connected communities. The result depends on the settings, and not on
/// the number of threads. It needs the current thread pool to itself.
pub fn communities(input: &Input, settings: &Settings, control: &Control) -> Result<Found> {
    with_network!(input, |network| network.ensure_room(1))?;
    let run = || {
        settings
            .method
            .with_weights(input, |weighed| run(input, weighed, settings, control))
    };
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

fn run(input: &Input, weighed: &Input, settings: &Settings, control: &Control) -> Result<Found> {
    let method = settings.method;
    if settings.resolution.is_some() && settings.count.is_none() {
        control.plan(settings.plan.effort.steps());
    }
    let Choice {
        partition,
        resolution,
        scan,
    } = find(weighed, settings, control, &|| control.advance())?;
    let merged = method.merge(input, &partition, control)?;
    let mut outcome = with_objective!(method.judge(weighed, resolution)?, |network, objective| {
        hierarchy::outcome(
            Problem::new(network, objective, control),
            &partition,
            merged,
        )
    })?;
    if !method.keeps_weights() {
        let levels = outcome.levels.iter().chain([&partition]);
        for (pass, level) in outcome.passes.iter_mut().zip(levels) {
            pass.newman = newman_of(input, level);
        }
    }
    Ok(Found {
        outcome,
        resolution,
        scan,
    })
}

struct Choice {
    partition: Partition,
    resolution: f64,
    scan: Option<Scan>,
}

fn find(
    weighed: &Input,
    settings: &Settings,
    control: &Control,
    count_step: &(dyn Fn() + Sync),
) -> Result<Choice> {
    let Settings {
        method,
        count,
        ref plan,
        ..
    } = *settings;
    ensure(method.keeps_sums(), "the method has no fixed objective")?;
    let scan = match (settings.resolution, count) {
        (None, None) => scan(weighed, method, plan.seed, control, count_step)?,
        _ => None,
    };
    let resolution = (settings.resolution).or(scan.as_ref().map(Scan::resolution));
    let judged = method.judge(weighed, resolution.unwrap_or(1.0))?.cheapest();
    let (best, resolution) = with_objective!(judged, |network, objective| {
        let problem = Problem::new(network, objective, control);
        match count {
            None => (
                search(problem, plan, count_step)?,
                resolution.unwrap_or(1.0),
            ),
            Some(count) => {
                let natural = resolution_for(problem, count, plan.seed, count_step)?;
                let resolution = resolution.unwrap_or(natural.resolution);
                (
                    exactly(problem, natural, resolution, plan, count_step)?,
                    resolution,
                )
            }
        }
    });
    Ok(Choice {
        partition: best.partition,
        resolution,
        scan,
    })
}

//! The search that is run again for each draw.

use super::Settings;
use crate::network::{with_network, Input};
use crate::objective::with_objective;
use crate::runtime::random::generator;
use crate::search::communities::{self, partition, usual_effort};
use crate::search::leiden::{Effort, Plan, Problem};
use crate::{Control, Error, Method, Partition, Result};
use rand::Rng;
use serde::Deserialize;

/// Where each search begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Start {
    /// From nothing, with a seed of its own.
    Fresh,
    /// From one good partition, the anchor, which it leaves only for a better
    /// one, and with one seed for all. Equal weights give equal communities.
    Fit,
}

pub(super) struct Rerun {
    search: communities::Settings,
    start: Start,
}

impl Rerun {
    pub fn new(
        input: &Input,
        fit: &Partition,
        method: Method,
        settings: Settings,
        control: &Control,
    ) -> Result<Self> {
        let mut search = communities::Settings {
            method,
            resolution: Some(settings.resolution),
            count: settings.count,
            plan: Plan {
                initial: None,
                seed: settings.seed,
                effort: usual_effort(input),
            },
        };
        let start = settings.start;
        if start == Start::Fit {
            // The fit is the anchor only if a search that never saw it does no
            // better, so a poor fit is not flattered.
            let rival = partition(input, &search, control)?;
            search.plan.initial = Some(method.with_weights(input, |weighed| {
                let judged = method.judge(weighed, settings.resolution)?;
                with_objective!(judged, |network, objective| {
                    let problem = Problem::new(network, objective, control);
                    let mut anchor = problem.solution(fit)?;
                    anchor.improve(problem.solution(&rival)?);
                    Ok(anchor.partition)
                })
            })?);
        }
        let (restarts, iterations) = effort(start, with_network!(input, |network| network.size()));
        search.plan.effort = Effort {
            restarts: settings.restarts.unwrap_or(restarts),
            iterations: settings.iterations.unwrap_or(iterations),
        };
        Ok(Self { search, start })
    }

    /// The communities that run number `run` finds in `input`.
    pub fn on(&self, input: &Input, run: usize, control: &Control) -> Result<Partition> {
        let mut search = self.search.clone();
        if self.start == Start::Fresh {
            search.plan.seed = generator(search.plan.seed, !(run as u64)).random();
        }
        match partition(input, &search, control) {
            // Edges that drew 0 have left more pieces than the count allows.
            Err(Error::NoSuchCount { pieces }) => {
                search.count = Some(pieces);
                partition(input, &search, control)
            }
            found => found,
        }
    }
}

/// The restarts and iterations of one search, which is repeated hundreds of
/// times. From nothing, a run needs about four iterations in all to settle; more
/// restarts are cheap on a small network, where one move counts for much.
fn effort(start: Start, size: usize) -> (usize, usize) {
    match (start, size) {
        (Start::Fresh, 0..1_000) => (8, 2),
        (Start::Fresh, 1_000..10_000) => (4, 2),
        (Start::Fresh, 10_000..100_000) => (2, 3),
        (Start::Fresh, _) => (1, 4),
        (Start::Fit, 0..10_000) => (4, 4),
        (Start::Fit, 10_000..100_000) => (2, 2),
        (Start::Fit, _) => (1, 2),
    }
}

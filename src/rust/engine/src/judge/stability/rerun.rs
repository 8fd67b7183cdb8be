//! The search that is run again for each draw.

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

/// The settings of a fit that the search of each draw repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Search {
    /// The fit's method.
    pub method: Method,
    /// The fit's resolution.
    pub resolution: f64,
    /// The fit's number of communities, if that was fixed.
    pub count: Option<usize>,
    /// The fit's fewest vertices in a community.
    pub min_size: usize,
}

impl Search {
    /// The methods that give a Leiden search the fit's objective: on intervals,
    /// and on exact weights.
    pub fn objectives(self) -> (Method, Method) {
        match self.method {
            Method::Classic => (Method::Classic, Method::Midpoint),
            Method::Hybrid | Method::Midpoint => (Method::Midpoint, Method::Midpoint),
            Method::Robust => (Method::Robust, Method::Robust),
        }
    }
}

pub(in crate::judge) struct Rerun {
    search: communities::Settings,
    start: Start,
}

impl Rerun {
    /// A search by `method` that starts from nothing.
    pub fn fresh(input: &Input, search: Search, method: Method, seed: u64) -> Self {
        let start = Start::Fresh;
        let search = communities::Settings {
            method,
            resolution: Some(search.resolution),
            count: search.count.map(|count| count.min(input.order())),
            min_size: search.min_size,
            plan: Plan {
                initial: None,
                seed,
                effort: effort(start, input),
            },
        };
        Self { search, start }
    }

    /// The same search, starting from `fit`. If a search that never saw the fit
    /// does better, its partition is the start, so a poor fit does not seem stable.
    pub fn anchored(self, input: &Input, fit: &Partition, control: &Control) -> Result<Self> {
        let (mut search, start) = (self.search, Start::Fit);
        search.plan.effort = usual_effort(input);
        let rival = partition(input, &search, control)?;
        let (method, resolution) = (search.method, search.resolution.unwrap_or(1.0));
        search.plan.initial = Some(method.with_weights(input, |weighed| {
            with_objective!(method.judge(weighed, resolution)?, |network, objective| {
                let problem = Problem::new(network, objective, control);
                let mut anchor = problem.solution(fit)?;
                anchor.improve(problem.solution(&rival)?);
                Ok(anchor.partition)
            })
        })?);
        search.plan.effort = effort(start, input);
        Ok(Self { search, start })
    }

    /// The same search with the restarts and iterations that are given.
    pub fn with_effort(mut self, restarts: Option<usize>, iterations: Option<usize>) -> Self {
        let effort = &mut self.search.plan.effort;
        effort.restarts = restarts.unwrap_or(effort.restarts);
        effort.iterations = iterations.unwrap_or(effort.iterations);
        self
    }

    /// The communities that run number `run` finds in `input`.
    pub fn on(&self, input: &Input, run: usize, control: &Control) -> Result<Partition> {
        let mut search = self.search.clone();
        if self.start == Start::Fresh {
            search.plan.seed = generator(search.plan.seed, !(run as u64)).random();
        }
        match partition(input, &search, control) {
            // Edges that drew 0 have left more connected components than the count allows.
            // If instead `min_size` cannot be met with that count, the count is left free.
            Err(Error::NoSuchCount { pieces }) => {
                search.count = Some(pieces).filter(|_| Some(pieces) > search.count);
                partition(input, &search, control)
            }
            found => found,
        }
    }
}

/// The restarts and iterations of one search, which is repeated hundreds of
/// times. From nothing, a run needs about four iterations in all to settle; more
/// restarts are cheap on a small network, where one move counts for much.
fn effort(start: Start, input: &Input) -> Effort {
    let (restarts, iterations) = match (start, with_network!(input, |network| network.size())) {
        (Start::Fresh, 0..1_000) => (8, 2),
        (Start::Fresh, 1_000..10_000) => (4, 2),
        (Start::Fresh, 10_000..100_000) => (2, 3),
        (Start::Fresh, _) => (1, 4),
        (Start::Fit, 0..10_000) => (4, 4),
        (Start::Fit, 10_000..100_000) => (2, 2),
        (Start::Fit, _) => (1, 2),
    };
    Effort {
        restarts,
        iterations,
    }
}

//! From a method's name to the Leiden search's result.

use super::leiden::{hierarchy, search, Plan, Problem};
use super::outcome::Outcome;
use crate::objective::with_objective;
use crate::runtime::control::without_sleep;
use crate::runtime::error::ensure;
use crate::{Control, Method, Network, Result};

/// How to run [`communities`].
#[derive(Clone, Debug)]
pub struct Settings {
    /// The objective. Merging must keep it.
    pub method: Method,
    /// The factor on expected weights.
    pub resolution: f64,
    /// Where to begin, and how long to search.
    pub plan: Plan,
}

/// Finds connected communities. The result depends on the settings, and not on
/// the number of threads. It needs the current thread pool to itself.
pub fn communities(network: &Network, settings: &Settings, control: &Control) -> Result<Outcome> {
    ensure(
        settings.method.keeps_sums(),
        "the method has no fixed objective",
    )?;
    network.ensure_room(1)?;
    if network.runs_restarts_at_once() {
        run(network, settings, control)
    } else {
        without_sleep(|| run(network, settings, control))
    }
}

fn run(network: &Network, settings: &Settings, control: &Control) -> Result<Outcome> {
    let Settings {
        method,
        resolution,
        ref plan,
    } = *settings;
    control.plan(plan.effort.steps());
    let objective = method.objective(network.total(), resolution).cheapest();
    let best = with_objective!(objective, |objective| {
        let problem = Problem::new(network, objective, control);
        search(problem, plan, || control.advance())
    })?;
    hierarchy::outcome(network, &best.partition, method, resolution, control)
}

//! A Leiden search for the paper's objectives (Traag, Waltman and van Eck,
//! "From Louvain to Leiden", 2019), with restarts and their recombination.

mod effort;
mod hierarchy;
pub(crate) mod iteration;
mod moving;
mod perturb;
mod sketch;
mod strategy;
mod subdivide;
mod sweeps;

pub use effort::Effort;
pub(crate) use strategy::search;

use crate::control::without_sleep;
use crate::error::ensure;
use crate::objective::{Classic, Pointwise};
use crate::outcome::Outcome;
use crate::{Control, Method, Network, Partition, Result};
use iteration::Problem;

/// How to run [`leiden`].
#[derive(Clone, Debug)]
pub struct Settings {
    /// The objective: Classic or midpoint.
    pub method: Method,
    /// The factor on expected weights.
    pub resolution: f64,
    /// Where the first restart begins.
    pub initial: Option<Partition>,
    /// The seed of every random choice.
    pub seed: u64,
    /// How long to search.
    pub effort: Effort,
}

/// Finds connected communities. The result depends on the settings, and not on
/// the number of threads. It needs the current thread pool to itself.
pub fn leiden(network: &Network, settings: &Settings, control: &Control) -> Result<Outcome> {
    ensure(
        settings.method != Method::Hybrid,
        "Hybrid has no fixed objective",
    )?;
    network.ensure_room(1)?;
    if network.is_small() {
        run(network, settings, control)
    } else {
        without_sleep(|| run(network, settings, control))
    }
}

fn run(network: &Network, settings: &Settings, control: &Control) -> Result<Outcome> {
    let (total, resolution) = (network.total(), settings.resolution);
    control.plan(settings.effort.steps());
    let count_step = || control.advance();
    // On exact weights the two objectives are one.
    let best = if settings.method == Method::Classic && total.width() > 0.0 {
        let objective = Classic { total, resolution };
        search(
            Problem::new(network, objective, control),
            settings,
            count_step,
        )
    } else {
        let objective = Pointwise::midpoint(total, resolution);
        search(
            Problem::new(network, objective, control),
            settings,
            count_step,
        )
    }?;
    hierarchy::outcome(
        network,
        &best.partition,
        settings.method,
        resolution,
        control,
    )
}

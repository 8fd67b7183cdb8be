//! Exactly so many communities.
//!
//! At a resolution that suits another number, the cheapest way to a count is to
//! shave off single vertices, which helps nobody. So the resolution is first
//! moved until the search comes near the count by itself. The rest is done by
//! merging finer partitions down, and by moves that keep the count.

mod reduce;

use super::leiden::Solution;
use super::leiden::{search, Effort, Plan, Problem};
use crate::objective::Objective;
use crate::runtime::random::generator;
use crate::{Error, Partition, Result};
use rand::Rng;
use reduce::reduce;

/// Resolutions are tried within this factor of 1, as far as a user may go.
const WIDEST: f64 = 1e6;

/// Bisection stops when the resolutions around the count are within this factor.
const CLOSE: f64 = 1.02;

/// Where a search comes nearest to a count by itself.
pub(super) struct Natural {
    count: usize,
    pub resolution: f64,
    /// The partitions found next to the count, with at least as many
    /// communities and with fewer.
    enough: Partition,
    fewer: Partition,
}

/// Bisects the resolution. It fails if no partition has `count` connected
/// communities.
pub(super) fn resolution_for<O: Objective>(
    problem: Problem<O>,
    count: usize,
    seed: u64,
    count_step: &(dyn Fn() + Sync),
) -> Result<Natural> {
    let order = problem.network.order();
    let pieces = problem
        .solution(&Partition::renumbered(vec![0; order]))?
        .partition;
    if !(pieces.count()..=order).contains(&count) {
        return Err(Error::NoSuchCount {
            pieces: pieces.count(),
        });
    }
    let mut natural = Natural {
        count,
        resolution: 1.0,
        enough: Partition::singletons(order),
        fewer: pieces,
    };
    let (mut low, mut high): (Option<f64>, Option<f64>) = (None, None);
    loop {
        let resolution = natural.resolution;
        let found = quick_search(problem, resolution, seed)?;
        count_step();
        let found_count = found.count();
        match found_count < count {
            true => (low, natural.fewer) = (Some(resolution), found),
            false => (high, natural.enough) = (Some(resolution), found),
        }
        let next = match (low, high) {
            (Some(low), Some(high)) if high > CLOSE * low => (low * high).sqrt(),
            (Some(low), None) => (2.0 * low).min(WIDEST),
            (None, Some(high)) => (0.5 * high).max(1.0 / WIDEST),
            _ => resolution,
        };
        if found_count == count || next == resolution {
            return Ok(natural);
        }
        natural.resolution = next;
    }
}

/// The best partition found with the `natural` count, judged at `resolution`.
pub(super) fn exactly<O: Objective>(
    problem: Problem<O>,
    natural: Natural,
    resolution: f64,
    plan: &Plan,
    count_step: &(dyn Fn() + Sync),
) -> Result<Solution> {
    let judge = at_resolution(problem, resolution);
    let mut random = generator(plan.seed, u64::from(u32::MAX));
    let mut best = reduce(judge, &natural.enough, natural.count, &mut random)?;
    let free = search(at_resolution(problem, natural.resolution), plan, count_step)?.partition;
    for start in [Some(&free), Some(&natural.fewer), plan.initial.as_ref()]
        .into_iter()
        .flatten()
    {
        let pieces = match start.count() < natural.count {
            true => &start.intersection(&natural.enough),
            false => start,
        };
        best.improve(reduce(judge, pieces, natural.count, &mut random)?);
    }
    // Cutting the best along a finer partition's borders, and merging the pieces
    // down again, splits one community where two others merge.
    for _ in 0..2 * plan.effort.restarts {
        let finer = (natural.resolution * random.random_range(1.0..2.0)).min(WIDEST);
        let other = quick_search(problem, finer, random.random())?;
        let pieces = match other.count() >= natural.count && random.random() {
            true => other,
            false => best.partition.intersection(&other),
        };
        best.improve(reduce(judge, &pieces, natural.count, &mut random)?);
        count_step();
    }
    Ok(best)
}

fn at_resolution<O: Objective>(problem: Problem<O>, resolution: f64) -> Problem<O> {
    let objective = problem.objective.at_resolution(resolution);
    Problem::new(problem.network, objective, problem.control)
}

fn quick_search<O: Objective>(
    problem: Problem<O>,
    resolution: f64,
    seed: u64,
) -> Result<Partition> {
    let iterations = Effort::for_network(problem.network).iterations.div_ceil(4);
    let effort = Effort {
        restarts: 1,
        iterations,
    };
    let plan = Plan {
        initial: None,
        seed,
        effort,
    };
    Ok(search(at_resolution(problem, resolution), &plan, &|| ())?.partition)
}

//! A fixed number of communities, and a minimum size for each.
//!
//! At a resolution that suits another number, the cheapest way to a count is to
//! split off single vertices, which helps nobody. So the resolution is first
//! moved until the search comes near the count by itself. The rest is done by
//! merging finer partitions down, and by moves that keep the count.

mod reduce;
mod size;

use super::leiden::{search, Effort, Plan, Problem, Solution};
use crate::objective::Objective;
use crate::runtime::random::generator;
use crate::{Error, Partition, Result};
use rand::Rng;
use reduce::{reduce, settled};
use size::{absorbed, packed, sizes};

/// Resolutions are tried within this factor of 1, as far as a user may go.
const WIDEST: f64 = 1e6;

/// Bisection stops when the resolutions around the count are within this factor.
const CLOSE: f64 = 1.02;

/// `found`, whose communities are connected, without those below `min_size`.
/// They are absorbed, and vertices then move to where they fit best.
pub(super) fn with_min_size<O: Objective>(
    problem: Problem<O>,
    found: Partition,
    min_size: usize,
    seed: u64,
) -> Result<Partition> {
    if sizes(&found).iter().all(|&size| size >= min_size) {
        return Ok(found);
    }
    let start = absorbed(problem, &found, min_size)?;
    let random = &mut generator(seed, u64::from(u32::MAX));
    Ok(settled(problem, &start, min_size, random)?.partition)
}

/// What a partition must be like.
#[derive(Clone, Copy)]
struct Target {
    /// The number of communities, with the components below `min_size`.
    count: usize,
    min_size: usize,
}

/// Where a search comes nearest to a count by itself.
pub(super) struct Natural {
    target: Target,
    pub resolution: f64,
    /// The partitions found next to the count, with at least as many
    /// communities and with fewer.
    enough: Partition,
    fewer: Partition,
}

/// Bisects the resolution. A component with fewer than `min_size` vertices does
/// not count. It fails if it finds no partition with `count` connected
/// communities of that size.
pub(super) fn resolution_for<O: Objective>(
    problem: Problem<O>,
    count: usize,
    min_size: usize,
    seed: u64,
    count_step: &(dyn Fn() + Sync),
) -> Result<Natural> {
    let order = problem.network.order();
    let whole = Partition::renumbered(vec![0; order]);
    let components = problem.solution(&whole)?.partition;
    let counted = |partition| {
        sizes(partition)
            .into_iter()
            .filter(|&size| size >= min_size)
    };
    let pieces = counted(&components).count();
    let no_such_count = Err(Error::NoSuchCount { pieces });
    if !(pieces..=counted(&components).sum::<usize>() / min_size).contains(&count) {
        return no_such_count;
    }
    let count = count + components.count() - pieces;
    let mut natural = Natural {
        target: Target { count, min_size },
        resolution: 1.0,
        enough: packed(problem, min_size)?,
        fewer: components,
    };
    let (mut low, mut high): (Option<f64>, Option<f64>) = (None, None);
    loop {
        let resolution = natural.resolution;
        let free = quick_search(problem, resolution, seed)?;
        count_step();
        // Once all communities are too small, a higher resolution cannot help.
        let can_rise = sizes(&free).iter().any(|&size| size >= min_size);
        let found = absorbed(problem, &free, min_size)?;
        let found_count = found.count();
        match found_count < count {
            true => (low, natural.fewer) = (Some(resolution), found),
            false => (high, natural.enough) = (Some(resolution), found),
        }
        let next = match (low, high) {
            (Some(low), Some(high)) if high > CLOSE * low => (low * high).sqrt(),
            (Some(low), None) if can_rise => (2.0 * low).min(WIDEST),
            (None, Some(high)) => (0.5 * high).max(1.0 / WIDEST),
            _ => resolution,
        };
        if found_count == count || next == resolution {
            return match natural.enough.count() >= count {
                true => Ok(natural),
                false => no_such_count,
            };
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
    let (judge, target) = (at_resolution(problem, resolution), natural.target);
    let mut random = generator(plan.seed, u64::from(u32::MAX));
    let mut best = reduce(judge, &natural.enough, target, &mut random)?
        .ok_or(Error::Malformed("there are too few communities to merge"))?;
    let free = search(at_resolution(problem, natural.resolution), plan, count_step)?.partition;
    for start in [Some(&free), Some(&natural.fewer), plan.initial.as_ref()]
        .into_iter()
        .flatten()
    {
        let pieces = match start.count() < target.count {
            true => &start.intersection(&natural.enough),
            false => start,
        };
        if let Some(found) = reduce(judge, pieces, target, &mut random)? {
            best.improve(found);
        }
    }
    // Cutting the best along a finer partition's borders, and merging the pieces
    // down again, splits one community where two others merge.
    for _ in 0..2 * plan.effort.restarts {
        let finer = (natural.resolution * random.random_range(1.0..2.0)).min(WIDEST);
        let other = quick_search(problem, finer, random.random())?;
        let pieces = match other.count() >= target.count && random.random() {
            true => other,
            false => best.partition.intersection(&other),
        };
        if let Some(found) = reduce(judge, &pieces, target, &mut random)? {
            best.improve(found);
        }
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

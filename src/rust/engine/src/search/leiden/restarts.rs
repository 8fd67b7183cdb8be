//! Several runs, and their combination through core groups.

use super::perturb::iterate_and_perturb;
use super::problem::{Problem, Solution};
use super::subdivide::connected_components;
use super::{Effort, Plan};
use crate::objective::Objective;
use crate::runtime::random::{generator, Random};
use crate::{Partition, Result};
use rand::Rng;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Below this size, all runs on the whole network take a fraction of a second,
/// so reducing it first would save nothing that matters.
const LARGE_SIZE: usize = 10_000;

/// With fewer restarts, the ensemble is too small: all of its iterations may make
/// the same mistake, which the core groups then keep.
const ENSEMBLE_RESTARTS: usize = 8;

/// If core groups have fewer vertices than this on average, the structure is weak
/// and the runs are made on the whole network. Such groups save little time, and
/// many are only the heavy edges that every iteration joins first.
const LEAST_GROUP_SIZE: usize = 4;

/// The runs are multiplied by the factor by which the network was reduced, up to
/// this. On the `as-22july06` graph, a limit of 2 leaves some seeds more than
/// 0.0003 below the best known modularity, and 4 does not.
const MOST_RUNS_FACTOR: usize = 4;

/// The best partition found. `count_step` is called [`Effort::steps`] times.
pub(crate) fn search<O: Objective>(
    problem: Problem<O>,
    plan: &Plan,
    count_step: &(dyn Fn() + Sync),
) -> Result<Solution> {
    let search = Search {
        problem,
        plan,
        count_step,
    };
    let (restarts, large) = (plan.effort.restarts, problem.network.size() >= LARGE_SIZE);
    let mut best = match large && restarts >= ENSEMBLE_RESTARTS {
        true => search.on_core_groups()?,
        false => search.all_runs()?,
    };
    // The last iteration may take vertices out of their core groups. With two
    // restarts or one, speed matters more.
    if large && restarts > 2 {
        best.improve(problem.iterate(&best.partition, &mut generator(!plan.seed, u64::MAX))?);
    }
    // With wide intervals every step towards one community may lose, although
    // that scores 0.
    if best.quality.value < 0.0 {
        let whole = Partition::renumbered(vec![0; problem.network.order()]);
        best.improve(problem.solution(&whole)?);
    }
    Ok(best)
}

struct Search<'a, O: Objective> {
    problem: Problem<'a, O>,
    plan: &'a Plan,
    count_step: &'a (dyn Fn() + Sync),
}

impl<O: Objective> Search<'_, O> {
    /// Makes the runs on the network of core groups, if those are large enough.
    fn on_core_groups(&self) -> Result<Solution> {
        let (problem, effort) = (self.problem, self.plan.effort);
        let (best, mut groups) = self.ensemble()?;
        let merged = match groups.count() * LEAST_GROUP_SIZE <= problem.network.order() {
            true => Some(problem.merge(&groups)?),
            false => {
                groups = Partition::singletons(problem.network.order());
                None
            }
        };
        let network = merged.as_ref().unwrap_or(problem.network);
        let factor = (problem.network.size() / network.size()).min(MOST_RUNS_FACTOR);
        let plan = Plan {
            initial: Some(best.on_groups(&groups).partition),
            seed: !self.plan.seed,
            effort: Effort {
                restarts: factor * effort.restarts,
                ..effort
            },
        };
        // The ensemble has counted one step for each restart, and these runs share the rest.
        let (rest, done) = (effort.steps() - effort.restarts, AtomicUsize::new(0));
        let share = |steps: usize| steps as u128 * rest as u128 / plan.effort.steps() as u128;
        let count_step = || {
            let before = done.fetch_add(1, Relaxed);
            (share(before)..share(before + 1)).for_each(|_| (self.count_step)());
        };
        let reduced = Search {
            problem: problem.on(network),
            plan: &plan,
            count_step: &count_step,
        };
        let mut found = reduced.all_runs()?;
        found.partition = groups.then(&found.partition);
        Ok(found)
    }

    /// Makes two single iterations for each restart, and returns the best of them
    /// and the core groups of all.
    fn ensemble(&self) -> Result<(Solution, Partition)> {
        let problem = self.problem;
        let iterate = |index, random: &mut Random| {
            let found = match &self.plan.initial {
                Some(initial) if index == 0 => problem.improved(initial, random)?,
                _ => problem.iterate(&Partition::singletons(problem.network.order()), random)?,
            };
            if index % 2 == 1 {
                (self.count_step)();
            }
            Ok((found.partition.clone(), found))
        };
        let combine = |first: (Partition, Solution), second: (Partition, Solution), _: &mut _| {
            let (common, mut best) = first;
            best.improve(second.1);
            Ok((common.intersection(&second.0), best))
        };
        let (common, best) = self.in_pairs(0..2 * self.plan.effort.restarts, &iterate, &combine)?;
        let groups = connected_components(problem.network, &common, problem.control)?;
        Ok((best, groups))
    }

    fn all_runs(&self) -> Result<Solution> {
        self.in_pairs(
            0..self.plan.effort.restarts.max(1),
            &|restart, random| self.run(restart, random),
            &|first, second, random| self.combine(first, second, random),
        )
    }

    /// Calls `make` for each index, and combines the results in a fixed binary
    /// tree. Each node of the tree has its own stream of random numbers.
    fn in_pairs<T: Send>(
        &self,
        indices: Range<usize>,
        make: &(impl Fn(usize, &mut Random) -> Result<T> + Sync),
        combine: &(impl Fn(T, T, &mut Random) -> Result<T> + Sync),
    ) -> Result<T> {
        let stream = |index: usize| generator(self.plan.seed, index as u64);
        if indices.len() == 1 {
            return make(indices.start, &mut stream(2 * indices.start));
        }
        let middle = indices.start + indices.len() / 2;
        let first = || self.in_pairs(indices.start..middle, make, combine);
        let second = || self.in_pairs(middle..indices.end, make, combine);
        self.problem.control.check()?;
        let (first, second) = match self.problem.network.runs_restarts_at_once() {
            true => rayon::join(first, second),
            false => (first(), second()),
        };
        combine(first?, second?, &mut stream(2 * middle - 1))
    }

    fn run(&self, restart: usize, random: &mut Random) -> Result<Solution> {
        let problem = self.problem;
        let best = match &self.plan.initial {
            Some(initial) if restart == 0 => problem.improved(initial, random)?,
            _ => problem.iterate(&self.start(restart, random)?, random)?,
        };
        (self.count_step)();
        let more = self.plan.effort.iterations.saturating_sub(1);
        iterate_and_perturb(problem, best, more, random, self.count_step)
    }

    /// Two runs begin with every vertex alone. The next three begin with a
    /// solution for the midpoints, lower bounds and upper bounds, where modularity
    /// has no jump. Later ones also vary its resolution, by up to 4 times either
    /// way, so that they merge and split where the objective would not.
    fn start(&self, restart: usize, random: &mut Random) -> Result<Partition> {
        let Problem {
            network, control, ..
        } = self.problem;
        let alone = Partition::singletons(network.order());
        if restart < 2 {
            return Ok(alone);
        }
        let position = [0.0, 1.0, 0.5][restart % 3];
        // Unlike a power, a quotient rounds alike on every platform.
        let factor = match restart {
            0..5 => 1.0,
            _ => random.random_range(1.0..4.0) / random.random_range(1.0..4.0),
        };
        let ordinary = self.problem.objective.on_points(position, factor);
        Ok(Problem::new(network, ordinary, control)
            .coarsen(&alone, random)?
            .0)
    }

    /// Searches the network of two solutions' core groups. That is far smaller
    /// than the whole, so it gets 4 times the iterations of a run.
    fn combine(&self, first: Solution, second: Solution, random: &mut Random) -> Result<Solution> {
        let problem = self.problem;
        let common = first.partition.intersection(&second.partition);
        let groups = connected_components(problem.network, &common, problem.control)?;
        drop(common);
        let mut best = first;
        best.improve(second);
        let start = best.on_groups(&groups);
        let merged = problem.merge(&groups)?;
        let iterations = 4 * self.plan.effort.iterations;
        let found = iterate_and_perturb(problem.on(&merged), start, iterations, random, &|| ())?;
        drop(merged);
        best.improve(problem.iterate(&groups.then(&found.partition), random)?);
        (self.count_step)();
        Ok(best)
    }
}

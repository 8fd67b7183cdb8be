//! Restarts, perturbation and recombination: what gets a search out of the
//! local optima that the jump in `D` creates.

use super::effort::Budget;
use super::ensemble::ensemble;
use super::perturb::iterate_and_perturb;
use super::population::cores_of;
use super::problem::{Problem, Solution};
use super::Plan;
use crate::objective::Objective;
use crate::runtime::random::{generator, Random};
use crate::{Partition, Result};
use rand::Rng;
use std::ops::Range;

/// Below this size, long runs on the whole network cost next to nothing.
const ENSEMBLE_SIZE: usize = 10_000;

/// Fewer restarts than this cannot pay for a population.
const ENSEMBLE_RESTARTS: usize = 4;

/// The best partition found. `count_step` is called as the search advances.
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
    let mut best = match search.as_ensemble()? {
        Some(best) => best,
        None => search.as_tree()?,
    };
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
    /// Spends the work of all restarts on an ensemble, where that serves.
    fn as_ensemble(&self) -> Result<Option<Solution>> {
        let (plan, size) = (self.plan, self.problem.network.size());
        if size < ENSEMBLE_SIZE || plan.effort.restarts < ENSEMBLE_RESTARTS {
            return Ok(None);
        }
        let mut budget = Budget::new(plan.effort, size, self.count_step);
        let random = &mut generator(!plan.seed, 0);
        let found = ensemble(self.problem, plan.initial.as_ref(), &mut budget, random)?;
        if found.is_some() {
            budget.spend(usize::MAX);
        }
        Ok(found)
    }

    /// Runs and recombines all restarts. On a larger network their few
    /// iterations leave the winner still gaining, so it gets one more.
    fn as_tree(&self) -> Result<Solution> {
        let (problem, restarts) = (self.problem, self.plan.effort.restarts);
        let mut best = self.best_of(0..restarts.max(1))?;
        if restarts > 2 && problem.network.size() >= ENSEMBLE_SIZE {
            let random = &mut generator(!self.plan.seed, 1);
            best.improve(problem.iterate(&best.partition, random)?);
        }
        Ok(best)
    }

    /// Runs `restarts` and recombines them in a fixed tree. Each node of the
    /// tree has its own stream of random numbers.
    fn best_of(&self, restarts: Range<usize>) -> Result<Solution> {
        let stream = |index: usize| generator(self.plan.seed, index as u64);
        if restarts.len() == 1 {
            return self.run(restarts.start, &mut stream(2 * restarts.start));
        }
        let middle = restarts.start + restarts.len() / 2;
        let first = || self.best_of(restarts.start..middle);
        let second = || self.best_of(middle..restarts.end);
        self.problem.control.check()?;
        let (first, second) = match self.problem.network.runs_restarts_at_once() {
            true => rayon::join(first, second),
            false => (first(), second()),
        };
        self.recombine(first?, second?, &mut stream(2 * middle - 1))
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

    /// The first restarts begin with every vertex alone. Later ones begin with
    /// a solution for the upper bounds, midpoints or lower bounds, where
    /// modularity has no jump, and after one of each at a varied resolution.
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
        let guide = self.problem.objective.guide(position, factor);
        Ok(Problem::new(network, guide, control)
            .coarsen(&alone, random)?
            .0)
    }

    /// Searches among the groups of vertices that both solutions keep together.
    /// Their network is small, so that search can be long.
    fn recombine(
        &self,
        first: Solution,
        second: Solution,
        random: &mut Random,
    ) -> Result<Solution> {
        let problem = self.problem;
        let cores = cores_of(problem, [&first, &second].into_iter())?;
        let mut best = first;
        best.improve(second);
        let start = best.on_groups(&cores);
        let merged = problem.merge(&cores)?;
        let iterations = 4 * self.plan.effort.iterations;
        let found = iterate_and_perturb(problem.on(&merged), start, iterations, random, &|| ())?;
        drop(merged);
        best.improve(problem.iterate(&cores.then(&found.partition), random)?);
        (self.count_step)();
        Ok(best)
    }
}

//! Breeding partitions (a memetic search).
//!
//! A child comes from a search among the groups that its parents agree on, and
//! replaces only its first parent, which keeps the members varied. The worst
//! drop out as the budget runs down. The more the rest agree, the smaller the
//! network that they are bred on.

use super::effort::Budget;
use super::iteration::CLIMB;
use super::perturb::iterate_and_perturb;
use super::problem::{Problem, Solution};
use super::subdivide::connected_pieces;
use crate::objective::Objective;
use crate::runtime::random::{generator, Random};
use crate::{Partition, Result};
use rand::Rng;
use rayon::prelude::*;

/// Searches run side by side while their networks' sizes sum to no more than
/// this. That takes some megabytes; larger ones share the threads in turn.
const SIDE_BY_SIDE: usize = 1 << 18;

/// About how many iterations a member gets, as founder and as parent.
const LIFETIME: usize = 12;

/// The least that can be bred, and the most that has been seen to help.
const MEMBERS: std::ops::RangeInclusive<usize> = 4..=64;

/// The least share of members that are found afresh, since runs of one objective
/// are alike in their large communities.
const FRESH: f64 = 0.3;

/// Members that agree are moved to their cores once those are this few beside
/// the vertices.
const WORTH_MERGING: f64 = 0.7;

/// The parents of a child.
const PARENTS: usize = 3;

/// The iterations that a child takes, in those of the population's network.
const CHILD_COST: f64 = 1.5;

/// Breeding ends after this many generations in which no member improved.
const PATIENCE: usize = 3;

/// Partitions of one network, the best first.
#[derive(Default)]
pub(super) struct Population {
    members: Vec<Solution>,
    founders: usize,
    idle_generations: usize,
}

impl Population {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Adds members found afresh, up to as many as the budget can breed.
    pub fn fill<O: Objective>(
        &mut self,
        problem: Problem<O>,
        budget: &mut Budget,
        random: &mut Random,
    ) -> Result<()> {
        let size = problem.network.size();
        self.founders = (budget.left() / (LIFETIME * size)).clamp(*MEMBERS.start(), *MEMBERS.end());
        let count = self
            .founders
            .saturating_sub(self.members.len())
            .max((FRESH * self.founders as f64) as usize);
        let alone = Partition::singletons(problem.network.order());
        self.admit(side_by_side(problem, count, random, |_, random| {
            problem.iterate(&detour(problem, &alone, random)?, random)
        })?);
        self.members.truncate(self.founders);
        budget.spend(2 * count * size);
        budget.mark();
        Ok(())
    }

    /// Adds members, and drops those that are there twice.
    pub fn admit(&mut self, more: impl IntoIterator<Item = Solution>) {
        self.members.extend(more);
        (self.members).sort_by(|a, b| b.quality.value.total_cmp(&a.quality.value));
        self.members.dedup_by(|a, b| a.partition == b.partition);
    }

    /// The best member and others from all ranks, `count` at most.
    pub fn sample(&self, count: usize) -> Vec<&Solution> {
        (self
            .members
            .iter()
            .step_by(self.members.len().div_ceil(count)))
        .collect()
    }

    /// Moves to a finer network, whose vertices `parents` groups into these.
    pub fn divide(&mut self, parents: &Partition) {
        for member in &mut self.members {
            member.partition = parents.then(&member.partition);
        }
        self.idle_generations = 0;
    }

    /// One generation, if any is still worth breeding.
    pub fn breed<O: Objective>(
        &mut self,
        problem: Problem<O>,
        budget: &mut Budget,
        random: &mut Random,
    ) -> Result<bool> {
        let count = self.members.len();
        if count < 2 || budget.left() == 0 || self.idle_generations == PATIENCE {
            return Ok(false);
        }
        let children = side_by_side(problem, count, random, |place, random| {
            self.child(problem, place, random)
        })?;
        budget.spend((CHILD_COST * (count * problem.network.size()) as f64) as usize);
        self.idle_generations += 1;
        for (member, child) in self.members.iter_mut().zip(children) {
            if member.improve(child) {
                self.idle_generations = 0;
            }
        }
        self.admit([]);
        let room = (self.founders as f64 * budget.share_left()) as usize;
        self.members.truncate(room.max(*MEMBERS.start()));
        Ok(true)
    }

    /// Breeds to the end, and returns the best member.
    pub fn evolve<O: Objective>(
        mut self,
        problem: Problem<O>,
        budget: &mut Budget,
        random: &mut Random,
    ) -> Result<Solution> {
        loop {
            let cores = cores_of(problem, self.members.iter())?;
            if (cores.count() as f64) < WORTH_MERGING * problem.network.order() as f64 {
                (self.members.iter_mut()).for_each(|member| *member = member.on_groups(&cores));
                let merged = problem.merge(&cores)?;
                let winner = self.evolve(problem.on(&merged), budget, random)?;
                return problem.climb(&cores.then(&winner.partition), random);
            }
            if !self.breed(problem, budget, random)? {
                return Ok(self.members.swap_remove(0));
            }
        }
    }

    fn child<O: Objective>(
        &self,
        problem: Problem<O>,
        place: usize,
        random: &mut Random,
    ) -> Result<Solution> {
        let count = self.members.len();
        let mates =
            (1..PARENTS).map(|_| (place + random.random_range(1..count as u32) as usize) % count);
        let parents = mates.chain([place]).map(|place| &self.members[place]);
        let cores = cores_of(problem, parents)?;
        let merged = problem.merge(&cores)?;
        let (on_cores, start) = (problem.on(&merged), self.members[place].on_groups(&cores));
        let found = match random.random() {
            true => on_cores.climb(&detour(on_cores, &start.partition, random)?, random)?,
            false => iterate_and_perturb(on_cores, start, CLIMB, random, &|| ())?,
        };
        problem.iterate(&cores.then(&found.partition), random)
    }
}

/// The connected groups that all of `solutions` keep together.
pub(super) fn cores_of<'a, O: Objective>(
    problem: Problem<O>,
    solutions: impl Iterator<Item = &'a Solution>,
) -> Result<Partition> {
    let common = Partition::common(solutions.map(|solution| &solution.partition));
    connected_pieces(problem.network, &common, problem.control)
}

/// A search from `start` at up to twice or half the resolution, and at some
/// point of the intervals. It merges and splits where the objective would not.
fn detour<O: Objective>(
    problem: Problem<O>,
    start: &Partition,
    random: &mut Random,
) -> Result<Partition> {
    let factor = random.random_range(1.0..2.0) / random.random_range(1.0..2.0);
    let guide = problem.objective.guide(random.random(), factor);
    let guided = Problem::new(problem.network, guide, problem.control);
    Ok(guided.coarsen(start, random)?.0)
}

/// Runs `count` searches of `problem`, each with random numbers of its own.
pub(super) fn side_by_side<O: Objective>(
    problem: Problem<O>,
    count: usize,
    random: &mut Random,
    search: impl Fn(usize, &mut Random) -> Result<Solution> + Sync,
) -> Result<Vec<Solution>> {
    let (seed, lanes) = (
        random.random(),
        (SIDE_BY_SIDE / problem.network.size()).max(1),
    );
    let mut found = Vec::with_capacity(count);
    for first in (0..count).step_by(lanes) {
        let places = (first..count.min(first + lanes))
            .into_par_iter()
            .with_max_len(1);
        let searched = places.map(|place| search(place, &mut generator(seed, place as u64)));
        found.extend(searched.collect::<Result<Vec<_>>>()?);
    }
    Ok(found)
}

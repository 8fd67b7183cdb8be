//! Recombining many runs on a network too large for long ones.
//!
//! Quick runs agree on most of a network. The groups that all of them keep
//! together, its cores, make a far smaller network on which partitions score the
//! same (Ovelgönne and Geyer-Schulz, "An ensemble learning strategy for graph
//! clustering", 2013). Most of the work is spent there, on breeding a
//! [`Population`].

use super::effort::Budget;
use super::fringe::fringe;
use super::iteration::CLIMB;
use super::population::{side_by_side, Population};
use super::problem::{Problem, Solution};
use super::subdivide::connected_pieces;
use crate::objective::Objective;
use crate::runtime::random::Random;
use crate::{Partition, Result};

/// Runs that leave more than a core for this many vertices agree too little for
/// the cores to be worth searching.
const VERTICES_A_CORE: usize = 4;

/// The share of the budget for runs on the whole network. Each frees some
/// vertices that the others have all placed badly.
const RUNS_SHARE: f64 = 0.3;

/// More runs than this hardly divide the cores further.
const MAX_RUNS: usize = 64;

/// The members that are improved on the whole network while breeding goes on.
const SCOUTS: usize = 4;

/// The share of the breeding that is left for what the scouts find.
const SCOUTING_AT: f64 = 0.5;

/// The runs that are held whole at a time.
const WAVE: usize = 8;

/// Merging the fringe pays if it leaves at most this share of the vertices.
const WORTH_MERGING: f64 = 0.9;

/// The best partition that `budget` buys, no worse than the connected pieces of
/// `initial`; none if the runs have too little in common.
pub(super) fn ensemble<O: Objective>(
    problem: Problem<O>,
    initial: Option<&Partition>,
    budget: &mut Budget,
    random: &mut Random,
) -> Result<Option<Solution>> {
    let initial = (initial.map(|initial| problem.improved(initial, random))).transpose()?;
    let kept = initial.iter().map(|initial| &initial.partition);
    let groups = Partition::common([&fringe(problem)].into_iter().chain(kept));
    let found = if groups.count() as f64 > WORTH_MERGING * problem.network.order() as f64 {
        recombined(problem, initial.clone(), budget, random)?
    } else {
        budget.reserve(problem.network.size());
        let merged = problem.merge(&groups)?;
        let start = initial.as_ref().map(|initial| initial.on_groups(&groups));
        let found = recombined(problem.on(&merged), start, budget, random)?;
        drop(merged);
        (found.map(|found| problem.iterate(&groups.then(&found.partition), random))).transpose()?
    };
    Ok(found.map(|mut best| {
        initial.map(|initial| best.improve(initial));
        best
    }))
}

/// [`ensemble`] on the network as it is.
fn recombined<O: Objective>(
    problem: Problem<O>,
    initial: Option<Solution>,
    budget: &mut Budget,
    random: &mut Random,
) -> Result<Option<Solution>> {
    let mut gathered = Gathered::new(problem.network.order());
    if !gathered.add_runs(problem, budget, random)? {
        return Ok(None);
    }
    gathered.add(problem, initial.into_iter().collect())?;
    budget.reserve((SCOUTS + CLIMB) * problem.network.size());
    let merged = problem.merge(&gathered.cores)?;
    let (on_cores, population) = (problem.on(&merged), &mut gathered.population);
    population.fill(on_cores, budget, random)?;
    while budget.share_left() > SCOUTING_AT && population.breed(on_cores, budget, random)? {}
    drop(merged);

    // What suits the members that now lead may cut through cores.
    let scouts = population.sample(SCOUTS);
    let scouts = side_by_side(problem, scouts.len(), random, |place, random| {
        problem.iterate(&gathered.cores.then(&scouts[place].partition), random)
    })?;
    gathered.add(problem, scouts)?;

    let Gathered { cores, population } = gathered;
    let merged = problem.merge(&cores)?;
    let winner = population.evolve(problem.on(&merged), budget, random)?;
    drop(merged);
    problem
        .climb(&cores.then(&winner.partition), random)
        .map(Some)
}

/// Solutions of a network, kept as partitions of their cores.
struct Gathered {
    cores: Partition,
    population: Population,
}

impl Gathered {
    fn new(order: usize) -> Self {
        Self {
            cores: Partition::renumbered(vec![0; order]),
            population: Population::default(),
        }
    }

    /// Adds `solutions` of the whole network, and divides the cores that they cut.
    fn add<O: Objective>(&mut self, problem: Problem<O>, solutions: Vec<Solution>) -> Result<()> {
        let partitions = solutions.iter().map(|solution| &solution.partition);
        let common = Partition::common(partitions.chain([&self.cores]));
        let cores = connected_pieces(problem.network, &common, problem.control)?;
        (self.population).divide(&cores.grouped_by(self.cores.labels()));
        (self.population).admit(solutions.iter().map(|solution| solution.on_groups(&cores)));
        self.cores = cores;
        Ok(())
    }

    /// Adds quick runs while their cores stay few. It says whether those of the
    /// first two did, and spends nothing otherwise.
    fn add_runs<O: Objective>(
        &mut self,
        problem: Problem<O>,
        budget: &mut Budget,
        random: &mut Random,
    ) -> Result<bool> {
        let (order, size) = (problem.network.order(), problem.network.size());
        let alone = Partition::singletons(order);
        let affordable = (RUNS_SHARE * budget.left() as f64) as usize / size;
        let mut left = affordable.clamp(2, MAX_RUNS) & !1;
        let mut count = 2;
        while left > 0 {
            let runs = side_by_side(problem, count, random, |_, random| {
                problem.iterate(&alone, random)
            })?;
            let first = self.population.is_empty();
            self.add(problem, runs)?;
            let too_many = self.cores.count() * VERTICES_A_CORE > order;
            if too_many && first {
                return Ok(false);
            }
            budget.spend(count * size);
            left = if too_many { 0 } else { left - count };
            count = left.min(2 * count).min(WAVE);
        }
        Ok(true)
    }
}

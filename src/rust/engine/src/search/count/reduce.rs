//! From a partition with too many communities to a good one with just enough.

use super::size::absorbed;
use super::Target;
use crate::network::links::Links;
use crate::objective::Objective;
use crate::runtime::error::ensure;
use crate::runtime::random::{shuffled, Random};
use crate::search::assignment::Assignment;
use crate::search::forest::Forest;
use crate::search::leiden::Problem;
use crate::search::leiden::Solution;
use crate::{Partition, Result};

/// A round of merging removes one in this many of the communities in excess. The
/// last few so merge one by one, and the rounds are few however many there are.
const ROUND: usize = 8;

/// Sweeps after this many move next to nothing.
const MAX_SWEEPS: usize = 16;

/// Merges the connected parts of `fine`'s communities until they meet `target`.
/// Whole parts are then moved, and then vertices. None if too few parts are
/// left once the small ones have been absorbed.
pub(super) fn reduce<O: Objective>(
    problem: Problem<O>,
    fine: &Partition,
    target: Target,
    random: &mut Random,
) -> Result<Option<Solution>> {
    let Target { count, min_size } = target;
    let pieces = absorbed(problem, fine, min_size)?;
    if pieces.count() < count {
        return Ok(None);
    }
    let merged = problem.merge(&pieces)?;
    let coarse = problem.on(&merged);
    let groups = merged_down(coarse, Partition::singletons(pieces.count()), count)?;
    let groups = settled(coarse, &groups, 1, random)?.partition;
    settled(problem, &pieces.then(&groups), min_size, random).map(Some)
}

/// Merges the adjacent communities that gain most, until `count` are left.
fn merged_down<O: Objective>(
    problem: Problem<O>,
    mut partition: Partition,
    count: usize,
) -> Result<Partition> {
    let mut merged = problem.merge(&partition)?;
    while partition.count() > count {
        let sums = merged.vertices();
        // Single precision lets gains that differ only by rounding tie.
        let scale = merged.total().upper;
        let gain = |(from, to, link): (u32, u32, _)| {
            let gain = problem
                .objective
                .gain(sums[from as usize], sums[to as usize], link);
            ((gain.rounded() / scale) as f32, from, to)
        };
        let mut pairs: Vec<_> = merged
            .edges()
            .filter(|edge| edge.0 != edge.1)
            .map(gain)
            .collect();
        ensure(
            !pairs.is_empty(),
            "there are more connected components than communities",
        )?;
        pairs.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
        let mut forest = Forest::new(merged.order());
        let joins = pairs.iter().filter(|pair| forest.join(pair.1, pair.2));
        joins
            .take(((partition.count() - count) / ROUND).max(1))
            .for_each(drop);
        let groups = forest.into_partition();
        merged = problem.on(&merged).merge(&groups)?;
        partition = partition.then(&groups);
    }
    Ok(partition)
}

/// `start`, whose communities are connected, improved by moves that neither
/// open a community nor leave one with fewer than `min_size` vertices.
pub(super) fn settled<O: Objective>(
    problem: Problem<O>,
    start: &Partition,
    min_size: usize,
    random: &mut Random,
) -> Result<Solution> {
    let network = problem.network;
    let mut state = Assignment::new(network, problem.objective, start.labels().to_vec());
    let (order, mut links) = (
        shuffled(network.order(), random),
        Links::new(network.order()),
    );
    for _ in 0..MAX_SWEEPS {
        problem.control.check()?;
        let mut moved = false;
        for &vertex in &order {
            if state.sizes[state.labels[vertex as usize] as usize] as usize <= min_size {
                continue;
            }
            let ties = state.gather(vertex, &mut links);
            let stay = state.staying(vertex, ties.own);
            if let Some(best) = state.best_above(stay.gain, vertex, ties, &links) {
                state.relocate(vertex, stay, best);
                moved = true;
            }
        }
        state.refresh();
        if !moved {
            break;
        }
    }
    // A move can cut a community in two, which merging then repairs.
    let pieces = absorbed(problem, &state.finish().0, min_size)?;
    let mut best = problem.solution(start)?;
    if pieces.count() >= start.count() {
        best.improve(problem.solution(&merged_down(problem, pieces, start.count())?)?);
    }
    Ok(best)
}

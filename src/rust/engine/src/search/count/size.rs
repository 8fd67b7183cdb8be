//! Communities with at least a given number of vertices.

use crate::objective::Objective;
use crate::search::forest::Forest;
use crate::search::leiden::Problem;
use crate::{Partition, Result};

/// The number of vertices in each community.
pub(super) fn sizes(partition: &Partition) -> Vec<usize> {
    let mut sizes = vec![0; partition.count()];
    for &label in partition.labels() {
        sizes[label as usize] += 1;
    }
    sizes
}

/// The connected parts of `partition`'s communities, where each part below
/// `min_size` has joined the neighbour that gains most, the smallest first. Only
/// whole components stay below it. Each round at least halves the small parts.
pub(super) fn absorbed<O: Objective>(
    problem: Problem<O>,
    partition: &Partition,
    min_size: usize,
) -> Result<Partition> {
    let mut partition = problem.solution(partition)?.partition;
    loop {
        let sizes = sizes(&partition);
        let mut small: Vec<u32> = (0..sizes.len() as u32).collect();
        small.retain(|&part| sizes[part as usize] < min_size);
        if small.is_empty() {
            return Ok(partition);
        }
        small.sort_by_key(|&part| sizes[part as usize]);
        let merged = problem.merge(&partition)?;
        let (sums, total) = (merged.vertices(), merged.total().upper);
        let (mut forest, mut has_grown) = (Forest::new(sizes.len()), vec![false; sizes.len()]);
        for part in small {
            // Single precision lets gains that differ only by rounding tie.
            let gain = |(host, link)| {
                let gain = (problem.objective).gain(sums[part as usize], sums[host as usize], link);
                ((gain.rounded() / total) as f32, host)
            };
            let hosts = merged.row(part).filter(|cell| cell.0 != part).map(gain);
            let best = hosts.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1)));
            // A part that has grown may be large enough, so it waits a round.
            if let Some((_, host)) = best.filter(|_| !has_grown[part as usize]) {
                forest.join(part, host);
                has_grown[host as usize] = true;
            }
        }
        let groups = forest.into_partition();
        if groups.is_singletons() {
            return Ok(partition);
        }
        partition = partition.then(&groups);
    }
}

/// Many connected communities of `min_size`, for a count that no resolution
/// reaches. A depth-first tree that follows heavy edges is cut, from its leaves
/// up, wherever a branch is large enough. No other cut of that tree gives more.
pub(super) fn packed<O: Objective>(problem: Problem<O>, min_size: usize) -> Result<Partition> {
    let (network, order) = (problem.network, problem.network.order());
    if min_size == 1 {
        return Ok(Partition::singletons(order));
    }
    // Both lists hold a vertex and its parent. A root is its own parent.
    let mut stack: Vec<(u32, u32)> = (0..order as u32).map(|root| (root, root)).collect();
    let (mut tree, mut seen) = (Vec::with_capacity(order), vec![false; order]);
    while let Some((vertex, parent)) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex as usize], true) {
            tree.push((vertex, parent));
            let unseen = network.row(vertex).filter(|cell| !seen[cell.0 as usize]);
            let mut next: Vec<_> = unseen.collect();
            next.sort_by(|a, b| a.1.midpoint().total_cmp(&b.1.midpoint()));
            stack.extend(next.iter().map(|cell| (cell.0, vertex)));
        }
    }
    let (mut forest, mut branch_sizes) = (Forest::new(order), vec![1; order]);
    for &(vertex, parent) in tree.iter().rev() {
        if branch_sizes[vertex as usize] < min_size && forest.join(vertex, parent) {
            branch_sizes[parent as usize] += branch_sizes[vertex as usize];
        }
    }
    absorbed(problem, &forest.into_partition(), min_size)
}

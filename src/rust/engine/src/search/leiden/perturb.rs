//! Iterated local search: random changes that single moves would never make,
//! because they lose at first.

use super::problem::{Problem, Solution};
use crate::network::Strength;
use crate::objective::Objective;
use crate::runtime::random::Random;
use crate::{Network, Partition, Result};
use rand::seq::IndexedRandom;
use rand::Rng;

/// Iterates from the best solution so far, perturbed after any iteration that
/// gained nothing.
pub(super) fn iterate_and_perturb<O: Objective>(
    problem: Problem<O>,
    mut best: Solution,
    iterations: usize,
    random: &mut Random,
    count_step: &dyn Fn(),
) -> Result<Solution> {
    let mut stalled = false;
    for _ in 0..iterations {
        problem.control.check()?;
        let perturbed = (stalled && problem.network.cell_count() > 0)
            .then(|| perturb(problem.network, &best.partition, random));
        let found = problem.iterate(perturbed.as_ref().unwrap_or(&best.partition), random)?;
        stalled = !best.improve(found);
        count_step();
    }
    Ok(best)
}

/// `partition` with one random change around a random vertex.
fn perturb(
    network: &Network<impl Strength>,
    partition: &Partition,
    random: &mut Random,
) -> Partition {
    let order = network.order() as u32;
    let mut labels = partition.labels().to_vec();
    let centre = random.random_range(0..order);
    let own = labels[centre as usize];
    let other = adjacent_community(network, &labels, own, random).unwrap_or(own);
    let pair =
        (0..order).filter(|&vertex| [own, other].contains(&partition.labels()[vertex as usize]));
    match random.random_range(0..4u32) {
        // Merge two communities.
        0 => pair.for_each(|vertex| labels[vertex as usize] = own),
        // Leave all their vertices alone.
        1 => pair.for_each(|vertex| labels[vertex as usize] = order + vertex),
        // Give some of their vertices a neighbour's community. With fewer than half
        // changed, both communities survive.
        2 => pair.for_each(|vertex| {
            let neighbour = network.neighbours(vertex).choose(random);
            if let Some(&neighbour) = neighbour.filter(|_| random.random_bool(0.4)) {
                labels[vertex as usize] = labels[neighbour as usize];
            }
        }),
        // Make a new community of the vertex and about half of its neighbours.
        _ => {
            let followers = network.neighbours(centre).iter();
            for &vertex in followers.filter(|_| random.random()).chain([&centre]) {
                labels[vertex as usize] = order;
            }
        }
    }
    Partition::renumbered(labels)
}

/// The community at the far end of a random edge out of `own`.
fn adjacent_community(
    network: &Network<impl Strength>,
    labels: &[u32],
    own: u32,
    random: &mut Random,
) -> Option<u32> {
    let members = (0..).zip(labels).filter(|member| *member.1 == own);
    let far_ends = members.flat_map(|member| network.neighbours(member.0));
    let communities = far_ends.map(|&vertex| labels[vertex as usize]);
    let outside: Vec<u32> = communities.filter(|&label| label != own).collect();
    outside.choose(random).copied()
}

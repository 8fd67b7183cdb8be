//! The nested levels that lead up to a final partition.
//!
//! The search itself has no such levels: it moves vertices across the groups it
//! has merged, and combines several runs. So they are built afterwards: each vertex
//! merges with the vertex of its final community to which it has the heaviest
//! edge, and so on until each community is one vertex.

use super::problem::Problem;
use crate::network::merge::merge_where;
use crate::network::{Sparse, Strength, Sum};
use crate::objective::{newman, Graph, Objective, Score};
use crate::runtime::error::ensure;
use crate::search::forest::Forest;
use crate::search::outcome::{Outcome, Pass};
use crate::{Network, Partition, Result};
use rayon::prelude::*;

/// Describes `result`, whose communities are connected and make up `merged`.
pub(crate) fn outcome<O: Objective>(
    problem: Problem<O>,
    result: &Partition,
    merged: Sparse<'static>,
) -> Result<Outcome> {
    let Problem {
        network: input,
        objective,
        control,
    } = problem;
    let score = |network: &Graph<O>| Score::new(objective, input.total(), network.vertices());
    let describe = |network: &Graph<O>, moves| Pass {
        iterations: 1,
        moves,
        communities: network.order(),
        modularity: objective.modularity(network.vertices()).rounded(),
        newman: newman(objective, input.total(), network.vertices()),
    };
    let (mut levels, mut passes) = (Vec::<Partition>::new(), Vec::new());
    let mut inner: Option<Graph<O>> = None;
    let mut target = result.clone();
    while !target.is_singletons() {
        let level = inner.as_ref().unwrap_or(input);
        let groups = heaviest_edge_groups(level, &target);
        ensure(!groups.is_singletons(), "a community is not connected")?;
        target = groups.grouped_by(target.labels());
        // Edges between communities play no further part.
        let together = |from, to| target.labels()[from as usize] == target.labels()[to as usize];
        let next = merge_where::<Sum, _>(level, &groups, together, control)?;
        passes.push(describe(&next, level.order() - next.order()));
        levels.push(
            levels
                .last()
                .map_or_else(|| groups.clone(), |level| level.then(&groups)),
        );
        inner = Some(next);
    }
    let last = inner.as_ref().unwrap_or(input);
    passes.push(describe(last, 0));
    Ok(Outcome {
        levels,
        passes,
        tries: Vec::new(),
        score: score(last),
        merged,
        converged: true,
    })
}

/// Joins each vertex to its heaviest neighbour in the same community, so the
/// groups are connected and at most half as many as the vertices in them.
fn heaviest_edge_groups(network: &Network<impl Strength>, communities: &Partition) -> Partition {
    let labels = communities.labels();
    let heaviest = |vertex: u32| {
        let own = labels[vertex as usize];
        // Weights order as their bits do, and integers compare without a branch.
        let edges = network.row(vertex).map(|(to, weight)| {
            let inside = (labels[to as usize] == own) & (to != vertex);
            (
                (weight.lower + weight.upper).to_bits() * u64::from(inside),
                to,
            )
        });
        edges
            .fold(
                (0, vertex),
                |most, edge| if edge.0 > most.0 { edge } else { most },
            )
            .1
    };
    let vertices = (0..network.order() as u32)
        .into_par_iter()
        .with_min_len(1024);
    let heaviest: Vec<u32> = vertices.map(heaviest).collect();

    let mut forest = Forest::new(network.order());
    for (vertex, &other) in (0..).zip(&heaviest) {
        forest.join(vertex, other);
    }
    forest.into_partition()
}

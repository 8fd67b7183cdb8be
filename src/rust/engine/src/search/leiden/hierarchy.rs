//! The nested levels that lead up to a final partition.
//!
//! The search itself has no such levels: it moves vertices across the groups it
//! has merged, and combines several runs. So they are built afterwards, by
//! dominant ties: each vertex merges with the vertex of its final community
//! that it is most heavily tied to, and so on until the communities are whole.

use crate::network::merge::merge_where;
use crate::network::Sum;
use crate::objective::newman;
use crate::runtime::error::ensure;
use crate::search::outcome::{Outcome, Pass};
use crate::{Control, Method, Network, Partition, Result};
use rayon::prelude::*;

/// Describes `result`, whose communities are connected.
pub(crate) fn outcome(
    input: &Network,
    result: &Partition,
    method: Method,
    resolution: f64,
    control: &Control,
) -> Result<Outcome> {
    let describe = |network: &Network, moves| Pass {
        iterations: 1,
        moves,
        communities: network.order(),
        modularity: method.score_merged(network, resolution).modularity,
        newman: newman(input.total(), network.vertices()),
    };
    let (mut levels, mut passes) = (Vec::<Partition>::new(), Vec::new());
    let mut inner: Option<Network> = None;
    let mut target = result.clone();
    while !target.is_singletons() {
        let level = inner.as_ref().unwrap_or(input);
        let groups = dominant_groups(level, &target);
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
    let merged = method.merge(input, result, control)?;
    let network = Network::from_valid(merged.borrowed());
    let idle = describe(&network, 0);
    if let Some(last) = passes.last_mut() {
        (last.modularity, last.newman) = (idle.modularity, idle.newman);
    }
    passes.push(idle);
    let score = method.score_merged(&network, resolution);
    Ok(Outcome {
        levels,
        passes,
        tries: Vec::new(),
        score,
        merged,
        converged: true,
    })
}

/// Joins each vertex to its heaviest neighbour in the same community, so the
/// groups are connected and at most half as many as the vertices in them.
fn dominant_groups(network: &Network, communities: &Partition) -> Partition {
    let labels = communities.labels();
    let dominant = |vertex: u32| {
        let own = labels[vertex as usize];
        // Weights order as their bits do, and integers compare without a branch.
        let ties = network.row(vertex).map(|(to, weight)| {
            let inside = (labels[to as usize] == own) & (to != vertex);
            (
                (weight.lower + weight.upper).to_bits() * u64::from(inside),
                to,
            )
        });
        ties.fold(
            (0, vertex),
            |most, tie| if tie.0 > most.0 { tie } else { most },
        )
        .1
    };
    let vertices = (0..network.order() as u32)
        .into_par_iter()
        .with_min_len(1024);
    let dominant: Vec<u32> = vertices.map(dominant).collect();

    let mut parents: Vec<u32> = (0..network.order() as u32).collect();
    for (vertex, &other) in (0..).zip(&dominant) {
        let (a, b) = (root(&mut parents, vertex), root(&mut parents, other));
        parents[a.max(b) as usize] = a.min(b);
    }
    // Parents come before their children, so one pass finds every root.
    for vertex in 0..parents.len() {
        parents[vertex] = parents[parents[vertex] as usize];
    }
    Partition::renumbered(parents)
}

fn root(parents: &mut [u32], mut vertex: u32) -> u32 {
    while parents[vertex as usize] != vertex {
        let grandparent = parents[parents[vertex as usize] as usize];
        parents[vertex as usize] = grandparent;
        vertex = grandparent;
    }
    vertex
}

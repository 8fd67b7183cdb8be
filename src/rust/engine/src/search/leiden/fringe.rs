//! Vertices that have no choice of their own to make.

use super::problem::Problem;
use crate::objective::{Gain, Objective};
use crate::Partition;
use std::collections::HashMap;

/// Vertices with more edges than this are seldom alike in all of them.
const TWIN_DEGREE: usize = 3;

/// Groups each leaf with its neighbour, while that gains, and vertices that have
/// the same few edges with each other. In sparse networks with hubs, that is
/// about half of all vertices. O(vertices).
pub(super) fn fringe<O: Objective>(problem: Problem<O>) -> Partition {
    let network = problem.network;
    let mut labels: Vec<u32> = (0..network.order() as u32).collect();
    let mut hosts = HashMap::new();
    let mut twins = HashMap::new();
    for (vertex, &guest) in (0..).zip(network.vertices()) {
        let mut row = network.row(vertex);
        match network.neighbours(vertex) {
            // Of two leaves that are tied to each other, only one may move.
            &[to] if network.degree(to) > 1 || to < vertex => {
                let host = hosts.entry(to).or_insert(network.vertices()[to as usize]);
                let link = row.map(|cell| cell.1).sum();
                if problem
                    .objective
                    .gain(guest, *host, link)
                    .exceeds(Gain::ZERO)
                {
                    *host = host.with(guest, link);
                    labels[vertex as usize] = to;
                }
            }
            neighbours if (2..=TWIN_DEGREE).contains(&neighbours.len()) => {
                let edges: [_; TWIN_DEGREE] = std::array::from_fn(|_| {
                    (row.next())
                        .map(|(to, weight)| (to, weight.lower.to_bits(), weight.upper.to_bits()))
                });
                // A leaf's neighbour is never a twin, as the leaf has no other.
                labels[vertex as usize] = *twins.entry(edges).or_insert(vertex);
            }
            _ => {}
        }
    }
    Partition::renumbered(labels)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::build::from_triangle;
    use crate::objective::Pointwise;
    use crate::{Control, Interval, Network};

    fn groups_at(resolution: f64) -> Vec<u32> {
        // Hubs 0 and 1 with a leaf 2, twins 3 and 4, and a heavier 5; a pair 6, 7.
        let edges = [
            (0, 2, 1),
            (0, 3, 1),
            (0, 4, 1),
            (0, 5, 2),
            (1, 3, 1),
            (1, 4, 1),
            (1, 5, 1),
            (6, 7, 1),
        ];
        let edges = (edges.into_iter())
            .map(|(from, to, weight)| (from, to, Interval::exact(weight.into())));
        let control = Control::default();
        let network = Network::new(from_triangle(8, edges, &control).unwrap()).unwrap();
        let objective = Pointwise::midpoint(network.total(), resolution);
        fringe(Problem::new(&network, objective, &control)).into_labels()
    }

    #[test]
    fn leaves_follow_their_neighbour_and_twins_each_other() {
        assert_eq!(groups_at(1.0), [0, 1, 0, 2, 2, 3, 4, 4]);
    }

    #[test]
    fn a_leaf_stays_alone_where_joining_would_lose() {
        assert_eq!(groups_at(5.0), [0, 1, 2, 3, 3, 4, 5, 5]);
    }
}

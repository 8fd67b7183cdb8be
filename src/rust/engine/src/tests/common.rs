//! Simulated networks, and modularity written out apart from the engine's.

use crate::network::{Cells, Sparse};
use crate::Network;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub type Edge = (u32, u32, f64, f64);

/// The table of distinct `edges` with `from <= to`.
pub fn table(order: usize, edges: &[Edge]) -> Sparse<'static> {
    let mirrored = edges.iter().filter(|edge| edge.0 != edge.1);
    let mirrored = mirrored.map(|&(from, to, lower, upper)| (to, from, lower, upper));
    let mut cells: Vec<Edge> = mirrored.chain(edges.iter().copied()).collect();
    cells.sort_by_key(|cell| (cell.0, cell.1));
    let start_of = |row| cells.partition_point(|cell| cell.0 < row) as u32;
    Sparse {
        offsets: (0..=order as u32).map(start_of).collect(),
        cells: Cells {
            neighbours: cells.iter().map(|cell| cell.1).collect(),
            lower: cells.iter().map(|cell| cell.2).collect(),
            upper: cells.iter().map(|cell| cell.3).collect(),
        },
    }
}

pub fn read<'a>(table: &'a Sparse) -> Network<'a> {
    Network::new(table.borrowed()).unwrap()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Narrow,
    Wide,
    Equal,
    ZeroLower,
    Loops,
}

pub const KINDS: [Kind; 5] = [
    Kind::Narrow,
    Kind::Wide,
    Kind::Equal,
    Kind::ZeroLower,
    Kind::Loops,
];

pub fn random_table(seed: u64, kind: Kind, order: u32, density: f64) -> Sparse<'static> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut edges = Vec::new();
    for from in 0..order {
        for to in from + u32::from(kind != Kind::Loops)..order {
            if !random.random_bool(density) {
                continue;
            }
            let (weight, share) = (random.random_range(1.0..10.0), random.random::<f64>());
            let (lower, upper) = match kind {
                Kind::Narrow => (weight, weight * (1.0 + 0.3 * share)),
                Kind::Wide => (weight, weight * (1.0 + 12.0 * share)),
                Kind::Equal => (0.1, 0.3),
                Kind::ZeroLower if share < 0.5 => (0.0, weight),
                _ => (weight, weight * (1.0 + 2.0 * share)),
            };
            edges.push((from, to, lower, upper));
        }
    }
    table(order as usize, &edges)
}

/// Classic's `D(o, e)` for the vertices that are `inside`.
pub fn term(network: &Network, inside: impl Fn(u32) -> bool) -> f64 {
    let (mut observed, mut strength, mut rest) = ([0.0; 2], [0.0; 2], [0.0; 2]);
    for from in 0..network.order() as u32 {
        for (to, weight) in network.row(from) {
            for (bound, value) in [weight.lower, weight.upper].into_iter().enumerate() {
                match inside(from) {
                    true => strength[bound] += value,
                    false => rest[bound] += value,
                }
                if inside(from) && inside(to) {
                    observed[bound] += value;
                }
            }
        }
    }
    let gap = |bound: usize| match strength[bound] {
        0.0 => 0.0,
        own => observed[bound] - own * own / (own + rest[1 - bound]),
    };
    if gap(1).abs() > gap(0).abs() + 1e-9 {
        gap(1)
    } else {
        gap(0)
    }
}

pub fn is_connected(network: &Network, inside: impl Fn(u32) -> bool) -> bool {
    let members: Vec<u32> = (0..network.order() as u32).filter(|&v| inside(v)).collect();
    let mut reached = vec![members[0]];
    let mut next = 0;
    while let Some(&vertex) = reached.get(next) {
        for &to in network.neighbours(vertex) {
            if inside(to) && !reached.contains(&to) {
                reached.push(to);
            }
        }
        next += 1;
    }
    reached.len() == members.len()
}

/// The greatest Classic modularity of any partition into connected
/// communities, by trying every community for the first vertex of every set.
pub fn exhaustive_optimum(network: &Network) -> f64 {
    let sets = 1usize << network.order();
    let mut terms = vec![f64::NEG_INFINITY; sets];
    let mut best = vec![0.0; sets];
    for set in 1..sets {
        let inside = |vertex: u32| set >> vertex & 1 == 1;
        if is_connected(network, inside) {
            terms[set] = term(network, inside);
        }
        let others = set & (set - 1);
        let mut left = others;
        best[set] = terms[set];
        while left > 0 {
            best[set] = best[set].max(terms[set ^ left] + best[left]);
            left = (left - 1) & others;
        }
    }
    best[sets - 1]
}

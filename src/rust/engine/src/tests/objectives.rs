//! Every objective against its formula, written out here on dense tables.

use crate::network::{Cells, Input, Shape, Sparse};
use crate::objective::{tally, Classic, Directed, Graph, Objective, Pointwise};
use crate::runtime::control::with_threads;
use crate::{Interval, Partition};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const ORDER: usize = 9;
const RESOLUTIONS: [f64; 5] = [0.0, 0.3, 1.0, 2.5, 40.0];

/// `[lower, upper]` from each vertex to each.
type Dense = [[[f64; 2]; ORDER]; ORDER];

/// A random table with loops, wide intervals and lower bounds of 0.
fn random_table(seed: u64, directed: bool) -> Dense {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut table = Dense::default();
    for (from, to) in pairs() {
        let upper = random.random_range(1.0..10.0) * f64::from(random.random_bool(0.5));
        let share = [1.0, 0.8, 0.1, 0.0][random.random_range(0..=seed as usize % 4)];
        table[from][to] = match !directed && to < from {
            true => table[to][from],
            false => [share * upper, upper],
        };
    }
    table
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..ORDER).flat_map(|from| (0..ORDER).map(move |to| (from, to)))
}

fn sparse(table: &Dense) -> Sparse<'static> {
    let (mut offsets, mut cells) = (vec![0], Cells::default());
    for (to, from) in pairs() {
        let [lower, upper] = table[from][to];
        if upper > 0.0 {
            cells.neighbours.to_mut().push(from as u32);
            cells.lower.to_mut().push(lower);
            cells.upper.to_mut().push(upper);
        }
        if from + 1 == ORDER {
            offsets.push(cells.lower.len() as u32);
        }
    }
    let offsets = offsets.into();
    Sparse { offsets, cells }
}

fn sum(table: &Dense, bound: usize, counts: impl Fn(usize, usize) -> bool) -> f64 {
    let cells = pairs().filter(|&(from, to)| counts(from, to));
    cells.map(|(from, to)| table[from][to][bound]).sum()
}

/// `D(o, e)` with adjusted expected weights.
fn classic_term(table: &Dense, resolution: f64, inside: &dyn Fn(usize) -> bool) -> f64 {
    let [lower, upper] = [0, 1].map(|bound| {
        let strength = sum(table, bound, |from, _| inside(from));
        let total = strength + sum(table, 1 - bound, |from, _| !inside(from));
        let expected = if strength > 0.0 {
            strength * strength / total
        } else {
            0.0
        };
        sum(table, bound, |from, to| inside(from) && inside(to)) - resolution * expected
    });
    if upper.abs() > lower.abs() + 1e-9 {
        upper
    } else {
        lower
    }
}

/// `o - out in / total` on midpoints, which is Newman's on a symmetric table.
fn midpoint_term(table: &Dense, resolution: f64, inside: &dyn Fn(usize) -> bool) -> f64 {
    let middle = |counts: &dyn Fn(usize, usize) -> bool| {
        (sum(table, 0, counts) + sum(table, 1, counts)) / 2.0
    };
    let expected =
        middle(&|from, _| inside(from)) * middle(&|_, to| inside(to)) / middle(&|_, _| true);
    middle(&|from, to| inside(from) && inside(to)) - resolution * expected
}

/// Has vertex 0 join the next `hosts` vertices.
fn check<O: Objective>(
    network: &Graph<O>,
    objective: O,
    hosts: usize,
    term: impl Fn(&dyn Fn(usize) -> bool) -> f64,
) {
    let in_host = |vertex: usize| (1..=hosts).contains(&vertex);
    let labels = (0..ORDER).map(|v| if v == 0 { 0 } else { 2 - u32::from(in_host(v)) });
    let sums = tally(network, &Partition::new(labels.collect(), ORDER).unwrap());
    let (guest, host) = (sums[0], sums[1]);
    let links = network.row(0).filter(|cell| in_host(cell.0 as usize));
    let link: Interval = links.map(|cell| cell.1).sum();

    let (alone, before) = (term(&|vertex| vertex == 0), term(&in_host));
    let together = term(&|vertex| vertex == 0 || in_host(vertex));
    let gain = objective.gain(guest, host, link).value;
    assert!((objective.quality(&host) - before).abs() < 1e-8);
    assert!((gain - (together - before - alone)).abs() < 1e-8);
    let [link, own_loop] = [link, guest.observed].map(|weight| objective.weigh(weight).upper);
    assert!(gain <= 2.0 * link + own_loop - alone + objective.jump(&host) + 1e-8);
}

#[test]
fn a_gain_is_the_change_in_quality_and_within_its_bound() {
    let cases = (0..400).flat_map(|seed| [(seed, false), (seed, true)]);
    let run = |(seed, directed): (u64, bool)| {
        let (dense, hosts) = (random_table(seed, directed), 1 + seed as usize / 4 % 8);
        let table = sparse(&dense);
        let input = Input::new(&table, directed).unwrap();
        let total = input.total();
        for resolution in RESOLUTIONS {
            let on_midpoints = Pointwise::midpoint(total, resolution);
            let midpoint =
                |inside: &dyn Fn(usize) -> bool| midpoint_term(&dense, resolution, inside);
            match input.shape() {
                Shape::Undirected(network) => {
                    check(network, on_midpoints, hosts, midpoint);
                    check(network, Classic { total, resolution }, hosts, |inside| {
                        classic_term(&dense, resolution, inside)
                    });
                }
                Shape::Directed(network) => check(network, Directed(on_midpoints), hosts, midpoint),
            }
        }
    };
    with_threads(1, || {
        cases.for_each(run);
        Ok(())
    })
    .unwrap();
}

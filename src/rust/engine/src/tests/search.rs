//! Seeded properties of the Leiden search.

use super::common::{
    exhaustive_optimum, is_connected, random_table, read, table, term, Kind, KINDS,
};
use crate::judge::simulate::{Family, Intervals, Model};
use crate::network::{Input, Sparse};
use crate::objective::tally;
use crate::objective::{Classic, Objective};
use crate::runtime::control::with_threads;
use crate::search::communities::{communities, Settings};
use crate::search::leiden::{Effort, Plan};
use crate::search::outcome::Outcome;
use crate::{Control, Error, Method, Partition};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const LEAN: Effort = effort(1, 1);

const fn effort(restarts: usize, iterations: usize) -> Effort {
    Effort {
        restarts,
        iterations,
    }
}

fn settings(effort: Effort) -> Settings {
    Settings {
        method: Method::Classic,
        resolution: Some(1.0),
        count: None,
        min_size: 1,
        plan: Plan {
            initial: None,
            seed: 1,
            effort,
        },
    }
}

fn search(table: &Sparse, settings: &Settings, threads: usize) -> Outcome {
    let run = || communities(&Input::new(table, false)?, settings, &Control::default());
    with_threads(threads, run).unwrap().outcome
}

fn planted(vertices: u32, spread: f64) -> (Sparse<'static>, Partition) {
    let model = Model {
        vertices,
        communities: vertices / 50,
        inner_edges: 6 * vertices as usize,
        outer_edges: 4 * vertices as usize,
        spread,
    };
    model
        .draw(Family::Sparse, Intervals::Factor, 1, &Control::default())
        .unwrap()
}

/// A sparse network with hubs and leaves: each new vertex is tied to one
/// or two earlier ones, mostly of its own group and mostly the first of those.
fn with_hubs(order: u32) -> Sparse<'static> {
    const GROUPS: u32 = 20;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut edges = Vec::new();
    for to in GROUPS..order {
        for _ in 0..random.random_range(1..3u32) {
            let rank = (random.random::<f64>().powi(4) * f64::from(to / GROUPS)) as u32;
            let group = match random.random_bool(0.85) {
                true => to % GROUPS,
                false => random.random_range(0..GROUPS),
            };
            edges.push((rank * GROUPS + group, to, 1.0, 1.2));
        }
    }
    edges.sort_by_key(|edge| (edge.0, edge.1));
    edges.dedup();
    table(order as usize, &edges)
}

#[test]
fn the_default_search_finds_the_exhaustive_optimum() {
    for kind in KINDS {
        let misses = (0..35).filter(|&seed| {
            let order = 12 - (seed % 5) as u32;
            let table = random_table(seed, kind, order, 0.15 + 0.1 * (seed % 7) as f64);
            let network = read(&table);
            let found = search(&table, &settings(Effort::for_network(&network)), 1);
            (found.score.modularity - exhaustive_optimum(&network)).abs() > 1e-7
        });
        assert!(misses.count() <= 1, "{kind:?}");
    }
}

#[test]
fn levels_are_nested_connected_and_scored_rightly() {
    let small = (0..100).zip(KINDS.iter().cycle());
    let small = small.map(|(seed, &kind)| random_table(seed, kind, 40, 0.1));
    for table in small.chain([planted(4000, 3.0).0]) {
        let (network, found) = (read(&table), search(&table, &settings(LEAN), 1));
        let mut finer: Vec<u32> = (0..network.order() as u32).collect();
        for (level, pass) in found.levels.iter().zip(&found.passes) {
            let mut parents = std::collections::HashMap::new();
            for (fine, coarse) in finer.iter().zip(level.labels()) {
                assert_eq!(*parents.entry(fine).or_insert(coarse), coarse);
            }
            let mut modularity = 0.0;
            for community in 0..level.count() as u32 {
                let inside = |vertex: u32| level.labels()[vertex as usize] == community;
                assert!(is_connected(&network, inside));
                modularity += term(&network, inside);
            }
            assert!((pass.modularity - modularity).abs() < 1e-9 * network.total().upper);
            finer = level.labels().to_vec();
        }
    }
}

#[test]
fn a_connected_initial_partition_is_never_made_worse() {
    for (seed, &kind) in (0..100).zip(KINDS.iter().cycle()) {
        let network = random_table(seed, kind, 25, 0.2);
        let good = search(&network, &settings(effort(8, 8)), 1);
        let mut again = settings(LEAN);
        again.plan.initial = good.levels.last().cloned();
        assert!(search(&network, &again, 1).score.modularity >= good.score.modularity);
    }
}

#[test]
fn a_lean_search_of_a_large_network_scores_as_well_as_the_planted_partition() {
    for (spread, resolution) in [(1.0, 1.0), (1.5, 1.0), (4.0, 1.0), (4.0, 30.0), (1.5, 1e6)] {
        let (table, truth) = planted(12_000, spread);
        let network = read(&table);
        let total = network.total();
        let planted = Classic { total, resolution }.modularity(&tally(&network, &truth));
        let lean = Settings {
            resolution: Some(resolution),
            ..settings(LEAN)
        };
        let found = search(&table, &lean, 1).score.modularity;
        assert!(
            found >= planted.value - 1e-3 * total.upper,
            "spread {spread} at {resolution}"
        );
    }
}

#[test]
fn a_large_network_with_all_lower_bounds_zero_keeps_its_connected_pieces() {
    // Nothing scores above 0 here, and only the whole pair scores that.
    let pairs: Vec<_> = (0..6000)
        .map(|pair| (2 * pair, 2 * pair + 1, 0.0, 1.0))
        .collect();
    let found = search(&table(12_000, &pairs), &settings(LEAN), 1);
    assert_eq!(found.levels.last().map(Partition::count), Some(6000));
    assert!(found.score.modularity.abs() < 1e-9);
}

#[test]
fn an_ensemble_is_connected_keeps_a_good_start_and_counts_its_steps() {
    let table = with_hubs(4000);
    let run = |settings: &Settings| {
        let control = Control::default();
        let run = || communities(&Input::new(&table, false)?, settings, &control);
        let found = with_threads(1, run).unwrap().outcome;
        assert_eq!(Some(control.done()), control.planned());
        found
    };
    let found = run(&settings(effort(12, 8)));
    let (network, last) = (read(&table), found.levels.last().unwrap());
    for community in 0..last.count() as u32 {
        assert!(is_connected(&network, |vertex| last.labels()
            [vertex as usize]
            == community));
    }
    assert!(found.score.modularity > run(&settings(effort(1, 8))).score.modularity);

    let mut again = settings(effort(8, 1));
    again.plan.initial = Some(last.clone());
    assert!(run(&again).score.modularity >= found.score.modularity);
}

#[test]
fn threads_do_not_change_the_result() {
    for (table, effort) in [
        (planted(25_000, 2.0).0, effort(2, 1)),
        (with_hubs(25_000), effort(4, 1)),
        (with_hubs(4000), effort(8, 1)),
        (random_table(1, Kind::Loops, 400, 0.5), effort(3, 2)),
    ] {
        let [one, many] = [1, 3].map(|threads| search(&table, &settings(effort), threads));
        assert_eq!(many.levels, one.levels);
        assert_eq!(many.merged, one.merged);
    }
}

#[test]
fn a_cancelled_search_stops() {
    let control = Control::default();
    control.cancel();
    let pair = table(2, &[(0, 1, 1.0, 2.0)]);
    let stopped = with_threads(1, || {
        communities(&Input::new(&pair, false)?, &settings(LEAN), &control)
    });
    assert_eq!(stopped.err(), Some(Error::Cancelled));
}

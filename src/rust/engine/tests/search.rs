//! Seeded properties of the objectives and of the searches.

mod common;

use common::{exhaustive_optimum, is_connected, network, random_network, term, Kind, KINDS};
use iwn_engine::judge::simulate::Model;
use iwn_engine::objective::tally;
use iwn_engine::objective::{Classic, Objective};
use iwn_engine::runtime::control::with_threads;
use iwn_engine::search::communities::{communities, Settings};
use iwn_engine::search::leiden::{Effort, Plan};
use iwn_engine::search::outcome::Outcome;
use iwn_engine::{Control, Error, Interval, Method, Network, Partition};

const LEAN: Effort = Effort {
    restarts: 1,
    iterations: 1,
};

fn settings(effort: Effort) -> Settings {
    Settings {
        method: Method::Classic,
        resolution: 1.0,
        plan: Plan {
            initial: None,
            seed: 1,
            effort,
        },
    }
}

fn search(network: &Network, settings: &Settings, threads: usize) -> Outcome {
    with_threads(threads, || {
        communities(network, settings, &Control::default())
    })
    .unwrap()
}

fn planted(vertices: u32, spread: f64) -> (Network<'static>, Partition) {
    let model = Model {
        vertices,
        communities: vertices / 50,
        inner_edges: 6 * vertices as usize,
        outer_edges: 4 * vertices as usize,
        spread,
    };
    let (table, truth) = model.simulate(1, &Control::default()).unwrap();
    (Network::new(table).unwrap(), truth)
}

#[test]
fn a_gain_is_the_change_in_quality_and_within_its_bound() {
    for (seed, kind) in (0..500).zip(KINDS.iter().cycle()) {
        let network = random_network(seed, *kind, 9, 0.5);
        let objective = Classic {
            total: network.total(),
            resolution: 1.0,
        };
        let in_host = |vertex: u32| (1..2 + seed as u32 % 8).contains(&vertex);
        let labels = (0..9).map(|v| if v == 0 { 0 } else { 2 - u32::from(in_host(v)) });
        let sums = tally(&network, &Partition::new(labels.collect(), 9).unwrap());
        let (guest, host) = (sums[0], sums[1]);
        let link: Interval = network
            .row(0)
            .filter(|cell| in_host(cell.0))
            .map(|cell| cell.1)
            .sum();

        let gain = objective.gain(guest, host, link).value;
        let alone = term(&network, |vertex| vertex == 0);
        let together = term(&network, |vertex| vertex == 0 || in_host(vertex));
        assert!(
            (gain - (together - term(&network, in_host) - alone)).abs() < 1e-9,
            "seed {seed}"
        );
        let bound = 2.0 * link.upper + guest.observed.upper - alone + objective.jump(&host);
        assert!(gain <= bound + 1e-9, "seed {seed}");
    }
}

#[test]
fn the_default_search_finds_the_exhaustive_optimum() {
    for kind in KINDS {
        let misses = (0..200).filter(|&seed| {
            let order = 13 - (seed % 6) as u32;
            let network = random_network(seed, kind, order, 0.15 + 0.1 * (seed % 7) as f64);
            let found = search(&network, &settings(Effort::for_network(&network)), 2);
            (found.score.modularity - exhaustive_optimum(&network)).abs() > 1e-7
        });
        let misses = misses.count();
        println!("{kind:?}: {misses} of 200 missed");
        assert!(misses <= 2, "{kind:?}");
    }
}

#[test]
fn levels_are_nested_connected_and_scored_rightly() {
    let small = (0..100).zip(KINDS.iter().cycle());
    let small = small.map(|(seed, &kind)| random_network(seed, kind, 40, 0.1));
    for network in small.chain([planted(4000, 3.0).0]) {
        let found = search(&network, &settings(LEAN), 2);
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
        let network = random_network(seed, kind, 25, 0.2);
        let effort = Effort {
            restarts: 8,
            iterations: 8,
        };
        let good = search(&network, &settings(effort), 1);
        let mut again = settings(LEAN);
        again.plan.initial = good.levels.last().cloned();
        assert!(search(&network, &again, 1).score.modularity >= good.score.modularity);
    }
}

#[test]
fn a_lean_search_of_a_large_network_scores_as_well_as_the_planted_partition() {
    for (spread, resolution) in [(1.0, 1.0), (1.5, 1.0), (4.0, 1.0), (4.0, 30.0), (1.5, 1e6)] {
        let (network, truth) = planted(12_000, spread);
        let total = network.total();
        let planted = Classic { total, resolution }.modularity(&tally(&network, &truth));
        let lean = Settings {
            resolution,
            ..settings(LEAN)
        };
        let found = search(&network, &lean, 2).score.modularity;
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
    let found = search(&network(12_000, &pairs), &settings(LEAN), 2);
    assert_eq!(found.levels.last().map(Partition::count), Some(6000));
    assert!(found.score.modularity.abs() < 1e-9);
}

#[test]
fn threads_do_not_change_the_result() {
    let effort = Effort {
        restarts: 3,
        iterations: 2,
    };
    for network in [
        planted(50_000, 5.0).0,
        random_network(1, Kind::Loops, 400, 0.5),
    ] {
        let one = search(&network, &settings(effort), 1);
        for threads in [2, 5] {
            let many = search(&network, &settings(effort), threads);
            assert_eq!(many.levels, one.levels);
            assert_eq!(many.merged, one.merged);
        }
    }
}

#[test]
fn a_cancelled_search_stops() {
    let control = Control::default();
    control.cancel();
    let pair = network(2, &[(0, 1, 1.0, 2.0)]);
    let stopped = with_threads(1, || communities(&pair, &settings(LEAN), &control));
    assert_eq!(stopped.err(), Some(Error::Cancelled));
}

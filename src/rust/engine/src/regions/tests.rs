//! Invariants of the search. The R tests compare its results with exhaustive search.

use super::anneal::Effort;
use super::blocks::{Blocks, Joined};
use super::combine::combine;
use super::containment::{pieces, Flow};
use super::country::{Country, Geography};
use super::places::Places;
use super::rules::{Objective, Rules, Threshold};
use super::search::find_regions;
use super::tally::Pooling;
use super::walk::Walker;
use super::zoning::Zoning;
use crate::runtime::control::{with_threads, Control};
use crate::runtime::error::Error;
use crate::runtime::random::{generator, Random};
use rand::Rng;

const PLACES: u32 = 16;

fn rules(count: Option<usize>) -> Rules {
    let threshold = |least, target| Threshold { least, target };
    Rules {
        containment: threshold(0.6, 0.7),
        min_size: threshold(50.0, 500.0),
        max_size: 2000.0,
        count,
        satellite: Some(0.15),
        pooling: Pooling::Margin,
    }
}

fn geography(places: u32, pairs: Option<Vec<(u32, u32)>>) -> Geography {
    Geography {
        pairs,
        fixed: vec![None; places as usize],
        within: vec![0; places as usize],
    }
}

/// Every place as a block of its own, with a bond if it is a `satellite`.
fn places(flows: &[Flow], pairs: Option<Vec<(u32, u32)>>, satellite: Option<f64>) -> Places {
    let geography = geography(PLACES, pairs);
    let country = Country::new(flows, &geography, satellite).unwrap();
    let joined = Joined::None(&[0; PLACES as usize]);
    let blocks = Blocks::new(&country, &[], rules(None), joined, &Control::default());
    blocks.unwrap().places
}

/// Simulated flows with margins, which fall with distance along a line.
fn flows(random: &mut Random) -> Vec<Flow> {
    let flow = |cell: u32| {
        let (from, to) = (cell / PLACES, cell % PLACES);
        let value = random.random_range(0.0..200.0) / f64::from(1 + from.abs_diff(to).pow(3));
        let amount = Pooling::Margin.amount(value, value.sqrt(), value.sqrt());
        Flow { from, to, amount }
    };
    (0..PLACES * PLACES).map(flow).collect()
}

fn zoning(places: &Places, count: Option<usize>, labels: Vec<u32>) -> Zoning<'_> {
    let objective = Objective {
        rules: rules(count),
        strictness: 2.0,
    };
    Zoning::new(places, objective, labels)
}

#[test]
fn a_gain_is_the_change_in_worth_and_within_its_bound() {
    let random = &mut generator(1, 0);
    let places = places(&flows(random), None, Some(0.15));
    assert!(places.bonds.total() > 0);
    for count in [None, Some(4)] {
        let mut moved = zoning(&places, count, vec![0; PLACES as usize]);
        for _ in 0..2000 {
            let (place, target) = (random.random_range(0..PLACES), random.random_range(0..7));
            if moved.label(place) != target {
                let (before, bound) = (moved.worth(), moved.most_gain(place, target));
                let gain = moved.shift(place, target);
                let afresh = zoning(&places, count, moved.labels.clone()).worth();
                assert!((before + gain - afresh).abs() < 1e-5);
                assert!(gain <= bound + 1e-5);
            }
        }
    }
}

#[test]
fn a_place_can_leave_unless_that_adds_a_piece() {
    let random = &mut generator(4, 0);
    let (flows, mut walker) = (flows(random), Walker::new(PLACES as usize));
    for touching in 10..60 {
        let mut any = |below| random.random_range(0..below);
        let pairs: Vec<_> = (0..touching).map(|_| (any(PLACES), any(PLACES))).collect();
        let labels: Vec<u32> = (0..PLACES).map(|_| u32::from(any(4) == 0)).collect();
        let places = places(&flows, Some(pairs), None);
        let zoning = zoning(&places, None, labels.clone());
        for place in 0..PLACES {
            let is_fellow =
                |&other: &u32| other != place && zoning.label(other) == zoning.label(place);
            let fellows = |of| places.touches.of(of).iter().copied().filter(is_fellow);
            let mut reached: Vec<u32> = fellows(place).take(1).collect();
            for _ in 0..PLACES {
                reached.extend(reached.clone().into_iter().flat_map(fellows));
                reached.sort_unstable();
                reached.dedup();
            }
            let whole = fellows(place).all(|fellow| reached.contains(&fellow));
            assert_eq!(walker.can_leave(&zoning, place), whole);
        }
    }
}

#[test]
fn combining_takes_the_better_of_each_area() {
    let places = places(&flows(&mut generator(2, 0)), None, None);
    // Each half of the line is one region, or all its places are alone.
    let halves = |whole: [bool; 2]| {
        let label = |place: u32| {
            if whole[place as usize / 8] {
                place / 8 * 8
            } else {
                place
            }
        };
        zoning(&places, None, (0..PLACES).map(label).collect())
    };
    let combined = combine(&halves([true, false]), &halves([false, true]));
    assert_eq!(combined, halves([true, true]).labels);
}

#[test]
fn a_cancelled_search_and_indices_out_of_range_are_errors() {
    let flows = flows(&mut generator(3, 0));
    let run = |places, control: &Control| {
        with_threads(1, || {
            find_regions(
                &flows,
                &geography(places, None),
                rules(None),
                1,
                Effort::Full,
                control,
            )
        })
    };
    let control = Control::default();
    assert!(matches!(run(3, &control), Err(Error::Malformed(_))));
    assert!(pieces(&[0, 0], &[(0, 2)]).is_err());
    control.cancel();
    assert_eq!(run(PLACES, &control), Err(Error::Cancelled));
}

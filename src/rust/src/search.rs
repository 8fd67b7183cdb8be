//! The searches for communities.

use crate::convert::{self, integers, or_na, reals, TableArrays};
use crate::failure::value_or_failure;
use extendr_api::prelude::*;
use iwn_engine::judge::scales::{self, Scale};
use iwn_engine::search::outcome::{Outcome, Pass, Try};
use iwn_engine::search::resolution::{Scan, Trial};
use iwn_engine::search::wide_intervals::modularity_loss;
use iwn_engine::search::{communities, leiden, louvain};

fn passes_to_r(passes: &[Pass]) -> List {
    let counts = |count: fn(&Pass) -> usize| integers(passes.iter().map(|pass| count(pass) as u32));
    list!(
        iterations = counts(|pass| pass.iterations),
        moves = counts(|pass| pass.moves),
        communities = counts(|pass| pass.communities),
        modularity = reals(passes.iter().map(|pass| pass.modularity)),
        newman = reals(passes.iter().map(|pass| or_na(pass.newman)))
    )
}

fn tries_to_r(tries: &[Try]) -> List {
    let from_one = |index: fn(&Try) -> u32| integers(tries.iter().map(|tried| index(tried) + 1));
    list!(
        pass = from_one(|tried| tried.pass),
        iteration = from_one(|tried| tried.iteration),
        vertex = from_one(|tried| tried.vertex),
        from = from_one(|tried| tried.from),
        to = from_one(|tried| tried.to),
        gain = reals(tries.iter().map(|tried| tried.gain)),
        moved = integers(tries.iter().map(|tried| tried.moved.into()))
    )
}

fn outcome_to_r(outcome: Outcome) -> List {
    let levels: Vec<Robj> = outcome.levels.iter().map(convert::partition_to_r).collect();
    list!(
        levels = List::from_values(levels),
        passes = passes_to_r(&outcome.passes),
        tries = tries_to_r(&outcome.tries),
        merged = convert::table_to_r(outcome.merged),
        score = convert::score_to_r(outcome.score),
        converged = outcome.converged
    )
}

fn scan_to_r(scan: &Scan) -> List {
    let column = |field: fn(&Trial) -> f64| reals(scan.trials.iter().map(field));
    list!(
        resolution = column(|trial| trial.resolution),
        communities = integers(scan.trials.iter().map(|trial| trial.communities as u32)),
        score = column(|trial| trial.score),
        se = column(|trial| trial.error),
        chosen = scan.chosen as i32 + 1
    )
}

/// The two modularities of [`modularity_loss`], or `NULL`.
fn loss_to_r(loss: Option<[f64; 2]>) -> Robj {
    loss.map_or_else(|| ().into(), |loss| reals(loss.into_iter()))
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_louvain(
    network: List,
    method: &str,
    resolution: f64,
    initial: Robj,
    seed: Option<i32>,
    trace: &str,
    max_tries: f64,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let settings = louvain::Settings {
            method: convert::choice(method)?,
            resolution,
            initial: convert::optional_partition(&initial, &arrays.table()?)?,
            seed: seed.map(convert::seed),
            trace: convert::choice(trace)?,
            max_tries: max_tries as usize,
        };
        let (outcome, loss) = arrays.run(1, &poll, |input, control| {
            let outcome = louvain::louvain(input.undirected()?, &settings, control)?;
            let loss = modularity_loss(input, &outcome, settings.method, resolution, control)?;
            Ok((outcome, loss))
        })?;
        Ok(list!(
            outcome = outcome_to_r(outcome),
            loss = loss_to_r(loss)
        ))
    })
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_leiden(
    network: List,
    method: &str,
    resolution: Option<f64>,
    count: Option<i32>,
    min_size: i32,
    initial: Robj,
    seed: i32,
    restarts: Option<i32>,
    iterations: Option<i32>,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let (arrays, method) = (TableArrays::new(&network)?, convert::choice(method)?);
        let initial = convert::optional_partition(&initial, &arrays.table()?)?;
        let (found, effort, loss) = arrays.run(threads, &poll, |input, control| {
            let usual = match resolution.is_none() && count.is_none() && initial.is_none() {
                true => communities::effort_after_scan(input),
                false => communities::usual_effort(input),
            };
            let effort = leiden::Effort {
                restarts: restarts.map_or(usual.restarts, |count| count as usize),
                iterations: iterations.map_or(usual.iterations, |count| count as usize),
            };
            let settings = communities::Settings {
                method,
                resolution,
                count: count.map(|count| count as usize),
                min_size: min_size.max(1) as usize,
                plan: leiden::Plan {
                    initial,
                    seed: convert::seed(seed),
                    effort,
                },
            };
            let found = communities::communities(input, &settings, control)?;
            let loss = modularity_loss(input, &found.outcome, method, found.resolution, control)?;
            Ok((found, effort, loss))
        })?;
        Ok(list!(
            outcome = outcome_to_r(found.outcome),
            resolution = found.resolution,
            scan = found
                .scan
                .as_ref()
                .map_or_else(|| ().into(), |scan| Robj::from(scan_to_r(scan))),
            beats_chance = Nullable::from(found.beats_chance),
            loss = loss_to_r(loss),
            restarts = effort.restarts as i32,
            iterations = effort.iterations as i32
        ))
    })
}

// The outcome of a search that found the partition `labels`.
#[extendr]
fn engine_outcome(
    network: List,
    labels: Robj,
    method: &str,
    resolution: f64,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let (arrays, method) = (TableArrays::new(&network)?, convert::choice(method)?);
        let partition = convert::partition(&labels, &arrays.table()?)?;
        let outcome = arrays.run(1, &poll, |input, control| {
            communities::outcome_of(input, &partition, method, resolution, control)
        })?;
        Ok(outcome_to_r(outcome))
    })
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_scales(
    network: List,
    labels: Robj,
    method: &str,
    resolution: f64,
    min_size: i32,
    most: i32,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let partition = convert::partition(&labels, &arrays.table()?)?;
        let settings = scales::Settings {
            method: convert::choice(method)?,
            resolution,
            min_size: min_size.max(1) as usize,
            most: most as usize,
            seed: convert::seed(seed),
        };
        let found = arrays.run(threads, &poll, |input, control| {
            scales::scales(input, &partition, settings, control)
        })?;
        let column = |field: fn(&Scale) -> f64| reals(found.iter().map(field));
        let memberships = (found.iter()).map(|scale| convert::partition_to_r(&scale.partition));
        Ok(list!(
            resolution = column(|scale| scale.resolution),
            score = column(|scale| or_na(scale.score)),
            agreement = column(|scale| or_na(scale.agreement)),
            memberships = List::from_values(memberships)
        ))
    })
}

#[extendr]
fn engine_cores() -> i32 {
    std::thread::available_parallelism().map_or(1, |cores| cores.get() as i32)
}

extendr_module! {
    mod search;
    fn engine_louvain;
    fn engine_leiden;
    fn engine_outcome;
    fn engine_scales;
    fn engine_cores;
}

//! The searches for communities.

use crate::convert::{self, integers, or_na, reals, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::search::outcome::{Outcome, Pass, Try};
use iwn_engine::search::{communities, leiden, louvain};
use iwn_engine::Network;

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
        let table = arrays.table()?;
        let settings = louvain::Settings {
            method: convert::choice(method)?,
            resolution,
            initial: convert::optional_partition(&initial, &table)?,
            seed: seed.map(convert::seed),
            trace: convert::choice(trace)?,
            max_tries: max_tries as usize,
        };
        let search = |control: &_| louvain::louvain(&Network::new(table)?, &settings, control);
        run_interruptibly(1, &poll, search).map(outcome_to_r)
    })
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_leiden(
    network: List,
    method: &str,
    resolution: f64,
    initial: Robj,
    seed: i32,
    restarts: Option<i32>,
    iterations: Option<i32>,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let (arrays, method) = (TableArrays::new(&network)?, convert::choice(method)?);
        let table = arrays.table()?;
        let initial = convert::optional_partition(&initial, &table)?;
        let (outcome, effort) = run_interruptibly(threads, &poll, |control| {
            let network = Network::new(table)?;
            let usual = leiden::Effort::for_network(&network);
            let effort = leiden::Effort {
                restarts: restarts.map_or(usual.restarts, |count| count as usize),
                iterations: iterations.map_or(usual.iterations, |count| count as usize),
            };
            let settings = communities::Settings {
                method,
                resolution,
                plan: leiden::Plan {
                    initial,
                    seed: convert::seed(seed),
                    effort,
                },
            };
            Ok((
                communities::communities(&network, &settings, control)?,
                effort,
            ))
        })?;
        Ok(list!(
            outcome = outcome_to_r(outcome),
            restarts = effort.restarts as i32,
            iterations = effort.iterations as i32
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
    fn engine_cores;
}

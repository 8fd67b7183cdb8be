//! Simulated networks to judge methods by.

use crate::convert;
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::judge::simulate::{Family, Model};

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_simulate(
    vertices: i32,
    communities: i32,
    inner_edges: f64,
    outer_edges: f64,
    spread: f64,
    family: &str,
    contrast: f64,
    intervals: &str,
    seed: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let model = Model {
            vertices: vertices as u32,
            communities: communities as u32,
            inner_edges: inner_edges as usize,
            outer_edges: outer_edges as usize,
            spread,
        };
        let family = match family {
            "sparse" => Family::Sparse,
            "dense" => Family::Dense(contrast),
            "flows" => Family::Flows,
            _ => return Err(convert::UNKNOWN_CHOICE),
        };
        let intervals = convert::choice(intervals)?;
        let simulate = |control: &_| model.draw(family, intervals, convert::seed(seed), control);
        let (table, truth) = run_interruptibly(1, &poll, simulate)?;
        Ok(list!(
            arrays = convert::table_to_r(table),
            membership = convert::partition_to_r(&truth)
        ))
    })
}

extendr_module! {
    mod simulate;
    fn engine_simulate;
}

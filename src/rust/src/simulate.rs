//! Simulated networks to judge methods by.

use crate::convert;
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::judge::simulate::Model;

#[extendr]
fn engine_simulate(
    vertices: i32,
    communities: i32,
    inner_edges: f64,
    outer_edges: f64,
    spread: f64,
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
        let simulate = |control: &_| model.simulate(convert::seed(seed), control);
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

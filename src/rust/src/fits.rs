//! The paper's quantities on a network and a partition.

use crate::convert::{self, bounds_to_r, table_to_r, TableArrays};
use crate::failure::value_or_failure;
use extendr_api::prelude::*;
use iwn_engine::objective::expected::expected_table;
use iwn_engine::Method;

#[extendr]
fn engine_strength(network: List, poll: Function) -> Robj {
    value_or_failure(|| {
        let flows = TableArrays::new(&network)?.run(1, &poll, |input, _| Ok(input.flows()))?;
        Ok(list!(
            sent = bounds_to_r(flows.iter().map(|flow| flow.sent)),
            received = bounds_to_r(flows.iter().map(|flow| flow.received))
        ))
    })
}

#[extendr]
fn engine_expected(network: List, adjusted: bool, poll: Function) -> Robj {
    value_or_failure(|| {
        let expected = TableArrays::new(&network)?.run(1, &poll, |input, _| {
            expected_table(input.undirected()?, adjusted)
        })?;
        Ok(bounds_to_r(expected.iter().copied()))
    })
}

#[extendr]
fn engine_score(
    network: List,
    labels: Robj,
    method: &str,
    resolution: f64,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let method: Method = convert::choice(method)?;
        let partition = convert::partition(&labels, &arrays.table()?)?;
        let score = arrays.run(1, &poll, |input, control| {
            method.score(input, &partition, resolution, control)
        })?;
        Ok(convert::score_to_r(score))
    })
}

#[extendr]
fn engine_merge(network: List, labels: Robj, method: &str, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let method: Method = convert::choice(method)?;
        let partition = convert::partition(&labels, &arrays.table()?)?;
        let merged = arrays.run(1, &poll, |input, control| {
            method.merge(input, &partition, control)
        })?;
        Ok(table_to_r(merged))
    })
}

extendr_module! {
    mod fits;
    fn engine_strength;
    fn engine_expected;
    fn engine_score;
    fn engine_merge;
}

//! The paper's quantities on a network and a partition.

use crate::convert::{self, bounds_to_r, table_to_r, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::objective::expected::expected_table;
use iwn_engine::{Method, Network};

#[extendr]
fn engine_strength(network: List, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let table = arrays.table()?;
        let network = run_interruptibly(1, &poll, |_| Network::new(table))?;
        Ok(bounds_to_r(network.vertices().iter().map(|v| v.strength)))
    })
}

#[extendr]
fn engine_expected(network: List, adjusted: bool, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let table = arrays.table()?;
        let expected = run_interruptibly(1, &poll, |_| {
            expected_table(&Network::new(table)?, adjusted)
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
        let (arrays, method) = (
            TableArrays::new(&network)?,
            convert::choice::<Method>(method)?,
        );
        let table = arrays.table()?;
        let partition = convert::partition(&labels, &table)?;
        let score = run_interruptibly(1, &poll, |control| {
            method.score(&Network::new(table)?, &partition, resolution, control)
        })?;
        Ok(convert::score_to_r(score))
    })
}

#[extendr]
fn engine_merge(network: List, labels: Robj, method: &str, poll: Function) -> Robj {
    value_or_failure(|| {
        let (arrays, method) = (
            TableArrays::new(&network)?,
            convert::choice::<Method>(method)?,
        );
        let table = arrays.table()?;
        let partition = convert::partition(&labels, &table)?;
        let merge = |control: &_| method.merge(&Network::new(table)?, &partition, control);
        run_interruptibly(1, &poll, merge).map(table_to_r)
    })
}

extendr_module! {
    mod fits;
    fn engine_strength;
    fn engine_expected;
    fn engine_score;
    fn engine_merge;
}

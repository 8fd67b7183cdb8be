//! One-way flows, and the regions that hold them.

use crate::convert::{doubles, indices, or_na, reals};
use crate::failure::value_or_failure;
use extendr_api::prelude::*;
use iwn_engine::regions::containment::{containment, Containment};

#[extendr]
fn engine_containment(count: i32, from: Robj, to: Robj, value: Robj) -> Robj {
    value_or_failure(|| {
        let ends = indices(&from)?.iter().zip(indices(&to)?);
        let flows = ends
            .zip(doubles(&value)?)
            .map(|((&from, &to), &value)| (from, to, value));
        let totals = containment(count as usize, flows)?;
        let column = |field: fn(Containment) -> f64| reals(totals.iter().copied().map(field));
        Ok(list!(
            residents = column(|flows| flows.residents),
            jobs = column(|flows| flows.jobs),
            internal = column(|flows| flows.internal),
            supply_side = column(|flows| or_na(flows.supply_side())),
            demand_side = column(|flows| or_na(flows.demand_side()))
        ))
    })
}

extendr_module! {
    mod regions;
    fn engine_containment;
}

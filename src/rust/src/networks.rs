//! Building networks, and the paper's quantities on them.

use crate::convert::{self, bounds_to_r, doubles, indices, integers, table_to_r, Slots};
use crate::failure::answer;
use crate::watch::watched;
use extendr_api::prelude::*;
use iwn_engine::edges::{self, Combine, EdgeList, Loops};
use iwn_engine::{tables, Error, Interval, Network, Result};
use ndarray::{ArrayView2, ShapeBuilder};

fn square(matrix: &Robj) -> Result<ArrayView2<'_, f64>> {
    let shape = (matrix.nrows(), matrix.ncols()).f();
    let view = ArrayView2::from_shape(shape, doubles(matrix)?);
    view.map_err(|_| Error::Malformed("a matrix does not fit its shape"))
}

#[extendr]
fn engine_filled_cells(lower: Robj, upper: Robj) -> Robj {
    answer(|| {
        let cells = tables::filled_cells(square(&lower)?, square(&upper)?)?;
        Ok(list!(
            from = integers(cells.iter().map(|cell| cell.0 + 1)),
            to = integers(cells.iter().map(|cell| cell.1 + 1))
        ))
    })
}

#[extendr]
fn engine_build(
    order: i32,
    edges: List,
    combine: &str,
    probs: &[f64],
    loops: &str,
    poll: Function,
) -> Robj {
    answer(|| {
        let [from, to, lower, upper] = convert::elements(&edges)?;
        let list = EdgeList {
            from: indices(&from)?,
            to: indices(&to)?,
            lower: doubles(&lower)?,
            upper: doubles(&upper)?,
        };
        let combine = match (combine, probs) {
            ("none", _) => Combine::None,
            ("mirror", _) => Combine::Mirror,
            ("envelope", _) => Combine::Envelope,
            ("sum", _) => Combine::Sum,
            ("quantiles", &[low, high]) => Combine::Quantiles(Interval::new(low, high)),
            _ => return Err(convert::UNKNOWN_CHOICE),
        };
        let loops = match loops {
            "once" => Loops::Once,
            "twice" => Loops::Twice,
            "drop" => Loops::Drop,
            _ => return Err(convert::UNKNOWN_CHOICE),
        };
        let build = |control: &_| edges::build(order as usize, list, combine, loops, control);
        watched(1, &poll, build).map(table_to_r)
    })
}

#[extendr]
fn engine_check(network: List, poll: Function) -> Robj {
    answer(|| {
        let slots = Slots::new(&network)?;
        let table = slots.table()?;
        watched(1, &poll, |_| Network::new(table).map(drop))
    })
}

#[extendr]
fn engine_strength(network: List, poll: Function) -> Robj {
    answer(|| {
        let slots = Slots::new(&network)?;
        let table = slots.table()?;
        let network = watched(1, &poll, |_| Network::new(table))?;
        Ok(bounds_to_r(network.vertices().iter().map(|v| v.strength)))
    })
}

#[extendr]
fn engine_expected(network: List, adjusted: bool, poll: Function) -> Robj {
    answer(|| {
        let slots = Slots::new(&network)?;
        let table = slots.table()?;
        let expected = watched(1, &poll, |_| {
            tables::expected(&Network::new(table)?, adjusted)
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
    answer(|| {
        let (slots, method) = (Slots::new(&network)?, convert::method(method)?);
        let table = slots.table()?;
        let partition = convert::partition(&labels, &table)?;
        let score = watched(1, &poll, |control| {
            method.score(&Network::new(table)?, &partition, resolution, control)
        })?;
        Ok(convert::score_to_r(score))
    })
}

#[extendr]
fn engine_merge(network: List, labels: Robj, method: &str, poll: Function) -> Robj {
    answer(|| {
        let (slots, method) = (Slots::new(&network)?, convert::method(method)?);
        let table = slots.table()?;
        let partition = convert::partition(&labels, &table)?;
        let merge = |control: &_| method.merge(&Network::new(table)?, &partition, control);
        watched(1, &poll, merge).map(table_to_r)
    })
}

extendr_module! {
    mod networks;
    fn engine_filled_cells;
    fn engine_build;
    fn engine_check;
    fn engine_strength;
    fn engine_expected;
    fn engine_score;
    fn engine_merge;
}

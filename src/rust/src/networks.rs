//! Building and checking networks.

use crate::convert::{self, doubles, indices, integers, table_to_r, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::network::build::{self, Combine, EdgeList, Loops};
use iwn_engine::network::dense;
use iwn_engine::{Error, Interval, Network, Result};
use ndarray::{ArrayView2, ShapeBuilder};

fn square(matrix: &Robj) -> Result<ArrayView2<'_, f64>> {
    let shape = (matrix.nrows(), matrix.ncols()).f();
    let view = ArrayView2::from_shape(shape, doubles(matrix)?);
    view.map_err(|_| Error::Malformed("a matrix does not fit its shape"))
}

#[extendr]
fn engine_filled_cells(lower: Robj, upper: Robj) -> Robj {
    value_or_failure(|| {
        let cells = dense::filled_cells(square(&lower)?, square(&upper)?)?;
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
    directed: bool,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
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
        let builder = if directed {
            build::build_directed
        } else {
            build::build
        };
        let build = |control: &_| builder(order as usize, list, combine, loops, control);
        run_interruptibly(1, &poll, build).map(table_to_r)
    })
}

#[extendr]
fn engine_check(network: List, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let table = arrays.table()?;
        let directed = network.elt(4).ok().and_then(|flag| flag.as_bool());
        run_interruptibly(1, &poll, |_| match directed {
            Some(true) => build::check_directed(&table),
            _ => Network::new(table).map(drop),
        })
    })
}

extendr_module! {
    mod networks;
    fn engine_filled_cells;
    fn engine_build;
    fn engine_check;
}

//! Building and checking networks.

use crate::convert::{self, doubles, indices, integers, texts, unfilled, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use crate::memory::expand;
use extendr_api::prelude::*;
use iwn_engine::network::build::ids::{self, IdColumn, IdOrder};
use iwn_engine::network::build::{self, CellsMut, Combine, EdgeList, Loops, Plan, Pooling, Rules};
use iwn_engine::network::dense;
use iwn_engine::runtime::copy::convert_into;
use iwn_engine::runtime::error::ensure;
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
fn engine_are_weights(lower: Robj, upper: Robj) -> bool {
    let bounds = lower.as_real_slice().zip(upper.as_real_slice());
    bounds.is_some_and(|(lower, upper)| build::are_weights(lower, upper))
}

/// `numbers` are the probabilities of quantiles, or the margins of estimates.
fn rules<'a>(combine: &str, numbers: &'a [f64], loops: &str, directed: bool) -> Result<Rules<'a>> {
    let combine = match (combine, numbers) {
        ("none", _) => Combine::None,
        ("mirror", _) => Combine::Mirror,
        ("envelope", _) => Combine::Envelope,
        ("sum", _) => Combine::Sum,
        ("quantiles", &[low, high]) => Combine::Quantiles(Interval::new(low, high)),
        ("sum_margins", _) => Combine::Estimates(numbers, Pooling::Sum),
        ("independent_margins", _) => Combine::Estimates(numbers, Pooling::Independent),
        _ => return Err(convert::UNKNOWN_CHOICE),
    };
    let loops = match loops {
        "once" => Loops::Once,
        "twice" => Loops::Twice,
        "drop" => Loops::Drop,
        _ => return Err(convert::UNKNOWN_CHOICE),
    };
    Ok(Rules {
        combine,
        loops,
        directed,
    })
}

// The ends of `edges` count from 1: a copy made here is freed at once, and one
// made in R is not. The engine writes straight into R's vectors.
#[extendr]
fn engine_build(order: i32, edges: List, how: List, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let [from, to, lower, upper] = convert::elements(&edges)?;
        let [combine, numbers, loops, directed] = convert::elements(&how)?;
        let from_zero = |ends: &[u32]| {
            let mut copy = vec![0; ends.len()];
            convert_into(ends, &mut copy, |end| end.wrapping_sub(1));
            copy
        };
        let ends = [indices(&from)?, indices(&to)?];
        let [from, to] = run_interruptibly(threads, &poll, |_| Ok(ends.map(from_zero)))?;
        let list = EdgeList {
            from: &from,
            to: &to,
            lower: doubles(&lower)?,
            upper: doubles(&upper)?,
        };
        let rules = rules(
            combine.as_str().unwrap_or_default(),
            doubles(&numbers)?,
            loops.as_str().unwrap_or_default(),
            directed.as_bool() == Some(true),
        )?;
        let plan = |control: &_| Plan::new(order as usize, list, rules, control);
        let plan = run_interruptibly(threads, &poll, plan)?;
        let [mut i, mut lower, mut upper] = [Rtype::Integers, Rtype::Doubles, Rtype::Doubles]
            .map(|kind| unfilled(kind, plan.cell_count()));
        let cells = CellsMut {
            neighbours: bytemuck::cast_slice_mut(i.as_integer_slice_mut().unwrap_or_default()),
            lower: lower.as_real_slice_mut().unwrap_or_default(),
            upper: upper.as_real_slice_mut().unwrap_or_default(),
        };
        let report = run_interruptibly(threads, &poll, |control| plan.fill(cells, control))?;
        Ok(list!(
            p = integers(plan.offsets().iter().copied()),
            i = i,
            lower = lower,
            upper = upper,
            one_way = integers(report.one_way.iter().map(|&entry| entry as u32 + 1)),
            cut = report.cut as f64,
            largest_pool = report.largest_pool as f64
        ))
    })
}

/// An integer vector as long as each column.
fn integers_for(columns: &[Robj]) -> Vec<Robj> {
    let vector = |column: &Robj| unfilled(Rtype::Integers, column.len());
    columns.iter().map(vector).collect()
}

fn places(vectors: &mut [Robj]) -> impl Iterator<Item = &mut [i32]> {
    (vectors.iter_mut()).map(|vector| vector.as_integer_slice_mut().unwrap_or_default())
}

// The `distinct` ids of some integer columns in order, and each column's `index`
// into them.
#[extendr]
fn engine_rank_integers(columns: List, as_text: bool, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let columns: Vec<Robj> = columns.values().collect();
        let ids = columns
            .iter()
            .map(|ids| indices(ids).map(bytemuck::cast_slice));
        let ids: Vec<&[i32]> = ids.collect::<Result<_>>()?;
        let mut index = integers_for(&columns);
        let mut ranks: Vec<_> = places(&mut index).collect();
        let order = if as_text {
            IdOrder::Text
        } else {
            IdOrder::Numeric
        };
        let rank = |control: &_| ids::rank_integers(&ids, order, &mut ranks, control);
        let distinct = run_interruptibly(threads, &poll, rank)?;
        Ok(list!(
            distinct = integers(distinct.iter().map(|&id| id as u32)),
            index = List::from_values(index)
        ))
    })
}

fn id_column(ids: &Robj) -> Result<IdColumn<'_>> {
    ensure(!ids.is_empty(), "a column is empty")?;
    expand(ids)?;
    if let Ok(strings) = Strings::try_from(ids) {
        let start = strings.as_slice().as_ptr().cast::<usize>();
        // SAFETY: a character vector is an array of pointers, which lives as long
        // as `ids`. They are only compared, never followed.
        Ok(IdColumn::Addresses(unsafe {
            std::slice::from_raw_parts(start, ids.len())
        }))
    } else if let Some(ids) = ids.as_integer_slice() {
        Ok(IdColumn::Integers(ids))
    } else {
        doubles(ids).map(IdColumn::Doubles)
    }
}

fn positions(from_zero: Vec<u32>) -> Robj {
    integers(from_zero.into_iter().map(|at| at + 1))
}

// For each of some columns of one type: where values are seen `first`, and the
// `number` of each element among all those. R keeps one copy of a string in each
// encoding, so strings are told apart by address.
#[extendr]
fn engine_number_ids(columns: List, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let columns: Vec<Robj> = columns.values().collect();
        let ids: Vec<_> = columns.iter().map(id_column).collect::<Result<_>>()?;
        let mut numbers = integers_for(&columns);
        let mut buffers: Vec<_> = places(&mut numbers).collect();
        let number = |control: &_| ids::number_columns(&ids, &mut buffers, control);
        let firsts = run_interruptibly(threads, &poll, number)?;
        Ok(list!(
            first = List::from_values(firsts.into_iter().map(positions)),
            number = List::from_values(numbers)
        ))
    })
}

// The `rank` of each label in UTF-8, `NA` if it is blank, and one label of each
// rank as `first`.
#[extendr]
fn engine_rank_text(labels: Robj, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let bytes: Vec<&[u8]> = texts(&labels)?.into_iter().map(str::as_bytes).collect();
        let (ranks, firsts) = run_interruptibly(threads, &poll, |_| Ok(ids::rank_text(&bytes)))?;
        Ok(list!(
            rank = integers(ranks.into_iter().map(|rank| rank as u32)),
            first = positions(firsts)
        ))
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
    fn engine_are_weights;
    fn engine_build;
    fn engine_rank_integers;
    fn engine_number_ids;
    fn engine_rank_text;
    fn engine_check;
}

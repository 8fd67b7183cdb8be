//! Checks that arrays from outside the engine are a network.

use crate::network::Sparse;
use crate::runtime::error::{ensure, Error, Result};
use crate::Interval;
use rayon::prelude::*;
use std::ops::Range;

/// Checks shape, order, weights and symmetry in one sequential read.
pub(crate) fn table(table: &Sparse) -> Result<()> {
    if balance(table)? == 0 {
        return Ok(());
    }
    (0..table.offsets.len() as u32 - 1).try_for_each(|row| row_symmetry(table, row))
}

/// Checks shape, order and weights, but not symmetry.
pub(crate) fn directed_table(table: &Sparse) -> Result<()> {
    balance(table).map(drop)
}

/// Checks all but symmetry, and gives 0 for a symmetric table.
fn balance(table: &Sparse) -> Result<u64> {
    let (offsets, cells) = (&table.offsets, &table.cells);
    let count = cells.neighbours.len();
    ensure(
        cells.lower.len() == count && cells.upper.len() == count,
        "the bounds and the indices differ in length",
    )?;
    ensure(
        offsets.first() == Some(&0)
            && offsets.last().map(|&end| end as usize) == Some(count)
            && offsets.windows(2).all(|pair| pair[0] <= pair[1]),
        "the offsets do not span the cells",
    )?;
    let rows = 0..offsets.len() as u32 - 1;
    let balance = (rows.clone().into_par_iter().with_min_len(1024))
        .map(|row| row_balance(table, row).ok())
        .try_reduce(|| 0, |a, b| Some(a ^ b));
    // If something is wrong, go again in order, to report the first fault.
    let in_order = || (rows.into_iter()).try_fold(0, |all, row| Ok(all ^ row_balance(table, row)?));
    balance.map_or_else(in_order, Ok)
}

fn span(table: &Sparse, row: u32) -> Range<usize> {
    table.offsets[row as usize] as usize..table.offsets[row as usize + 1] as usize
}

/// Checks one row and fingerprints its off-diagonal cells. A cell and its
/// mirror image cancel, which tests symmetry without a random access.
fn row_balance(table: &Sparse, row: u32) -> Result<u64> {
    let order = table.offsets.len() as u32 - 1;
    let (mut balance, mut least) = (0, 0);
    for (column, weight) in table.cells.slice(span(table, row)) {
        let in_order = least <= column && column < order;
        ensure(in_order, "an index is out of range or out of order")?;
        least = column + 1;
        if !(weight.is_weight() && weight.upper > 0.0) {
            return Err(Error::BadCell { row, column });
        }
        if column != row {
            balance ^= fingerprint(row.min(column), row.max(column), weight);
        }
    }
    Ok(balance)
}

fn fingerprint(low: u32, high: u32, weight: Interval) -> u64 {
    let mix = |bits: u64| {
        let product = u128::from(bits) * 0x9E37_79B9_7F4A_7C15;
        product as u64 ^ (product >> 64) as u64
    };
    let pair = mix(u64::from(low) << 32 | u64::from(high));
    mix(mix(pair ^ weight.lower.to_bits()) ^ weight.upper.to_bits())
}

fn row_symmetry(table: &Sparse, row: u32) -> Result<()> {
    for (column, weight) in table.cells.slice(span(table, row)) {
        let other = span(table, column);
        let found = table.cells.neighbours[other.clone()].binary_search(&row);
        let mirror = found.map(|at| other.start + at).ok();
        if mirror.and_then(|at| table.cells.slice(at..at + 1).next()) != Some((row, weight)) {
            return Err(Error::AsymmetricCell { row, column });
        }
    }
    Ok(())
}

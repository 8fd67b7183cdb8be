//! Puts each entry into the rows that it belongs to, by a parallel counting sort.

use super::list::{Combine, EdgeList, Loops, Rules};
use crate::runtime::error::Result;
use crate::runtime::prefetch::prefetch;
use crate::Control;
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// How many entries ahead a place is prefetched: enough to hide a cache miss.
const AHEAD: usize = 12;

/// A reference from a row to an entry. These sort by column and then by entry. The
/// weights stay in the list, so a reference takes a third of the memory that it would with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reference(u64);

impl Reference {
    fn new(column: u32, entry: usize, is_edge: bool) -> Self {
        Self(u64::from(column) << 32 | (entry as u64) << 1 | u64::from(is_edge))
    }

    pub fn column(self) -> u32 {
        (self.0 >> 32) as u32
    }

    /// The position in the list.
    pub fn entry(self) -> usize {
        (self.0 as u32 >> 1) as usize
    }

    /// Whether the entry can weigh more than 0.
    pub fn is_edge(self) -> bool {
        self.0 & 1 == 1
    }
}

/// Where each row starts among the references, and the references, unsorted in each row.
pub(super) fn sort_by_row(
    order: usize,
    list: EdgeList,
    rules: Rules,
    control: &Control,
) -> Result<(Vec<u32>, Vec<Reference>)> {
    let count = list.from.len();
    // Each part has a counter for every row: no more counters than references.
    let parts = rayon::current_num_threads().min(1 + 2 * count / order.max(1));
    let part = |number: usize| count * number / parts..count * (number + 1) / parts;
    let count_rows = |number| {
        let mut counts = vec![0; order];
        each_cell(list, rules, part(number), control, |row, _, _| {
            counts[row as usize] += 1;
        })?;
        Ok(counts)
    };
    let counts = (0..parts).into_par_iter().map(count_rows);
    let mut cursors: Vec<Vec<u32>> = counts.collect::<Result<_>>()?;

    let (mut starts, mut total) = (Vec::with_capacity(order + 1), 0);
    for row in 0..order {
        starts.push(total);
        for cursor in &mut cursors {
            total += std::mem::replace(&mut cursor[row], total);
        }
    }
    starts.push(total);

    let margins = match rules.combine {
        Combine::Estimates(margins, _) => margins,
        _ => list.upper,
    };
    // No two parts write one place. Both conversions reuse the allocation.
    let places = vec![0; total as usize].into_iter().map(AtomicU64::new);
    let places: Vec<AtomicU64> = places.collect();
    (cursors.into_par_iter().enumerate()).try_for_each(|(number, mut next)| {
        each_cell(list, rules, part(number), control, |row, column, entry| {
            let ends = if row == list.to[entry] {
                list.to
            } else {
                list.from
            };
            if let Some(&later) = ends.get(entry + AHEAD) {
                prefetch(&places, next[later as usize] as usize);
            }
            let reference = Reference::new(column, entry, list.upper[entry] + margins[entry] > 0.0);
            places[next[row as usize] as usize].store(reference.0, Relaxed);
            next[row as usize] += 1;
        })
    })?;
    let references = places
        .into_iter()
        .map(|place| Reference(place.into_inner()));
    Ok((starts, references.collect()))
}

/// Calls `visit(row, column, entry)` for each cell that one of `entries` is in.
#[inline]
fn each_cell(
    list: EdgeList,
    rules: Rules,
    entries: Range<usize>,
    control: &Control,
    mut visit: impl FnMut(u32, u32, usize),
) -> Result<()> {
    for entry in entries {
        control.check()?;
        let (from, to) = (list.from[entry], list.to[entry]);
        if from != to || rules.loops != Loops::Drop {
            visit(to, from, entry);
        }
        if from != to && !rules.directed {
            visit(from, to, entry);
        }
    }
    Ok(())
}

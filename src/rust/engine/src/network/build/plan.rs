//! Building in two steps, so that the caller can own the table's memory.

use super::combine::{Combiner, Report};
use super::counting_sort::{sort_by_row, Reference};
use super::list::{EdgeList, Rules};
use crate::network::partition::accumulate;
use crate::network::{Cells, Sparse};
use crate::runtime::error::{ensure, ensure_memory, Result};
use crate::runtime::prefetch::prefetch;
use crate::Control;
use rayon::prelude::*;
use std::ops::Range;

/// The references in a thread's piece of work: about a millisecond's worth.
const BLOCK: u32 = 1 << 15;

/// How many references ahead a weight is prefetched: enough to hide a cache miss.
const AHEAD: usize = 24;

/// Two references and two cells.
const BYTES_AN_ENTRY: usize = 2 * 8 + 2 * 20;

/// Which cells a table has, and which entries each is made of.
#[derive(Debug)]
pub struct Plan<'a> {
    list: EdgeList<'a>,
    rules: Rules<'a>,
    /// Where each row starts among the references.
    starts: Vec<u32>,
    references: Vec<Reference>,
    /// Where each row starts among the cells.
    offsets: Vec<u32>,
}

/// Buffers for the arrays of [`Cells`].
#[derive(Debug)]
pub struct CellsMut<'a> {
    /// For the column of each cell.
    pub neighbours: &'a mut [u32],
    /// For the lower bounds.
    pub lower: &'a mut [f64],
    /// For the upper bounds.
    pub upper: &'a mut [f64],
}

impl<'a> Plan<'a> {
    /// Checks the list and sorts it. O(entries log degree).
    pub fn new(
        order: usize,
        list: EdgeList<'a>,
        rules: Rules<'a>,
        control: &Control,
    ) -> Result<Self> {
        list.check(order, rules.combine)?;
        ensure_memory(16 * order + BYTES_AN_ENTRY * list.from.len())?;
        let (starts, mut references) = sort_by_row(order, list, rules, control)?;
        let mut offsets = vec![0; order + 1];
        let (mut rest, mut counts) = (&mut references[..], &mut offsets[1..]);
        let cut = |rows: Range<usize>| {
            let references = take(&mut rest, span(&starts, rows.clone()).len());
            (take(&mut counts, rows.len()), references, rows)
        };
        let pieces: Vec<_> = blocks(&starts).map(cut).collect();
        (pieces.into_par_iter()).try_for_each(|(counts, mut references, rows)| {
            for (row, count) in rows.zip(counts) {
                let row = take(&mut references, span(&starts, row..row + 1).len());
                row.sort_unstable();
                *count = cells(row).count() as u32;
            }
            control.check()
        })?;
        accumulate(&mut offsets);
        Ok(Self {
            list,
            rules,
            starts,
            references,
            offsets,
        })
    }

    /// The table's offsets.
    pub fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// The length of each array that [`Self::fill`] needs.
    pub fn cell_count(&self) -> usize {
        self.offsets.last().map_or(0, |&end| end as usize)
    }

    /// Writes the cells. Of several faults, it reports that of the first row.
    pub fn fill(&self, mut out: CellsMut, control: &Control) -> Result<Report> {
        let lengths = [out.neighbours.len(), out.lower.len(), out.upper.len()];
        ensure(lengths == [self.cell_count(); 3], "the cells do not fit")?;
        let cut = |rows: Range<usize>| {
            let count = span(&self.offsets, rows.clone()).len();
            let buffers = CellsMut {
                neighbours: take(&mut out.neighbours, count),
                lower: take(&mut out.lower, count),
                upper: take(&mut out.upper, count),
            };
            (rows, buffers)
        };
        let pieces: Vec<_> = blocks(&self.starts).map(cut).collect();
        let fill = |(rows, buffers)| control.check().and_then(|()| self.fill_rows(rows, buffers));
        let reports: Vec<Result<Report>> = pieces.into_par_iter().map(fill).collect();
        let join = |all: Report, next: Result<Report>| next.map(|next| all.and(next));
        let report = reports.into_iter().try_fold(Report::default(), join)?;
        report.checked(self.rules.combine)
    }

    fn fill_rows(&self, rows: Range<usize>, out: CellsMut) -> Result<Report> {
        let mut combiner = Combiner::new(self.list, self.rules);
        let mut ahead = self.references[self.starts[rows.start] as usize..]
            .iter()
            .skip(AHEAD);
        let mut at = 0;
        for row in rows {
            for references in cells(&self.references[span(&self.starts, row..row + 1)]) {
                for reference in ahead.by_ref().take(references.len()) {
                    prefetch(self.list.lower, reference.entry());
                    prefetch(self.list.upper, reference.entry());
                }
                let weight = combiner.weight(row as u32, references)?;
                out.neighbours[at] = references[0].column();
                (out.lower[at], out.upper[at]) = (weight.lower, weight.upper);
                at += 1;
            }
        }
        Ok(combiner.report)
    }

    pub(super) fn into_table(self, control: &Control) -> Result<Sparse<'static>> {
        let count = self.cell_count();
        let (mut neighbours, mut lower, mut upper) =
            (vec![0; count], vec![0.0; count], vec![0.0; count]);
        let buffers = CellsMut {
            neighbours: &mut neighbours,
            lower: &mut lower,
            upper: &mut upper,
        };
        self.fill(buffers, control)?;
        Ok(Sparse {
            offsets: self.offsets.into(),
            cells: Cells {
                neighbours: neighbours.into(),
                lower: lower.into(),
                upper: upper.into(),
            },
        })
    }
}

/// The references of each cell of a sorted row. Entries that all weigh 0 make none.
fn cells(row: &[Reference]) -> impl Iterator<Item = &[Reference]> {
    let pairs = row.chunk_by(|a, b| a.column() == b.column());
    pairs.filter(|references| references.iter().any(|reference| reference.is_edge()))
}

/// Runs of rows with about [`BLOCK`] references each.
fn blocks(starts: &[u32]) -> impl Iterator<Item = Range<usize>> + '_ {
    let rows = &starts[..starts.len() - 1];
    let from = |first: usize| {
        let limit = rows.get(first)?.saturating_add(BLOCK);
        Some(first..rows.partition_point(|&start| start < limit))
    };
    std::iter::successors(from(0), move |block| from(block.end))
}

fn span(starts: &[u32], rows: Range<usize>) -> Range<usize> {
    starts[rows.start] as usize..starts[rows.end] as usize
}

/// Splits the first `count` items off `rest`.
fn take<'a, T>(rest: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, back) = std::mem::take(rest).split_at_mut(count);
    *rest = back;
    front
}

#[cfg(test)]
mod tests {
    use super::super::list::{Combine, Loops};
    use super::*;
    use crate::runtime::control::with_threads;
    use std::collections::BTreeMap;

    /// Many blocks, with repeats, loops, zeros, a hub and empty rows.
    #[test]
    fn sums_equal_those_of_a_map_on_any_number_of_threads() {
        let (order, count) = (700, 120_000_u64);
        let draw = |entry: u64, salt: u64| (entry * entry * salt / 7 + entry) % 600;
        let from: Vec<u32> = (0..count)
            .map(|e| (draw(e, 31) * (e % 3).min(1)) as u32)
            .collect();
        let to: Vec<u32> = (0..count).map(|e| draw(e, 101) as u32).collect();
        let lower: Vec<f64> = (0..count).map(|e| (e % 5) as f64).collect();
        let upper: Vec<f64> = lower.iter().map(|bound| 3.0 * bound).collect();
        let list = EdgeList {
            from: &from,
            to: &to,
            lower: &lower,
            upper: &upper,
        };
        for (directed, threads) in [(false, 1), (false, 3), (true, 2)] {
            let mut sums = BTreeMap::new();
            for entry in (0..from.len()).filter(|&entry| lower[entry] > 0.0) {
                *sums.entry((to[entry], from[entry])).or_insert(0.0) += lower[entry];
                if !directed && from[entry] != to[entry] {
                    *sums.entry((from[entry], to[entry])).or_insert(0.0) += lower[entry];
                }
            }
            let rules = Rules {
                combine: Combine::Sum,
                loops: Loops::Once,
                directed,
            };
            let control = &Control::default();
            let job = || Plan::new(order, list, rules, control)?.into_table(control);
            let table = with_threads(threads, job).unwrap();
            let found = (0..order).flat_map(|row| {
                let cells = table.cells.slice(span(&table.offsets, row..row + 1));
                cells.map(move |(to, weight)| ((row as u32, to), weight.lower, weight.upper))
            });
            assert!(found.eq(sums.into_iter().map(|(cell, sum)| (cell, sum, 3.0 * sum))));
        }
    }
}

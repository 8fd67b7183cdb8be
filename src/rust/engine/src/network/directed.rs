//! Direction: out- and in-strengths, and the symmetric table that carries them.
//!
//! A table of arcs holds in row `v` the arcs into `v`. What lies inside a
//! community does not depend on direction, so a search reads the mean of the two
//! directions, and only the strengths keep them apart.

use super::merge::merge_where;
use super::partition::accumulate;
use super::{Cells, Community, Network, Partition, Span, Sparse, Strength, Sum};
use crate::{Control, Interval, Result};
use std::ops::{Add, AddAssign};

/// The weight of the arcs that leave some vertices, and of those that reach them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flow {
    /// The out-strength.
    pub sent: Interval,
    /// The in-strength.
    pub received: Interval,
}

impl From<Interval> for Flow {
    fn from(strength: Interval) -> Self {
        Self {
            sent: strength,
            received: strength,
        }
    }
}

impl Add for Flow {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            sent: self.sent + other.sent,
            received: self.received + other.received,
        }
    }
}

impl AddAssign for Flow {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Strength for Flow {
    #[inline(always)]
    fn without(self, part: Self) -> Self {
        Self {
            sent: self.sent.without(part.sent),
            received: self.received.without(part.received),
        }
    }

    #[inline(always)]
    fn folded(self) -> Interval {
        (self.sent + self.received).scaled(0.5)
    }
}

/// The cells of one row of `table`.
pub(super) fn row<'t>(table: &'t Sparse, row: usize) -> impl Iterator<Item = (u32, Interval)> + 't {
    let span = table.offsets[row] as usize..table.offsets[row + 1] as usize;
    table.cells.slice(span)
}

/// The network that a search reads for a valid table of `arcs`. O(arcs).
pub(super) fn fold(arcs: &Sparse) -> Network<'static, Flow> {
    let reversed = transposed(arcs);
    let order = arcs.offsets.len() - 1;
    let (mut spans, mut vertices) = (Vec::with_capacity(order), Vec::with_capacity(order));
    let (mut cells, mut both) = (Cells::default(), Vec::new());
    for vertex in 0..order {
        both.clear();
        both.extend(row(arcs, vertex).chain(row(&reversed, vertex)));
        // A stable sort merges the two ascending runs in linear time.
        both.sort_by_key(|cell| cell.0);
        let start = cells.neighbours.len() as u32;
        let mut observed = Interval::ZERO;
        for pair in both.chunk_by(|a, b| a.0 == b.0) {
            let sum: Interval = pair.iter().map(|cell| cell.1).sum();
            let mean = sum.scaled(0.5);
            if pair[0].0 as usize == vertex {
                observed = mean;
            }
            push(&mut cells, pair[0].0, mean);
        }
        let end = cells.neighbours.len() as u32;
        spans.push(Span { start, end });
        let strength = Flow {
            sent: row(&reversed, vertex).map(|cell| cell.1).sum(),
            received: row(arcs, vertex).map(|cell| cell.1).sum(),
        };
        vertices.push(Community { observed, strength });
    }
    Network::from_parts(spans, cells, vertices)
}

/// The arcs between `partition`'s communities, summed.
pub(crate) fn merged_arcs(
    arcs: &Sparse,
    partition: &Partition,
    control: &Control,
) -> Result<Sparse<'static>> {
    // Merging reads row by row, so it does not need the table to be symmetric.
    let rows = Network::from_valid(arcs.borrowed());
    let merged = merge_where::<Sum, _>(&rows, partition, |_, _| true, control)?;
    let (mut offsets, mut cells) = (vec![0], Cells::default());
    for community in 0..merged.order() as u32 {
        let mut row: Vec<_> = merged.row(community).collect();
        row.sort_unstable_by_key(|cell| cell.0);
        for (from, weight) in row {
            push(&mut cells, from, weight);
        }
        offsets.push(cells.neighbours.len() as u32);
    }
    let offsets = offsets.into();
    Ok(Sparse { offsets, cells })
}

fn push(cells: &mut Cells, neighbour: u32, weight: Interval) {
    cells.neighbours.to_mut().push(neighbour);
    cells.lower.to_mut().push(weight.lower);
    cells.upper.to_mut().push(weight.upper);
}

fn transposed(table: &Sparse) -> Sparse<'static> {
    let count = table.cells.neighbours.len();
    let mut offsets = vec![0; table.offsets.len()];
    for &column in table.cells.neighbours.iter() {
        offsets[column as usize + 1] += 1;
    }
    accumulate(&mut offsets);
    let mut next = offsets.clone();
    let (mut neighbours, mut lower, mut upper) =
        (vec![0; count], vec![0.0; count], vec![0.0; count]);
    for vertex in 0..table.offsets.len() - 1 {
        for (column, weight) in row(table, vertex) {
            let at = next[column as usize] as usize;
            (neighbours[at], lower[at], upper[at]) = (vertex as u32, weight.lower, weight.upper);
            next[column as usize] += 1;
        }
    }
    Sparse {
        offsets: offsets.into(),
        cells: Cells {
            neighbours: neighbours.into(),
            lower: lower.into(),
            upper: upper.into(),
        },
    }
}

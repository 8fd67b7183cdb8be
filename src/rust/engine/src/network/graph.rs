//! A checked table, with each vertex's sums, as the searches read it.

use super::{validate, Cells, Community, Sparse, Strength};
use crate::runtime::error::{ensure_memory, Error, Result};
use crate::runtime::prefetch::prefetch;
use crate::Interval;
use rayon::prelude::*;
use std::ops::Range;

/// A few such totals, times the largest resolution, still do not overflow.
const MAX_TOTAL: f64 = 1e300;

/// Up to about these sizes, the cells or one index for each vertex fit in the
/// processor's cache, and need no prefetching.
const CACHED_CELLS: usize = 1 << 15;
const CACHED_VERTICES: usize = 1 << 17;

/// Where a row lies among the cells. Rows need not be in order, so that
/// threads can add those of a merged network as they finish them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// An undirected interval-weighted network. A loop is the diagonal cell, and
/// counts once in its vertex's strength.
#[derive(Clone, Debug)]
pub struct Network<'a, S = Interval> {
    spans: Vec<Span>,
    cells: Cells<'a>,
    /// Whether the bounds are equal, so that only the lower ones are read.
    exact: bool,
    vertices: Vec<Community<S>>,
    cell_count: usize,
    total: Interval,
}

impl<'a> Network<'a> {
    /// Checks `table` and reads it in place. O(edges).
    pub fn new(table: Sparse<'a>) -> Result<Self> {
        validate::table(&table)?;
        ensure_memory(40 * table.offsets.len())?;
        let network = Self::from_valid(table);
        // An overflowed sum is NaN, which also fails this comparison.
        let fits = network.total.upper <= MAX_TOTAL;
        fits.then_some(network).ok_or(Error::Overflow)
    }

    /// [`Self::new`] for a table that the engine made itself.
    pub(crate) fn from_valid(table: Sparse<'a>) -> Self {
        let span = |pair: &[u32]| Span {
            start: pair[0],
            end: pair[1],
        };
        let spans: Vec<Span> = table.offsets.par_windows(2).map(span).collect();
        let vertices = (spans.par_iter().enumerate().with_min_len(1024))
            .map(|(vertex, span)| alone(vertex as u32, table.cells.slice(span.range())))
            .collect();
        Self::from_parts(spans, table.cells, vertices)
    }
}

impl<'a, S: Strength> Network<'a, S> {
    /// Exact weights need no upper bounds among the `cells`.
    pub(crate) fn from_parts(
        spans: Vec<Span>,
        cells: Cells<'a>,
        vertices: Vec<Community<S>>,
    ) -> Self {
        let (lower, upper) = (&*cells.lower, &*cells.upper);
        Self {
            exact: upper.is_empty() || std::ptr::eq(lower, upper) || lower == upper,
            cell_count: spans.iter().map(|span| span.range().len()).sum(),
            total: vertices.iter().map(|vertex| vertex.strength.folded()).sum(),
            spans,
            cells,
            vertices,
        }
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.spans.len()
    }

    /// The number of stored cells: two an edge, one a loop.
    pub fn cell_count(&self) -> usize {
        self.cell_count
    }

    /// Vertices plus cells, to which a search's time is proportional.
    pub fn size(&self) -> usize {
        self.order() + self.cell_count
    }

    /// Fails unless there is memory for this many searches at once.
    pub(crate) fn ensure_search_memory(&self, searches: usize) -> Result<()> {
        ensure_memory(searches * (250 * self.order() + 50 * self.cell_count))
    }

    /// Whether to run a search's restarts at once. On a larger network they
    /// take turns and share the threads, so memory holds the levels of only one.
    pub(crate) fn runs_restarts_at_once(&self) -> bool {
        self.size() < 100_000
    }

    /// `[L, U]`, the sum of all cells.
    pub fn total(&self) -> Interval {
        self.total
    }

    /// Each vertex as a community of its own: its loop and its strength.
    pub fn vertices(&self) -> &[Community<S>] {
        &self.vertices
    }

    /// The number of cells in a vertex's row.
    #[inline]
    pub fn degree(&self, vertex: u32) -> usize {
        self.spans[vertex as usize].range().len()
    }

    /// A vertex's neighbours, itself included when it has a loop.
    #[inline]
    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        &self.cells.neighbours[self.spans[vertex as usize].range()]
    }

    /// [`Self::neighbours`] with the weight of the edge to each.
    #[inline]
    pub fn row(&self, vertex: u32) -> impl Iterator<Item = (u32, Interval)> + '_ {
        let span = self.spans[vertex as usize].range();
        let bounds = (self.cells.lower[span.clone()].iter()).zip(&self.upper()[span.clone()]);
        let cells = self.cells.neighbours[span].iter().zip(bounds);
        cells.map(|(&to, (&lower, &upper))| (to, Interval::new(lower, upper)))
    }

    /// Whether every weight is a single number.
    pub(crate) fn is_exact(&self) -> bool {
        self.exact
    }

    #[inline(always)]
    fn upper(&self) -> &[f64] {
        match self.exact {
            true => &self.cells.lower,
            false => &self.cells.upper,
        }
    }

    /// Each edge and loop once, as `(from, to, weight)` with `from <= to`.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32, Interval)> + '_ {
        (0..self.order() as u32).flat_map(move |from| {
            let later = self.row(from).filter(move |&(to, _)| from <= to);
            later.map(move |(to, weight)| (from, to, weight))
        })
    }

    /// Starts loading what a loop over `queue` will soon need: the rows of the
    /// next vertices, and the entries of `per_vertex` for their neighbours.
    #[inline(always)]
    pub(crate) fn prefetch(&self, queue: &[u32], per_vertex: &[u32]) {
        self.prefetch_rows::<true>(queue, per_vertex);
    }

    /// [`Self::prefetch`] for a loop that reads no weights.
    #[inline(always)]
    pub(crate) fn prefetch_neighbours(&self, queue: &[u32], per_vertex: &[u32]) {
        self.prefetch_rows::<false>(queue, per_vertex);
    }

    /// Each of the three stages reads what the one before loaded in an earlier call.
    #[inline(always)]
    fn prefetch_rows<const WEIGHTS: bool>(&self, queue: &[u32], per_vertex: &[u32]) {
        if self.cell_count < CACHED_CELLS {
            return;
        }
        if let Some(&vertex) = queue.get(8) {
            prefetch(&self.spans, vertex as usize);
            prefetch(per_vertex, vertex as usize);
            if WEIGHTS {
                prefetch(&self.vertices, vertex as usize);
            }
        }
        if let Some(&vertex) = queue.get(4) {
            let start = self.spans[vertex as usize].start as usize;
            for line in 0..2 {
                prefetch(&self.cells.neighbours, start + 16 * line);
            }
            for line in (0..3).filter(|_| WEIGHTS) {
                prefetch(self.upper(), start + 8 * line);
                prefetch(&self.cells.lower, start + 8 * line);
            }
        }
        if let Some(&vertex) = queue.get(2).filter(|_| self.order() > CACHED_VERTICES) {
            for &neighbour in self.neighbours(vertex) {
                prefetch(per_vertex, neighbour as usize);
            }
        }
    }
}

/// The sums of `vertex` as a community of its own, from its row.
#[inline]
fn alone(vertex: u32, row: impl Iterator<Item = (u32, Interval)>) -> Community {
    let mut sums = Community::default();
    for (to, weight) in row {
        sums.strength += weight;
        if to == vertex {
            sums.observed = weight;
        }
    }
    sums
}

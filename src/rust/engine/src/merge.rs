//! Merging communities into the vertices of a smaller network.

use crate::edges::from_triangle;
use crate::links::Links;
use crate::network::{Cells, Span, Sparse};
use crate::partition::Members;
use crate::{Community, Control, Interval, Network, Partition, Result};
use rayon::prelude::*;
use std::ops::Range;

/// How the cells between two communities become one cell.
pub trait MergeRule {
    /// The weight that merging leaves unchanged.
    const NOTHING: Interval;
    /// Two weights as one.
    fn merge(a: Interval, b: Interval) -> Interval;
}

/// Adds the cells, so an inner edge counts twice on the diagonal.
pub struct Sum;

impl MergeRule for Sum {
    const NOTHING: Interval = Interval::ZERO;

    #[inline]
    fn merge(a: Interval, b: Interval) -> Interval {
        a + b
    }
}

/// `[min lower, max upper]`. It ignores absent edges, else every lower bound
/// would be 0.
pub struct MinMax;

impl MergeRule for MinMax {
    const NOTHING: Interval = Interval::new(f64::INFINITY, 0.0);

    #[inline]
    fn merge(a: Interval, b: Interval) -> Interval {
        a.envelope(b)
    }
}

/// The network of `partition`'s communities as a table: rows ascend, and the
/// two triangles agree to the last bit. O(edges + merged edges log degree).
pub fn merged_table<Rule: MergeRule>(
    network: &Network,
    partition: &Partition,
    control: &Control,
) -> Result<Sparse<'static>> {
    let half = merge_where::<Rule>(network, partition, |from, to| from <= to, control)?;
    let mut edges = Vec::with_capacity(half.cell_count());
    for from in 0..half.order() as u32 {
        let start = edges.len();
        edges.extend(half.row(from).map(|(to, weight)| (from, to, weight)));
        edges[start..].sort_unstable_by_key(|edge| edge.1);
    }
    drop(half);
    from_triangle(partition.count(), edges.iter().copied(), control)
}

/// The merged cells for which `keep(row, column)` holds, in no order within a
/// row. A strength is the sum of the members' strengths, whatever is kept.
/// O(edges), in parallel.
pub(crate) fn merge_where<Rule: MergeRule>(
    network: &Network,
    partition: &Partition,
    keep: impl Fn(u32, u32) -> bool + Sync,
    control: &Control,
) -> Result<Network<'static>> {
    let members = partition.members();
    let count = partition.count();
    let room: Vec<usize> = ((0..count).into_par_iter().with_min_len(1024))
        .map(|community| {
            let degrees = members.of(community).iter().map(|&v| network.degree(v));
            degrees.sum::<usize>().min(count)
        })
        .collect();
    // Zeroed pages that are never written cost no memory.
    let capacity = room.iter().sum();
    let mut neighbours = vec![0; capacity];
    let (mut lower, mut upper) = (vec![0.0; capacity], vec![0.0; capacity]);
    let mut spans = vec![Span::default(); count];
    let mut vertices = vec![Community::default(); count];
    let whole = Block {
        communities: 0..count,
        first_cell: 0,
        spans: &mut spans,
        vertices: &mut vertices,
        neighbours: &mut neighbours,
        lower: &mut lower,
        upper: &mut upper,
    };
    let source = Source {
        network,
        labels: partition.labels(),
        members: &members,
        room: &room,
        control,
    };
    source.fill::<Rule>(whole, &keep)?;
    let cells = Cells {
        neighbours: neighbours.into(),
        lower: lower.into(),
        upper: upper.into(),
    };
    Ok(Network::from_parts(spans, cells, vertices))
}

/// The part of the merged network that one task writes.
struct Block<'a> {
    communities: Range<usize>,
    first_cell: usize,
    spans: &'a mut [Span],
    vertices: &'a mut [Community],
    neighbours: &'a mut [u32],
    lower: &'a mut [f64],
    upper: &'a mut [f64],
}

impl Block<'_> {
    fn split(self, rows: usize, cells: usize) -> (Self, Self) {
        let middle = self.communities.start + rows;
        let spans = self.spans.split_at_mut(rows);
        let vertices = self.vertices.split_at_mut(rows);
        let neighbours = self.neighbours.split_at_mut(cells);
        let lower = self.lower.split_at_mut(cells);
        let upper = self.upper.split_at_mut(cells);
        let left = Block {
            communities: self.communities.start..middle,
            first_cell: self.first_cell,
            spans: spans.0,
            vertices: vertices.0,
            neighbours: neighbours.0,
            lower: lower.0,
            upper: upper.0,
        };
        let right = Block {
            communities: middle..self.communities.end,
            first_cell: self.first_cell + cells,
            spans: spans.1,
            vertices: vertices.1,
            neighbours: neighbours.1,
            lower: lower.1,
            upper: upper.1,
        };
        (left, right)
    }
}

/// What the tasks read.
struct Source<'a> {
    network: &'a Network<'a>,
    labels: &'a [u32],
    members: &'a Members,
    room: &'a [usize],
    control: &'a Control,
}

impl Source<'_> {
    /// A task reads about this many cells, or enough to be worth its scratch space.
    const TASK: usize = 1 << 16;

    fn fill<Rule: MergeRule>(
        &self,
        block: Block,
        keep: &(impl Fn(u32, u32) -> bool + Sync),
    ) -> Result<()> {
        let Range { start, end } = block.communities;
        let size = (self.members.offsets[end] - self.members.offsets[start]) as usize;
        let mean_degree = self.network.cell_count() / self.network.order().max(1);
        if end - start < 2 || size * mean_degree <= Self::TASK.max(4 * self.room.len()) {
            return self.write::<Rule>(block, keep);
        }
        let rows = (end - start) / 2;
        let (left, right) = block.split(rows, self.room[start..start + rows].iter().sum());
        let (left, right) = rayon::join(
            || self.fill::<Rule>(left, keep),
            || self.fill::<Rule>(right, keep),
        );
        left.and(right)
    }

    fn write<Rule: MergeRule>(&self, block: Block, keep: impl Fn(u32, u32) -> bool) -> Result<()> {
        let mut links = Links::<Rule>::new(self.room.len());
        let mut next = 0;
        for (row, community) in block.communities.enumerate() {
            links.reset(self.room[community]);
            let mut strength = Interval::ZERO;
            for place in self.members.span(community) {
                self.control.check()?;
                let queue = &self.members.vertices[place..];
                self.network.prefetch(queue, self.labels);
                strength += self.network.vertices()[queue[0] as usize].strength;
                let neighbours = self.network.neighbours(queue[0]).iter();
                links.extend(
                    neighbours.map(|&to| self.labels[to as usize]),
                    self.network.row(queue[0]).map(|cell| cell.1),
                );
            }
            let start = next;
            for (to, weight) in links.iter() {
                block.neighbours[next] = to;
                (block.lower[next], block.upper[next]) = (weight.lower, weight.upper);
                next += usize::from(keep(community as u32, to));
            }
            let diagonal = links.weights().get(links.place_of(community as u32));
            let observed = diagonal.copied().unwrap_or_default();
            block.vertices[row] = Community { observed, strength };
            block.spans[row] = Span {
                start: (block.first_cell + start) as u32,
                end: (block.first_cell + next) as u32,
            };
        }
        Ok(())
    }
}

//! Merging communities into the vertices of a smaller network.

use crate::network::build::from_triangle;
use crate::network::links::Links;
use crate::network::partition::TASK_CELLS;
use crate::network::{Cells, MergeRule, Span, Sparse, Strength};
use crate::{Community, Control, Network, Partition, Result};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// The network of `partition`'s communities as a table: rows ascend, and the
/// two triangles agree to the last bit. O(edges + merged edges log degree).
pub fn merged_table<Rule: MergeRule>(
    network: &Network,
    partition: &Partition,
    control: &Control,
) -> Result<Sparse<'static>> {
    let half = merge_where::<Rule, _>(network, partition, |from, to| from <= to, control)?;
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
pub(crate) fn merge_where<Rule: MergeRule, S: Strength>(
    network: &Network<S>,
    partition: &Partition,
    keep: impl Fn(u32, u32) -> bool + Sync,
    control: &Control,
) -> Result<Network<'static, S>> {
    let (members, labels, count) = (partition.members(), partition.labels(), partition.count());
    // Room that is never written costs no memory.
    let merged = Mutex::new(Rows::with_capacity(
        network.cell_count().min(count.saturating_mul(count)),
    ));
    let merge_rows = |(links, rows): &mut (Links<Rule>, Rows), communities: Range<usize>| {
        let mut found = Vec::with_capacity(communities.len());
        rows.resize(0);
        for community in communities {
            let degrees = members
                .of(community)
                .iter()
                .map(|&vertex| network.degree(vertex));
            links.reset(degrees.sum::<usize>().min(count));
            let mut strength = S::default();
            for place in members.span(community) {
                control.check()?;
                let queue = &members.vertices[place..];
                network.prefetch(queue, labels);
                strength += network.vertices()[queue[0] as usize].strength;
                links.extend(
                    network
                        .neighbours(queue[0])
                        .iter()
                        .map(|&to| labels[to as usize]),
                    network.row(queue[0]).map(|cell| cell.1),
                );
            }
            let span = rows.push(links, |to| keep(community as u32, to));
            let diagonal = links.weights().get(links.place_of(community as u32));
            let observed = diagonal.copied().unwrap_or_default();
            found.push((span, Community { observed, strength }));
        }
        let offset = merged
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .append(rows);
        Ok((offset, found))
    };
    let tasks = members.tasks(network.cell_count() / TASK_CELLS.max(count));
    let scratch = || (Links::new(count), Rows::default());
    let parts: Vec<_> = tasks
        .into_par_iter()
        .map_init(scratch, merge_rows)
        .collect::<Result<_>>()?;

    let (mut spans, mut vertices) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (offset, found) in parts {
        spans.extend(found.iter().map(|(span, _)| Span {
            start: offset + span.start,
            end: offset + span.end,
        }));
        vertices.extend(found.iter().map(|row| row.1));
    }
    let rows = merged.into_inner().unwrap_or_else(PoisonError::into_inner);
    let cells = Cells {
        neighbours: rows.neighbours.into(),
        lower: rows.lower.into(),
        upper: rows.upper.into(),
    };
    Ok(Network::from_parts(spans, cells, vertices))
}

/// Cells as they are written. A task fills rows of its own, which stay in the
/// cache, and appends them to the merged network's in one go.
#[derive(Default)]
struct Rows {
    neighbours: Vec<u32>,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Rows {
    fn with_capacity(cells: usize) -> Self {
        Self {
            neighbours: Vec::with_capacity(cells),
            lower: Vec::with_capacity(cells),
            upper: Vec::with_capacity(cells),
        }
    }

    fn resize(&mut self, cells: usize) {
        self.neighbours.resize(cells, 0);
        self.lower.resize(cells, 0.0);
        self.upper.resize(cells, 0.0);
    }

    /// Adds a row of the links to keep, and returns where it lies.
    #[inline(always)]
    fn push<Rule: MergeRule>(&mut self, links: &Links<Rule>, keep: impl Fn(u32) -> bool) -> Span {
        let start = self.neighbours.len();
        self.resize(start + links.weights().len());
        // Writing every cell and advancing for some avoids a branch.
        let mut end = start;
        for (to, weight) in links.iter() {
            (self.neighbours[end], self.lower[end], self.upper[end]) =
                (to, weight.lower, weight.upper);
            end += usize::from(keep(to));
        }
        self.resize(end);
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// Adds `other`'s cells, and returns where they start.
    fn append(&mut self, other: &Self) -> u32 {
        let start = self.neighbours.len() as u32;
        self.neighbours.extend_from_slice(&other.neighbours);
        self.lower.extend_from_slice(&other.lower);
        self.upper.extend_from_slice(&other.upper);
        start
    }
}

//! Merging communities into the vertices of a smaller network.

use crate::network::build::from_triangle;
use crate::network::links::Links;
use crate::network::partition::TASK_CELLS;
use crate::network::{Cells, MergeRule, Span, Sparse, Strength};
use crate::{Community, Control, Network, Partition, Result};
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// Up to this many cells, a merged row is in the order of first arrival. Seeded
/// results on small networks depend on that.
const DENSE_FROM: usize = 10_000;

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
    // Capacity that is never written costs no memory.
    let capacity = network.cell_count().min(count.saturating_mul(count));
    let exact = Rule::KEEPS_EXACT && network.is_exact();
    let merged = Mutex::new(Rows::new(capacity, exact));
    let merge_rows = |(links, rows): &mut (Links<Rule>, Rows), task: Task<S>| {
        rows.truncate(0);
        let places = task.spans.iter_mut().zip(task.vertices);
        for (community, (span, sums)) in (task.first..).zip(places) {
            let own = members.of(community);
            let most = own.iter().try_fold(0, |cells, &vertex| {
                Some(cells + network.degree(vertex)).filter(|&cells| cells < count)
            });
            // With more cells than there are communities, a place for each is
            // cheaper than finding those that are met.
            let dense = most.is_none() && network.cell_count() > DENSE_FROM;
            match dense {
                true => links.reset_dense(count),
                false => links.reset(most.unwrap_or(count)),
            }
            for place in members.span(community) {
                control.check()?;
                let queue = &members.vertices[place..];
                network.prefetch(queue, labels);
                sums.strength += network.vertices()[queue[0] as usize].strength;
                let neighbours = network.neighbours(queue[0]).iter();
                links.announce(neighbours.map(|&to| labels[to as usize]));
                let weights = network.row(queue[0]).map(|cell| cell.1);
                match dense {
                    true => links.add_dense(weights),
                    false => links.add(weights),
                }
            }
            if dense {
                links.compact();
            }
            *span = rows.push(links, |to| keep(community as u32, to));
            let diagonal = links.weights().get(links.place_of(community as u32));
            sums.observed = diagonal.copied().unwrap_or_default();
        }
        let offset = merged
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .append(rows);
        for span in task.spans {
            (span.start, span.end) = (offset + span.start, offset + span.end);
        }
        Ok(())
    };

    let mut spans = vec![Span::default(); count];
    let mut vertices = vec![Community::default(); count];
    let (mut later_spans, mut later_vertices) = (&mut spans[..], &mut vertices[..]);
    let runs = members.tasks(network.cell_count() / TASK_CELLS);
    let mut tasks = Vec::with_capacity(runs.len());
    for run in runs {
        let (spans, vertices);
        (spans, later_spans) = later_spans.split_at_mut(run.len());
        (vertices, later_vertices) = later_vertices.split_at_mut(run.len());
        tasks.push(Task {
            first: run.start,
            spans,
            vertices,
        });
    }
    // Each thread keeps one scratch space, whose size goes by the communities.
    let workers = rayon::current_num_threads().min(tasks.len());
    let tasks = Mutex::new(tasks.into_iter());
    let next = || tasks.lock().ok()?.next();
    (0..workers).into_par_iter().try_for_each(|_| {
        let mut scratch = (Links::new(count), Rows::new(0, exact));
        std::iter::from_fn(next).try_for_each(|task| merge_rows(&mut scratch, task))
    })?;

    let rows = merged.into_inner().unwrap_or_else(PoisonError::into_inner);
    let cells = Cells {
        neighbours: rows.neighbours.into(),
        lower: rows.lower.into(),
        upper: rows.upper.unwrap_or_default().into(),
    };
    Ok(Network::from_parts(spans, cells, vertices))
}

/// A run of communities, and where their results go.
struct Task<'a, S> {
    first: usize,
    spans: &'a mut [Span],
    vertices: &'a mut [Community<S>],
}

/// Cells as they are written. A task fills rows of its own, which stay in the
/// cache, and appends them to the merged network's in one go.
struct Rows {
    neighbours: Vec<u32>,
    lower: Vec<f64>,
    /// None for exact weights.
    upper: Option<Vec<f64>>,
}

impl Rows {
    fn new(capacity: usize, exact: bool) -> Self {
        Self {
            neighbours: Vec::with_capacity(capacity),
            lower: Vec::with_capacity(capacity),
            upper: (!exact).then(|| Vec::with_capacity(capacity)),
        }
    }

    fn truncate(&mut self, cells: usize) {
        self.neighbours.truncate(cells);
        self.lower.truncate(cells);
        if let Some(upper) = &mut self.upper {
            upper.truncate(cells);
        }
    }

    /// Adds a row of the links to keep, and returns where it lies.
    #[inline(always)]
    fn push<Rule: MergeRule>(&mut self, links: &Links<Rule>, keep: impl Fn(u32) -> bool) -> Span {
        let start = self.neighbours.len();
        self.neighbours.extend(links.iter().map(|link| link.0));
        let weights = || links.weights().iter();
        self.lower.extend(weights().map(|weight| weight.lower));
        if let Some(upper) = &mut self.upper {
            upper.extend(weights().map(|weight| weight.upper));
        }
        let mut end = self.neighbours.len();
        if !self.neighbours[start..].iter().all(|&to| keep(to)) {
            // Writing every cell and advancing for some avoids a branch.
            end = start;
            for (to, weight) in links.iter() {
                (self.neighbours[end], self.lower[end]) = (to, weight.lower);
                if let Some(upper) = &mut self.upper {
                    upper[end] = weight.upper;
                }
                end += usize::from(keep(to));
            }
            self.truncate(end);
        }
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
        if let (Some(upper), Some(more)) = (&mut self.upper, &other.upper) {
            upper.extend_from_slice(more);
        }
        start
    }
}

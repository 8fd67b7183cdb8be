//! Assignments of vertices to communities.

use crate::runtime::error::{ensure, Result};
use std::ops::Range;

/// A parallel task reads about this many cells, which fit in the cache and take
/// far longer than handing the task to a thread.
pub(crate) const TASK_CELLS: usize = 1 << 15;

/// Communities numbered `0..count` by their first vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    labels: Vec<u32>,
    count: usize,
}

impl Partition {
    /// Every vertex alone.
    pub fn singletons(vertices: usize) -> Self {
        Self {
            labels: (0..vertices as u32).collect(),
            count: vertices,
        }
    }

    /// The partition of `vertices` vertices in which equal labels share a
    /// community. Labels must be below `vertices`.
    pub fn new(labels: Vec<u32>, vertices: usize) -> Result<Self> {
        ensure(labels.len() == vertices, "there is not one label a vertex")?;
        let in_range = labels.iter().all(|&label| (label as usize) < vertices);
        ensure(in_range, "a community label is out of range")?;
        Ok(Self::renumbered(labels))
    }

    /// [`Self::new`] for labels that the engine made itself.
    pub(crate) fn renumbered(mut labels: Vec<u32>) -> Self {
        let label_count = labels.iter().max().map_or(0, |&last| last as usize + 1);
        let mut numbers = vec![u32::MAX; label_count];
        let mut count = 0;
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            if *number == u32::MAX {
                *number = count;
                count += 1;
            }
            *label = *number;
        }
        Self {
            labels,
            count: count as usize,
        }
    }

    /// The community of each vertex.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// [`Self::labels`] without a copy.
    pub(crate) fn into_labels(self) -> Vec<u32> {
        self.labels
    }

    /// The number of communities.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Whether every vertex is alone.
    pub fn is_singletons(&self) -> bool {
        self.count == self.labels.len()
    }

    /// The partition that results when `coarse` groups these communities.
    pub fn then(&self, coarse: &Self) -> Self {
        let labels = self.labels.iter();
        Self {
            labels: labels.map(|&label| coarse.labels[label as usize]).collect(),
            count: coarse.count,
        }
    }

    /// How `coarse`, in which these communities are nested, groups them.
    pub(crate) fn grouped_by(&self, coarse: &[u32]) -> Self {
        let mut labels = vec![0; self.count];
        for (&fine, &coarse) in self.labels.iter().zip(coarse) {
            labels[fine as usize] = coarse;
        }
        Self::renumbered(labels)
    }

    /// The partition whose communities are the overlaps of these and `other`'s.
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let members = self.members();
        let mut labels = vec![0; self.labels.len()];
        let mut latest: Vec<Option<u32>> = vec![None; other.count];
        for &vertex in &members.vertices {
            let own = self.labels[vertex as usize];
            let first = &mut latest[other.labels[vertex as usize] as usize];
            *first = first.filter(|&first| self.labels[first as usize] == own);
            labels[vertex as usize] = *first.get_or_insert(vertex);
        }
        Self::renumbered(labels)
    }

    /// The vertices of each community.
    pub(crate) fn members(&self) -> Members {
        let mut offsets = vec![0; self.count + 1];
        for &label in &self.labels {
            offsets[label as usize + 1] += 1;
        }
        accumulate(&mut offsets);
        let mut next = offsets.clone();
        let mut vertices = vec![0; self.labels.len()];
        for (vertex, &label) in self.labels.iter().enumerate() {
            vertices[next[label as usize] as usize] = vertex as u32;
            next[label as usize] += 1;
        }
        Members { offsets, vertices }
    }
}

/// Turns counts into running totals.
pub(crate) fn accumulate(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}

/// The vertices of a partition, community by community, ascending in each.
pub(crate) struct Members {
    pub offsets: Vec<u32>,
    pub vertices: Vec<u32>,
}

impl Members {
    /// Where a community's members are in `vertices`.
    pub fn span(&self, community: usize) -> Range<usize> {
        self.offsets[community] as usize..self.offsets[community + 1] as usize
    }

    /// About `count` runs of communities, with equally many vertices in each.
    pub fn tasks(&self, count: usize) -> Vec<Range<usize>> {
        let count = count.max(1);
        let first_of = |task: usize| {
            let share = task * self.vertices.len() / count;
            self.offsets
                .partition_point(|&offset| (offset as usize) < share)
        };
        (0..count)
            .map(|task| first_of(task)..first_of(task + 1))
            .collect()
    }

    pub fn of(&self, community: usize) -> &[u32] {
        &self.vertices[self.span(community)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn communities_are_numbered_by_their_first_vertex() {
        let partition = Partition::new(vec![3, 1, 3, 0], 4).unwrap();
        assert_eq!(partition.labels(), [0, 1, 0, 2]);
        assert_eq!(partition.members().of(0), [0, 2]);
    }

    #[test]
    fn labels_must_fit_the_network() {
        assert!(Partition::new(vec![0, 2], 2).is_err());
        assert!(Partition::new(vec![0, 1], 3).is_err());
    }
}

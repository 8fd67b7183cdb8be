//! How partitions of the same vertices agree.

use crate::{Control, Partition, Result};
use std::cmp::Reverse;

/// The vertices that a community of each partition have in common.
#[derive(Clone, Copy, Debug)]
struct Cell {
    first: u32,
    second: u32,
    size: u32,
}

/// The contingency table of two partitions. Only cells with a vertex in them
/// are kept, so it never outgrows the vertices.
#[derive(Clone, Debug)]
pub struct Overlaps {
    /// The largest first.
    cells: Vec<Cell>,
    first_sizes: Vec<u32>,
    second_sizes: Vec<u32>,
}

impl Overlaps {
    /// O(vertices + cells log cells).
    pub fn new(first: &Partition, second: &Partition) -> Self {
        let members = first.intersection(second).members();
        let cell = |span: &[u32]| {
            let vertex = members.vertices[span[0] as usize] as usize;
            Cell {
                first: first.labels()[vertex],
                second: second.labels()[vertex],
                size: span[1] - span[0],
            }
        };
        let mut cells: Vec<Cell> = members.offsets.windows(2).map(cell).collect();
        cells.sort_by_key(|cell| Reverse(cell.size));
        let (mut first_sizes, mut second_sizes) = (vec![0; first.count()], vec![0; second.count()]);
        for cell in &cells {
            first_sizes[cell.first as usize] += cell.size;
            second_sizes[cell.second as usize] += cell.size;
        }
        Self {
            cells,
            first_sizes,
            second_sizes,
        }
    }

    fn are_equal(&self) -> bool {
        self.cells.len() == self.first_sizes.len() && self.cells.len() == self.second_sizes.len()
    }

    /// The sum of `term` over the sizes of the cells, of the first partition's
    /// communities and of the second's.
    fn sums(&self, term: impl Fn(f64) -> f64) -> [f64; 3] {
        let cells: Vec<u32> = self.cells.iter().map(|cell| cell.size).collect();
        [&cells, &self.first_sizes, &self.second_sizes]
            .map(|sizes| sizes.iter().map(|&size| term(size.into())).sum())
    }

    /// Hubert and Arabie's adjusted Rand index: 1 for equal partitions, and 0
    /// on average for unrelated ones.
    pub fn adjusted_rand(&self) -> f64 {
        if self.are_equal() {
            return 1.0;
        }
        let pairs = |size: f64| size * (size - 1.0) / 2.0;
        let [both, first, second] = self.sums(pairs);
        let chance = first * second / pairs(self.sums(|size| size)[0]);
        (both - chance) / ((first + second) / 2.0 - chance)
    }

    /// Mutual information over the mean of the two entropies.
    pub fn normalized_mutual_information(&self) -> f64 {
        if self.are_equal() {
            return 1.0;
        }
        let vertices = self.sums(|size| size)[0];
        let [joint, first, second] = self.sums(|size| size * (vertices / size).ln());
        (2.0 * (first + second - joint) / (first + second)).max(0.0)
    }

    /// For each community of the second partition, its partner in the first.
    /// Partners are one to one, and the largest overlaps choose first.
    pub fn partners(&self) -> Vec<Option<u32>> {
        let mut partners = vec![None; self.second_sizes.len()];
        let mut taken = vec![false; self.first_sizes.len()];
        for cell in &self.cells {
            if partners[cell.second as usize].is_none() && !taken[cell.first as usize] {
                partners[cell.second as usize] = Some(cell.first);
                taken[cell.first as usize] = true;
            }
        }
        partners
    }

    /// For each community of the second partition, the one of the first that
    /// gives it the most vertices.
    pub fn main_sources(&self) -> Vec<u32> {
        let mut sources = vec![0; self.second_sizes.len()];
        for cell in self.cells.iter().rev() {
            sources[cell.second as usize] = cell.first;
        }
        sources
    }

    /// Each community of the first partition that merges in the second, with the
    /// one that it merges into. Communities merge when one community of the second
    /// partition holds more than half of each. The others merge into the largest.
    pub fn merges(&self) -> Vec<(u32, u32)> {
        let size = |community: u32| self.first_sizes[community as usize];
        let is_majority = |cell: &&Cell| 2 * cell.size > size(cell.first);
        let mut majorities: Vec<&Cell> = self.cells.iter().filter(is_majority).collect();
        majorities.sort_by_key(|cell| (cell.second, Reverse(size(cell.first)), cell.first));
        let groups = majorities.chunk_by(|one, other| one.second == other.second);
        groups
            .flat_map(|group| group[1..].iter().map(|cell| (cell.first, group[0].first)))
            .collect()
    }

    /// For each community of the first partition, its greatest Jaccard index
    /// (shared vertices over vertices in either) with one of the second.
    pub fn best_jaccard(&self) -> Vec<f64> {
        let mut best = vec![0.0_f64; self.first_sizes.len()];
        for cell in &self.cells {
            let (first, second) = (cell.first as usize, cell.second as usize);
            let either = self.first_sizes[first] - cell.size + self.second_sizes[second];
            best[first] = best[first].max(f64::from(cell.size) / f64::from(either));
        }
        best
    }
}

/// How two of several partitions agree.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    /// The earlier partition.
    pub first: u32,
    /// The later one.
    pub second: u32,
    /// [`Overlaps::adjusted_rand`].
    pub adjusted_rand: f64,
    /// [`Overlaps::normalized_mutual_information`].
    pub mutual_information: f64,
}

/// Several partitions, side by side.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// Every pair.
    pub pairs: Vec<Pair>,
    /// Each partition's labels, with a community taking that of its partner in
    /// the first partition, or else a new one.
    pub aligned: Vec<Vec<u32>>,
    /// The vertices whose aligned labels are not all equal.
    pub differing: Vec<u32>,
}

/// Compares partitions of the same vertices. O(vertices) a pair.
pub fn compare(partitions: &[Partition], control: &Control) -> Result<Comparison> {
    let Some(reference) = partitions.first() else {
        return Ok(Comparison::default());
    };
    let (mut pairs, mut aligned) = (Vec::new(), vec![reference.labels().to_vec()]);
    control.plan(partitions.len() * (partitions.len() - 1) / 2);
    for (first, one) in (0..).zip(partitions) {
        for (second, other) in (0..).zip(partitions).skip(first as usize + 1) {
            control.check()?;
            let overlaps = Overlaps::new(one, other);
            pairs.push(Pair {
                first,
                second,
                adjusted_rand: overlaps.adjusted_rand(),
                mutual_information: overlaps.normalized_mutual_information(),
            });
            if first == 0 {
                let mut unused = reference.count() as u32..;
                let partners = overlaps.partners().into_iter();
                let labels: Vec<u32> = partners.flat_map(|p| p.or_else(|| unused.next())).collect();
                aligned.push(other.labels().iter().map(|&l| labels[l as usize]).collect());
            }
            control.advance();
        }
    }
    let differs = |&(vertex, own): &(u32, &u32)| aligned.iter().any(|l| l[vertex as usize] != *own);
    let differing = (0..).zip(reference.labels()).filter(differs);
    Ok(Comparison {
        pairs,
        differing: differing.map(|(vertex, _)| vertex).collect(),
        aligned,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_split_community_keeps_only_its_larger_part() {
        let first = Partition::new(vec![0, 0, 0, 0, 0, 1], 6).unwrap();
        let second = Partition::new(vec![0, 0, 1, 1, 1, 2], 6).unwrap();
        let overlaps = Overlaps::new(&first, &second);
        assert_eq!(overlaps.partners(), [None, Some(0), Some(1)]);
        assert_eq!(overlaps.main_sources(), [0, 0, 1]);
        assert_eq!(overlaps.best_jaccard(), [0.6, 1.0]);
    }

    #[test]
    fn a_community_merges_only_if_most_of_it_joins_a_larger_one() {
        let first = Partition::new(vec![0, 0, 0, 1, 1, 1, 1, 2, 2], 9).unwrap();
        let second = Partition::new(vec![0, 0, 1, 0, 0, 0, 0, 0, 1], 9).unwrap();
        assert_eq!(Overlaps::new(&first, &second).merges(), [(0, 1)]);
    }
}

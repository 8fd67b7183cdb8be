//! Whether a partition predicts left-out edges beyond two others.
//!
//! Merging or splitting real communities at random also predicts better than
//! chance. So a new scale is tested only on the pairs of vertices that the known
//! scales leave open: those together at the coarser, and separate at the finer.

use super::folds::{Fold, Folds, FOLDS};
use crate::Partition;

/// Sums over the open pairs of one coarse community: first over all of them,
/// and then over those that the new scale keeps together.
#[derive(Clone, Copy, Default)]
struct Open {
    weight: [f64; 2],
    expected: [f64; 2],
}

impl Open {
    /// The weight kept together, minus what chance would keep together.
    fn excess(&self) -> f64 {
        match self.weight[0] > 0.0 && self.expected[0] > 0.0 {
            true => self.weight[1] - self.weight[0] * self.expected[1] / self.expected[0],
            false => 0.0,
        }
    }
}

impl Folds<'_> {
    /// For each batch of `fold` that holds an edge, the excess weight that `new`
    /// keeps together among the open pairs, as a share of the batch's weight. As
    /// in [`Self::predict`], chance is taken over the batch's own pairs. O(edges).
    pub(super) fn excess_between(
        &self,
        fold: &Fold,
        [coarse, new, fine]: [&Partition; 3],
    ) -> Vec<f64> {
        let part = 1.0 / (FOLDS * fold.batches.len()) as f64;
        let mut unlinked = vec![Open::default(); coarse.count()];
        for (side, together) in [coarse, &coarse.intersection(new)].into_iter().enumerate() {
            for (sign, groups) in [(part, together), (-part, &together.intersection(fine))] {
                let mut parents = vec![0; groups.count()];
                for (&group, &parent) in groups.labels().iter().zip(coarse.labels()) {
                    parents[group as usize] = parent as usize;
                }
                for (pairs, parent) in self.pairs(groups).iter().zip(parents) {
                    unlinked[parent].expected[side] += sign * pairs.unlinked();
                }
            }
        }
        let excess = |batch: &Vec<(u32, u32, f64)>| {
            let mut open = unlinked.clone();
            for &(from, to, weight) in batch {
                let joins = |partition: &Partition| {
                    partition.labels()[from as usize] == partition.labels()[to as usize]
                };
                if joins(coarse) && !joins(fine) {
                    let sums = &mut open[coarse.labels()[from as usize] as usize];
                    for side in 0..=usize::from(joins(new)) {
                        sums.weight[side] += weight;
                        sums.expected[side] += self.expected(from, to);
                    }
                }
            }
            let total: f64 = batch.iter().map(|edge| edge.2).sum();
            open.iter().map(Open::excess).sum::<f64>() / total
        };
        let batches = fold.batches.iter().filter(|batch| !batch.is_empty());
        batches.map(excess).collect()
    }
}

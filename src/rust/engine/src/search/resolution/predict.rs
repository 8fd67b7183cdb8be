//! Scoring a partition by how well it predicts left-out edges.

use super::folds::{Fold, Folds, Pairs, FOLDS};
use crate::Partition;

/// How one batch of left-out edges lies in a partition of the other edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction {
    /// `q`: the share of their weight that is inside communities.
    pub inside: f64,
    /// `e`: the share that the vertices' strengths alone would put there.
    pub expected: f64,
    /// `h`: what it adds to know that some communities are denser than others.
    unevenness: f64,
}

impl Prediction {
    /// `q ln(q / e) + (1 - q) ln((1 - q) / (1 - e)) + h`, or 0 when `q <= e`: what
    /// the communities add to the log-likelihood of a unit of left-out weight.
    pub fn score(self) -> f64 {
        let (q, e) = (self.inside, self.expected);
        let term = |seen: f64, due: f64| match seen > 0.0 {
            true => seen * libm::log(seen / due.max(f64::MIN_POSITIVE)),
            false => 0.0,
        };
        match q > e {
            true => (term(q, e) + term(1.0 - q, 1.0 - e) + self.unevenness).max(0.0),
            false => 0.0,
        }
    }
}

impl Folds<'_> {
    /// A prediction for each batch of `fold` that holds an edge. O(edges).
    ///
    /// `e` is taken over the batch's own pairs, as `q` is: those of its edges,
    /// and its due part of the pairs without one. So the luck of which pairs
    /// fell into the batch cancels.
    pub(super) fn predict(&self, fold: &Fold, partition: &Partition) -> Vec<Prediction> {
        let labels = partition.labels();
        let (everyone, communities) = (self.everyone, self.pairs(partition));
        let edges = self.edges as f64;
        let densities = self.densities(fold, labels, &communities, everyone.weight / edges);
        let part = 1.0 / (FOLDS * fold.batches.len()) as f64;
        let unlinked = || communities.iter().map(|pairs| part * pairs.unlinked());
        let unlinked_inside: f64 = unlinked().sum();
        let unlinked_dense: f64 = unlinked()
            .zip(&densities)
            .map(|(expected, density)| expected * density)
            .sum();
        let predict = |batch: &Vec<(u32, u32, f64)>| {
            let (mut weight_all, mut weight_inside, mut logs) = (0.0, 0.0, 0.0);
            let mut expected_all = (part * everyone.unlinked()).max(unlinked_inside);
            let (mut expected_inside, mut expected_dense) = (unlinked_inside, unlinked_dense);
            for &(from, to, weight) in batch {
                let (label, expected) = (labels[from as usize], self.expected(from, to));
                weight_all += weight;
                expected_all += expected;
                if labels[to as usize] == label {
                    weight_inside += weight;
                    expected_inside += expected;
                    expected_dense += expected * densities[label as usize];
                    logs += weight * libm::log(densities[label as usize]);
                }
            }
            let mean_density = expected_dense / expected_inside;
            Prediction {
                inside: weight_inside / weight_all,
                expected: expected_inside / expected_all.max(f64::MIN_POSITIVE),
                unevenness: (logs - weight_inside * libm::log(mean_density)) / weight_all,
            }
        };
        fold.batches
            .iter()
            .filter(|batch| !batch.is_empty())
            .map(predict)
            .collect()
    }

    /// Each community's weight over its expected share, relative to that of all
    /// communities, among the pairs that `fold` keeps. One more `edge` of the usual
    /// density keeps a tiny community's from being extreme.
    fn densities(&self, fold: &Fold, labels: &[u32], communities: &[Pairs], edge: f64) -> Vec<f64> {
        let kept = |pairs: &Pairs| {
            [
                pairs.weight,
                pairs.expected - pairs.unlinked() / FOLDS as f64,
            ]
        };
        let mut kept: Vec<[f64; 2]> = communities.iter().map(kept).collect();
        for &(from, to, weight) in fold.batches.iter().flatten() {
            if labels[from as usize] == labels[to as usize] {
                let sums = &mut kept[labels[from as usize] as usize];
                *sums = [
                    (sums[0] - weight).max(0.0),
                    (sums[1] - self.expected(from, to)).max(0.0),
                ];
            }
        }
        let [weight, expected] = [0, 1].map(|sum| kept.iter().map(|sums| sums[sum]).sum::<f64>());
        let density = |sums: &[f64; 2]| {
            (sums[0] + edge) / (weight * (sums[1] / expected.max(f64::MIN_POSITIVE)) + edge)
        };
        kept.iter().map(density).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_score_is_a_one_sided_divergence() {
        let score = |inside, expected| {
            Prediction {
                inside,
                expected,
                unevenness: 0.0,
            }
            .score()
        };
        assert!((score(1.0, 0.25) - 4f64.ln()).abs() < 1e-15);
        assert!((score(0.5, 0.2) - 0.5 * (2.5f64.ln() + 0.625f64.ln())).abs() < 1e-15);
        assert_eq!(score(0.1, 0.2), 0.0);
        assert_eq!(score(1.0, 1.0), 0.0);
    }
}

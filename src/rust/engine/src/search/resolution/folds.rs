//! Leaving out edges, and scoring a partition by how it predicts them.

use crate::network::{Derived, Input};
use crate::runtime::random::scramble;
use crate::{Interval, Partition, Result};

/// The edges fall into this many folds, of which one is left out at a time.
const FOLDS: usize = 10;

/// Once this many edges have been left out, further folds add little.
const ENOUGH_EDGES: usize = 20_000;

/// With fewer than ten edges in a fold, its score is mostly luck.
const FEWEST_EDGES: usize = 10 * FOLDS;

/// How one batch of left-out edges lies in a partition of the other edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction {
    /// `q`: the share of their weight that is inside communities.
    pub inside: f64,
    /// `e`: the share that the vertices' strengths alone would put there.
    pub expected: f64,
}

impl Prediction {
    /// `q ln(q / e) + (1 - q) ln((1 - q) / (1 - e))`, or 0 when `q <= e`: what
    /// the communities add to the log-likelihood of a unit of left-out weight.
    pub fn score(self) -> f64 {
        let (q, e) = (self.inside, self.expected);
        let term = |seen: f64, due: f64| match seen > 0.0 {
            true => seen * libm::log(seen / due.max(f64::MIN_POSITIVE)),
            false => 0.0,
        };
        match q > e {
            true => term(q, e) + term(1.0 - q, 1.0 - e),
            false => 0.0,
        }
    }
}

/// The network without one tenth of its edges, and that tenth in batches.
pub(super) struct Fold {
    pub rest: Derived<'static>,
    batches: Vec<Vec<(u32, u32, f64)>>,
}

/// The folds of a network. There are about ten batches in all however few folds
/// are used, so that a score always has a standard error.
///
/// Loops are never left out, since any partition predicts them. The two arcs of
/// a pair are left out together, or one would give the other away.
pub(super) struct Folds {
    pub folds: Vec<Fold>,
    /// Each vertex's share of the weight that is sent and received, loops aside.
    shares: Vec<[f64; 2]>,
}

impl Folds {
    /// None if there are too few edges.
    pub fn new(input: &Input, pairs: usize, seed: u64) -> Result<Option<Self>> {
        if pairs < FEWEST_EDGES {
            return Ok(None);
        }
        let count = (ENOUGH_EDGES * FOLDS).div_ceil(pairs).min(FOLDS);
        let folds = (0..count).map(|fold| leave_out(input, fold, FOLDS.div_ceil(count), seed));
        Ok(Some(Self {
            folds: folds.collect::<Result<_>>()?,
            shares: shares(input),
        }))
    }

    /// A prediction for each batch of `fold` that holds an edge.
    pub fn predict(&self, fold: &Fold, partition: &Partition) -> Vec<Prediction> {
        let (labels, expected) = (partition.labels(), self.expected(partition));
        let predict = |batch: &Vec<(u32, u32, f64)>| {
            let (mut inside, mut total) = (0.0, 0.0);
            for &(from, to, weight) in batch {
                inside += weight * f64::from(labels[from as usize] == labels[to as usize]);
                total += weight;
            }
            (total > 0.0).then(|| Prediction {
                inside: inside / total,
                expected,
            })
        };
        fold.batches.iter().filter_map(predict).collect()
    }

    /// The chance that two different vertices, drawn by strength, share a
    /// community.
    fn expected(&self, partition: &Partition) -> f64 {
        // Each vertex is paired with those before it, so nothing is subtracted.
        let pair = |sum: &mut [f64; 2], [sent, received]: [f64; 2]| {
            let pairs = sent * sum[1] + received * sum[0];
            *sum = [sum[0] + sent, sum[1] + received];
            pairs
        };
        let (mut communities, mut everyone) = (vec![[0.0; 2]; partition.count()], [0.0; 2]);
        let (mut inside, mut all) = (0.0, 0.0);
        for (&label, &share) in partition.labels().iter().zip(&self.shares) {
            inside += pair(&mut communities[label as usize], share);
            all += pair(&mut everyone, share);
        }
        inside / all.max(f64::MIN_POSITIVE)
    }
}

fn leave_out(input: &Input, fold: usize, batch_count: usize, seed: u64) -> Result<Fold> {
    let (mut batches, salt) = (vec![Vec::new(); batch_count], scramble(seed));
    let rest = input.changed(|from, to, weight| {
        let lot = scramble(salt ^ (u64::from(from.min(to)) << 32 | u64::from(from.max(to))));
        if from == to || lot % FOLDS as u64 != fold as u64 {
            return weight;
        }
        if from < to || input.is_directed() {
            batches[(lot >> 32) as usize % batch_count].push((from, to, weight.midpoint()));
        }
        Interval::ZERO
    })?;
    Ok(Fold { rest, batches })
}

fn shares(input: &Input) -> Vec<[f64; 2]> {
    let (mut shares, total) = (vec![[0.0; 2]; input.order()], input.total().midpoint());
    input
        .cells()
        .filter(|cell| cell.0 != cell.1)
        .for_each(|(from, to, weight)| {
            shares[from as usize][0] += weight.midpoint() / total;
            shares[to as usize][1] += weight.midpoint() / total;
        });
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_score_is_a_one_sided_divergence() {
        let score = |inside, expected| Prediction { inside, expected }.score();
        assert!((score(1.0, 0.25) - 4f64.ln()).abs() < 1e-15);
        assert!((score(0.5, 0.2) - 0.5 * (2.5f64.ln() + 0.625f64.ln())).abs() < 1e-15);
        assert_eq!(score(0.1, 0.2), 0.0);
        assert_eq!(score(1.0, 1.0), 0.0);
    }
}

//! Leaving out edges, and scoring a partition by how it predicts them.

use crate::network::{with_network, Derived, Input};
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
/// It is pairs of vertices that fall into folds. So the two arcs of a pair are
/// left out together, or one would give the other away. Loops are never left
/// out, since any partition predicts them.
pub(super) struct Folds<'a> {
    pub folds: Vec<Fold>,
    whole: &'a Input<'a>,
    /// Each vertex's share of the weight that is sent and received, loops aside.
    shares: Vec<[f64; 2]>,
}

/// A sum over pairs of vertices, and its part that is inside communities.
#[derive(Clone, Copy, Default)]
struct Split {
    inside: f64,
    all: f64,
}

impl Split {
    #[inline]
    fn add(&mut self, amount: f64, is_inside: bool) {
        self.inside += amount * f64::from(is_inside);
        self.all += amount;
    }

    fn share(self) -> f64 {
        self.inside / self.all.max(f64::MIN_POSITIVE)
    }
}

impl<'a> Folds<'a> {
    /// None if too few `pairs` of vertices have an edge.
    pub fn new(whole: &'a Input, pairs: usize, seed: u64) -> Result<Option<Self>> {
        if pairs < FEWEST_EDGES {
            return Ok(None);
        }
        let count = (ENOUGH_EDGES * FOLDS).div_ceil(pairs).min(FOLDS);
        let mut all = Self {
            folds: Vec::new(),
            whole,
            shares: shares(whole),
        };
        let is_dense = whole.order().saturating_mul(whole.order() - 1) / 2 <= FOLDS * pairs;
        let fold = |fold| all.leave_out(fold, FOLDS.div_ceil(count), is_dense, seed);
        all.folds = (0..count).map(fold).collect::<Result<_>>()?;
        Ok(Some(all))
    }

    /// A left-out pair is unknown, which is not the same as having no edge. In a
    /// dense network the gaps would outweigh the communities, so each such pair,
    /// edge or not, gets the weight expected of it. Elsewhere that weight is
    /// slight, and the pairs would outnumber the edges.
    fn leave_out(
        &self,
        fold: usize,
        batch_count: usize,
        is_dense: bool,
        seed: u64,
    ) -> Result<Fold> {
        let (whole, shares, salt) = (self.whole, &self.shares, scramble(seed));
        let batch_of = |from: u32, to: u32| {
            let lot = scramble(salt ^ (u64::from(from.min(to)) << 32 | u64::from(from.max(to))));
            (from != to && lot % FOLDS as u64 == fold as u64)
                .then(|| (lot >> 32) as usize % batch_count)
        };
        let mut batches = vec![Vec::new(); batch_count];
        with_network!(whole, |network| network.edges().for_each(
            |(from, to, weight)| {
                if let Some(batch) = batch_of(from, to) {
                    batches[batch].push((from, to, weight.midpoint()));
                }
            }
        ));
        let (total, between) = (
            whole.total(),
            shares.iter().map(|share| share[0]).sum::<f64>(),
        );
        let expected = |from: u32, to: u32| {
            total.scaled(shares[from as usize][0] * shares[to as usize][1] / between)
        };
        let rest = match is_dense {
            true => whole.filled(|from, to, weight| {
                batch_of(from, to).map_or(weight, |_| expected(from, to))
            }),
            false => whole
                .changed(|from, to, weight| batch_of(from, to).map_or(weight, |_| Interval::ZERO)),
        }?;
        Ok(Fold { rest, batches })
    }

    /// A prediction for each batch of `fold` that holds an edge.
    ///
    /// `e` is taken over the batch's own pairs, as `q` is: those of its edges,
    /// and its due part of the pairs without one. So the luck of which pairs
    /// fell into the batch cancels.
    pub fn predict(&self, fold: &Fold, partition: &Partition) -> Vec<Prediction> {
        let labels = partition.labels();
        let (unlinked, part) = (
            self.unlinked(partition),
            (FOLDS * fold.batches.len()) as f64,
        );
        let predict = |batch: &Vec<(u32, u32, f64)>| {
            let mut seen = Split::default();
            let mut due = Split {
                inside: unlinked.inside / part,
                all: unlinked.all / part,
            };
            for &(from, to, weight) in batch {
                let is_inside = labels[from as usize] == labels[to as usize];
                seen.add(weight, is_inside);
                due.add(
                    pull(self.shares[from as usize], self.shares[to as usize]),
                    is_inside,
                );
            }
            Prediction {
                inside: seen.share(),
                expected: due.share(),
            }
        };
        fold.batches
            .iter()
            .filter(|batch| !batch.is_empty())
            .map(predict)
            .collect()
    }

    /// The [`pull`] of all pairs without an edge. O(edges).
    fn unlinked(&self, partition: &Partition) -> Split {
        let labels = partition.labels();
        let mut pairs = Split::default();
        let (mut communities, mut everyone) = (vec![[0.0; 2]; partition.count()], [0.0; 2]);
        let join = |earlier: &mut [f64; 2], share: [f64; 2]| {
            pull(
                std::mem::replace(earlier, [earlier[0] + share[0], earlier[1] + share[1]]),
                share,
            )
        };
        for (&label, &share) in labels.iter().zip(&self.shares) {
            pairs.inside += join(&mut communities[label as usize], share);
            pairs.all += join(&mut everyone, share);
        }
        let mut linked = Split::default();
        with_network!(self.whole, |network| {
            for (from, (&label, &share)) in (0..).zip(labels.iter().zip(&self.shares)) {
                for &to in network.neighbours(from).iter().take_while(|&&to| to < from) {
                    linked.add(
                        pull(share, self.shares[to as usize]),
                        labels[to as usize] == label,
                    );
                }
            }
        });
        let all = (pairs.all - linked.all).max(0.0);
        Split {
            inside: (pairs.inside - linked.inside).clamp(0.0, all),
            all,
        }
    }
}

/// The share of all weight that is expected between two vertices.
#[inline]
fn pull([sent, received]: [f64; 2], other: [f64; 2]) -> f64 {
    sent * other[1] + received * other[0]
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

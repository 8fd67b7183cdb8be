//! Leaving out a tenth of a network's edges at a time.

use crate::network::{with_network, Derived, Input};
use crate::runtime::random::scramble;
use crate::{Interval, Partition, Result};
use rayon::prelude::*;

/// The pairs of vertices fall into this many folds.
pub(super) const FOLDS: usize = 10;

/// Once this many edges have been left out, further folds add little.
const ENOUGH_EDGES: usize = 20_000;

/// A small network is split this many times over, or the luck of one split
/// would choose its resolution.
const ROUNDS: usize = 3;

/// A network is small while a fold has fewer than a hundred edges.
const FEW_EDGES: usize = 100 * FOLDS;

/// With fewer than ten edges in a fold, its score is mostly luck.
const FEWEST_EDGES: usize = 10 * FOLDS;

/// A vertex's share of the weight that is sent, and of that received.
pub(super) type Shares = [f64; 2];

/// The share of all weight that is expected between two vertices.
#[inline]
fn expected([sent, received]: Shares, other: Shares) -> f64 {
    sent * other[1] + received * other[0]
}

/// Sums over the pairs of different vertices in one set.
#[derive(Clone, Copy, Default)]
pub(super) struct Pairs {
    /// The shares of the vertices that have been added.
    members: Shares,
    /// The [`expected`] share of all pairs, and of those with an edge.
    pub expected: f64,
    linked: f64,
    pub weight: f64,
}

impl Pairs {
    fn add_vertex(&mut self, shares: Shares) {
        self.expected += expected(self.members, shares);
        self.members = [self.members[0] + shares[0], self.members[1] + shares[1]];
    }

    /// The expected share of the pairs without an edge.
    pub fn unlinked(&self) -> f64 {
        (self.expected - self.linked).max(0.0)
    }
}

/// The network without one tenth of its edges, and that tenth in batches.
pub(super) struct Fold {
    pub rest: Derived<'static>,
    pub batches: Vec<Vec<(u32, u32, f64)>>,
}

/// The folds of a network. There are about ten batches in all however few folds
/// are used, so that a score always has a standard error.
///
/// It is pairs of vertices that fall into folds. So the two arcs of a pair are
/// left out together, or one would give the other away. Loops are never left
/// out, since any partition predicts them.
pub(crate) struct Folds<'a> {
    pub(super) folds: Vec<Fold>,
    /// How many times the folds go through the same edges.
    pub rounds: usize,
    pub whole: &'a Input<'a>,
    /// For each vertex, loops aside.
    pub(super) shares: Vec<Shares>,
    /// The number of pairs with an edge, and the sums over all pairs.
    pub(super) edges: usize,
    pub(super) everyone: Pairs,
}

impl<'a> Folds<'a> {
    /// At least `fewest` folds; none if too few pairs of vertices have an edge.
    pub fn new(whole: &'a Input, fewest: usize, seed: u64) -> Result<Option<Self>> {
        let pairs = with_network!(whole, |network| {
            let loops = network
                .vertices()
                .iter()
                .filter(|vertex| vertex.observed.upper > 0.0);
            (network.cell_count() - loops.count()) / 2
        });
        if pairs < FEWEST_EDGES {
            return Ok(None);
        }
        let count = (ENOUGH_EDGES * FOLDS).div_ceil(pairs).clamp(fewest, FOLDS);
        let mut all = Self {
            folds: Vec::new(),
            rounds: if pairs < FEW_EDGES { ROUNDS } else { 1 },
            whole,
            shares: shares(whole),
            edges: pairs,
            everyone: Pairs::default(),
        };
        all.everyone = all.pairs(&Partition::renumbered(vec![0; whole.order()]))[0];
        let is_dense = whole.order().saturating_mul(whole.order() - 1) / 2 <= FOLDS * pairs;
        let fold = |place: usize| {
            let salt = scramble(seed).wrapping_add(scramble((place / FOLDS) as u64));
            all.leave_out(place % FOLDS, FOLDS.div_ceil(count), is_dense, salt)
        };
        all.folds = (0..count * all.rounds).map(fold).collect::<Result<_>>()?;
        Ok(Some(all))
    }

    #[inline]
    pub(super) fn expected(&self, from: u32, to: u32) -> f64 {
        expected(self.shares[from as usize], self.shares[to as usize])
    }

    /// The sums of each community, over the whole network. O(edges).
    pub(super) fn pairs(&self, partition: &Partition) -> Vec<Pairs> {
        let labels = partition.labels();
        // For each vertex, `[linked, weight]` of its edges inside its community.
        let inner = |from: u32| {
            let (label, mut sums) = (labels[from as usize], [0.0; 2]);
            with_network!(self.whole, |network| {
                for (to, weight) in network.row(from).take_while(|cell| cell.0 < from) {
                    // Multiplying by 0 or 1 avoids a branch that cannot be predicted.
                    let inside = f64::from(labels[to as usize] == label);
                    sums[0] += inside * self.expected(from, to);
                    sums[1] += inside * weight.midpoint();
                }
            });
            sums
        };
        let vertices = (0..labels.len() as u32).into_par_iter().with_min_len(1024);
        let inner: Vec<[f64; 2]> = vertices.map(inner).collect();
        let mut communities = vec![Pairs::default(); partition.count()];
        for ((&label, &shares), [linked, weight]) in labels.iter().zip(&self.shares).zip(inner) {
            let own = &mut communities[label as usize];
            own.add_vertex(shares);
            own.linked += linked;
            own.weight += weight;
        }
        communities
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
        salt: u64,
    ) -> Result<Fold> {
        let (whole, shares) = (self.whole, &self.shares);
        let batch_of = |from: u32, to: u32| {
            let lot = scramble(salt ^ (u64::from(from.min(to)) << 32 | u64::from(from.max(to))));
            let is_out = from != to && lot % FOLDS as u64 == fold as u64;
            is_out.then(|| (lot >> 32) as usize % batch_count)
        };
        let batches = || {
            let mut batches = vec![Vec::new(); batch_count];
            let file = |(from, to, weight): (u32, u32, Interval)| {
                if let Some(batch) = batch_of(from, to) {
                    batches[batch].push((from, to, weight.midpoint()));
                }
            };
            with_network!(whole, |network| network.edges().for_each(file));
            batches
        };
        let (total, between) = (
            whole.total(),
            shares.iter().map(|share| share[0]).sum::<f64>(),
        );
        let change = |from: u32, to: u32, weight| match batch_of(from, to) {
            None => weight,
            Some(_) if is_dense => {
                total.scaled(shares[from as usize][0] * shares[to as usize][1] / between)
            }
            Some(_) => Interval::ZERO,
        };
        let rest = || {
            if is_dense {
                whole.filled(change)
            } else {
                whole.changed(change)
            }
        };
        let (rest, batches) = rayon::join(rest, batches);
        Ok(Fold {
            rest: rest?,
            batches,
        })
    }
}

fn shares(input: &Input) -> Vec<Shares> {
    let (mut shares, total) = (vec![[0.0; 2]; input.order()], input.total().midpoint());
    input
        .cells()
        .filter(|cell| cell.0 != cell.1)
        .for_each(|(from, to, weight)| {
            let share = weight.midpoint() / total;
            shares[from as usize][0] += share;
            shares[to as usize][1] += share;
        });
    shares
}

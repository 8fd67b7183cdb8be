//! A list of weighted pairs, and the rules that make a table of it.

use crate::runtime::error::{ensure, Error, Result};
use crate::Interval;

/// Pairs of vertices with a weight each, in any order.
#[derive(Clone, Copy, Debug)]
pub struct EdgeList<'a> {
    /// One end of each pair: the origin, where direction is kept.
    pub from: &'a [u32],
    /// The other end.
    pub to: &'a [u32],
    /// The lower bounds.
    pub lower: &'a [f64],
    /// The upper bounds.
    pub upper: &'a [f64],
}

/// How entries become cells.
#[derive(Clone, Copy, Debug)]
pub struct Rules<'a> {
    /// For the entries that name one pair.
    pub combine: Combine<'a>,
    /// For the entries whose ends are one vertex.
    pub loops: Loops,
    /// Whether the two directions are different pairs.
    pub directed: bool,
}

/// What to do with the entries that name one pair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Combine<'a> {
    /// Every pair is listed once, or every pair both ways with equal weights.
    None,
    /// Every pair is listed both ways with equal weights.
    Mirror,
    /// The smallest lower and the largest upper bound of those that are edges.
    Envelope,
    /// Their sum.
    Sum,
    /// Quantiles of those that are edges (definition 7 of Hyndman and Fan), at
    /// the two probabilities that the interval holds.
    Quantiles(Interval),
    /// The sum of estimates, widened by their margins of error, one an entry.
    Estimates(&'a [f64], Pooling),
}

/// How the margins of error of several estimates make the margin of their sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pooling {
    /// Each `estimate ± margin` is cut at 0, and the bounds add.
    Sum,
    /// The margin is the root of the sum of squares, and the cut comes last. Of the
    /// estimates of 0, only the largest margin counts: the US Census Bureau's rule.
    Independent,
}

/// How the weight given for a loop becomes the diagonal cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Loops {
    /// As it is.
    Once,
    /// Doubled.
    Twice,
    /// Not at all.
    Drop,
}

impl EdgeList<'_> {
    #[inline]
    pub(super) fn weight(&self, entry: usize) -> Interval {
        // Adding 0 turns -0 into 0.
        Interval::new(self.lower[entry] + 0.0, self.upper[entry])
    }

    pub(super) fn check(&self, order: usize, combine: Combine) -> Result<()> {
        let count = self.from.len();
        let lengths = [self.to.len(), self.lower.len(), self.upper.len()];
        ensure(lengths == [count; 3], "the edge columns differ in length")?;
        let fits = order < i32::MAX as usize && count < i32::MAX as usize / 2;
        ensure(fits, "the network is too large for 32-bit indices")?;
        let last = |ends: &[u32]| ends.iter().copied().max();
        let in_range = (last(self.from).max(last(self.to))).map_or(true, |v| (v as usize) < order);
        ensure(in_range, "an index is out of range")?;
        if let Combine::Estimates(margins, _) = combine {
            let valid = margins.len() == count && are_weights(margins, margins);
            ensure(valid, "a margin is missing or negative")?;
        }
        let bad = (0..count).find(|&entry| !self.weight(entry).is_weight());
        bad.map_or(Ok(()), |entry| {
            Err(Error::BadCell {
                row: self.from[entry],
                column: self.to[entry],
            })
        })
    }
}

/// Whether every pair of bounds is a valid weight for an edge.
pub fn are_weights(lower: &[f64], upper: &[f64]) -> bool {
    let mut pairs = lower.iter().zip(upper);
    pairs.all(|(&lower, &upper)| Interval::new(lower, upper).is_weight())
}

//! The weight of a cell, from the entries that name its pair.

use super::counting_sort::Reference;
use super::list::{Combine, EdgeList, Loops, Pooling, Rules};
use crate::interval::{hausdorff, ROUNDING};
use crate::network::quantile::quantile;
use crate::runtime::error::{Error, Result};
use crate::Interval;

/// What was found while the entries were combined.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// Where repeats are refused: an entry whose pair is not listed in reverse.
    pub one_way: Option<usize>,
    /// The estimates, or the sums of independent ones, that were cut at 0.
    pub cut: usize,
    /// The most estimates that were pooled in one cell.
    pub largest_pool: usize,
    /// Two entries that list one pair both ways.
    both_ways: Option<Error>,
}

impl Report {
    /// The report on these rows and the later ones.
    pub(super) fn and(self, later: Self) -> Self {
        Self {
            one_way: self.one_way.or(later.one_way),
            cut: self.cut + later.cut,
            largest_pool: self.largest_pool.max(later.largest_pool),
            both_ways: self.both_ways.or(later.both_ways),
        }
    }

    /// Fails if the whole list has a one-way pair where none may be.
    pub(super) fn checked(self, combine: Combine) -> Result<Self> {
        match (self.one_way, &self.both_ways) {
            (Some(entry), _) if combine == Combine::Mirror => Err(Error::OneWayPair { entry }),
            (Some(_), Some(repeated)) => Err(repeated.clone()),
            _ => Ok(self),
        }
    }
}

/// Applies the rules cell by cell. A cell and its mirror image have the same
/// entries, and so get the same bits.
pub(super) struct Combiner<'a> {
    list: EdgeList<'a>,
    rules: Rules<'a>,
    terms: Vec<Interval>,
    values: Vec<f64>,
    pub report: Report,
}

impl<'a> Combiner<'a> {
    pub fn new(list: EdgeList<'a>, rules: Rules<'a>) -> Self {
        Self {
            list,
            rules,
            terms: Vec::new(),
            values: Vec::new(),
            report: Report::default(),
        }
    }

    /// The weight of the cell of `row` that `references` are in. One must be an edge.
    #[inline]
    pub fn weight(&mut self, row: u32, references: &[Reference]) -> Result<Interval> {
        let (list, column) = (self.list, references[0].column());
        let weight = match (self.rules.combine, references) {
            (Combine::Estimates(margins, pooling), _) => {
                let (weight, cut) = self.pooled(references, margins, pooling);
                // A cell's mirror image is not counted again.
                self.report.cut += cut * usize::from(self.rules.directed || row <= column);
                self.report.largest_pool = self.report.largest_pool.max(references.len());
                weight
            }
            (Combine::None | Combine::Mirror, [only]) => {
                if row != column {
                    self.report.one_way.get_or_insert(only.entry());
                }
                list.weight(only.entry())
            }
            (_, [only]) => list.weight(only.entry()),
            (Combine::None | Combine::Mirror, _) => self.mirrored(references)?,
            (Combine::Envelope, _) => self.envelope(references),
            (Combine::Sum, _) => self.sum(self.edges(references)),
            (Combine::Quantiles(at), _) => Interval::new(
                self.quantile(self.edges(references).map(|weight| weight.lower), at.lower),
                self.quantile(self.edges(references).map(|weight| weight.upper), at.upper),
            ),
        };
        let doubled = row == column && self.rules.loops == Loops::Twice;
        Ok(if doubled { weight.scaled(2.0) } else { weight })
    }

    fn edges<'s>(&self, references: &'s [Reference]) -> impl Iterator<Item = Interval> + 's
    where
        'a: 's,
    {
        let list: EdgeList<'s> = self.list;
        let edges = references.iter().filter(|reference| reference.is_edge());
        edges.map(move |reference| list.weight(reference.entry()))
    }

    fn envelope(&self, references: &[Reference]) -> Interval {
        let envelope = self.edges(references).reduce(Interval::envelope);
        envelope.unwrap_or_default()
    }

    /// Several entries may name a pair only as its two directions, equally heavy.
    fn mirrored(&mut self, references: &[Reference]) -> Result<Interval> {
        let (first, second) = (references[0].entry(), references[1].entry());
        let (a, b) = (self.list.weight(first), self.list.weight(second));
        let reversed = references.len() == 2 && self.list.from[first] != self.list.from[second];
        let repeated = Error::RepeatedPair { first, second };
        if !reversed || hausdorff(a, b) > ROUNDING * a.upper {
            return Err(repeated);
        }
        self.report.both_ways.get_or_insert(repeated);
        Ok(self.envelope(references))
    }

    /// A fixed order of addition gives a fixed rounding.
    fn sum(&mut self, terms: impl Iterator<Item = Interval>) -> Interval {
        self.terms.clear();
        self.terms.extend(terms);
        (self.terms).sort_unstable_by_key(|term| (term.lower.to_bits(), term.upper.to_bits()));
        (self.terms.iter()).fold(Interval::ZERO, |sum, &term| sum + term)
    }

    fn sorted(&mut self, values: impl Iterator<Item = f64>) -> &[f64] {
        self.values.clear();
        self.values.extend(values);
        self.values.sort_unstable_by(f64::total_cmp);
        &self.values
    }

    fn quantile(&mut self, values: impl Iterator<Item = f64>, probability: f64) -> f64 {
        quantile(self.sorted(values), 0, probability)
    }

    /// The sum of estimates with their margins, and how many cuts at 0 it took.
    fn pooled(
        &mut self,
        references: &[Reference],
        margins: &[f64],
        pooling: Pooling,
    ) -> (Interval, usize) {
        let list = self.list;
        let entries = references.iter().map(|reference| reference.entry());
        let flows = entries.map(|entry| (list.weight(entry), margins[entry]));
        match pooling {
            Pooling::Sum => {
                let cut = flows.clone().filter(|(flow, margin)| *margin > flow.lower);
                let terms = flows.map(|(flow, margin)| widened(flow, margin));
                (self.sum(terms), cut.count())
            }
            Pooling::Independent => {
                let total = self.sum(flows.clone().map(|(flow, _)| flow));
                let margins_of = |zeros: bool| {
                    let kept =
                        (flows.clone()).filter(move |(flow, _)| (flow.upper == 0.0) == zeros);
                    kept.map(|(_, margin)| margin)
                };
                let of_zeros = margins_of(true).fold(0.0, f64::max);
                let margins = self.sorted(margins_of(false));
                let margin = margins.iter().copied().fold(of_zeros, f64::hypot);
                (widened(total, margin), usize::from(margin > total.lower))
            }
        }
    }
}

/// `estimate ± margin`, cut at 0.
fn widened(estimate: Interval, margin: f64) -> Interval {
    Interval::new((estimate.lower - margin).max(0.0), estimate.upper + margin)
}

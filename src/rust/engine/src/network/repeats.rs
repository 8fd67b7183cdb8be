//! From repeated observations of pairs to one interval for each pair.
//!
//! Only the observations are stored. The repeats in which a pair counts as 0 are
//! counted, never listed, so the work does not grow with pairs times repeats.

use super::build::EdgeList;
use super::partition::accumulate;
use super::quantile::quantile;
use crate::runtime::error::{ensure, ensure_memory, Result};
use crate::{Control, Interval};
use rayon::prelude::*;
use serde::Deserialize;

/// What a repeat that lacks a pair says about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Absent {
    /// Its weight was 0.
    Zero,
    /// Its weight was 0 if both its vertices occur in the repeat.
    IfSeen,
    /// Nothing.
    Skip,
}

/// Weighted pairs, each from one repeat.
#[derive(Clone, Copy, Debug)]
pub struct Observations<'a> {
    /// The weights may be negative. NaN marks a pair that was not observed.
    pub list: EdgeList<'a>,
    /// The repeat of each entry of the list.
    pub repeat: &'a [u32],
    /// The number of repeats, including those without entries.
    pub repeats: usize,
    /// Vertices, and for each a repeat in which it occurs even without an entry.
    pub present: [&'a [u32]; 2],
    /// Whether the two directions are different pairs.
    pub directed: bool,
}

/// A pair of vertices and its interval.
pub type Range = (u32, u32, Interval);

/// An observation, among those of the pair's first vertex.
#[derive(Clone, Copy, Default)]
struct Record {
    to: u32,
    repeat: u32,
    weight: Interval,
}

/// The quantiles at `probabilities` of each pair's totals in the repeats, sorted by
/// pair. Pairs at `[0, 0]` are left out. Neither the order of the entries nor the
/// number of threads changes a bit of the result. O(entries log degree).
pub fn ranges(
    order: usize,
    observations: Observations,
    absent: Absent,
    probabilities: Interval,
    control: &Control,
) -> Result<Vec<Range>> {
    observations.check(order)?;
    let entry_bytes = std::mem::size_of::<Record>() + 2 * std::mem::size_of::<Range>();
    ensure_memory(96 * order + entry_bytes * observations.repeat.len())?;
    let (starts, mut records) = observations.by_first_vertex(order, control)?;
    let mut seen = Vec::new();
    if absent == Absent::IfSeen {
        seen = observations.occurrences(order, control)?;
    }
    let zeros = |from: u32, pair: &[Record]| {
        let listed = pair.chunk_by(|a, b| a.repeat == b.repeat);
        match absent {
            Absent::Zero => observations.repeats - listed.count(),
            Absent::IfSeen => {
                let (first, second) = (&seen[from as usize], &seen[pair[0].to as usize]);
                let shared = |repeat| first.has(repeat) && second.has(repeat);
                first.common(second) - listed.filter(|rows| shared(rows[0].repeat)).count()
            }
            Absent::Skip => 0,
        }
    };

    let mut rest = &mut records[..];
    let rows = starts.windows(2).map(|span| {
        let (row, later) = std::mem::take(&mut rest).split_at_mut((span[1] - span[0]) as usize);
        rest = later;
        row
    });
    let rows: Vec<&mut [Record]> = rows.collect();
    let row_ranges = |totals: &mut Totals, (from, row): (usize, &mut [Record])| {
        // Sorting the weights too fixes the order of addition, and so the rounding.
        let bits = |weight: Interval| (weight.lower.to_bits(), weight.upper.to_bits());
        row.sort_unstable_by_key(|record| (record.to, record.repeat, bits(record.weight)));
        let mut found = Vec::new();
        for pair in row.chunk_by(|a, b| a.to == b.to) {
            control.check()?;
            let range = totals.range(pair, zeros(from as u32, pair), probabilities);
            if range != Interval::ZERO {
                found.push((from as u32, pair[0].to, range));
            }
        }
        Ok(found)
    };
    let rows = rows.into_par_iter().enumerate();
    let found: Result<Vec<_>> = rows.map_init(Totals::default, row_ranges).collect();
    Ok(found?.concat())
}

impl Observations<'_> {
    fn check(&self, order: usize) -> Result<()> {
        let (list, count) = (self.list, self.repeat.len());
        let [vertices, repeats] = self.present;
        let lengths = [
            list.from.len(),
            list.to.len(),
            list.lower.len(),
            list.upper.len(),
        ];
        let aligned = lengths == [count; 4] && vertices.len() == repeats.len();
        ensure(aligned, "the columns differ in length")?;
        ensure(count < u32::MAX as usize, "there are too many entries")?;
        let below = |ids: &[u32], end: usize| ids.iter().all(|&id| (id as usize) < end);
        let in_range = ([list.from, list.to, vertices].iter()).all(|ids| below(ids, order))
            && below(self.repeat, self.repeats)
            && below(repeats, self.repeats);
        ensure(in_range, "an index is out of range")
    }

    fn record(&self, entry: usize) -> (usize, Record) {
        let (mut from, mut to) = (self.list.from[entry], self.list.to[entry]);
        if !self.directed && to < from {
            (from, to) = (to, from);
        }
        let weight = Interval::new(self.list.lower[entry], self.list.upper[entry]);
        let repeat = self.repeat[entry];
        (from as usize, Record { to, repeat, weight })
    }

    /// A counting sort: where each vertex's records start, and the records.
    fn by_first_vertex(&self, order: usize, control: &Control) -> Result<(Vec<u32>, Vec<Record>)> {
        let entries = (0..self.repeat.len()).map(|entry| self.record(entry));
        let mut starts = vec![0; order + 1];
        entries.clone().for_each(|(from, _)| starts[from + 1] += 1);
        accumulate(&mut starts);
        let mut next = starts.clone();
        let mut records = vec![Record::default(); self.repeat.len()];
        for (from, record) in entries {
            control.check()?;
            records[next[from] as usize] = record;
            next[from] += 1;
        }
        Ok((starts, records))
    }

    /// The repeats in which each vertex occurs.
    fn occurrences(&self, order: usize, control: &Control) -> Result<Vec<RepeatSet>> {
        let mut seen = vec![RepeatSet::default(); order];
        for (from, record) in (0..self.repeat.len()).map(|entry| self.record(entry)) {
            control.check()?;
            if record.is_observed() {
                seen[from].insert(record.repeat);
                seen[record.to as usize].insert(record.repeat);
            }
        }
        for (&vertex, &repeat) in self.present[0].iter().zip(self.present[1]) {
            seen[vertex as usize].insert(repeat);
        }
        Ok(seen)
    }
}

impl Record {
    fn is_observed(&self) -> bool {
        !self.weight.lower.is_nan() && !self.weight.upper.is_nan()
    }
}

/// A bit set that stores only its words that are not 0, sorted by position.
#[derive(Clone, Default)]
struct RepeatSet(Vec<(u32, u64)>);

impl RepeatSet {
    fn find(&self, position: u32) -> std::result::Result<usize, usize> {
        self.0.binary_search_by_key(&position, |word| word.0)
    }

    fn word(&self, position: u32) -> u64 {
        self.find(position).map_or(0, |at| self.0[at].1)
    }

    fn has(&self, repeat: u32) -> bool {
        self.word(repeat / 64) >> (repeat % 64) & 1 == 1
    }

    fn insert(&mut self, repeat: u32) {
        let bit = 1 << (repeat % 64);
        match self.find(repeat / 64) {
            Ok(at) => self.0[at].1 |= bit,
            Err(at) => self.0.insert(at, (repeat / 64, bit)),
        }
    }

    /// The size of the intersection.
    fn common(&self, other: &Self) -> usize {
        if other.0.len() < self.0.len() {
            return other.common(self);
        }
        let shared = |&(position, bits): &(u32, u64)| (bits & other.word(position)).count_ones();
        self.0.iter().map(shared).sum::<u32>() as usize
    }
}

/// Buffers for the bounds of a pair's total in each repeat that observed it.
#[derive(Default)]
struct Totals {
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Totals {
    fn range(&mut self, pair: &[Record], zeros: usize, at: Interval) -> Interval {
        self.lower.clear();
        self.upper.clear();
        for rows in pair.chunk_by(|a, b| a.repeat == b.repeat) {
            let observed = rows.iter().filter(|record| record.is_observed());
            if let Some(total) = observed.map(|record| record.weight).reduce(|a, b| a + b) {
                self.lower.push(total.lower);
                self.upper.push(total.upper);
            }
        }
        if self.lower.is_empty() {
            return Interval::ZERO;
        }
        self.lower.sort_unstable_by(f64::total_cmp);
        self.upper.sort_unstable_by(f64::total_cmp);
        let upper = quantile(&self.upper, zeros, at.upper);
        Interval::new(quantile(&self.lower, zeros, at.lower).min(upper), upper)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_of_repeats_meet_across_words() {
        let multiples = |step: usize| {
            let mut set = RepeatSet::default();
            (0..1000).step_by(step).rev().for_each(|at| set.insert(at));
            set
        };
        assert_eq!(multiples(3).common(&multiples(100)), 4);
        assert!(multiples(100).has(700) && !multiples(100).has(636));
    }
}

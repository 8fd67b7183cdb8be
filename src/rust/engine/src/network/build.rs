//! From a list of weighted pairs to the symmetric table.

use crate::interval::{hausdorff, ROUNDING};
use crate::network::partition::accumulate;
use crate::network::{validate, Cells, Sparse};
use crate::runtime::error::{ensure, ensure_memory, Error, Result};
use crate::{Control, Interval};

/// Pairs of vertices with a weight each, in any order and either direction.
#[derive(Clone, Copy, Debug)]
pub struct EdgeList<'a> {
    /// One end of each pair.
    pub from: &'a [u32],
    /// The other end.
    pub to: &'a [u32],
    /// The lower bounds.
    pub lower: &'a [f64],
    /// The upper bounds.
    pub upper: &'a [f64],
}

/// What to do with the entries that name one pair.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Combine {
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

/// An entry of the list, filed under its smaller end.
#[derive(Clone, Copy, Default)]
struct Entry {
    high: u32,
    index: u32,
    weight: Interval,
}

/// Builds the table of `order` vertices. The order of the entries changes no
/// bit of it. O(entries log degree).
pub fn build(
    order: usize,
    list: EdgeList,
    combine: Combine,
    loops: Loops,
    control: &Control,
) -> Result<Sparse<'static>> {
    assemble(order, list, combine, loops, false, control)
}

/// As [`build`], but each entry is an arc, and row `v` holds the arcs into `v`.
pub fn build_directed(
    order: usize,
    list: EdgeList,
    combine: Combine,
    loops: Loops,
    control: &Control,
) -> Result<Sparse<'static>> {
    assemble(order, list, combine, loops, true, control)
}

/// Checks that `table` is one that [`build_directed`] could have made.
pub fn check_directed(table: &Sparse) -> Result<()> {
    validate::directed_table(table)
}

fn assemble(
    order: usize,
    list: EdgeList,
    combine: Combine,
    loops: Loops,
    directed: bool,
    control: &Control,
) -> Result<Sparse<'static>> {
    check(order, list)?;
    ensure_memory(16 * order + 64 * list.from.len())?;
    let (offsets, mut entries) = file_by_row(order, list, directed, control)?;
    let mut pairs = Pairs {
        list,
        combine,
        one_way: None,
        both_ways: None,
    };
    // The combined edges overwrite the front of `entries`, with `index` reused
    // for the smaller end.
    let mut kept = 0;
    for (low, span) in (0..).zip(offsets.windows(2)) {
        control.check()?;
        let (mut start, end) = (span[0] as usize, span[1] as usize);
        entries[start..end].sort_unstable_by_key(|entry| (entry.high, entry.index));
        while start < end {
            let high = entries[start].high;
            let same = entries[start..end].iter().take_while(|e| e.high == high);
            let group = start..start + same.count();
            start = group.end;
            let factor = match loops {
                Loops::Drop if low == high => continue,
                Loops::Twice if low == high => 2.0,
                _ => 1.0,
            };
            let weight = pairs.combined(&mut entries[group], low == high)?;
            if weight.upper > 0.0 {
                entries[kept] = Entry {
                    high,
                    index: low,
                    weight: weight.scaled(factor),
                };
                kept += 1;
            }
        }
    }
    pairs.finish()?;
    let edges = entries[..kept].iter().map(|e| (e.index, e.high, e.weight));
    from_cells(order, edges, !directed, control)
}

fn check(order: usize, list: EdgeList) -> Result<()> {
    let count = list.from.len();
    let lengths = [list.to.len(), list.lower.len(), list.upper.len()];
    ensure(lengths == [count; 3], "the edge columns differ in length")?;
    let fits = order < i32::MAX as usize && count < i32::MAX as usize / 2;
    ensure(fits, "the network is too large for 32-bit indices")?;
    for index in 0..count {
        let (row, column) = (list.from[index], list.to[index]);
        ensure(
            (row.max(column) as usize) < order,
            "an index is out of range",
        )?;
        if !Interval::new(list.lower[index], list.upper[index]).is_weight() {
            return Err(Error::BadCell { row, column });
        }
    }
    Ok(())
}

fn file_by_row(
    order: usize,
    list: EdgeList,
    directed: bool,
    control: &Control,
) -> Result<(Vec<u32>, Vec<Entry>)> {
    let cell = |(&from, &to): (&u32, &u32)| match directed || to < from {
        true => (to, from),
        false => (from, to),
    };
    let ends = || list.from.iter().zip(list.to).map(cell);
    let mut offsets = vec![0; order + 1];
    for (row, _) in ends() {
        offsets[row as usize + 1] += 1;
    }
    accumulate(&mut offsets);
    let mut next = offsets.clone();
    let mut entries = vec![Entry::default(); list.from.len()];
    for (index, (row, column)) in ends().enumerate() {
        control.check()?;
        let place = &mut next[row as usize];
        entries[*place as usize] = Entry {
            high: column,
            index: index as u32,
            // Adding 0 turns -0 into 0.
            weight: Interval::new(list.lower[index] + 0.0, list.upper[index]),
        };
        *place += 1;
    }
    Ok((offsets, entries))
}

/// Applies a [`Combine`] rule pair by pair.
struct Pairs<'a> {
    list: EdgeList<'a>,
    combine: Combine,
    one_way: Option<usize>,
    both_ways: Option<Error>,
}

impl Pairs<'_> {
    fn combined(&mut self, group: &mut [Entry], is_loop: bool) -> Result<Interval> {
        let edges = || group.iter().map(|e| e.weight).filter(|w| w.upper > 0.0);
        let Some(envelope) = edges().reduce(Interval::envelope) else {
            return Ok(Interval::ZERO);
        };
        Ok(match self.combine {
            Combine::None | Combine::Mirror => {
                self.note_directions(group, is_loop)?;
                envelope
            }
            Combine::Envelope => envelope,
            Combine::Sum => {
                // A fixed order of addition gives a fixed rounding.
                group
                    .sort_unstable_by_key(|e| (e.weight.lower.to_bits(), e.weight.upper.to_bits()));
                group.iter().fold(Interval::ZERO, |sum, e| sum + e.weight)
            }
            Combine::Quantiles(at) => Interval::new(
                quantile(edges().map(|weight| weight.lower).collect(), at.lower),
                quantile(edges().map(|weight| weight.upper).collect(), at.upper),
            ),
        })
    }

    fn note_directions(&mut self, group: &[Entry], is_loop: bool) -> Result<()> {
        let origin = |entry: &Entry| self.list.from[entry.index as usize];
        let repeated = |first: &Entry, second: &Entry| Error::RepeatedPair {
            first: first.index as usize,
            second: second.index as usize,
        };
        match group {
            [only] if !is_loop => self.one_way = self.one_way.or(Some(only.index as usize)),
            [a, b] if origin(a) != origin(b) && equal(a.weight, b.weight) => {
                self.both_ways.get_or_insert_with(|| repeated(a, b));
            }
            [a, b, ..] => return Err(repeated(a, b)),
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<()> {
        match (self.one_way, self.both_ways) {
            (Some(entry), _) if self.combine == Combine::Mirror => Err(Error::OneWayPair { entry }),
            (Some(_), Some(repeated)) => Err(repeated),
            _ => Ok(()),
        }
    }
}

fn equal(a: Interval, b: Interval) -> bool {
    hausdorff(a, b) <= ROUNDING * a.upper
}

fn quantile(mut values: Vec<f64>, probability: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    let position = probability.clamp(0.0, 1.0) * (values.len() - 1) as f64;
    let (below, above) = (values[position as usize], values[position.ceil() as usize]);
    (below + position.fract() * (above - below)).min(above)
}

/// Mirrors edges `(from, to, weight)` with `from <= to`, sorted by `from` and
/// then `to`. In that order every row fills in ascending order.
pub(crate) fn from_triangle(
    order: usize,
    edges: impl Iterator<Item = (u32, u32, Interval)> + Clone,
    control: &Control,
) -> Result<Sparse<'static>> {
    from_cells(order, edges, true, control)
}

fn from_cells(
    order: usize,
    edges: impl Iterator<Item = (u32, u32, Interval)> + Clone,
    mirror: bool,
    control: &Control,
) -> Result<Sparse<'static>> {
    let mut offsets = vec![0; order + 1];
    for (from, to, _) in edges.clone() {
        offsets[from as usize + 1] += 1;
        offsets[to as usize + 1] += u32::from(mirror && from != to);
    }
    accumulate(&mut offsets);
    let count = offsets[order] as usize;
    let (mut neighbours, mut lower, mut upper) =
        (vec![0; count], vec![0.0; count], vec![0.0; count]);
    let mut next = offsets.clone();
    let mut place = |row: u32, column: u32, weight: Interval| {
        let at = next[row as usize] as usize;
        (neighbours[at], lower[at], upper[at]) = (column, weight.lower, weight.upper);
        next[row as usize] += 1;
    };
    for (from, to, weight) in edges {
        control.check()?;
        place(from, to, weight);
        if mirror && from != to {
            place(to, from, weight);
        }
    }
    Ok(Sparse {
        offsets: offsets.into(),
        cells: Cells {
            neighbours: neighbours.into(),
            lower: lower.into(),
            upper: upper.into(),
        },
    })
}

//! A user's network, with or without direction, and networks made from it by
//! changing or leaving out weights.

use super::directed::{fold, row};
use super::{validate, Cells, Flow, Network, Sparse};
use crate::runtime::error::{ensure_memory, Error, Result};
use crate::Interval;
use rayon::prelude::*;
use std::borrow::Cow;

/// What a search reads of an [`Input`].
#[derive(Debug)]
pub enum Shape<'a> {
    /// The table itself.
    Undirected(Network<'a>),
    /// The mean of the two directions, with out- and in-strengths.
    Directed(Network<'a, Flow>),
}

/// Evaluates `$body` with the network that a search reads of an [`Input`].
macro_rules! with_network {
    ($input:expr, |$network:ident| $body:expr) => {
        match $input.shape() {
            $crate::network::Shape::Undirected($network) => $body,
            $crate::network::Shape::Directed($network) => $body,
        }
    };
}
pub(crate) use with_network;

/// A checked table. With direction, row `v` holds the arcs into `v`.
#[derive(Debug)]
pub struct Input<'a> {
    table: Sparse<'a>,
    shape: Shape<'a>,
}

impl<'a> Input<'a> {
    /// Checks `table` and reads it in place. O(edges).
    pub fn new(table: &'a Sparse, directed: bool) -> Result<Self> {
        if !directed {
            let shape = Shape::Undirected(Network::new(table.borrowed())?);
            let table = table.borrowed();
            return Ok(Self { table, shape });
        }
        validate::directed_table(table)?;
        ensure_memory(80 * table.offsets.len() + 100 * table.cells.neighbours.len())?;
        let input = Self::from_valid(table.borrowed(), true);
        // An overflowed sum is NaN, which also fails this comparison.
        let fits = input.total().upper <= 1e300;
        fits.then_some(input).ok_or(Error::Overflow)
    }

    /// `table` must borrow its arrays, or they are copied.
    fn from_valid(table: Sparse<'a>, directed: bool) -> Self {
        let shape = match directed {
            true => Shape::Directed(fold(&table)),
            false => Shape::Undirected(Network::from_valid(table.clone())),
        };
        Self { table, shape }
    }

    /// The table as it was given.
    pub fn table(&self) -> &Sparse<'a> {
        &self.table
    }

    /// The network that a search reads.
    pub fn shape(&self) -> &Shape<'a> {
        &self.shape
    }

    /// The network, unless it has direction.
    pub fn undirected(&self) -> Result<&Network<'a>> {
        match &self.shape {
            Shape::Undirected(network) => Ok(network),
            Shape::Directed(_) => Err(Error::Malformed("the method does not take direction")),
        }
    }

    /// Whether the cells are arcs.
    pub fn is_directed(&self) -> bool {
        matches!(self.shape, Shape::Directed(_))
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.table.offsets.len() - 1
    }

    /// `[L, U]`, the sum of all cells.
    pub fn total(&self) -> Interval {
        with_network!(self, |network| network.total())
    }

    /// Each vertex's out- and in-strength, which are equal without direction.
    pub fn flows(&self) -> Vec<Flow> {
        match &self.shape {
            Shape::Undirected(network) => (network.vertices().iter())
                .map(|vertex| vertex.strength.into())
                .collect(),
            Shape::Directed(network) => (network.vertices().iter())
                .map(|vertex| vertex.strength)
                .collect(),
        }
    }

    /// Every stored cell as `(from, to, weight)`, in the table's order: each arc
    /// once, or each edge both ways and each loop once.
    pub fn cells(&self) -> impl Iterator<Item = (u32, u32, Interval)> + '_ {
        (0..self.order()).flat_map(move |to| {
            row(&self.table, to).map(move |(from, weight)| (from, to as u32, weight))
        })
    }

    /// The same cells with exact weights, which `weigh` must keep above 0.
    pub fn reweighed(&self, weigh: impl Fn(Interval) -> f64 + Sync) -> Result<Derived<'_>> {
        let cells = &self.table.cells;
        ensure_memory(8 * cells.lower.len())?;
        let bounds = cells.lower.par_iter().zip(cells.upper.par_iter());
        let weights = bounds
            .with_min_len(4096)
            .map(|(&lower, &upper)| weigh(Interval::new(lower, upper)));
        Ok(Derived {
            offsets: Cow::Borrowed(&self.table.offsets),
            neighbours: Cow::Borrowed(&cells.neighbours),
            lower: weights.collect(),
            upper: None,
            directed: self.is_directed(),
        })
    }

    /// The network whose cells are `change(from, to, weight)`, called in the
    /// order of [`Self::cells`]. A cell that becomes 0 is left out. Without
    /// direction, `change` must treat the two cells of an edge alike.
    pub fn changed(
        &self,
        change: impl FnMut(u32, u32, Interval) -> Interval,
    ) -> Result<Derived<'static>> {
        self.rebuilt(|to| row(&self.table, to), change)
    }

    /// [`Self::changed`] over every pair of vertices, with a weight of 0 for
    /// those without a cell. O(vertices squared).
    pub(crate) fn filled(
        &self,
        change: impl FnMut(u32, u32, Interval) -> Interval,
    ) -> Result<Derived<'static>> {
        let full_row = |to| {
            let mut cells = row(&self.table, to).peekable();
            (0..self.order() as u32).map(move |from| {
                cells
                    .next_if(|cell| cell.0 == from)
                    .unwrap_or((from, Interval::ZERO))
            })
        };
        self.rebuilt(full_row, change)
    }

    fn rebuilt<Row: Iterator<Item = (u32, Interval)>>(
        &self,
        row: impl Fn(usize) -> Row,
        mut change: impl FnMut(u32, u32, Interval) -> Interval,
    ) -> Result<Derived<'static>> {
        let count = self.table.cells.neighbours.len();
        ensure_memory(4 * self.order() + 20 * count)?;
        let mut offsets = Vec::with_capacity(self.order() + 1);
        let (mut neighbours, mut lower) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut upper: Option<Vec<f64>> = None;
        offsets.push(0);
        for to in 0..self.order() {
            for (from, weight) in row(to) {
                let weight = change(from, to as u32, weight);
                if weight.upper <= 0.0 {
                    continue;
                }
                if upper.is_some() || weight.width() > 0.0 {
                    upper
                        .get_or_insert_with(|| lower.clone())
                        .push(weight.upper);
                }
                neighbours.push(from);
                lower.push(weight.lower);
            }
            offsets.push(lower.len() as u32);
        }
        Ok(Derived {
            offsets: offsets.into(),
            neighbours: neighbours.into(),
            lower,
            upper,
            directed: self.is_directed(),
        })
    }
}

/// The arrays of a network that was made from an [`Input`]. Exact weights are
/// kept once, which halves what a search reads.
#[derive(Debug)]
pub struct Derived<'a> {
    offsets: Cow<'a, [u32]>,
    neighbours: Cow<'a, [u32]>,
    lower: Vec<f64>,
    upper: Option<Vec<f64>>,
    directed: bool,
}

impl Derived<'_> {
    /// Reads the arrays in place. O(edges).
    pub fn input(&self) -> Input<'_> {
        let table = Sparse {
            offsets: Cow::Borrowed(&self.offsets),
            cells: Cells {
                neighbours: Cow::Borrowed(&self.neighbours),
                lower: Cow::Borrowed(&self.lower),
                upper: Cow::Borrowed(self.upper.as_ref().unwrap_or(&self.lower)),
            },
        };
        Input::from_valid(table, self.directed)
    }
}

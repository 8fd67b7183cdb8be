//! One column of cells, in the narrowest type that loses nothing.
//!
//! A column is numeric only if every cell is, so `01001` in the last row makes it text.

use super::number::Number;
use super::records::field_text;
use std::borrow::Cow;
use std::collections::HashMap;

/// The cells of one column, in the narrowest type that holds them all.
#[derive(Debug, PartialEq)]
pub enum Column<'a> {
    /// Whole numbers that print as they were written.
    Integers(Vec<u32>),
    /// Any other numbers.
    Numbers(Vec<f64>),
    /// Text, as positions among its distinct labels.
    Labels(Labels<'a>),
}

/// Text in which each distinct label is held once.
#[derive(Debug, Default, PartialEq)]
pub struct Labels<'a> {
    /// The position of each cell's label.
    pub codes: Vec<u32>,
    /// The labels in order of appearance, with their quotes still doubled.
    written: Vec<&'a [u8]>,
    positions: HashMap<&'a [u8], u32>,
}

impl<'a> Labels<'a> {
    fn code(&mut self, cell: &'a [u8]) -> u32 {
        *self.positions.entry(cell).or_insert_with(|| {
            self.written.push(cell);
            self.written.len() as u32 - 1
        })
    }

    fn push(&mut self, cell: &'a [u8]) {
        let code = match self.codes.last() {
            Some(&last) if self.written[last as usize] == cell => last,
            _ => self.code(cell),
        };
        self.codes.push(code);
    }

    fn append(&mut self, later: Self) {
        let codes: Vec<u32> = later.written.iter().map(|cell| self.code(cell)).collect();
        let recoded = later.codes.iter().map(|&code| codes[code as usize]);
        self.codes.extend(recoded);
    }

    /// The distinct labels, in order of appearance.
    pub fn distinct(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> + '_ {
        self.written.iter().map(|label| field_text(label))
    }
}

impl<'a> Column<'a> {
    /// An empty column with space for `cells`.
    pub(super) fn new(is_text: bool, cells: usize) -> Self {
        let codes = Vec::with_capacity(cells);
        match is_text {
            true => Self::Labels(Labels {
                codes,
                ..Labels::default()
            }),
            false => Self::Integers(codes),
        }
    }

    /// Adds a cell, unless that needs the text of the earlier ones.
    #[inline]
    pub(super) fn push(&mut self, cell: &'a [u8], decimal: Option<u8>) -> Option<()> {
        match self {
            Self::Labels(labels) => labels.push(cell),
            _ => self.push_number(Number::parse(cell, decimal)?),
        }
        Some(())
    }

    /// Adds a number to a column that is not text.
    #[inline(always)]
    pub(super) fn push_number(&mut self, Number { value, is_integer }: Number) {
        match self {
            Self::Numbers(values) => values.push(value),
            Self::Integers(values) if is_integer => values.push(value as u32),
            Self::Integers(values) => *self = Self::Numbers(widened(values, &[value])),
            Self::Labels(_) => unreachable!("text is added as it was written"),
        }
    }

    /// Adds the cells of a column that was made with the same `is_text`.
    pub(super) fn append(&mut self, later: Self) {
        match (&mut *self, later) {
            (Self::Labels(labels), Self::Labels(later)) => labels.append(later),
            (Self::Integers(values), Self::Integers(later)) => values.extend(later),
            (Self::Numbers(values), Self::Numbers(later)) => values.extend(later),
            (Self::Numbers(values), Self::Integers(later)) => {
                values.extend(later.into_iter().map(f64::from));
            }
            (Self::Integers(values), Self::Numbers(later)) => {
                *self = Self::Numbers(widened(values, &later));
            }
            _ => unreachable!("a column is text in every part or in none"),
        }
    }
}

/// `integers` and then `more`, with the capacity that `integers` had.
fn widened(integers: &Vec<u32>, more: &[f64]) -> Vec<f64> {
    let mut numbers = Vec::with_capacity(integers.capacity());
    numbers.extend(integers.iter().copied().map(f64::from));
    numbers.extend(more);
    numbers
}

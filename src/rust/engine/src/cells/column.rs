//! One column of cells, in the narrowest type that loses nothing.
//!
//! Numbers are correctly rounded on every platform, and a column is numeric only
//! if every cell is, so `01001` in the last row makes it text.

use super::records::undoubled;
use std::borrow::Cow;
use std::collections::HashMap;

/// A double holds any whole number of this many digits; a longer one is a code.
const EXACT_DIGITS: usize = 15;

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
    written: Vec<&'a str>,
    positions: HashMap<&'a str, u32>,
}

impl<'a> Labels<'a> {
    fn code(&mut self, cell: &'a str) -> u32 {
        *self.positions.entry(cell).or_insert_with(|| {
            self.written.push(cell);
            self.written.len() as u32 - 1
        })
    }

    fn push(&mut self, cell: &'a str) {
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
        self.written.iter().map(|label| undoubled(label))
    }
}

impl<'a> Column<'a> {
    /// An empty column with room for `cells`.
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
    pub(super) fn push(&mut self, cell: &'a str, decimal: Option<u8>) -> Option<()> {
        match self {
            Self::Labels(labels) => labels.push(cell),
            Self::Numbers(values) => values.push(number(cell, decimal)?),
            Self::Integers(values) => match integer(cell) {
                Some(value) => values.push(value),
                None => {
                    let value = number(cell, decimal)?;
                    *self = Self::Numbers(widened(values, &[value]));
                }
            },
        }
        Some(())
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

/// `integers` and then `more`, with the room that `integers` had.
fn widened(integers: &Vec<u32>, more: &[f64]) -> Vec<f64> {
    let mut numbers = Vec::with_capacity(integers.capacity());
    numbers.extend(integers.iter().copied().map(f64::from));
    numbers.extend(more);
    numbers
}

/// Up to nine digits, which fit R's integers, without a leading zero.
fn integer(cell: &str) -> Option<u32> {
    let digits = cell.as_bytes();
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    digits.iter().try_fold(0, |value, digit| {
        let digit = digit.wrapping_sub(b'0');
        (digit < 10).then(|| 10 * value + u32::from(digit))
    })
}

fn number(cell: &str, decimal: Option<u8>) -> Option<f64> {
    let unsigned = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
    let (whole, value) = leading_digits(unsigned, 0);
    if whole == 0 || whole > EXACT_DIGITS || (whole > 1 && unsigned[0] == b'0') {
        return None;
    }
    let mark = unsigned.get(whole).copied();
    if mark.is_none() || mark == decimal {
        let fraction = unsigned.get(whole + 1..).unwrap_or_default();
        let (places, value) = leading_digits(fraction, value);
        // Both terms are exact, so their quotient is correctly rounded.
        if places == fraction.len() && whole + places <= EXACT_DIGITS {
            let size = value as f64 / POWERS_OF_TEN[places];
            return Some(if cell.starts_with('-') { -size } else { size });
        }
    }
    match mark {
        Some(b',') if decimal == mark => cell.replacen(',', ".", 1).parse().ok(),
        Some(b'.') if decimal != mark => None,
        _ => cell.parse().ok(),
    }
}

const POWERS_OF_TEN: [f64; EXACT_DIGITS] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
];

/// How many digits `text` starts with, and `value` with them written after it.
#[inline]
fn leading_digits(text: &[u8], value: i64) -> (usize, i64) {
    let digits = text.iter().take_while(|c| c.is_ascii_digit());
    digits.fold((0, value), |(count, value), digit| {
        let digit = i64::from(digit - b'0');
        (count + 1, value.wrapping_mul(10).wrapping_add(digit))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random::scramble;

    #[test]
    fn numbers_are_rounded_as_the_standard_parser_does() {
        for case in 0..100_000 {
            let digits = (scramble(case) >> (case % 60)).max(1).to_string();
            let (whole, fraction) = digits.split_at(1 + case as usize % digits.len().min(15));
            let cell = format!("{}{whole}.{fraction}", ["", "-"][case as usize % 2]);
            assert_eq!(number(&cell, Some(b'.')), cell.parse().ok(), "{cell}");
            let with_comma = number(&cell.replace('.', ","), Some(b','));
            assert_eq!(with_comma, cell.parse().ok(), "{cell}");
        }
    }
}

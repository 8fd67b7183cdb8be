//! The rows of a table as lines of text, with numbers that read back exactly.

use crate::runtime::error::{ensure, ensure_memory};
use crate::{Control, Result};
use rayon::prelude::*;
use std::io::Write;
use std::ops::Range;

/// The rows of one block: a few hundred kilobytes of text, which fit a core's cache.
const BLOCK: usize = 1 << 13;

/// The longest that a number can be: a sign, 17 digits, a point and `e-308`.
const LONGEST_NUMBER: usize = 24;

/// A part of every line. A missing value is written as nothing.
#[derive(Clone, Debug)]
pub enum Piece<'a> {
    /// The same text in every line.
    Fixed(&'a str),
    /// A text for each line.
    Texts(Vec<&'a str>),
    /// For each line, the text at a position that counts from 1.
    Coded(Vec<&'a str>, &'a [u32]),
    /// A whole number for each line, or `i32::MIN` if it is missing.
    Integers(&'a [i32]),
    /// A number for each line, or NaN if it is missing.
    Numbers(&'a [f64]),
}

/// A parser that rounds less well than it should, but must get every number back.
pub type Reader<'a> = &'a (dyn Fn(&[u8]) -> f64 + Sync);

impl Piece<'_> {
    fn has_rows(&self, rows: usize) -> bool {
        match self {
            Self::Fixed(_) => true,
            Self::Texts(texts) => texts.len() == rows,
            Self::Coded(texts, codes) => {
                let is_known = |&code: &u32| (code.wrapping_sub(1) as usize) < texts.len();
                codes.len() == rows && codes.iter().all(is_known)
            }
            Self::Integers(values) => values.len() == rows,
            Self::Numbers(values) => values.len() == rows,
        }
    }

    /// The most bytes that `rows` can take.
    fn bytes(&self, rows: Range<usize>) -> usize {
        match self {
            Self::Fixed(text) => text.len() * rows.len(),
            Self::Texts(texts) => texts[rows].iter().map(|text| text.len()).sum(),
            Self::Coded(texts, codes) => {
                let length = |&code: &u32| texts[code as usize - 1].len();
                codes[rows].iter().map(length).sum()
            }
            Self::Integers(_) | Self::Numbers(_) => LONGEST_NUMBER * rows.len(),
        }
    }

    fn write(&self, row: usize, reader: Reader, out: &mut Vec<u8>) {
        match self {
            Self::Fixed(text) => out.extend(text.as_bytes()),
            Self::Texts(texts) => out.extend(texts[row].as_bytes()),
            Self::Coded(texts, codes) => out.extend(texts[codes[row] as usize - 1].as_bytes()),
            Self::Integers(values) if values[row] == i32::MIN => (),
            Self::Integers(values) => write_number(values[row].into(), reader, out),
            Self::Numbers(values) => write_number(values[row], reader, out),
        }
    }
}

/// `rows` lines of `pieces` side by side, in blocks of whole lines.
pub fn lines(
    pieces: &[Piece],
    rows: usize,
    reader: Reader,
    control: &Control,
) -> Result<Vec<Vec<u8>>> {
    let fit = pieces.iter().all(|piece| piece.has_rows(rows));
    ensure(fit, "the columns of a table do not agree")?;
    let bytes = |rows: Range<usize>| {
        let pieces = pieces.iter().map(|piece| piece.bytes(rows.clone()));
        pieces.sum::<usize>() + rows.len()
    };
    ensure_memory(bytes(0..rows))?;
    let block = |first: usize| {
        control.check()?;
        let rows = first..rows.min(first + BLOCK);
        let mut out = Vec::with_capacity(bytes(rows.clone()));
        for row in rows {
            for piece in pieces {
                piece.write(row, reader, &mut out);
            }
            out.push(b'\n');
        }
        Ok(out)
    };
    (0..rows)
        .into_par_iter()
        .step_by(BLOCK)
        .map(block)
        .collect()
}

/// Writes the shortest digits that give `value` back, laid out as C's `%.15g` does.
/// In the rare case that `reader` would round those wrongly, it writes 17 digits.
fn write_number(value: f64, reader: Reader, out: &mut Vec<u8>) {
    if !value.is_finite() {
        let name = if value > 0.0 { "Inf" } else { "-Inf" };
        return out.extend(if value.is_nan() { "" } else { name }.as_bytes());
    }
    let start = out.len();
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) {
        let mut buffer = zmij::Buffer::new();
        let text = buffer.format_finite(value);
        // No parser gets a whole number wrong.
        if let Some(whole) = text.strip_suffix(".0") {
            return out.extend(whole.as_bytes());
        }
        out.extend(text.as_bytes());
    } else {
        write_digits(value, &format!("{value:e}"), out);
    }
    if significant_digits(&out[start..]) < 17 && reader(&out[start..]) != value {
        out.truncate(start);
        write_digits(value, &format!("{value:.16e}"), out);
    }
}

fn significant_digits(text: &[u8]) -> usize {
    let mantissa = text.iter().take_while(|&&byte| byte != b'e');
    let digits = mantissa.filter(|byte| byte.is_ascii_digit());
    digits.skip_while(|&&digit| digit == b'0').count()
}

/// Writes `value` with the digits of `scientific`. As in C, there is an exponent
/// below 0.0001, and where the whole part is longer than the precision.
fn write_digits(value: f64, scientific: &str, out: &mut Vec<u8>) {
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or_default();
    let digits = significant_digits(mantissa.as_bytes()) as i32;
    let precision = if digits <= 15 { 15 } else { 17 };
    // Writing to a vector cannot fail.
    let _ = if (-4..precision).contains(&exponent) {
        write!(out, "{value:.*}", (digits - 1 - exponent).max(0) as usize)
    } else {
        write!(out, "{mantissa}e{exponent:+03}")
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_the_reader_misses_gets_17_digits() {
        let values = [0.1, 2.0, 1e-7];
        let pieces = [Piece::Numbers(&values), Piece::Fixed(";")];
        let text = lines(&pieces, 3, &|_| 0.0, &Control::default()).unwrap();
        assert_eq!(
            text,
            [b"0.10000000000000001;\n2;\n9.9999999999999995e-08;\n"]
        );
    }
}

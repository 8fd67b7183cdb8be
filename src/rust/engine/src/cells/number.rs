//! Numbers as they are written in cells, correctly rounded on every platform.

/// A double holds any whole number of this many digits; a longer one is a code.
const EXACT_DIGITS: usize = 15;

/// R's integers hold any number of this many digits.
const INTEGER_DIGITS: usize = 9;

const POWERS_OF_TEN: [f64; EXACT_DIGITS] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14,
];

/// The value of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    /// Whether it is an integer that prints as it was written.
    pub is_integer: bool,
}

impl Number {
    /// None if `cell` is no number, or is a code such as `01001`.
    pub fn parse(cell: &[u8], decimal: Option<u8>) -> Option<Self> {
        if let Some((number, [])) = Self::leading(cell, decimal) {
            return Some(number);
        }
        let cell = std::str::from_utf8(cell).ok()?;
        let unsigned = cell.strip_prefix('-').unwrap_or(cell).as_bytes();
        let value = match unsigned.get(whole_part(unsigned)?.0).copied() {
            Some(b',') if decimal == Some(b',') => cell.replacen(',', ".", 1).parse().ok(),
            Some(b'.') if decimal != Some(b'.') => None,
            _ => cell.parse().ok(),
        };
        value.map(|value| Self {
            value,
            is_integer: false,
        })
    }

    /// The short number without sign or exponent that `text` starts with, and the
    /// rest of the text.
    #[inline(always)]
    pub fn leading(text: &[u8], decimal: Option<u8>) -> Option<(Self, &[u8])> {
        let (whole, digits) = whole_part(text)?;
        match &text[whole..] {
            [mark, fraction @ ..] if Some(*mark) == decimal => {
                let (places, digits) = leading_digits(fraction, digits);
                (whole + places <= EXACT_DIGITS).then_some(())?;
                // Both terms are exact, so their quotient is correctly rounded.
                let (value, is_integer) = (digits as f64 / POWERS_OF_TEN[places], false);
                Some((Self { value, is_integer }, &fraction[places..]))
            }
            rest => {
                let (value, is_integer) = (digits as f64, whole <= INTEGER_DIGITS);
                Some((Self { value, is_integer }, rest))
            }
        }
    }
}

/// [`leading_digits`], unless there are none or they make a code.
#[inline(always)]
fn whole_part(text: &[u8]) -> Option<(usize, i64)> {
    let (count, value) = leading_digits(text, 0);
    let is_code = count > EXACT_DIGITS || (count > 1 && text[0] == b'0');
    (count > 0 && !is_code).then_some((count, value))
}

/// How many digits `text` starts with, and `value` with them written after it.
#[inline(always)]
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
            let value = |cell: &str, mark| Some(Number::parse(cell.as_bytes(), Some(mark))?.value);
            assert_eq!(value(&cell, b'.'), cell.parse().ok(), "{cell}");
            let with_comma = cell.replace('.', ",");
            assert_eq!(value(&with_comma, b','), cell.parse().ok(), "{cell}");
        }
    }
}

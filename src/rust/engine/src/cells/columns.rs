//! Typed columns from the regular lines of a large delimited text.
//!
//! Numbers are correctly rounded on every platform, and a column is numeric only
//! if no cell loses anything by it, so `01001` in the last row makes it text.
//! Lines that are not plain rows are handed back for the caller to judge.

use super::records::undoubled;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

/// With more odd lines than this, the text is not a regular table.
const MOST_ODD_LINES: usize = 1000;

/// A double holds any whole number of this many digits; a longer one is a code.
const EXACT_DIGITS: usize = 15;

/// How a table is written.
#[derive(Clone, Copy, Debug)]
pub struct Dialect<'a> {
    /// The ASCII character between fields.
    pub delimiter: u8,
    /// The decimal mark. Without one, only whole numbers are numbers.
    pub decimal: Option<u8>,
    /// The header line, which is no row if it comes again.
    pub header: &'a str,
}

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
    fn push(&mut self, cell: &'a str) {
        let code = match self.codes.last() {
            Some(&last) if self.written[last as usize] == cell => last,
            _ => *self.positions.entry(cell).or_insert_with(|| {
                self.written.push(cell);
                self.written.len() as u32 - 1
            }),
        };
        self.codes.push(code);
    }

    /// The distinct labels, in order of appearance.
    pub fn distinct(&self) -> impl ExactSizeIterator<Item = Cow<'a, str>> + '_ {
        self.written.iter().map(|label| undoubled(label))
    }
}

impl<'a> Column<'a> {
    /// Adds a cell, unless that needs the text of the earlier ones.
    fn push(&mut self, cell: &'a str, decimal: Option<u8>) -> Option<()> {
        match self {
            Self::Labels(labels) => labels.push(cell),
            Self::Numbers(values) => values.push(number(cell, decimal)?),
            Self::Integers(values) => match integer(cell) {
                Some(value) => values.push(value),
                None => {
                    let value = number(cell, decimal)?;
                    let earlier = values.iter().map(|&whole| f64::from(whole));
                    *self = Self::Numbers(earlier.chain([value]).collect());
                }
            },
        }
        Some(())
    }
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
    let whole = unsigned.iter().take_while(|c| c.is_ascii_digit()).count();
    if whole == 0 || whole > EXACT_DIGITS || (whole > 1 && unsigned[0] == b'0') {
        return None;
    }
    match unsigned.get(whole).copied() {
        Some(b',') if decimal == Some(b',') => cell.replacen(',', ".", 1).parse().ok(),
        Some(b'.') if decimal != Some(b'.') => None,
        _ => cell.parse().ok(),
    }
}

/// What [`scan`] found. Lines count from 0.
#[derive(Debug, Default, PartialEq)]
pub struct Scan<'a> {
    /// The cells of the plain rows.
    pub columns: Vec<Column<'a>>,
    /// The lines with nothing in any field.
    pub blank: Vec<usize>,
    /// The other lines that gave no row, with their text.
    pub odd: Vec<(usize, &'a str)>,
}

/// Reads `lines` of `text` as rows with a field for each of `as_text`, which says
/// whether that column must stay text. `None` if too many lines are odd.
///
/// Linear in the text, which is read again for each column that turns out late
/// to be text.
pub fn scan<'a>(
    text: &'a str,
    lines: Range<usize>,
    dialect: Dialect,
    as_text: &[bool],
) -> Option<Scan<'a>> {
    let mut as_text = as_text.to_vec();
    loop {
        match scan_once(text, lines.clone(), dialect, &as_text) {
            Ok(scan) => return Some(scan),
            Err(Halt::Irregular) => return None,
            Err(Halt::TextIn(column)) => as_text[column] = true,
        }
    }
}

enum Halt {
    Irregular,
    TextIn(usize),
}

fn scan_once<'a>(
    text: &'a str,
    lines: Range<usize>,
    dialect: Dialect,
    as_text: &[bool],
) -> Result<Scan<'a>, Halt> {
    let empty = |&is_text: &bool| match is_text {
        true => Column::Labels(Labels::default()),
        false => Column::Integers(Vec::new()),
    };
    let mut scan = Scan {
        columns: as_text.iter().map(empty).collect(),
        ..Scan::default()
    };
    let mut fields = Vec::new();
    for (at, line) in text
        .split('\n')
        .enumerate()
        .take(lines.end)
        .skip(lines.start)
    {
        let line = line.trim_end_matches('\r');
        let plain = split(line, dialect.delimiter, &mut fields).is_some();
        let filled = fields.iter().filter(|field| !field.is_empty()).count();
        while fields.len() > as_text.len() && fields.last() == Some(&"") {
            fields.pop();
        }
        let is_row = filled > 1 && fields.len() == as_text.len();
        if plain && is_row && line != dialect.header && !line.starts_with(['#', '%']) {
            for (place, (column, cell)) in scan.columns.iter_mut().zip(&fields).enumerate() {
                let pushed = column.push(cell, dialect.decimal);
                pushed.ok_or(Halt::TextIn(place))?;
            }
        } else if plain && filled == 0 {
            scan.blank.push(at);
        } else if scan.odd.len() < MOST_ODD_LINES && !line.contains('\r') {
            scan.odd.push((at, line));
        } else {
            return Err(Halt::Irregular);
        }
    }
    Ok(scan)
}

/// Puts the fields of `line` into `fields`, without the quotes or the spaces
/// around them. `None` if a quote does not close where its field ends, or if a
/// carriage return ends a line within this one.
fn split<'a>(line: &'a str, delimiter: u8, fields: &mut Vec<&'a str>) -> Option<()> {
    let bytes = line.as_bytes();
    let is_space = |at: usize| matches!(bytes.get(at), Some(&c @ (b' ' | b'\t')) if c != delimiter);
    fields.clear();
    let mut at = 0;
    loop {
        while is_space(at) {
            at += 1;
        }
        if bytes.get(at) == Some(&b'"') {
            let end = closing_quote(bytes, at + 1)?;
            fields.push(&line[at + 1..end]);
            at = end + 1;
            while is_space(at) {
                at += 1;
            }
        } else {
            let start = at;
            while bytes.get(at).is_some_and(|&c| c != delimiter && c != b'\r') {
                at += 1;
            }
            let mut end = at;
            while end > start && is_space(end - 1) {
                end -= 1;
            }
            fields.push(&line[start..end]);
        }
        match bytes.get(at) {
            None => return Some(()),
            Some(&next) if next == delimiter => at += 1,
            Some(_) => return None,
        }
    }
}

fn closing_quote(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        match bytes.get(at..)? {
            [b'"', b'"', ..] => at += 2,
            [b'"', ..] => return Some(at),
            [b'\r', ..] => return None,
            _ => at += 1,
        }
    }
}

/// The bytes as text, if they are UTF-8 without a zero byte.
pub fn as_text(bytes: &[u8]) -> Option<&str> {
    let text = std::str::from_utf8(bytes).ok()?;
    (!bytes.contains(&0)).then_some(text)
}

/// One more than the number of line feeds.
pub fn line_count(bytes: &[u8]) -> usize {
    // Sums that fit a byte are done many at a time.
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&c| u8::from(c == b'\n')).sum::<u8>();
    1 + bytes
        .chunks(128)
        .map(in_chunk)
        .map(usize::from)
        .sum::<usize>()
}

#[cfg(test)]
mod tests {
    use super::*;

    const CSV: Dialect = Dialect {
        delimiter: b',',
        decimal: Some(b'.'),
        header: "a,b",
    };

    fn read<'a>(text: &'a str, dialect: Dialect) -> Scan<'a> {
        scan(text, 0..line_count(text.as_bytes()), dialect, &[false; 2]).unwrap()
    }

    fn cells(column: &Column) -> Vec<String> {
        let Column::Labels(labels) = column else {
            panic!("{column:?} is not text");
        };
        let distinct: Vec<_> = labels.distinct().collect();
        let cell = |&code: &u32| distinct[code as usize].to_string();
        labels.codes.iter().map(cell).collect()
    }

    #[test]
    fn a_column_takes_the_narrowest_type_that_loses_nothing() {
        let scan = read("1,2\r\n0 , 0.30000000000000004,,\n\"30\",5e-324", CSV);
        assert_eq!(scan.columns[0], Column::Integers(vec![1, 0, 30]));
        assert_eq!(
            scan.columns[1],
            Column::Numbers(vec![2.0, 0.1 + 0.2, 5e-324])
        );
        for late in ["01001", "+1", "inf", "1234567890123456", "1.2.3", "é"] {
            let text = format!("1.50,1\n{late},1");
            assert_eq!(cells(&read(&text, CSV).columns[0]), ["1.50", late]);
        }
    }

    #[test]
    fn only_the_given_decimal_mark_makes_a_number() {
        let with = |decimal| Dialect {
            delimiter: b';',
            decimal,
            header: "",
        };
        let scan = read("1,5;1.500", with(Some(b',')));
        assert_eq!(scan.columns[0], Column::Numbers(vec![1.5]));
        assert_eq!(cells(&scan.columns[1]), ["1.500"]);
        assert_eq!(cells(&read("1,5;1", with(None)).columns[0]), ["1,5"]);
    }

    #[test]
    fn every_line_is_a_row_or_is_handed_back() {
        let text = "\"x, \"\"y\"\"\",1\n\n , \na,b\n# c,d\n1,2,3\nnote,\n\"open,1\n\"p\"q,1\nz,2";
        let scan = read(text, CSV);
        assert_eq!(cells(&scan.columns[0]), ["x, \"y\"", "z"]);
        assert_eq!(scan.blank, [1, 2]);
        let odd: Vec<_> = scan.odd.iter().map(|&(at, _)| at).collect();
        assert_eq!(odd, [3, 4, 5, 6, 7, 8]);
    }

    #[test]
    fn an_irregular_text_is_declined() {
        let ragged = "1,2,3\n".repeat(MOST_ODD_LINES + 1);
        for text in [ragged.as_str(), "1,2\r3,4"] {
            assert_eq!(scan(text, 0..usize::MAX, CSV, &[false; 2]), None);
        }
    }
}

//! Typed columns from the regular lines of a large delimited text. Lines that are
//! not plain rows are handed back for the caller to judge.

use super::column::Column;
use super::number::Number;
use crate::runtime::error::{ensure_memory, Result};
use crate::Control;
use rayon::prelude::*;
use std::ops::Range;

/// With more odd lines than this, the text is not a regular table.
const MOST_ODD_LINES: usize = 1000;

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
/// Linear in the text, which is read again when a column turns out late to be
/// text. Each thread reads one part, and the result is the same for any number.
pub fn scan<'a>(
    text: &'a str,
    lines: Range<usize>,
    dialect: Dialect,
    as_text: &[bool],
    control: &Control,
) -> Result<Option<Scan<'a>>> {
    // No cell takes less than its delimiter.
    let most_rows = text.len() / as_text.len().max(1);
    let parts = parts(text, rayon::current_num_threads(), most_rows);
    ensure_memory(2 * size_of::<f64>() * parts[0].room * as_text.len())?;
    let mut as_text = as_text.to_vec();
    loop {
        let read = |part: &Part<'a>| part.scan(&lines, dialect, &as_text, control);
        let scans: std::result::Result<Vec<_>, _> = parts.par_iter().map(read).collect();
        control.check()?;
        match scans {
            Ok(scans) => {
                let whole = scans.into_iter().reduce(Scan::followed_by);
                return Ok(whole.filter(|scan| scan.odd.len() <= MOST_ODD_LINES));
            }
            Err(Halt::GiveUp) => return Ok(None),
            Err(Halt::TextIn(column)) => as_text[column] = true,
        }
    }
}

impl Scan<'_> {
    fn followed_by(mut self, later: Self) -> Self {
        let columns = self.columns.par_iter_mut().zip(later.columns);
        columns.for_each(|(column, later)| column.append(later));
        self.blank.extend(later.blank);
        self.odd.extend(later.odd);
        self
    }
}

enum Halt {
    GiveUp,
    TextIn(usize),
}

/// Some whole lines of the text.
struct Part<'a> {
    text: &'a str,
    first_line: usize,
    /// The rows to make room for. The first part takes in those of the others.
    room: usize,
}

/// Cuts `text` at line feeds into at most `count` parts of about one length.
fn parts(text: &str, count: usize, most_rows: usize) -> Vec<Part<'_>> {
    let (mut parts, mut rest, mut first_line) = (Vec::new(), Some(text), 0);
    while let Some(left) = rest {
        let least = left.len() / (count - parts.len());
        let feed = left.as_bytes()[least..].iter().position(|&c| c == b'\n');
        let text = feed.map_or(left, |feed| &left[..least + feed]);
        rest = left.get(text.len() + 1..);
        let lines = line_count(text.as_bytes());
        parts.push(Part {
            text,
            first_line,
            room: lines.min(most_rows),
        });
        first_line += lines;
    }
    parts[0].room = first_line.min(most_rows);
    parts
}

impl<'a> Part<'a> {
    fn scan(
        &self,
        lines: &Range<usize>,
        dialect: Dialect,
        as_text: &[bool],
        control: &Control,
    ) -> std::result::Result<Scan<'a>, Halt> {
        let empty = |&is_text: &bool| Column::new(is_text, self.room);
        let mut scan = Scan {
            columns: as_text.iter().map(empty).collect(),
            ..Scan::default()
        };
        let (mut fields, mut numbers) = (Vec::new(), vec![Number::default(); as_text.len()]);
        let all_numbers = as_text.len() > 1 && !as_text.contains(&true);
        let numbered = (self.first_line..).zip(self.text.split('\n'));
        for (at, line) in numbered.filter(|(at, _)| lines.contains(at)) {
            control.check().or(Err(Halt::GiveUp))?;
            let line = line.trim_end_matches('\r');
            if all_numbers && bare_numbers(line, dialect, &mut numbers).is_some() {
                let cells = scan.columns.iter_mut().zip(&numbers);
                cells.for_each(|(column, &number)| column.push_number(number));
                continue;
            }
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
                return Err(Halt::GiveUp);
            }
        }
        Ok(scan)
    }
}

/// Fills `numbers` from a row that has nothing but them and its delimiters, as most
/// rows of most large files do. It takes half the time of splitting first.
#[inline(always)]
fn bare_numbers(line: &str, dialect: Dialect, numbers: &mut [Number]) -> Option<()> {
    let decimal = dialect.decimal.filter(|&mark| mark != dialect.delimiter);
    let mut rest = line.as_bytes();
    for (place, number) in numbers.iter_mut().enumerate() {
        if place > 0 {
            rest = rest.strip_prefix(&[dialect.delimiter])?;
        }
        (*number, rest) = Number::leading(rest, decimal)?;
    }
    (rest.is_empty() && line != dialect.header).then_some(())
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
    use crate::runtime::control::with_threads;

    const CSV: Dialect = Dialect {
        delimiter: b',',
        decimal: Some(b'.'),
        header: "a,b",
    };

    fn scan_with<'a>(threads: usize, text: &'a str, dialect: Dialect) -> Option<Scan<'a>> {
        let job = || {
            scan(
                text,
                0..usize::MAX,
                dialect,
                &[false; 2],
                &Control::default(),
            )
        };
        with_threads(threads, job).unwrap()
    }

    fn read<'a>(text: &'a str, dialect: Dialect) -> Scan<'a> {
        scan_with(1, text, dialect).unwrap()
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
        let decimal = Some(b',');
        let scan = read("1,5\n1,5,6", Dialect { decimal, ..CSV });
        assert_eq!(scan.columns[1], Column::Integers(vec![5]));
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
            assert_eq!(scan_with(1, text, CSV), None);
            assert_eq!(scan_with(3, text, CSV), None);
        }
    }

    #[test]
    fn any_number_of_threads_reads_the_same() {
        let rows = |row: fn(usize) -> String| (0..40).map(row).collect::<String>();
        let body = rows(|at| format!("p{},{at}\n", at % 7)) + "\nnote\n";
        for text in [
            format!("{body}q,0.5"),
            format!("q,0.5\n{body}"),
            format!("{body}q,007"),
            rows(|at| format!("{at},{at}\r\n")),
        ] {
            for threads in 2..9 {
                assert_eq!(scan_with(threads, &text, CSV), Some(read(&text, CSV)));
            }
        }
    }
}

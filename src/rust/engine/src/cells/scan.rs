//! Typed columns from chosen rows of delimited text.

use super::column::Column;
use super::index::is_blank;
use super::number::Number;
use super::records::{is_break, split_record};
use crate::runtime::error::{ensure_memory, Result};
use crate::Control;
use rayon::prelude::*;

/// How a table is written.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// The ASCII character between fields.
    pub delimiter: u8,
    /// The decimal mark. Without one, only whole numbers are numbers.
    pub decimal: Option<u8>,
    /// The number of fields before the table's first column.
    pub indent: usize,
}

/// Reads the rows at `starts` into a column for each of `as_text`, which says whether
/// that column must stay text. A short row is padded with blanks.
///
/// Linear in the text, which is read again when a column turns out late to be
/// text. Each thread reads one part, and the result is the same for any number.
pub fn scan<'a>(
    text: &'a [u8],
    starts: &[usize],
    dialect: Dialect,
    as_text: &[bool],
    control: &Control,
) -> Result<Vec<Column<'a>>> {
    ensure_memory(2 * size_of::<f64>() * starts.len() * as_text.len())?;
    let share = starts.len().div_ceil(rayon::current_num_threads()).max(1);
    let mut as_text = as_text.to_vec();
    loop {
        let columns = |capacity| -> Vec<_> {
            let empty = |&is_text: &bool| Column::new(is_text, capacity);
            as_text.iter().map(empty).collect()
        };
        let read = |(part, rows): (usize, &[usize])| {
            // The first part takes in the rows of the others.
            let capacity = if part == 0 { starts.len() } else { rows.len() };
            scan_part(text, rows, dialect, columns(capacity), control)
        };
        let parts: std::result::Result<Vec<_>, _> =
            starts.par_chunks(share).enumerate().map(read).collect();
        control.check()?;
        match parts {
            Ok(parts) => return Ok(parts.into_iter().reduce(joined).unwrap_or(columns(0))),
            Err(places) => places.into_iter().for_each(|place| as_text[place] = true),
        }
    }
}

fn joined<'a>(mut columns: Vec<Column<'a>>, later: Vec<Column<'a>>) -> Vec<Column<'a>> {
    let pairs = columns.par_iter_mut().zip(later);
    pairs.for_each(|(column, later)| column.append(later));
    columns
}

/// Fails with the places of the numeric columns that have text in them.
fn scan_part<'a>(
    text: &'a [u8],
    starts: &[usize],
    dialect: Dialect,
    mut columns: Vec<Column<'a>>,
    control: &Control,
) -> std::result::Result<Vec<Column<'a>>, Vec<usize>> {
    let (mut fields, mut numbers) = (Vec::new(), vec![Number::default(); columns.len()]);
    let is_text = |column: &Column| matches!(column, Column::Labels(_));
    let all_numbers = dialect.indent == 0 && !columns.iter().any(is_text);
    let mut with_text = vec![false; columns.len()];
    for &start in starts.iter().take_while(|_| control.check().is_ok()) {
        let row = text.get(start..).unwrap_or_default();
        if all_numbers && bare_numbers(row, dialect, &mut numbers).is_some() {
            let cells = columns.iter_mut().zip(&numbers);
            cells.for_each(|(column, &number)| column.push_number(number));
            continue;
        }
        split_record(row, 0, dialect.delimiter, &mut fields);
        for (place, column) in columns.iter_mut().enumerate() {
            let cell = fields.get(dialect.indent + place).copied();
            let cell = cell.filter(|cell| !is_blank(cell)).unwrap_or_default();
            with_text[place] |= column.push(cell, dialect.decimal).is_none();
        }
    }
    match with_text.contains(&true) {
        true => Err((0..columns.len()).filter(|&at| with_text[at]).collect()),
        false => Ok(columns),
    }
}

/// Fills `numbers` from a row that has nothing but them and its delimiters, as most
/// rows of most large files do. It takes half the time of splitting first.
#[inline(always)]
fn bare_numbers(mut row: &[u8], dialect: Dialect, numbers: &mut [Number]) -> Option<()> {
    let decimal = dialect.decimal.filter(|&mark| mark != dialect.delimiter);
    for (place, number) in numbers.iter_mut().enumerate() {
        if place > 0 {
            row = row.strip_prefix(&[dialect.delimiter])?;
        }
        (*number, row) = Number::leading(row, decimal)?;
    }
    row.first().is_some_and(|&c| is_break(c)).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cells::index::index_rows;
    use crate::runtime::control::with_threads;

    const CSV: Dialect = Dialect {
        delimiter: b',',
        decimal: Some(b'.'),
        indent: 0,
    };

    fn scan_with(threads: usize, text: &str, dialect: Dialect) -> Vec<Column<'_>> {
        let text = text.as_bytes();
        let rows = index_rows(text, dialect.delimiter, 0..usize::MAX, 0..usize::MAX).starts;
        let job = || scan(text, &rows, dialect, &[false; 2], &Control::default());
        with_threads(threads, job).unwrap()
    }

    fn read(text: &str, dialect: Dialect) -> Vec<Column<'_>> {
        scan_with(1, text, dialect)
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
        let columns = read("1,2\r\n0 , 0.30000000000000004,,\n\"30\",5e-324", CSV);
        assert_eq!(columns[0], Column::Integers(vec![1, 0, 30]));
        assert_eq!(columns[1], Column::Numbers(vec![2.0, 0.1 + 0.2, 5e-324]));
        for late in ["01001", "+1", "inf", "1234567890123456", "1.2.3", "é"] {
            let text = format!("1.50,1\n{late},1");
            assert_eq!(cells(&read(&text, CSV)[0]), ["1.50", late]);
        }
    }

    #[test]
    fn only_the_given_decimal_mark_makes_a_number() {
        let with = |delimiter, decimal| Dialect {
            delimiter,
            decimal,
            indent: 0,
        };
        let columns = read("1,5;1.500\n", with(b';', Some(b',')));
        assert_eq!(columns[0], Column::Numbers(vec![1.5]));
        assert_eq!(cells(&columns[1]), ["1.500"]);
        assert_eq!(cells(&read("1,5;1\n", with(b';', None))[0]), ["1,5"]);
        let columns = read("1,5\n1,5,6\n", with(b',', Some(b',')));
        assert_eq!(columns[1], Column::Integers(vec![5, 5]));
    }

    #[test]
    fn every_row_gives_a_cell_to_every_column() {
        let dialect = Dialect { indent: 1, ..CSV };
        let columns = read("0,\"x,\n\"\"y\"\"\",1\n0,note\n0,z,2,3", dialect);
        assert_eq!(cells(&columns[0]), ["x,\n\"y\"", "note", "z"]);
        assert_eq!(cells(&columns[1]), ["1", "", "2"]);
    }

    #[test]
    fn any_number_of_threads_reads_the_same() {
        let rows = |row: fn(usize) -> String| (0..40).map(row).collect::<String>();
        let body = rows(|at| format!("p{},{at}\n", at % 7));
        for text in [
            format!("{body}q,0.5"),
            format!("q,0.5\n{body}"),
            format!("{body}q,007"),
            rows(|at| format!("{at},{at}\r\n")),
        ] {
            for threads in 2..9 {
                assert_eq!(scan_with(threads, &text, CSV), read(&text, CSV));
            }
        }
    }
}

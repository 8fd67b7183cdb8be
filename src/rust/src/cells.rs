//! The cells of delimited files.

use crate::convert::{integers, unfilled};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::cells::column::Column;
use iwn_engine::cells::records::records;
use iwn_engine::cells::scan::{as_text, line_count, scan, Dialect};
use iwn_engine::runtime::copy::convert_into;
use iwn_engine::{Error, Result};

fn raw(bytes: &Robj) -> Result<&[u8]> {
    let bytes = bytes.as_raw_slice();
    bytes.ok_or(Error::Malformed("a file's bytes are not raw"))
}

#[extendr]
fn engine_is_text(bytes: Robj) -> Robj {
    value_or_failure(|| Ok(as_text(raw(&bytes)?).is_some()))
}

#[extendr]
fn engine_line_count(bytes: Robj) -> Robj {
    value_or_failure(|| Ok(line_count(raw(&bytes)?) as f64))
}

#[extendr]
fn engine_split_records(text: &str, delimiter: &str) -> Robj {
    value_or_failure(|| {
        let delimiter = delimiter.bytes().find(u8::is_ascii);
        let found = records(text, delimiter.ok_or(Error::Malformed("no delimiter"))?);
        Ok(list!(
            fields = Strings::from_values(found.fields),
            widths = integers(found.widths.iter().map(|&width| width as u32)),
            lines = integers(found.lines.iter().map(|&line| line as u32 + 1)),
            stray_quote = integers(found.stray_quote.iter().map(|&line| line as u32 + 1))
        ))
    })
}

// Numbers, or a list of `codes` and `labels`.
fn column_to_r(column: Column, threads: i32, poll: &Function) -> Result<Robj> {
    let whole = |values: &[u32], first: u32| {
        let mut vector = unfilled(Rtype::Integers, values.len());
        let room = vector.as_integer_slice_mut().unwrap_or_default();
        run_interruptibly(threads, poll, |_| {
            convert_into(values, room, |value| (first + value) as i32);
            Ok(())
        })?;
        Ok(vector)
    };
    match column {
        Column::Integers(values) => whole(&values, 0),
        Column::Labels(text) => {
            let labels = Strings::from_values(text.distinct());
            Ok(list!(codes = whole(&text.codes, 1)?, labels = labels).into())
        }
        Column::Numbers(values) => {
            let mut vector = unfilled(Rtype::Doubles, values.len());
            let room = vector.as_real_slice_mut().unwrap_or_default();
            run_interruptibly(threads, poll, |_| {
                convert_into(&values, room, |value| value);
                Ok(())
            })?;
            Ok(vector)
        }
    }
}

// The rows from the first of `lines` up to but without the second, or `NULL`. `marks` is
// the delimiter, then the decimal mark if there is one.
#[extendr]
fn engine_scan_table(
    bytes: Robj,
    lines: &[f64],
    marks: &str,
    header: &str,
    keep_text: Logicals,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let mut marks = marks.bytes().filter(u8::is_ascii);
        let dialect = Dialect {
            delimiter: marks.next().ok_or(Error::Malformed("no delimiter"))?,
            decimal: marks.next(),
            header,
        };
        let keep_text: Vec<bool> = keep_text.iter().map(|flag| flag.is_true()).collect();
        let &[first, end] = lines else {
            return Err(Error::Malformed("the lines are no range"));
        };
        let text = as_text(raw(&bytes)?).ok_or(Error::Malformed("a file is not text"))?;
        let found = run_interruptibly(threads, &poll, |control| {
            scan(
                text,
                first as usize..end as usize,
                dialect,
                &keep_text,
                control,
            )
        })?;
        let Some(found) = found else {
            return Ok(Robj::from(()));
        };
        let to_r = |column| column_to_r(column, threads, &poll);
        let columns: Vec<Robj> = found.columns.into_iter().map(to_r).collect::<Result<_>>()?;
        Ok(list!(
            columns = List::from_values(columns),
            blank = integers(found.blank.iter().map(|&line| line as u32 + 1)),
            odd = integers(found.odd.iter().map(|&(line, _)| line as u32 + 1)),
            odd_text = Strings::from_values(found.odd.iter().map(|&(_, text)| text))
        )
        .into())
    })
}

extendr_module! {
    mod cells;
    fn engine_is_text;
    fn engine_line_count;
    fn engine_split_records;
    fn engine_scan_table;
}

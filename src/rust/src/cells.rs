//! The cells of delimited files.

use crate::convert::{integers, reals, strings};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::cells::column::Column;
use iwn_engine::cells::index::index_rows;
use iwn_engine::cells::records::{after_lines, is_text};
use iwn_engine::cells::scan::{scan, Dialect};
use iwn_engine::{Error, Result};

fn raw(bytes: &Robj) -> Result<&[u8]> {
    let bytes = bytes.as_raw_slice();
    bytes.ok_or(Error::Malformed("a file's bytes are not raw"))
}

fn ascii(mark: &str) -> Option<u8> {
    mark.bytes().find(u8::is_ascii)
}

#[extendr]
fn engine_is_text(bytes: Robj) -> Robj {
    value_or_failure(|| Ok(is_text(raw(&bytes)?)))
}

// The text of `count` lines after the first `skip`.
#[extendr]
fn engine_top_lines(bytes: Robj, skip: f64, count: f64) -> Robj {
    value_or_failure(|| {
        let text = raw(&bytes)?;
        let start = after_lines(text, 0, skip as usize);
        let end = after_lines(text, start, count as usize);
        Ok(strings(&[String::from_utf8_lossy(&text[start..end])]))
    })
}

// `block` is the first and last line and the first and last column, counted from 1.
// To spare R's memory, `starts` stays in the engine,
// `lines` is left empty if every line is a row,
// and so is `extent` if it equals `fields`.
#[extendr]
fn engine_index_rows(
    bytes: Robj,
    delimiter: &str,
    block: &[f64],
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let (Some(delimiter), &[top, bottom, left, right]) = (ascii(delimiter), block) else {
            return Err(Error::Malformed("no delimiter or no block"));
        };
        let span = |first: f64, last: f64| (first - 1.0) as usize..last as usize;
        let (lines, columns) = (span(top, bottom), span(left, right));
        let text = raw(&bytes)?;
        let mut index = run_interruptibly(threads, &poll, |_| {
            Ok(index_rows(text, delimiter, lines, columns))
        })?;
        if index.lines.last().map(|&last| last as usize + 1) == Some(index.lines.len()) {
            index.lines.clear();
        }
        if index.extents == index.fields {
            index.extents.clear();
        }
        let from_one = |values: &[u32]| integers(values.iter().map(|value| value + 1));
        Ok(list!(
            starts = ExternalPtr::new(std::mem::take(&mut index.starts)),
            lines = from_one(&index.lines),
            fields = integers(index.fields.iter().copied()),
            extent = integers(index.extents.iter().copied()),
            comments = from_one(&index.comments),
            stray_quote = from_one(index.stray_quote.as_slice())
        ))
    })
}

// Numbers, or a list of `codes` and `labels`.
fn column_to_r(column: Column) -> Robj {
    match column {
        Column::Integers(values) => integers(values.into_iter()),
        Column::Numbers(values) => reals(values.into_iter()),
        Column::Labels(text) => list!(
            codes = integers(text.codes.iter().map(|code| code + 1)),
            labels = strings(&text.distinct().collect::<Vec<_>>())
        )
        .into(),
    }
}

// `marks` is the delimiter, then the decimal mark if there is one.
#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_scan_table(
    bytes: Robj,
    starts: ExternalPtr<Vec<usize>>,
    rows: Robj,
    marks: &str,
    indent: f64,
    keep_text: Logicals,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let dialect = Dialect {
            delimiter: ascii(marks).ok_or(Error::Malformed("no delimiter"))?,
            decimal: marks.get(1..).and_then(ascii),
            indent: indent as usize,
        };
        let keep_text: Vec<bool> = keep_text.iter().map(|flag| flag.is_true()).collect();
        // `rows` may be a compact sequence, which this reads without expanding it.
        let rows = Integers::try_from(rows).map_err(|_| Error::Malformed("no rows"))?;
        let start = |at| {
            starts
                .as_slice()
                .get((rows.elt(at).0 as usize).wrapping_sub(1))
                .copied()
        };
        let starts: Option<Vec<usize>> = (0..rows.len()).map(start).collect();
        let starts = starts.ok_or(Error::Malformed("a row is out of range"))?;
        let text = raw(&bytes)?;
        let columns = run_interruptibly(threads, &poll, |control| {
            scan(text, &starts, dialect, &keep_text, control)
        })?;
        let columns: Vec<Robj> = columns.into_iter().map(column_to_r).collect();
        Ok(List::from_values(columns))
    })
}

extendr_module! {
    mod cells;
    fn engine_is_text;
    fn engine_top_lines;
    fn engine_index_rows;
    fn engine_scan_table;
}

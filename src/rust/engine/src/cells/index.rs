//! Where the rows of delimited text are, and how wide, so that the caller can choose
//! among them before any cell is kept.

use super::records::{after_lines, split_record};
use std::ops::Range;

/// The rows that are not blank. Lines, rows and columns count from 0.
#[derive(Debug, Default, PartialEq)]
pub struct RowIndex {
    /// The position of each row in the text.
    pub starts: Vec<usize>,
    /// The line that each row starts on.
    pub lines: Vec<u32>,
    /// The number of fields in each row.
    pub fields: Vec<u32>,
    /// The same without the blank fields at its end.
    pub extents: Vec<u32>,
    /// The rows that start with `#` or `%`.
    pub comments: Vec<u32>,
    /// The line of a row with a quote that is not closed. The index ends there.
    pub stray_quote: Option<u32>,
}

/// Indexes the rows that start on `lines`, with regard only to `columns`. Linear in
/// the text.
pub fn index_rows(
    text: &[u8],
    delimiter: u8,
    lines: Range<usize>,
    columns: Range<usize>,
) -> RowIndex {
    let (mut index, mut fields) = (RowIndex::default(), Vec::new());
    let (mut at, mut line) = (after_lines(text, 0, lines.start), lines.start);
    while at < text.len() && line < lines.end {
        let Some(next) = split_record(text, at, delimiter, &mut fields) else {
            index.stray_quote = Some(line as u32);
            break;
        };
        let kept = fields.get(columns.start..columns.end.min(fields.len()));
        let kept = kept.unwrap_or_default();
        if let Some(last) = kept.iter().rposition(|field| !is_blank(field)) {
            if matches!(kept[0].first(), Some(b'#' | b'%')) {
                index.comments.push(index.starts.len() as u32);
            }
            index.starts.push(at);
            index.lines.push(line as u32);
            index.fields.push(kept.len() as u32);
            index.extents.push(last as u32 + 1);
        }
        (at, line) = (next.start, line + next.lines);
    }
    index
}

/// Whether a field has nothing but white space, such as the no-break space.
#[inline(always)]
pub(super) fn is_blank(field: &[u8]) -> bool {
    !field.first().is_some_and(u8::is_ascii_graphic)
        && String::from_utf8_lossy(field).trim().is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    const ALL: Range<usize> = 0..usize::MAX;
    const TEXT: &[u8] = "a,b,\n\n ,\u{a0}\n\"c\nd\",,1\n# e\n".as_bytes();

    #[test]
    fn rows_keep_their_lines_and_widths() {
        let index = index_rows(TEXT, b',', ALL, ALL);
        assert_eq!(index.lines, [0, 3, 5]);
        assert_eq!(index.fields, [3, 3, 1]);
        assert_eq!(index.extents, [2, 3, 1]);
        assert_eq!(index.comments, [2]);
    }

    #[test]
    fn nothing_outside_the_block_counts() {
        let index = index_rows(TEXT, b',', 1..9, 2..3);
        assert_eq!((index.lines, index.extents), (vec![3], vec![1]));
        let stray = |lines| index_rows(b"\"a\nb,c\n\"d", b',', lines, ALL).stray_quote;
        assert_eq!((stray(1..2), stray(1..3)), (None, Some(2)));
    }
}

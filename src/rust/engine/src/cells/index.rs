//! Where the rows of delimited text are, and how wide, so that the caller can choose
//! among them before any cell is kept.

use super::records::{after_break, after_lines, split_record};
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

impl RowIndex {
    #[inline(always)]
    fn push(&mut self, start: usize, line: usize, fields: usize, extent: usize) {
        self.starts.push(start);
        self.lines.push(line as u32);
        self.fields.push(fields as u32);
        self.extents.push(extent as u32);
    }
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
    let whole_rows = columns == (0..usize::MAX);
    while at < text.len() && line < lines.end {
        if let Some(row) = plain_row(&text[at..], delimiter).filter(|_| whole_rows) {
            index.push(at, line, row.fields, row.extent);
            (at, line) = (at + row.length, line + 1);
            continue;
        }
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
            index.push(at, line, kept.len(), last + 1);
        }
        (at, line) = (next.start, line + next.lines);
    }
    index
}

struct PlainRow {
    length: usize,
    fields: usize,
    extent: usize,
}

/// Measures the row that `text` starts with by counting its delimiters, which is several
/// times faster than splitting it. `None` unless that is sure to give the same.
#[inline(always)]
fn plain_row(text: &[u8], delimiter: u8) -> Option<PlainRow> {
    let end = memchr::memchr2(b'\n', b'\r', text)?;
    let line = &text[..end];
    let (mut fields, mut unusual) = (1, false);
    for &c in line {
        fields += u32::from(c == delimiter);
        unusual |= (c == b'"') | (c == b'[') | (c == 0x1a);
    }
    let fields = match unusual || delimiter == b' ' {
        true => unquoted_delimiters(line, delimiter)? + 1,
        false => fields as usize,
    };
    let blanks = line.iter().rev().take_while(|&&c| c == delimiter).count();
    let inside = line[..end - blanks]
        .strip_prefix(b"\"")
        .unwrap_or(&line[..end - blanks]);
    let inside = inside.strip_suffix(b"\"").unwrap_or(inside);
    let is_plain = |c: &u8| c.is_ascii_graphic() && !b"#%\"".contains(c);
    (is_plain(inside.first()?) && is_plain(inside.last()?) && (delimiter != b' ' || blanks < 2))
        .then(|| PlainRow {
            length: after_break(text, end),
            fields,
            extent: fields - blanks,
        })
}

/// `None` if a quote opens inside a field or stays open, or if the line has a bracket, a
/// Ctrl-Z, or a run of spaces that is one delimiter.
fn unquoted_delimiters(line: &[u8], delimiter: u8) -> Option<usize> {
    let (mut count, mut open, mut odd, mut before) = (0, false, false, delimiter);
    for &c in line {
        odd |= (c == b'"') & !open & (before != delimiter) & (before != b'"');
        odd |=
            (c == b'[') | (c == 0x1a) | ((before == delimiter) & (c <= b' ') & (delimiter == b' '));
        open ^= c == b'"';
        count += usize::from((c == delimiter) & !open);
        before = c;
    }
    (!odd && !open).then_some(count)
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
    use crate::runtime::random::scramble;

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
    fn counting_delimiters_gives_what_splitting_does() {
        let alphabet = b"a1,,  \"\"#[]\t\n\r";
        for case in 0..100_000_u64 {
            let letter = |at: u64| alphabet[scramble(16 * case + at) as usize % alphabet.len()];
            let text: Vec<u8> = (0..case % 12).map(letter).chain([b'\n']).collect();
            for delimiter in [b',', b' ', b'\t'] {
                let index = |columns| index_rows(&text, delimiter, ALL, columns);
                assert_eq!(index(ALL), index(0..99), "{}", text.escape_ascii());
            }
        }
    }

    #[test]
    fn nothing_outside_the_block_counts() {
        let index = index_rows(TEXT, b',', 1..9, 2..3);
        assert_eq!((index.lines, index.extents), (vec![3], vec![1]));
        let stray = |lines| index_rows(b"\"a\nb,c\n\"d", b',', lines, ALL).stray_quote;
        assert_eq!((stray(1..2), stray(1..3)), (None, Some(2)));
    }
}

//! Where the rows of delimited text are, and how wide, so that the caller can choose
//! among them before any cell is kept.

use super::records::{after_break, after_lines, is_break, split_record};
use rayon::prelude::*;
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

    /// Adds the rows of `later`, whose lines were counted from `line`.
    fn append(&mut self, later: Self, line: u32) {
        let rows = self.starts.len() as u32;
        (self.comments).extend(later.comments.iter().map(|row| row + rows));
        self.starts.extend(later.starts);
        self.lines.extend(later.lines.iter().map(|own| own + line));
        self.fields.extend(later.fields);
        self.extents.extend(later.extents);
        self.stray_quote = later.stray_quote.map(|own| own + line);
    }
}

/// Indexes the rows that start on `lines`, with regard only to `columns`. Linear in
/// the text, and the same for any number of threads.
///
/// Each thread starts a part of the text at a line break. If that turns out to lie
/// inside a quoted field, the part is read again from where the row before it ended.
pub fn index_rows(
    text: &[u8],
    delimiter: u8,
    lines: Range<usize>,
    columns: Range<usize>,
) -> RowIndex {
    let first = after_lines(text, 0, lines.start);
    let last = match lines.end {
        usize::MAX => text.len(),
        _ => after_lines(text, first, lines.len()),
    };
    let count = rayon::current_num_threads();
    let cut = |part: usize| match part {
        0 => first,
        _ => after_lines(text, first + (last - first) / count * part, 1).min(last),
    };
    let cuts: Vec<usize> = (0..count).map(cut).chain([last]).collect();
    let read = |bytes| index_part(text, delimiter, bytes, columns.clone());
    let parts: Vec<_> = cuts.par_windows(2).map(|at| read(at[0]..at[1])).collect();

    let (mut index, mut at, mut line) = (RowIndex::default(), first, lines.start);
    for (part, ends) in parts.into_iter().zip(cuts.windows(2)) {
        let part = if at == ends[0] {
            part
        } else {
            read(at..ends[1])
        };
        if line == 0 {
            index = part.index;
        } else {
            index.append(part.index, line as u32);
        }
        (at, line) = (part.end, line + part.lines);
        if index.stray_quote.is_some() {
            break;
        }
    }
    index
}

/// The rows that start within some bytes, where the last ends, and the lines they take.
struct Part {
    index: RowIndex,
    end: usize,
    lines: usize,
}

fn index_part(text: &[u8], delimiter: u8, bytes: Range<usize>, columns: Range<usize>) -> Part {
    let (mut index, mut fields) = (RowIndex::default(), Vec::new());
    let (mut at, mut line) = (bytes.start, 0);
    let whole_rows = columns == (0..usize::MAX);
    let mut kinds = [0; 256];
    kinds[delimiter as usize] = 1;
    for unusual in [b'"', b'[', 0x1a] {
        kinds[unusual as usize] = UNUSUAL;
    }
    while at < bytes.end {
        if let Some(row) = plain_row(&text[at..], delimiter, &kinds).filter(|_| whole_rows) {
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
    Part {
        index,
        end: at,
        lines: line,
    }
}

/// What a byte that calls for care adds to a row's count of delimiters. No row has so many.
const UNUSUAL: u64 = 1 << 32;

struct PlainRow {
    length: usize,
    fields: usize,
    extent: usize,
}

/// Measures the row that `text` starts with by counting its delimiters, which is several
/// times faster than splitting it. `None` unless that is sure to give the same.
#[inline(always)]
fn plain_row(text: &[u8], delimiter: u8, kinds: &[u64; 256]) -> Option<PlainRow> {
    let mut count = 0;
    let end = text.iter().position(|&c| {
        count += kinds[c as usize];
        is_break(c)
    })?;
    let line = &text[..end];
    let fields = match count >= UNUSUAL || delimiter == b' ' {
        true => unquoted_delimiters(line, delimiter)? + 1,
        false => count as usize + 1,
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
    use crate::runtime::control::with_threads;
    use crate::runtime::random::scramble;

    fn index_with(
        threads: usize,
        text: &[u8],
        lines: Range<usize>,
        columns: Range<usize>,
    ) -> RowIndex {
        with_threads(threads, || Ok(index_rows(text, b',', lines, columns))).unwrap()
    }

    const ALL: Range<usize> = 0..usize::MAX;
    const TEXT: &[u8] = "a,b,\n\n ,\u{a0}\n\"c\nd\",,1\n# e\n".as_bytes();

    #[test]
    fn rows_keep_their_lines_and_widths() {
        let index = index_with(1, TEXT, ALL, ALL);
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
                let index = |columns| index_part(&text, delimiter, 0..text.len(), columns).index;
                assert_eq!(index(ALL), index(0..99), "{}", text.escape_ascii());
            }
        }
    }

    #[test]
    fn any_number_of_threads_finds_the_same_rows() {
        let pieces = [
            "a",
            "1",
            ",",
            ",",
            "\n",
            "\n",
            "\r\n",
            "\r",
            "#",
            ",\"x\n\ny\",",
            "\"",
        ];
        for case in 0..400_u64 {
            let piece = |at: u64| pieces[scramble(64 * case + at) as usize % pieces.len()];
            let text: String = (0..case % 50).map(piece).collect();
            let lines = if case % 3 == 0 { 1..7 } else { ALL };
            let index = |threads| index_with(threads, text.as_bytes(), lines.clone(), ALL);
            assert_eq!(index(2 + case as usize % 5), index(1), "{text:?}");
        }
    }

    #[test]
    fn nothing_outside_the_block_counts() {
        let index = index_with(1, TEXT, 1..9, 2..3);
        assert_eq!((index.lines, index.extents), (vec![3], vec![1]));
        let stray = |lines| index_with(1, b"\"a\nb,c\n\"d", lines, ALL).stray_quote;
        assert_eq!((stray(1..2), stray(1..3)), (None, Some(2)));
    }
}

//! The lines and fields of delimited text, after RFC 4180. A line ends in LF, CRLF or CR.

use std::borrow::Cow;

/// Whether the bytes are UTF-8 without a zero byte.
pub fn is_text(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_ok() && !bytes.contains(&0)
}

/// Whether `byte` ends a line. Some DOS programs end a file with Ctrl-Z.
#[inline(always)]
pub(super) fn is_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r' | 0x1a)
}

/// The start of the line after the one that ends at `end`. Carriage returns before a
/// line feed are part of it.
#[inline(always)]
pub(super) fn after_break(text: &[u8], end: usize) -> usize {
    let rest = text.get(end..).unwrap_or_default();
    let returns = rest.iter().take_while(|&&c| c == b'\r').count();
    match rest.get(returns) {
        Some(b'\n') => end + returns + 1,
        _ => end + 1,
    }
}

/// The position `count` lines after `at`, or the end of the text.
pub fn after_lines(text: &[u8], mut at: usize, count: usize) -> usize {
    for _ in 0..count {
        match text[at..].iter().position(|&c| is_break(c)) {
            Some(length) => at = after_break(text, at + length),
            None => return text.len(),
        }
    }
    at
}

/// Where the next record starts, and how many lines this one took.
pub(super) struct Next {
    pub start: usize,
    pub lines: usize,
}

/// Puts the fields of the record at `start` into `fields`, without the quotes or the
/// spaces around them. A run of spaces is one delimiter, and an interval such as `[1,3]`
/// is one field. `None` if a quote is not closed where its field ends.
pub(super) fn split_record<'a>(
    text: &'a [u8],
    start: usize,
    delimiter: u8,
    fields: &mut Vec<&'a [u8]>,
) -> Option<Next> {
    let is_space = |c: u8| c == b' ' || (c == b'\t' && delimiter != b'\t');
    let (mut at, mut lines) = (start, 1);
    fields.clear();
    loop {
        while text.get(at).is_some_and(|&c| is_space(c)) {
            at += 1;
        }
        let (first, before) = (at, lines);
        let quoted = text.get(at) == Some(&b'"');
        if text.get(at) == Some(&b'[') {
            at += interval_length(&text[at..]);
        }
        // A quoted field runs on while an odd number of quotes have passed.
        let mut open = false;
        if !quoted {
            let rest = &text[at.min(text.len())..];
            at += rest
                .iter()
                .take_while(|&&c| c != delimiter && !is_break(c))
                .count();
        }
        while let Some(&c) = text.get(at) {
            if !open && (c == delimiter || is_break(c)) {
                break;
            } else if is_break(c) {
                (at, lines) = (after_break(text, at), lines + 1);
            } else {
                (at, open) = (at + 1, open ^ (quoted && c == b'"'));
            }
        }
        let mut field = &text[first..at];
        while field.last().is_some_and(|&c| is_space(c)) {
            field = &field[..field.len() - 1];
        }
        match field {
            _ if open => return None,
            [b'"', inside @ .., b'"'] => fields.push(inside),
            _ if lines > before => return None,
            _ => fields.push(field),
        }
        if text.get(at) != Some(&delimiter) {
            let start = after_break(text, at);
            return Some(Next { start, lines });
        }
        at += 1;
    }
}

/// The length of the numbers in brackets that `text` starts with, or 0.
fn interval_length(text: &[u8]) -> usize {
    let is_inside = |c: &&u8| c.is_ascii_digit() || b"-+.,;: eE".contains(c);
    let end = 1 + text[1..].iter().take_while(is_inside).count();
    match text.get(end) {
        Some(b']') => end + 1,
        _ => 0,
    }
}

/// A field as text, with each doubled quote made single and each line break a line feed.
pub fn field_text(field: &[u8]) -> Cow<'_, str> {
    let text = String::from_utf8_lossy(field);
    match text.contains(['"', '\r']) {
        true => (text.replace("\"\"", "\"").replace("\r\n", "\n"))
            .replace('\r', "\n")
            .into(),
        false => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str, delimiter: u8) -> Option<Vec<String>> {
        let mut fields = Vec::new();
        split_record(text.as_bytes(), 0, delimiter, &mut fields)?;
        Some(fields.iter().map(|&cell| field_text(cell).into()).collect())
    }

    #[test]
    fn a_field_loses_its_quotes_and_the_spaces_around_it() {
        let found = split(" \"a,\r\n\"\"é\"\"\" , 5\" ,,\"p\"q,[1,3]\nnext", b',');
        assert_eq!(found.unwrap(), ["a,\n\"é\"", "5\"", "", "\"p\"q", "[1,3]"]);
    }

    #[test]
    fn runs_of_spaces_are_one_delimiter_but_tabs_are_not() {
        assert_eq!(split("  a   \"b c\" 1", b' ').unwrap(), ["a", "b c", "1"]);
        assert_eq!(split("a\t\t1", b'\t').unwrap(), ["a", "", "1"]);
    }

    #[test]
    fn a_stray_quote_gives_no_record() {
        for text in ["\"c,d\ne,f", "\"c,d\n\"e,f", "\""] {
            assert_eq!(split(text, b','), None);
        }
    }

    #[test]
    fn every_kind_of_line_break_is_one() {
        let text = b"a\r\nb\rc\r\r\nd\ne";
        let starts: Vec<_> = (0..6).map(|count| after_lines(text, 0, count)).collect();
        assert_eq!(starts, [0, 3, 5, 9, 11, 12]);
    }
}

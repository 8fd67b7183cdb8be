//! The fields of delimited text, however ragged its rows.

use std::borrow::Cow;

/// Rows of fields. Lines count from 0.
#[derive(Debug, Default, PartialEq)]
pub struct Records<'a> {
    /// Every field, row by row, without the quotes or the spaces around it.
    pub fields: Vec<Cow<'a, str>>,
    /// The number of fields in each row.
    pub widths: Vec<usize>,
    /// The line that each row starts on.
    pub lines: Vec<usize>,
    /// The line of a quote that is not closed where its field ends. Reading stops there.
    pub stray_quote: Option<usize>,
}

/// Splits `text`, whose lines end in a line feed, at an ASCII `delimiter`. A run of
/// spaces is one delimiter. Linear in the text.
pub fn records(text: &str, delimiter: u8) -> Records<'_> {
    let bytes = text.as_bytes();
    let mut records = Records::default();
    let (mut at, mut line) = (0, 0);
    while at <= bytes.len() {
        let before = records.fields.len();
        records.lines.push(line);
        loop {
            at = after_spaces(bytes, at, delimiter);
            let Some((field, end)) = field(text, at, delimiter) else {
                records.stray_quote = Some(line);
                return records;
            };
            line += field.matches('\n').count();
            records.fields.push(field);
            at = end + 1;
            if bytes.get(end) != Some(&delimiter) {
                break;
            }
        }
        records.widths.push(records.fields.len() - before);
        line += 1;
    }
    records
}

fn after_spaces(bytes: &[u8], mut at: usize, delimiter: u8) -> usize {
    while matches!(bytes.get(at), Some(&c) if c == b' ' || (c == b'\t' && delimiter != b'\t')) {
        at += 1;
    }
    at
}

/// The field that starts at `start`, and the position of what ends it.
fn field(text: &str, start: usize, delimiter: u8) -> Option<(Cow<'_, str>, usize)> {
    let bytes = text.as_bytes();
    let quoted = bytes.get(start) == Some(&b'"');
    // A quoted field runs on while an odd number of quotes have passed.
    let (mut end, mut open) = (start, false);
    while let Some(&c) = bytes.get(end) {
        if !open && (c == delimiter || c == b'\n') {
            break;
        }
        open ^= quoted && c == b'"';
        end += 1;
    }
    let written = text[start..end].trim_end_matches([' ', '\t']);
    let inside = written
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    if open || (inside.is_none() && written.contains('\n')) {
        return None;
    }
    Some((undoubled(inside.unwrap_or(written)), end))
}

/// `text` with each doubled quote made single.
pub fn undoubled(text: &str) -> Cow<'_, str> {
    match text.contains('"') {
        true => text.replace("\"\"", "\"").into(),
        false => text.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_keep_their_fields_and_their_lines() {
        let found = records("é\n\n \"a,\n\"\"b\"\"\" , 5\" ,\n\"p\"q", b',');
        assert_eq!(found.fields, ["é", "", "a,\n\"b\"", "5\"", "", "\"p\"q"]);
        assert_eq!(found.widths, [1, 1, 3, 1]);
        assert_eq!(found.lines, [0, 1, 2, 4]);
    }

    #[test]
    fn runs_of_spaces_are_one_delimiter_but_tabs_are_not() {
        assert_eq!(records("  a   \"b c\" 1", b' ').fields, ["a", "b c", "1"]);
        assert_eq!(records("a\t\t1", b'\t').fields, ["a", "", "1"]);
    }

    #[test]
    fn a_stray_quote_gives_its_line() {
        for text in ["a,b\n\"c,d\ne,f", "a,b\n\"c,d\n\"e,f"] {
            assert_eq!(records(text, b',').stray_quote, Some(1));
        }
    }
}

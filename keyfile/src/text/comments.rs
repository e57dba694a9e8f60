//! Finds the comment that ends a line, for the option `inline_comments`.

use crate::option_values::Delimiter;
use crate::settings::Settings;

/// Returns the offset of `prefix` in a line of a format that has no quoting.
pub(crate) fn in_plain_text(line: &[u8], prefix: &[u8]) -> Option<usize> {
    line.windows(prefix.len())
        .position(|window| window == prefix)
}

/// Returns the offset of `prefix` in a line of JSON or C, outside string and character literals.
pub(crate) fn in_code(line: &[u8], prefix: &[u8]) -> Option<usize> {
    let (mut at, mut is_quoted) = (0, false);
    while let Some(rest @ [first, ..]) = line.get(at..) {
        at += match rest {
            [b'\\', ..] if is_quoted => 2,
            _ if !is_quoted && rest.starts_with(prefix) => return Some(at),
            [b'\'', b'\\', _, b'\'', ..] if !is_quoted => 4,
            [b'\'', _, b'\'', ..] if !is_quoted => 3,
            _ => {
                is_quoted ^= *first == b'"';
                1
            }
        };
    }
    None
}

/// Returns the offset of `prefix` in a line of a table, outside quoted cells.
///
/// `is_quoted` says that the line starts inside a quoted cell, which the line above opened.
pub(crate) fn in_row(
    line: &[u8],
    prefix: &[u8],
    mut is_quoted: bool,
    delimiter: Delimiter,
    settings: &Settings,
) -> Option<usize> {
    // A quote opens a quoted cell only at the start of the cell. Elsewhere it is text.
    let (mut at, mut is_at_start) = (0, !is_quoted);
    while let Some(rest @ [first, ..]) = line.get(at..) {
        if is_quoted {
            let is_doubled = rest.starts_with(b"\"\"");
            is_quoted = is_doubled || *first != b'"';
            at += 1 + usize::from(is_doubled);
        } else if rest.starts_with(prefix) {
            return Some(at);
        } else if let Some(length) = delimiter.length_at(rest) {
            (at, is_at_start) = (at + length, true);
        } else {
            is_quoted = is_at_start && *first == b'"' && !settings.no_quotes;
            is_at_start &= matches!(first, b' ' | b'\t') && !settings.no_trim;
            at += 1;
        }
    }
    None
}

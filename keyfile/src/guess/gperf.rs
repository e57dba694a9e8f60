//! Tells which sections a gperf file has.

use crate::text::lines::{Lines, trim};

/// Whether the text before the first `%%` is declarations rather than keywords.
///
/// A single `%%` could stand on either side of the keywords. gperf then goes by its option `-t`,
/// which is not known here, so the struct that this option needs takes its place.
pub(crate) fn has_declarations(lines: &mut Lines) -> bool {
    let (mut has_text, mut has_struct, mut is_past_separator) = (false, false, false);
    while matches!(lines.advance_to_text(), Ok(true)) {
        match lines.text() {
            [b'%', b'%', ..] if is_past_separator || has_struct || !has_text => return true,
            [b'%', b'%', ..] => is_past_separator = true,
            _ if is_past_separator => {}
            [b'%', ..] => return true,
            [b'#', ..] => {}
            line => {
                has_text = true;
                has_struct |= matches!(trim(line).strip_prefix(b"struct "), Some([first, ..]) if *first != b',');
            }
        }
    }
    false
}

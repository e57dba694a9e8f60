//! The conditions under which the macros raise a warning as a compiler lint.
//!
//! A lint stops the build of a crate that denies warnings, so a file that once compiled cleanly
//! must never get one. These conditions must therefore never be widened, even when the guesses that
//! use them improve. Any new warning is a plain one.

use crate::text::lines::trim;
use crate::text::row::TextRow;

/// Returns whether a cell is a decimal or `0x` number, a date, a time or a boolean.
pub(crate) fn is_number_or_bool(cell: &[u8]) -> bool {
    let is_numeric = cell.iter().any(u8::is_ascii_digit)
        && cell
            .iter()
            .all(|byte| byte.is_ascii_digit() || b" +-.,:/()".contains(byte));
    is_numeric
        || cell.starts_with(b"0x")
        || cell.eq_ignore_ascii_case(b"true")
        || cell.eq_ignore_ascii_case(b"false")
}

/// Returns whether the row that was taken for the header starts with `#` and a space.
pub(crate) fn is_hash_comment(header: &TextRow) -> bool {
    header.text(0).starts_with(b"# ")
}

/// Statistics over all the keys of a word list, including keys that look like comments.
#[derive(Default)]
pub(crate) struct KeyCounts {
    keys: usize,
    with_tab: usize,
    with_comma: usize,
    with_semicolon: usize,
    opens_json: bool,
    closes_json: bool,
}

impl KeyCounts {
    pub fn observe(&mut self, key: &[u8]) {
        if self.keys == 0 {
            self.opens_json = matches!(key, [b'[' | b'{', ..]);
        }
        self.closes_json = matches!(key, [.., b']' | b'}']);
        self.keys += 1;
        if let [_, inside @ .., _] = trim(key) {
            self.with_tab += usize::from(inside.contains(&b'\t'));
            self.with_comma += usize::from(inside.contains(&b','));
            self.with_semicolon += usize::from(inside.contains(&b';'));
        }
    }

    /// Returns whether the keys clearly are JSON or the rows of a table.
    pub fn show_another_format(&self) -> bool {
        let is_table = 2 * self.with_tab > self.keys
            || self.with_comma == self.keys
            || self.with_semicolon == self.keys;
        self.is_json() || (self.keys > 1 && is_table)
    }

    /// Returns whether every key has a tab inside it, which makes the word list an error.
    /// Spreadsheets save tables like this under the extension `.txt`, and real keys hardly ever
    /// look so.
    pub fn are_all_tabbed(&self) -> bool {
        self.keys > 1 && self.with_tab == self.keys && !self.is_json()
    }

    fn is_json(&self) -> bool {
        self.opens_json && self.closes_json
    }
}

//! The signs that make a warning a lint in the macros.
//!
//! A lint stops the build of a crate that denies warnings, so a file that once compiled cleanly
//! must never get one. These conditions may therefore not grow, however the guesses around them
//! improve. A new doubt is a plain warning.

use crate::text::cells::Cells;
use crate::text::lines::trim;

/// Whether a cell is a decimal or `0x` number, a date, a time or a truth value.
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

pub(crate) fn is_hash_comment(header: &Cells) -> bool {
    header.text(0).starts_with(b"# ")
}

/// Counts over all keys of a list, including those that look like comments.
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

    /// Whether the keys plainly are JSON or the rows of a table.
    pub fn show_another_format(&self) -> bool {
        let is_table = 2 * self.with_tab > self.keys
            || self.with_comma == self.keys
            || self.with_semicolon == self.keys;
        self.is_json() || (self.keys > 1 && is_table)
    }

    /// Whether the keys are so surely the rows of a table that the list is refused. Spreadsheets
    /// save such tables as `.txt`, and real keys hardly ever look like this.
    pub fn are_all_tabbed(&self) -> bool {
        self.keys > 1 && self.with_tab == self.keys && !self.is_json()
    }

    fn is_json(&self) -> bool {
        self.opens_json && self.closes_json
    }
}

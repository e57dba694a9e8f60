//! The comment that lists a generated module's entries.
//!
//! Changing one key can change all of a table's data and the order of its values, so a diff of
//! those tells a reviewer nothing. The list has a line for each entry, in the key file's order, so
//! its diff shows exactly which entries changed.

use std::fmt::{self, Formatter, Write};

use fks_keyfile::ValueType;

use super::loaded::LoadedKeyFile;
use crate::emit::literal::DisplayFn;
use crate::emit::module::write_key;

/// A larger table gets no list. It would be too long to review, and would slow rustc down.
const MAX_ENTRIES: usize = 5000;

/// Writes the list and a blank line, unless the table is empty or too large.
pub(super) fn write_entries(loaded: &LoadedKeyFile, f: &mut Formatter<'_>) -> fmt::Result {
    let (rows, keys) = (loaded.rows(), loaded.keys());
    if keys.is_empty() || keys.len() > MAX_ENTRIES {
        return Ok(());
    }
    writeln!(f, "// The entries, in the order of the key file:")?;
    for (entry_index, key) in keys.iter().enumerate() {
        // A long byte string is continued over lines, which are joined again here.
        let literal = DisplayFn(|f| write_key(rows.key_type(), key, f)).to_string();
        let mut entry = literal.replace("\\\n", "");
        if let (Some(value), Some(values)) = (rows.value(entry_index), &loaded.values) {
            // The short form would not tell the code `None` from an absent value.
            if rows.value_type().is_some_and(ValueType::has_code) {
                write!(entry, " => {}", DisplayFn(|f| values.write(&value, f)))?;
            } else {
                write!(entry, " => {}", value.quoted())?;
            }
        }
        write_comment_line(entry.trim_end_matches(' '), f)?;
    }
    writeln!(f)
}

/// Writes `text` in printable ASCII, so that nothing in it can end the comment or reorder it.
fn write_comment_line(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str("//     ")?;
    for character in text.chars() {
        match character {
            ' '..='~' => f.write_char(character)?,
            _ => write!(f, "{}", character.escape_unicode())?,
        }
    }
    writeln!(f)
}

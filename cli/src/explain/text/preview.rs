//! The section "First entries". It shows entries as they were parsed, so that the user notices a
//! wrong column or type before committing the table.

use std::io::{self, Write};

use crate::explain::report::Entry;
use crate::explain::table_info::TableInfo;

/// A longer value is truncated to this many characters.
const MAX_VALUE_CHARS: usize = 200;

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>, entries: &[Entry<'_>]) -> io::Result<()> {
    let Some(last) = entries.last() else {
        return Ok(());
    };
    writeln!(out, "\nFirst entries")?;
    let width = last.line.map_or(0, |line| line.to_string().len());
    for entry in entries {
        if let Some(line) = entry.line {
            write!(out, "  line {line:>width$}")?;
        }
        write!(out, "  {}", info.file.format_key(entry.key))?;
        if let Some(value) = &entry.value {
            let value = value.quoted().to_string();
            match value.char_indices().nth(MAX_VALUE_CHARS) {
                Some((end, _)) => write!(out, " => {}...", &value[..end])?,
                None => write!(out, " => {value}")?,
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

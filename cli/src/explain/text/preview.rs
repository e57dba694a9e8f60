//! The first entries as they were read, so that a misread shows before the table is committed.

use std::io::{self, Write};

use crate::explain::report::Entry;
use crate::explain::subject::Subject;

/// A value is cut after this many characters.
const LONGEST_VALUE: usize = 200;

pub fn write(out: &mut dyn Write, subject: &Subject<'_>, entries: &[Entry<'_>]) -> io::Result<()> {
    let Some(last) = entries.last() else {
        return Ok(());
    };
    writeln!(out, "\nFirst entries")?;
    let width = last.line.map_or(0, |line| line.to_string().len());
    for entry in entries {
        if let Some(line) = entry.line {
            write!(out, "  line {line:>width$}")?;
        }
        write!(out, "  {}", subject.file.spell_key(entry.key))?;
        if let Some(value) = &entry.value {
            let value = value.quoted().to_string();
            match value.char_indices().nth(LONGEST_VALUE) {
                Some((end, _)) => write!(out, " => {}...", &value[..end])?,
                None => write!(out, " => {value}")?,
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

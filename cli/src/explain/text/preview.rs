//! The first entries as they were read, so that a misread shows before the table is committed.

use std::io::{self, Write};

use crate::explain::{PREVIEWED, Report};

/// A value is cut after this many characters.
const LONGEST_VALUE: usize = 200;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let rows = report.loaded.rows();
    let shown = rows.len().min(PREVIEWED);
    let Some(last) = shown.checked_sub(1) else {
        return Ok(());
    };
    writeln!(out, "\nFirst entries")?;
    let width = rows.line(last).to_string().len();
    for position in 0..shown {
        let (line, key) = (rows.line(position), rows.key(position));
        write!(out, "  line {line:>width$}  {}", key.spell(rows.key_type()))?;
        if let Some(value) = rows.value(position) {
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

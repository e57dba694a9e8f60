//! Writes the report as text. Each section has a file of its own, and `columns` aligns them all.

mod columns;
mod comparison;
mod diagram;
mod histogram;
mod overview;
mod preview;
mod trace;

use std::io::{self, Write};

use super::report::Report;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let info = report.info;
    overview::write(out, info)?;
    preview::write(out, info, &report.first_entries)?;
    histogram::write(out, info)?;
    diagram::write(out, info)?;
    if let Some(comparison) = &report.comparison {
        comparison::write(out, info, comparison)?;
    }
    if let Some(trace) = &report.trace {
        trace::write(out, info, trace)?;
    }
    Ok(())
}

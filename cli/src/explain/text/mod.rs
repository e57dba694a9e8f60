//! The report as text, a section to a file.

mod comparison;
mod drawing;
mod histogram;
mod layout;
mod lookup;
mod overview;
mod preview;

use std::io::{self, Write};

use super::report::Report;

pub fn write(out: &mut dyn Write, report: &Report<'_>) -> io::Result<()> {
    let subject = report.subject;
    overview::write(out, subject)?;
    preview::write(out, subject, &report.first_entries)?;
    histogram::write(out, subject)?;
    drawing::write(out, subject)?;
    if let Some(comparison) = &report.comparison {
        comparison::write(out, subject, comparison)?;
    }
    if let Some(trace) = &report.trace {
        lookup::write(out, subject, trace)?;
    }
    Ok(())
}

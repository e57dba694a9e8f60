//! Aligns the labelled fields and the tables of the text report.

use std::fmt::Display;
use std::io::{self, Write};

/// Writes one line with a label and its value. The values of consecutive lines start in the same
/// column.
pub fn write_field(out: &mut dyn Write, label: &str, value: impl Display) -> io::Result<()> {
    writeln!(out, "  {label:<17}{value}")
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Writes a table with a line of headings. Each column is as wide as its widest cell.
pub fn write_columns<const N: usize>(
    out: &mut dyn Write,
    headings: [(&str, Align); N],
    rows: impl Iterator<Item = [String; N]>,
) -> io::Result<()> {
    let mut lines = vec![headings.map(|(heading, _)| heading.to_owned())];
    lines.extend(rows);
    let width = |column: usize| lines.iter().map(|line| line[column].len()).max();
    let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    for line in &lines {
        let cells = line.iter().zip(widths).zip(headings);
        let cells = cells.map(|((cell, width), (_, align))| match align {
            Align::Left => format!("{cell:<width$}"),
            Align::Right => format!("{cell:>width$}"),
        });
        writeln!(out, "  {}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

//! Splits lines into rows of cells.
//!
//! `csv_core` does the parsing. It accepts any input, so this adds the checks that keep a stray
//! quote from swallowing rows unnoticed.

use csv_core::ReadFieldResult;

use super::lines::Lines;
use super::trim;
use crate::files::error::Problem;
use crate::files::limits::{self, MAX_COLUMNS, MAX_ROW_BYTES};
use crate::files::settings::Settings;

#[derive(Clone, Default)]
pub(super) struct Row {
    pub line: u32,
    /// Whether a blank row came just before.
    pub after_blank: bool,
    /// The number of cells up to the last that is not empty.
    pub width: usize,
    text: Vec<u8>,
    cells: Vec<Cell>,
}

#[derive(Clone, Copy)]
struct Cell {
    start: usize,
    end: usize,
    quoted: bool,
}

impl Row {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The text in a column, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &[u8] {
        match self.cells.get(column) {
            Some(cell) => &self.text[cell.start..cell.end],
            None => &[],
        }
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.quoted)
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width)
            .map(|column| self.cell(column))
            .filter(|cell| !cell.is_empty())
    }
}

pub(super) struct Rows<'a> {
    parser: csv_core::Reader,
    delimiter: u8,
    settings: &'a Settings,
    /// The cell being read, unquoted. Only ever grows.
    scratch: Vec<u8>,
}

impl<'a> Rows<'a> {
    pub fn new(delimiter: u8, settings: &'a Settings) -> Self {
        let mut parser = csv_core::ReaderBuilder::new()
            .delimiter(delimiter)
            .quoting(!settings.no_quotes)
            .build();
        // The parser drops a byte-order mark from its first input, and that is already done.
        parser.read_field(b"\n", &mut [0]);
        Self {
            parser,
            delimiter,
            settings,
            scratch: Vec::new(),
        }
    }

    /// Reads the next row in which some cell is not empty.
    pub fn next(&mut self, lines: &mut Lines, row: &mut Row) -> Result<bool, Problem> {
        row.after_blank = false;
        while lines.advance()? {
            (row.line, row.width) = (lines.number(), 0);
            row.text.clear();
            row.cells.clear();
            if self.skip_padding(lines.text(), 0) < lines.text().len() {
                let mut at = Some(0);
                while let Some(start) = at {
                    at = self.read_cell(lines, start, row)?;
                }
            }
            if row.width > 0 {
                return Ok(true);
            }
            row.after_blank = true;
        }
        Ok(false)
    }

    /// Passes the spaces before a cell, so that a quote after them still opens it.
    fn skip_padding(&self, line: &[u8], mut at: usize) -> usize {
        while !self.settings.no_trim
            && at < line.len()
            && (line[at] == b' ' || (line[at] == b'\t' && self.delimiter != b'\t'))
        {
            at += 1;
        }
        at
    }

    /// Adds the cell at `at` in the current line to `row`, and returns where the next one starts.
    fn read_cell(
        &mut self,
        lines: &mut Lines,
        at: usize,
        row: &mut Row,
    ) -> Result<Option<usize>, Problem> {
        let mut at = self.skip_padding(lines.text(), at);
        let opened = lines.number();
        let quoted = !self.settings.no_quotes && matches!(lines.text()[at..], [b'"', ..]);
        let (mut read, mut written) = (0, 0);
        let last_in_row = loop {
            let rest = &lines.text()[at..];
            // Every line ending reaches the parser as LF, also inside quotes.
            let input = if rest.is_empty() { b"\n" } else { rest };
            if self.scratch.len() <= written + input.len() {
                self.scratch.resize(written + input.len() + 1, 0);
            }
            let (result, consumed, produced) =
                self.parser.read_field(input, &mut self.scratch[written..]);
            read += consumed;
            written += produced;
            if let ReadFieldResult::Field { record_end } = result {
                at += consumed;
                break record_end;
            } else if !rest.is_empty() {
                at += consumed;
            } else if written <= MAX_ROW_BYTES && lines.advance_raw()? {
                at = 0;
            } else {
                return Err(
                    self.bad_quote(opened, "the quote that opens a cell here is not closed")
                );
            }
        };

        let mut text = &self.scratch[..written];
        if quoted {
            // `at` and `read` are past the delimiter or the line ending.
            let source = &lines.text()[..at - 1];
            let closed = source.trim_ascii_end();
            let padding = source.len() - closed.len();
            text = &text[..written.saturating_sub(padding)];
            let doubled = text.split(|&byte| byte == b'"').count() - 1;
            if !closed.ends_with(b"\"") || read - 1 - padding != text.len() + doubled + 2 {
                return Err(self.bad_quote(opened, "a quoted cell goes on after its closing quote"));
            }
        } else if !self.settings.no_trim {
            text = trim(text);
        }

        let start = row.text.len();
        row.text.extend_from_slice(text);
        row.cells.push(Cell {
            start,
            end: row.text.len(),
            quoted,
        });
        if !text.is_empty() {
            row.width = row.cells.len();
        }
        if row.text.len() > MAX_ROW_BYTES {
            Err(limits::row_too_long(row.line, "row"))
        } else if row.cells.len() > MAX_COLUMNS {
            Err(Problem::at(
                row.line,
                "this row has more cells than the limit of 65,536",
            ))
        } else {
            Ok(if last_in_row { None } else { Some(at) })
        }
    }

    fn bad_quote(&self, line: u32, cause: &str) -> Problem {
        let option = self.settings.caller.flag("no_quotes");
        Problem::at(
            line,
            format!(
                "{cause}; write a quote inside quotes as \"\", \
                 or use {option} if quotes are ordinary text in this file"
            ),
        )
    }
}

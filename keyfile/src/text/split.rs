//! Splits lines into the cells of a table.
//!
//! A cell without quotes simply ends at the next delimiter, and `csv_core` parses quoted cells. The
//! `csv` crate's reader is not used, because it returns only whole rows. That hides whether an
//! empty cell had quotes, a quote that follows spaces, and a stray quote that would swallow rows.

use csv_core::{ReadFieldResult, Terminator};

use super::comments;
use super::lines::{Lines, trim};
use super::row::TextRow;
use crate::account::Omission;
use crate::limits::{MAX_ROW_BYTES, row_too_long};
use crate::message::Problem;
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::settings::Settings;

/// `csv_core` supports only delimiters of one byte, so it is given this byte in place of any other
/// delimiter. It cannot occur in the text, because the decoder has replaced every CR.
const PLACEHOLDER_DELIMITER: u8 = b'\r';

pub(crate) struct Splitter<'a> {
    parser: csv_core::Reader,
    delimiter: Delimiter,
    settings: &'a Settings,
    /// The buffer for the unquoted text of the current cell. It never shrinks.
    scratch: Vec<u8>,
    /// Whether to fill in `TextRow::source`, which only a column `N..` needs.
    keeps_source: bool,
}

impl<'a> Splitter<'a> {
    pub fn new(delimiter: Delimiter, settings: &'a Settings) -> Self {
        let mut parser = csv_core::ReaderBuilder::new()
            .delimiter(match delimiter {
                Delimiter::Byte(byte) => byte,
                _ => PLACEHOLDER_DELIMITER,
            })
            .terminator(Terminator::Any(b'\n'))
            .build();
        // The parser strips a byte-order mark from its first input. The file's own mark is already
        // gone, so a dummy line keeps it from stripping one from a cell.
        parser.read_field(b"\n", &mut [0]);
        Self {
            parser,
            delimiter,
            settings,
            scratch: Vec::new(),
            keeps_source: settings.names_rest_of_row(),
        }
    }

    /// Reads the next row that is not blank into `row`. Returns `false` at the end of the file.
    pub fn next(&mut self, lines: &mut Lines, row: &mut TextRow) -> Result<bool, Problem> {
        row.after_blank = false;
        while lines.advance()? {
            row.restart(lines.number());
            row.is_untrimmed = self.settings.no_trim;
            self.enter_line(lines, false, row)?;
            let mut next = Some(0);
            while let Some(from) = next {
                let line = lines.text();
                // This is the offset of the current line in `row.source`, which ends with it.
                let before_line = row.source.len().saturating_sub(line.len());
                let Some(at) = self.start_of_cell(line, from, row) else {
                    row.source.truncate(before_line + from);
                    break;
                };
                if self.keeps_source {
                    row.starts.push(before_line + at);
                }
                next = match line[at..] {
                    [b'"', ..] if !self.settings.no_quotes => self.read_quoted(lines, at, row)?,
                    _ => self.read_unquoted(line, at, row)?,
                };
            }
            let is_blank = row.is_blank() || (self.settings.is_lenient && row.width == 0);
            if !is_blank {
                return Ok(true);
            }
            lines.omit(Omission::EmptyRow);
            row.after_blank = true;
        }
        Ok(false)
    }

    /// Removes any inline comment from the current line, and adds the line to the row's source.
    /// `is_quoted` says that the line starts inside a quoted cell.
    fn enter_line(
        &self,
        lines: &mut Lines,
        is_quoted: bool,
        row: &mut TextRow,
    ) -> Result<(), Problem> {
        lines.cut_comment(|line, prefix| {
            comments::in_row(line, prefix, is_quoted, self.delimiter, self.settings)
        });
        if self.keeps_source {
            row.source.extend(is_quoted.then_some(b'\n'));
            row.source.extend_from_slice(lines.text());
            if row.source.len() > MAX_ROW_BYTES {
                return Err(row_too_long(row.line, "row"));
            }
        }
        Ok(())
    }

    /// Returns the offset at which the next cell starts, or `None` if the row has no more cells.
    /// Spaces before the cell are skipped, so that a quote after them still opens it.
    fn start_of_cell(&self, line: &[u8], mut at: usize, row: &TextRow) -> Option<usize> {
        let is_aligned = self.delimiter == Delimiter::Whitespace;
        let is_padding = |byte| {
            let is_delimiter = self.delimiter == Delimiter::Byte(byte);
            is_space(byte) && (!is_delimiter || (byte == b' ' && self.settings.is_lenient))
        };
        while at < line.len() && (is_aligned || !self.settings.no_trim) && is_padding(line[at]) {
            at += 1;
        }
        let rest = &line[at..];
        let is_over = if is_aligned {
            rest.is_empty() || self.starts_comment(rest)
        } else {
            rest.is_empty() && row.len() == 0
        };
        (!is_over).then_some(at)
    }

    /// Returns whether a comment starts at `text`, in the middle of a row of aligned columns. The
    /// prefix must be a word of its own, so that `#fff` can be a value.
    fn starts_comment(&self, text: &[u8]) -> bool {
        let prefix = self.settings.comment.as_ref();
        let rest = prefix.and_then(|prefix| text.strip_prefix(prefix.as_bytes()));
        rest.is_some_and(|rest| rest.first().is_none_or(|&byte| is_space(byte)))
    }

    /// Returns the next bytes to feed to the CSV parser, given the `rest` of a line.
    ///
    /// If those bytes stand for a line ending or a delimiter, the second result is the text that
    /// they replace. The caller needs that text when it turns out to be inside quotes.
    fn next_parser_input<'t>(&self, rest: &'t [u8]) -> (&'t [u8], Option<&'t [u8]>) {
        match (self.delimiter, self.delimiter.length_at(rest)) {
            _ if rest.is_empty() => (b"\n", Some(b"\n")),
            (Delimiter::Byte(_), _) => (rest, None),
            (_, Some(length)) => (&[PLACEHOLDER_DELIMITER], Some(&rest[..length])),
            (_, None) => {
                let found = self.delimiter.find(rest);
                (found.map_or(rest, |found| &rest[..found.start]), None)
            }
        }
    }

    /// Adds the cell at offset `at` in `line` to `row`. Returns the offset of the next cell, or
    /// `None` if this was the last.
    fn read_unquoted(
        &self,
        line: &[u8],
        at: usize,
        row: &mut TextRow,
    ) -> Result<Option<usize>, Problem> {
        let rest = &line[at..];
        let found = self.delimiter.find(rest);
        let text = found.as_ref().map_or(rest, |found| &rest[..found.start]);
        row.push(
            if self.settings.no_trim {
                text
            } else {
                trim(text)
            },
            false,
        )?;
        Ok(found.map(|found| at + found.end))
    }

    /// Works like `read_unquoted` for a cell that starts with a quote. The cell may continue on
    /// later lines, so this can advance `lines`.
    fn read_quoted(
        &mut self,
        lines: &mut Lines,
        mut at: usize,
        row: &mut TextRow,
    ) -> Result<Option<usize>, Problem> {
        let opened = lines.number();
        let (mut read, mut written) = (0, 0);
        // When the loop ends, `at` and `read` exclude the delimiter or the line ending.
        let next = loop {
            let rest = &lines.text()[at..];
            let (input, original) = self.next_parser_input(rest);
            if self.scratch.len() <= written + input.len() + 1 {
                self.scratch.resize(written + input.len() + 2, 0);
            }
            let output = &mut self.scratch[written..];
            let (result, mut consumed, mut produced) = self.parser.read_field(input, output);
            if let ReadFieldResult::Field { record_end } = result {
                (at, read, written) = (at + consumed - 1, read + consumed - 1, written + produced);
                break (!record_end).then(|| at + original.map_or(1, <[u8]>::len));
            } else if let Some(original) = original {
                // The delimiter or line ending is inside the quotes, so it is part of the cell.
                output[..original.len()].copy_from_slice(original);
                (consumed, produced) = (original.len(), original.len());
            }
            (at, read, written) = (at + consumed, read + consumed, written + produced);
            if rest.is_empty() {
                if written > MAX_ROW_BYTES || !lines.advance_raw()? {
                    let cause = "the quote that opens a cell here is not closed";
                    return Err(self.bad_quote(opened, cause));
                }
                row.lines += u32::from(!lines.is_blank());
                self.enter_line(lines, true, row)?;
                at = 0;
            }
        };

        // `csv_core` accepts text after a closing quote. The lengths reveal it: a well-formed cell
        // is its text, a second quote for each quote in the text, and the two outer quotes.
        let source = &lines.text()[..at];
        let closed = source.trim_ascii_end();
        let padding = source.len() - closed.len();
        let text = &self.scratch[..written.saturating_sub(padding)];
        let doubled = text.split(|&byte| byte == b'"').count() - 1;
        if !closed.ends_with(b"\"") || read - padding != text.len() + doubled + 2 {
            return Err(self.bad_quote(opened, "a quoted cell goes on after its closing quote"));
        }
        row.push(text, true)?;
        Ok(next)
    }

    fn bad_quote(&self, line: u32, cause: &str) -> Problem {
        let option = self.settings.caller.flag(Opt::NoQuotes);
        Problem::at(line, cause).advise(format_args!(
            "write a quote inside quotes as \"\", \
             or use {option} if quotes are ordinary text in this file"
        ))
    }
}

fn is_space(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

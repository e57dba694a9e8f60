//! A row of a text file, split into cells.

use super::lines::trim;
use crate::account::LineSpan;
use crate::cell::{Cell, RawRow};
use crate::limits::{self, MAX_ROW_BYTES};
use crate::message::Problem;
use crate::schema::Column;

/// A row of a table or of a gperf file. One value is reused for every row, to avoid allocating.
#[derive(Clone, Default)]
pub(crate) struct TextRow {
    /// The line on which the row starts.
    pub line: u32,
    /// How many of its lines are not blank.
    pub lines: u32,
    /// Whether a blank row came just before it.
    pub after_blank: bool,
    /// The number of cells up to the last that is not empty.
    pub width: usize,
    /// The text of all the cells, unquoted and end to end.
    text: Vec<u8>,
    /// Where each cell is in `text`.
    spans: Vec<Span>,
    /// The row as the file has it, with quotes and delimiters. It may be left empty unless a column
    /// `N..` needs it.
    pub source: Vec<u8>,
    /// The offset in `source` at which each cell starts, if `source` is filled in.
    pub starts: Vec<usize>,
    /// Whether cells keep the white space around them, as the option `no_trim` asks.
    pub is_untrimmed: bool,
}

#[derive(Clone, Copy)]
struct Span {
    start: usize,
    end: usize,
    is_quoted: bool,
}

impl TextRow {
    /// Clears the row, so that it can hold the one that starts on `line`.
    pub fn restart(&mut self, line: u32) {
        (self.line, self.lines, self.width) = (line, 1, 0);
        self.text.clear();
        self.spans.clear();
        self.source.clear();
        self.starts.clear();
    }

    /// Appends a cell, and fails if the row then exceeds a limit.
    pub fn push(&mut self, text: &[u8], is_quoted: bool) -> Result<(), Problem> {
        let start = self.text.len();
        self.text.extend_from_slice(text);
        let end = self.text.len();
        self.spans.push(Span {
            start,
            end,
            is_quoted,
        });
        if !text.is_empty() {
            self.width = self.len();
        }
        if end > MAX_ROW_BYTES {
            return Err(limits::row_too_long(self.line, "row"));
        }
        limits::check_cells(self.line, self.len())
    }

    pub fn line_span(&self) -> LineSpan {
        LineSpan {
            line: self.line,
            lines: self.lines,
        }
    }

    /// Returns the number of cells, including any empty ones at the end.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Returns the text in a column. Past the end of the row, the text is empty.
    pub fn text(&self, column: usize) -> &[u8] {
        match self.spans.get(column) {
            Some(span) => &self.text[span.start..span.end],
            None => &[],
        }
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.spans.get(column).is_some_and(|span| span.is_quoted)
    }

    /// Returns the cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width)
            .map(|column| self.text(column))
            .filter(|cell| !cell.is_empty())
    }

    /// Returns whether the row has no data.
    ///
    /// A row with exactly one `""` is not blank, because that is the empty key. A row with several
    /// is blank, because a spreadsheet that quotes every cell writes its blank rows so.
    pub fn is_blank(&self) -> bool {
        self.width == 0 && self.spans.iter().filter(|span| span.is_quoted).count() != 1
    }
}

impl RawRow for TextRow {
    fn width(&self) -> usize {
        self.width
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        let column = match *column {
            // Several cells are taken as the file has them. A single one is unquoted as usual.
            Column::Rest(from) if from + 1 < self.starts.len() => {
                let rest = &self.source[self.starts[from]..];
                return Ok(Cell::unquoted(if self.is_untrimmed {
                    rest
                } else {
                    trim(rest)
                }));
            }
            Column::Index(column) | Column::Rest(column) => column,
            _ => return Ok(Cell::Missing),
        };
        Ok(match self.text(column) {
            [] => Cell::Empty {
                is_quoted: self.is_quoted(column),
            },
            text => Cell::Text(text.into()),
        })
    }
}

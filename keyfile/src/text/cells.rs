//! A row of text, cut into cells.

use super::lines::trim;
use crate::account::Extent;
use crate::limits::{self, MAX_ROW_BYTES};
use crate::message::Problem;
use crate::row::{Cell, Column, Row};

#[derive(Clone, Default)]
pub(crate) struct Cells {
    pub line: u32,
    /// How many lines it has that are not blank.
    pub lines: u32,
    /// Whether a blank row came just before.
    pub after_blank: bool,
    /// The number of cells up to the last that is not empty.
    pub width: usize,
    text: Vec<u8>,
    spans: Vec<Span>,
    /// The row as it is written. It is kept only if a column `N..` may need it.
    pub written: Vec<u8>,
    /// Where each cell starts in `written`, if that is kept.
    pub starts: Vec<usize>,
    /// Whether `written` keeps the white space at its ends.
    pub is_untrimmed: bool,
}

#[derive(Clone, Copy)]
struct Span {
    start: usize,
    end: usize,
    is_quoted: bool,
}

impl Cells {
    /// Makes this the row that starts on `line`, with no cells yet.
    pub fn restart(&mut self, line: u32) {
        (self.line, self.lines, self.width) = (line, 1, 0);
        self.text.clear();
        self.spans.clear();
        self.written.clear();
        self.starts.clear();
    }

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

    pub fn extent(&self) -> Extent {
        Extent {
            line: self.line,
            lines: self.lines,
        }
    }

    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// The text in a column, which is empty past the end of the row.
    pub fn text(&self, column: usize) -> &[u8] {
        match self.spans.get(column) {
            Some(span) => &self.text[span.start..span.end],
            None => &[],
        }
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.spans.get(column).is_some_and(|span| span.is_quoted)
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.width)
            .map(|column| self.text(column))
            .filter(|cell| !cell.is_empty())
    }

    /// A lone `""` is the empty key, but a spreadsheet that quotes all cells writes several for
    /// a blank row.
    pub fn is_blank(&self) -> bool {
        self.width == 0 && self.spans.iter().filter(|span| span.is_quoted).count() != 1
    }
}

impl Row for Cells {
    fn width(&self) -> usize {
        self.width
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        let column = match *column {
            Column::Rest(from) if from + 1 < self.starts.len() => {
                let rest = &self.written[self.starts[from]..];
                return Ok(Cell::unquoted(if self.is_untrimmed {
                    rest
                } else {
                    trim(rest)
                }));
            }
            Column::At(column) | Column::Rest(column) => column,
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

//! Splits text into lines, which may end in LF, CRLF or CR.

use super::decode::Decoder;
use super::trim;
use crate::files::error::Problem;
use crate::files::limits::{self, MAX_ROW_BYTES};
use crate::files::settings::Settings;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) struct Lines<'a> {
    input: Decoder<'a>,
    settings: &'a Settings,
    buffer: Vec<u8>,
    position: Position,
    /// Where `look_ahead` will return to. The buffer is kept whole meanwhile.
    mark: Option<Position>,
}

#[derive(Clone, Copy, Default)]
struct Position {
    number: u32,
    start: usize,
    end: usize,
    next: usize,
    after_cr: bool,
}

impl<'a> Lines<'a> {
    pub fn new(input: Decoder<'a>, settings: &'a Settings) -> Self {
        Self {
            input,
            settings,
            buffer: Vec::new(),
            position: Position::default(),
            mark: None,
        }
    }

    /// The current line, without its ending.
    pub fn text(&self) -> &[u8] {
        &self.buffer[self.position.start..self.position.end]
    }

    /// The current line's number, from 1.
    pub fn number(&self) -> u32 {
        self.position.number
    }

    /// Runs `look`, and then goes back so that the same lines are read again.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.position;
        self.mark = Some(mark);
        let seen = look(self);
        (self.position, self.mark) = (mark, None);
        seen
    }

    /// Moves to the next line that the options neither skip nor make a comment.
    pub fn advance(&mut self) -> Result<bool, Problem> {
        while self.advance_raw()? {
            // Files joined end to end keep their byte-order marks.
            if !self.settings.no_trim && matches!(self.text(), [0xEF, 0xBB, 0xBF, _, ..]) {
                self.position.start += BYTE_ORDER_MARK.len();
            }
            let skipped = matches!(self.settings.skip_rows, Some(rows) if self.number() <= rows);
            let comment = match &self.settings.comment {
                Some(prefix) => self
                    .text()
                    .trim_ascii_start()
                    .starts_with(prefix.as_bytes()),
                None => false,
            };
            if !skipped && !comment {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the next line that also holds more than white space.
    pub fn advance_to_text(&mut self) -> Result<bool, Problem> {
        while self.advance()? {
            if !trim(self.text()).is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the very next line.
    pub fn advance_raw(&mut self) -> Result<bool, Problem> {
        let number = limits::next_line(self.position.number)?;
        if self.position.after_cr
            && (self.position.next < self.buffer.len() || self.refill(number)?)
            && self.buffer[self.position.next] == b'\n'
        {
            self.position.next += 1;
        }
        let mut length = 0;
        let ending = loop {
            let rest = &self.buffer[self.position.next..];
            let available = rest.len();
            while length < available && rest[length] != b'\n' && rest[length] != b'\r' {
                length += 1;
            }
            if length > MAX_ROW_BYTES {
                return Err(limits::row_too_long(number, "line"));
            } else if length < available {
                break Some(rest[length]);
            } else if !self.refill(number)? {
                break None;
            }
        };
        if length == 0 && ending.is_none() {
            return Ok(false);
        }
        let start = self.position.next;
        let end = start + length;
        let next = end + usize::from(ending.is_some());
        self.position = Position {
            number,
            start,
            end,
            next,
            after_cr: matches!(ending, Some(b'\r')),
        };
        Ok(true)
    }

    fn refill(&mut self, number: u32) -> Result<bool, Problem> {
        match self.mark {
            Some(mark) if self.buffer.len() - mark.next > 2 * MAX_ROW_BYTES => {
                return Err(Problem::at(number, "too far to look ahead"));
            }
            Some(_) => {}
            None => {
                self.buffer.drain(..self.position.next);
                self.position = Position {
                    start: 0,
                    end: 0,
                    next: 0,
                    ..self.position
                };
            }
        }
        self.input
            .fill(&mut self.buffer)
            .map_err(|cause| Problem::at(number, cause))
    }
}

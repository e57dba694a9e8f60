//! Splits text into lines, and passes over those that the options skip.

use super::comments;
use super::decode::Decoder;
use crate::account::{Account, Extent, Omission};
use crate::limits::{self, MAX_ROW_BYTES};
use crate::message::Problem;
use crate::settings::Settings;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(crate) struct Lines<'a> {
    input: Decoder<'a>,
    settings: &'a Settings,
    buffer: Vec<u8>,
    position: Position,
    /// Where `look_ahead` will return to. The buffer is kept whole meanwhile.
    mark: Option<Position>,
    /// The lines that were passed over, other than while looking ahead.
    account: Account,
}

#[derive(Clone, Copy, Default)]
struct Position {
    number: u32,
    start: usize,
    end: usize,
    next: usize,
    /// Whether a line of data has come yet.
    is_among_rows: bool,
}

impl<'a> Lines<'a> {
    pub fn new(input: Decoder<'a>, settings: &'a Settings) -> Self {
        Self {
            input,
            settings,
            buffer: Vec::new(),
            position: Position::default(),
            mark: None,
            account: Account::default(),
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

    /// Runs `look`, and then goes back so that the same lines are read again. Moving on fails
    /// once it has come twice as far as the longest line.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.position;
        self.mark = Some(mark);
        let seen = look(self);
        (self.position, self.mark) = (mark, None);
        seen
    }

    /// Makes the current line the next one too.
    pub fn step_back(&mut self) {
        self.position.next = self.position.start;
        self.position.number -= 1;
    }

    /// Passes all that is skipped or blank at the top, however much that is, so that looking
    /// ahead starts at the data. Returns the last comment that says anything, without its prefix.
    pub fn pass_preamble(&mut self) -> Result<Option<Vec<u8>>, Problem> {
        let mut last_comment = None;
        while self.advance_raw()? {
            match self.comment() {
                _ if self.is_skipped() || self.trimmed().is_empty() => {}
                Some([]) => {}
                Some(comment) => last_comment = Some(comment.to_vec()),
                None => {
                    self.step_back();
                    break;
                }
            }
            self.omit_as_the_options_say();
        }
        Ok(last_comment)
    }

    /// Moves to the next line that the options neither skip nor make a comment.
    pub fn advance(&mut self) -> Result<bool, Problem> {
        while self.advance_raw()? {
            // Files joined end to end keep their byte-order marks.
            if !self.settings.no_trim && matches!(self.text(), [0xEF, 0xBB, 0xBF, _, ..]) {
                self.position.start += BYTE_ORDER_MARK.len();
            }
            if !self.is_skipped() && self.comment().is_none() {
                self.position.is_among_rows = self.position.is_among_rows || !self.is_blank();
                return Ok(true);
            }
            self.omit_as_the_options_say();
        }
        Ok(false)
    }

    /// Moves to the next line that also holds more than white space.
    pub fn advance_to_text(&mut self) -> Result<bool, Problem> {
        while self.advance()? {
            if !self.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The current line, trimmed unless the options say not to.
    pub fn trimmed(&self) -> &[u8] {
        if self.settings.no_trim {
            self.text()
        } else {
            trim(self.text())
        }
    }

    /// Ends the current line where `find` says that a comment starts, if the options allow such
    /// comments. It gets the line and their prefix.
    pub fn cut_comment(&mut self, find: impl FnOnce(&[u8], &[u8]) -> Option<usize>) {
        let prefix = self.settings.inline_comment();
        if let Some(length) = prefix.and_then(|prefix| find(self.text(), prefix)) {
            self.position.end = self.position.start + length;
        }
    }

    /// Moves to the next line of JSON or C that holds more than white space and a comment.
    pub fn advance_to_code(&mut self) -> Result<bool, Problem> {
        let has_line = self.advance_to_text()?;
        if has_line {
            self.cut_comment(comments::in_code);
        }
        Ok(has_line)
    }

    pub fn is_blank(&self) -> bool {
        trim(self.text()).is_empty()
    }

    /// Counts the current line as left out, unless it is blank.
    pub fn omit(&mut self, why: Omission) {
        if self.mark.is_none() && !self.is_blank() {
            self.account.omit(why, Extent::one_line(self.number()));
        }
    }

    fn omit_as_the_options_say(&mut self) {
        if self.is_skipped() {
            self.omit(Omission::Title);
        } else {
            self.omit_comment();
        }
    }

    /// Counts the current line as a comment, unless it is blank.
    pub fn omit_comment(&mut self) {
        self.omit(if self.position.is_among_rows {
            Omission::Comment
        } else {
            Omission::LeadingComment
        });
    }

    /// Says whether the lines so far had a row, for a format that has other lines too.
    pub fn set_among_rows(&mut self, is_among_rows: bool) {
        self.position.is_among_rows = is_among_rows;
    }

    pub fn is_among_rows(&self) -> bool {
        self.position.is_among_rows
    }

    pub fn account(&self) -> &Account {
        &self.account
    }

    fn is_skipped(&self) -> bool {
        matches!(self.settings.skip_rows, Some(rows) if self.number() <= rows)
    }

    fn comment(&self) -> Option<&[u8]> {
        let prefix = self.settings.comment.as_ref()?.as_bytes();
        // A comment that could end a row is a whole line after white space of any kind.
        let text = self.text().trim_ascii_start();
        text.strip_prefix(prefix)
            .or_else(|| trim(text).strip_prefix(self.settings.inline_comment()?))
    }

    /// Moves to the very next line.
    pub fn advance_raw(&mut self) -> Result<bool, Problem> {
        let number = limits::next_line(self.position.number)?;
        let mut length = 0;
        let has_ending = loop {
            let rest = &self.buffer[self.position.next..];
            let available = rest.len();
            while length < available && rest[length] != b'\n' {
                length += 1;
            }
            if length > MAX_ROW_BYTES {
                return Err(limits::row_too_long(number, "line"));
            } else if length < available || !self.refill(number)? {
                break length < available;
            }
        };
        if length == 0 && !has_ending {
            return Ok(false);
        }
        let start = self.position.next;
        self.position = Position {
            number,
            start,
            end: start + length,
            next: start + length + usize::from(has_ending),
            ..self.position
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
            .map_err(|problem| problem.on_line(number))
    }
}

/// Removes white space, which in text includes the no-break space.
pub(crate) fn trim(bytes: &[u8]) -> &[u8] {
    match bytes {
        // Nearly every key, so spare unoptimised builds the rest.
        [b'!'..=b'~', .., b'!'..=b'~'] => bytes,
        _ => std::str::from_utf8(bytes).map_or(bytes.trim_ascii(), |text| text.trim().as_bytes()),
    }
}

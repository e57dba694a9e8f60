//! Splits text into lines, and skips comments and the lines of `skip_rows`.

use super::comments;
use super::decode::Decoder;
use crate::account::{Account, LineSpan, Omission};
use crate::limits::{self, MAX_ROW_BYTES};
use crate::message::Problem;
use crate::settings::Settings;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A cursor over the lines of a file. Each `advance` method moves it to a later line, and returns
/// `false` at the end of the file.
pub(crate) struct Lines<'a> {
    input: Decoder<'a>,
    settings: &'a Settings,
    buffer: Vec<u8>,
    position: Position,
    /// The position that `look_ahead` will return to. While it is set, the buffer keeps every line.
    mark: Option<Position>,
    /// The counts of the skipped lines. Nothing is counted while looking ahead.
    account: Account,
}

/// The current line. Its offsets refer to the buffer of `Lines`.
#[derive(Clone, Copy, Default)]
struct Position {
    number: u32,
    start: usize,
    end: usize,
    /// The offset at which the next line starts.
    next: usize,
    /// Whether a row has been seen. Comments after that are counted apart from those at the top.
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

    /// Returns the current line, without its ending.
    pub fn text(&self) -> &[u8] {
        &self.buffer[self.position.start..self.position.end]
    }

    /// Returns the current line's number, counted from 1.
    pub fn number(&self) -> u32 {
        self.position.number
    }

    /// Runs `look`, and then goes back so that the same lines are read again.
    ///
    /// To bound memory, advancing fails once `look` has read twice `MAX_ROW_BYTES`.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.position;
        self.mark = Some(mark);
        let seen = look(self);
        (self.position, self.mark) = (mark, None);
        seen
    }

    /// Makes the next advance return the current line again.
    pub fn step_back(&mut self) {
        self.position.next = self.position.start;
        self.position.number -= 1;
    }

    /// Skips the comments, blank lines and `skip_rows` lines at the top, so that they do not use up
    /// the limit on looking ahead.
    ///
    /// Returns the last comment that is not empty, without its prefix. It may be the real header.
    pub fn skip_preamble(&mut self) -> Result<Option<Vec<u8>>, Problem> {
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
            self.omit_skipped_line();
        }
        Ok(last_comment)
    }

    /// Moves to the next line that is neither a comment nor skipped by `skip_rows`.
    pub fn advance(&mut self) -> Result<bool, Problem> {
        while self.advance_raw()? {
            // Files that were concatenated have a byte-order mark where each of them starts.
            if !self.settings.no_trim && matches!(self.text(), [0xEF, 0xBB, 0xBF, _, ..]) {
                self.position.start += BYTE_ORDER_MARK.len();
            }
            if !self.is_skipped() && self.comment().is_none() {
                self.position.is_among_rows = self.position.is_among_rows || !self.is_blank();
                return Ok(true);
            }
            self.omit_skipped_line();
        }
        Ok(false)
    }

    /// Moves as `advance` does, but also skips blank lines.
    pub fn advance_to_text(&mut self) -> Result<bool, Problem> {
        while self.advance()? {
            if !self.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns the current line, trimmed unless the option `no_trim` is set.
    pub fn trimmed(&self) -> &[u8] {
        if self.settings.no_trim {
            self.text()
        } else {
            trim(self.text())
        }
    }

    /// Removes an inline comment from the current line, if the options allow such comments.
    ///
    /// `find` gets the line and the comment prefix, and returns the offset of the comment.
    pub fn cut_comment(&mut self, find: impl FnOnce(&[u8], &[u8]) -> Option<usize>) {
        let prefix = self.settings.inline_comment();
        if let Some(length) = prefix.and_then(|prefix| find(self.text(), prefix)) {
            self.position.end = self.position.start + length;
        }
    }

    /// Moves as `advance_to_text` does, and removes an inline comment by the rules of JSON and C.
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
            self.account.omit(why, LineSpan::one_line(self.number()));
        }
    }

    /// Counts the current line as part of the title if `skip_rows` covers it, or else as a comment.
    fn omit_skipped_line(&mut self) {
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

    /// Overrides whether a row has been seen. gperf needs this, as its declarations are not rows.
    pub fn set_among_rows(&mut self, is_among_rows: bool) {
        self.position.is_among_rows = is_among_rows;
    }

    pub fn is_among_rows(&self) -> bool {
        self.position.is_among_rows
    }

    pub fn account(&self) -> &Account {
        &self.account
    }

    /// Returns whether `skip_rows` covers the current line.
    fn is_skipped(&self) -> bool {
        matches!(self.settings.skip_rows, Some(rows) if self.number() <= rows)
    }

    /// Returns the current line without its prefix, if the whole line is a comment.
    fn comment(&self) -> Option<&[u8]> {
        let prefix = self.settings.comment.as_ref()?.as_bytes();
        let text = self.text();
        text.trim_ascii_start().strip_prefix(prefix).or_else(|| {
            // An inline comment with only white space before it is a whole line too. Cutting it
            // off would leave a blank line, which nothing counts.
            let start = comments::in_plain_text(text, self.settings.inline_comment()?)?;
            trim(&text[..start])
                .is_empty()
                .then(|| &text[start + prefix.len()..])
        })
    }

    /// Moves to the very next line, whatever it holds.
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

    /// Decodes more text into the buffer, and returns `false` at the end of the file. `number` is
    /// the line that any error is reported on.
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

/// Removes white space from both ends. In valid UTF-8 that includes the no-break space.
pub(crate) fn trim(bytes: &[u8]) -> &[u8] {
    match bytes {
        // Nearly every key takes this fast path, which matters in unoptimised build scripts.
        [b'!'..=b'~', .., b'!'..=b'~'] => bytes,
        _ => std::str::from_utf8(bytes).map_or(bytes.trim_ascii(), |text| text.trim().as_bytes()),
    }
}

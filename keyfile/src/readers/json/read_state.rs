//! Tracks the JSON parser's line, and limits how much it may buffer.
//!
//! `serde_json` offers neither while it streams. So it is given a reader that counts each byte, and
//! that shares its counts with the visitor.

use std::cell::Cell;
use std::io::{self, Read};

use crate::limits::{self, MAX_ROW_BYTES, MAX_SKIPPED_DEPTH};
use crate::message::Problem;
use crate::text::decode::Decoder;

/// The state that the parser's input, `TrackedReader`, shares with the parser's visitor.
pub(super) struct ReadState {
    /// The last byte that was not white space, and its line.
    pub last: Cell<(u8, u32)>,
    /// How many more bytes the parser may read before the current entry is too long.
    budget: Cell<usize>,
    /// The nesting within the value that is being skipped, or `None` if none is.
    skipped: Cell<Option<Nesting>>,
    /// An error of this crate's own, which is kept here because serde's errors can only hold text.
    pub problem: Cell<Option<Problem>>,
}

impl ReadState {
    pub fn new() -> Self {
        Self {
            last: Cell::new((b' ', 1)),
            budget: Cell::new(MAX_ROW_BYTES),
            skipped: Cell::new(None),
            problem: Cell::new(None),
        }
    }

    /// Returns the line of the last byte that was not white space.
    pub fn line(&self) -> u32 {
        self.last.get().1
    }

    /// Returns whether the parser has read as many bytes as one entry may have.
    pub fn is_exhausted(&self) -> bool {
        self.budget.get() == 0
    }

    /// Allows the parser a whole entry's bytes again. Call this when it has finished an entry.
    pub fn reset_budget(&self) {
        self.budget.set(MAX_ROW_BYTES);
    }

    /// Runs `skip`, which skips a value, with no limit on the value's length. The parser then
    /// buffers only the open brackets, so their depth is limited instead.
    pub fn while_skipping<T>(&self, skip: impl FnOnce() -> T) -> T {
        self.budget.set(usize::MAX);
        self.skipped.set(Some(Nesting::default()));
        let skipped = skip();
        self.skipped.set(None);
        self.reset_budget();
        skipped
    }

    /// Saves `problem` unless there is an earlier one. Returns a placeholder message for the error
    /// that stops the parser.
    pub fn stop(&self, problem: Problem) -> &'static str {
        self.problem.set(self.problem.take().or(Some(problem)));
        "stopped"
    }
}

/// Counts the arrays and objects that are open.
#[derive(Clone, Copy, Default)]
struct Nesting {
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl Nesting {
    /// Returns the state after one more byte.
    fn after(mut self, byte: u8) -> Self {
        match byte {
            _ if self.is_escaped => self.is_escaped = false,
            b'"' => self.is_in_string = !self.is_in_string,
            _ if self.is_in_string => self.is_escaped = byte == b'\\',
            b'[' | b'{' => self.depth += 1,
            b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self
    }
}

/// Gives the parser one byte at a time, so that the shared state is never ahead of the parser.
pub(super) struct TrackedReader<'a, 'input> {
    input: Decoder<'input>,
    chunk: Vec<u8>,
    at: usize,
    line: u32,
    read_state: &'a ReadState,
}

impl<'a, 'input> TrackedReader<'a, 'input> {
    pub fn new(input: Decoder<'input>, read_state: &'a ReadState) -> Self {
        Self {
            input,
            chunk: Vec::new(),
            at: 0,
            line: 1,
            read_state,
        }
    }

    fn next_byte(&mut self) -> Result<Option<u8>, Problem> {
        if self.at == self.chunk.len() {
            self.chunk.clear();
            self.at = 0;
            let filled = self.input.fill(&mut self.chunk);
            if !filled.map_err(|problem| problem.on_line(self.line))? {
                return Ok(None);
            }
        }
        let byte = self.chunk[self.at];
        self.at += 1;
        match byte {
            b'\n' => self.line = limits::next_line(self.line)?,
            b' ' | b'\t' => {}
            _ => self.read_state.last.set((byte, self.line)),
        }
        if let Some(nesting) = self.read_state.skipped.get() {
            if nesting.depth > MAX_SKIPPED_DEPTH {
                let cause = "this JSON is nested deeper than the limit of 16,000,000";
                return Err(limits::limit_error(self.line, cause));
            }
            self.read_state.skipped.set(Some(nesting.after(byte)));
        }
        match self.read_state.budget.get() {
            0 => return Err(limits::row_too_long(self.line, "entry")),
            left => self.read_state.budget.set(left - 1),
        }
        Ok(Some(byte))
    }
}

impl Read for TrackedReader<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let [first, ..] = buffer else { return Ok(0) };
        match self.next_byte() {
            Ok(Some(byte)) => {
                *first = byte;
                Ok(1)
            }
            Ok(None) => Ok(0),
            Err(problem) => Err(io::Error::other(self.read_state.stop(problem))),
        }
    }
}

//! Feeds the JSON parser, and keeps track of where it is and of how much it holds.

use std::cell::Cell;
use std::io::{self, Read};

use crate::limits::{self, MAX_ROW_BYTES, MAX_SKIPPED_DEPTH};
use crate::message::Problem;
use crate::text::decode::Decoder;

/// What the reader below the parser shares with the visitor above it.
pub(super) struct Meter {
    /// The last byte that was not white space, and its line.
    pub last: Cell<(u8, u32)>,
    /// How many more bytes the parser may take.
    allowance: Cell<usize>,
    /// Where the parser is within a value that it skips.
    skipped: Cell<Option<Nesting>>,
    /// A fault of our own, which the parser's error type cannot carry.
    pub problem: Cell<Option<Problem>>,
}

impl Meter {
    pub fn new() -> Self {
        Self {
            last: Cell::new((b' ', 1)),
            allowance: Cell::new(MAX_ROW_BYTES),
            skipped: Cell::new(None),
            problem: Cell::new(None),
        }
    }

    pub fn line(&self) -> u32 {
        self.last.get().1
    }

    /// Whether the parser was stopped for taking too much.
    pub fn is_spent(&self) -> bool {
        self.allowance.get() == 0
    }

    /// The parser holds nothing now, and may take a whole entry.
    pub fn renew(&self) {
        self.allowance.set(MAX_ROW_BYTES);
    }

    /// Runs `skip`, in which the parser keeps only the open brackets, and so may take any amount.
    pub fn unlimited<T>(&self, skip: impl FnOnce() -> T) -> T {
        self.allowance.set(usize::MAX);
        self.skipped.set(Some(Nesting::default()));
        let skipped = skip();
        self.skipped.set(None);
        self.renew();
        skipped
    }

    /// Keeps `problem`, and returns a message for the error that stops the parser.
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

/// Hands the parser one byte at a time, as it asks for them, so that the meter is where it is.
pub(super) struct Metered<'a, 'input> {
    input: Decoder<'input>,
    chunk: Vec<u8>,
    at: usize,
    line: u32,
    meter: &'a Meter,
}

impl<'a, 'input> Metered<'a, 'input> {
    pub fn new(input: Decoder<'input>, meter: &'a Meter) -> Self {
        Self {
            input,
            chunk: Vec::new(),
            at: 0,
            line: 1,
            meter,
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
            _ => self.meter.last.set((byte, self.line)),
        }
        if let Some(nesting) = self.meter.skipped.get() {
            if nesting.depth > MAX_SKIPPED_DEPTH {
                let cause = "this JSON is nested deeper than the limit of 16,000,000";
                return Err(limits::past_limit(self.line, cause));
            }
            self.meter.skipped.set(Some(nesting.after(byte)));
        }
        match self.meter.allowance.get() {
            0 => return Err(limits::row_too_long(self.line, "entry")),
            left => self.meter.allowance.set(left - 1),
        }
        Ok(Some(byte))
    }
}

impl Read for Metered<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let [first, ..] = buffer else { return Ok(0) };
        match self.next_byte() {
            Ok(Some(byte)) => {
                *first = byte;
                Ok(1)
            }
            Ok(None) => Ok(0),
            Err(problem) => Err(io::Error::other(self.meter.stop(problem))),
        }
    }
}

//! Turns a file's bytes into UTF-8 whose lines end in LF, a chunk at a time.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::caller::Caller;
use crate::error::ErrorKind;
use crate::message::Problem;
use crate::options::Opt;

const CHUNK_BYTES: usize = 1 << 16;

pub(crate) struct Decoder<'a> {
    input: &'a mut dyn Read,
    /// Read but not yet decoded.
    raw: Vec<u8>,
    /// Absent when byte-string keys are taken as they are.
    conversion: Option<encoding_rs::Decoder>,
    /// Whether the text so far ended in CR, so that an LF would end the same line.
    after_cr: bool,
    state: State,
    caller: Caller,
}

enum State {
    Reading,
    Ended,
    /// Reported only once the text before the fault is used up, so that its line is known.
    Failed(Problem),
}

impl<'a> Decoder<'a> {
    /// `start` is the first chunk of `input`. Without an encoding, any bytes pass.
    pub fn new(
        start: Vec<u8>,
        input: &'a mut dyn Read,
        encoding: Option<&'static Encoding>,
        caller: Caller,
    ) -> Self {
        Self {
            input,
            raw: start,
            conversion: encoding.map(Encoding::new_decoder_without_bom_handling),
            after_cr: false,
            state: State::Reading,
            caller,
        }
    }

    /// Appends at least one byte to `text`, or returns `false` at the end of the input.
    pub fn fill(&mut self, text: &mut Vec<u8>) -> Result<bool, Problem> {
        let before = text.len();
        while text.len() == before {
            match &self.state {
                State::Reading => {
                    let mut chunk = self.decode_chunk()?;
                    self.unify_endings(&mut chunk);
                    text.append(&mut chunk);
                }
                State::Ended => return Ok(false),
                State::Failed(cause) => return Err(cause.clone()),
            }
        }
        Ok(true)
    }

    fn decode_chunk(&mut self) -> Result<Vec<u8>, Problem> {
        if self.raw.is_empty() {
            self.raw = read_chunk(self.input).inspect_err(|cause| {
                self.state = State::Failed(cause.clone());
            })?;
        }
        let is_last = self.raw.is_empty();
        if is_last {
            self.state = State::Ended;
        }
        let Some(decoder) = &mut self.conversion else {
            return Ok(std::mem::take(&mut self.raw));
        };
        // No encoding takes more than three bytes of UTF-8 for one of its own; the rest is room
        // for a character begun in the chunk before.
        let mut utf8 = vec![0; 3 * self.raw.len() + 16];
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(&self.raw, &mut utf8, is_last);
        utf8.truncate(written);
        self.raw.drain(..read);
        if let DecoderResult::Malformed(..) = result {
            self.state = State::Failed(malformed(decoder.encoding(), self.caller));
        }
        Ok(utf8)
    }

    fn unify_endings(&mut self, chunk: &mut Vec<u8>) {
        if self.after_cr || chunk.contains(&b'\r') {
            chunk.retain_mut(|byte| {
                let ends_again = self.after_cr && *byte == b'\n';
                self.after_cr = *byte == b'\r';
                if self.after_cr {
                    *byte = b'\n';
                }
                !ends_again
            });
        }
    }
}

/// Empty at the end of the input.
pub(crate) fn read_chunk(input: &mut dyn Read) -> Result<Vec<u8>, Problem> {
    let mut raw = Vec::with_capacity(CHUNK_BYTES);
    match input.take(CHUNK_BYTES as u64).read_to_end(&mut raw) {
        Ok(_) => Ok(raw),
        Err(error) => Err(Problem::unreadable(error)),
    }
}

fn malformed(encoding: &'static Encoding, caller: Caller) -> Problem {
    let advice = if encoding == UTF_8 {
        let example = caller.text(Opt::Encoding, "windows-1252");
        format!("if the file is in a legacy code page, name it, as in {example}")
    } else {
        let option = caller.name(Opt::Encoding);
        format!("the file is damaged, or needs another {option}")
    };
    Problem::whole_file(format!(
        "this line is not valid {}; {advice}",
        encoding.name()
    ))
    .of_kind(ErrorKind::Encoding)
}

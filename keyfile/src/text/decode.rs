//! Converts a file's bytes to UTF-8 with LF line endings, a chunk at a time.

use std::io::Read;

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::caller::Caller;
use crate::error::ErrorKind;
use crate::message::Problem;
use crate::options::Opt;

const CHUNK_BYTES: usize = 1 << 16;

pub(crate) struct Decoder<'a> {
    input: &'a mut dyn Read,
    /// Bytes that have been read but not yet decoded.
    raw: Vec<u8>,
    /// The converter to UTF-8, or `None` if `bytes` keys let any bytes pass unchanged.
    conversion: Option<encoding_rs::Decoder>,
    /// Whether the text so far ends in CR. An LF that follows then belongs to the same ending.
    after_cr: bool,
    state: State,
    caller: Caller,
}

enum State {
    Reading,
    Ended,
    /// The input has a fault. It is reported only once the text before it has been consumed, so
    /// that the caller knows its line.
    Failed(Problem),
}

impl<'a> Decoder<'a> {
    /// Creates a decoder. `start` is the chunk that was already read from `input`. If `encoding` is
    /// `None`, the bytes are neither converted nor validated.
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
        // In every encoding, one byte becomes at most three bytes of UTF-8. The extra 16 are room
        // for a character that began in the previous chunk.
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

    /// Replaces each CRLF and each lone CR with LF.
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

/// Reads the next chunk. The result is empty at the end of the input.
pub(crate) fn read_chunk(input: &mut dyn Read) -> Result<Vec<u8>, Problem> {
    let mut raw = Vec::with_capacity(CHUNK_BYTES);
    match input.take(CHUNK_BYTES as u64).read_to_end(&mut raw) {
        Ok(_) => Ok(raw),
        Err(error) => Err(Problem::unreadable(error)),
    }
}

/// Returns the error for bytes that are not valid in `encoding`. The caller adds the line.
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
    .with_kind(ErrorKind::Encoding)
}

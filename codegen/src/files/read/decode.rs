//! Turns a file's bytes into UTF-8, a chunk at a time.

use std::io::{self, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use crate::files::error::{Caller, Problem};
use crate::files::settings::{Format, Settings};
use crate::files::types::KeyType;

const CHUNK_BYTES: usize = 1 << 16;

pub(super) struct Decoder<'a> {
    input: &'a mut dyn Read,
    /// Read but not yet decoded.
    raw: Vec<u8>,
    /// Absent when byte-string keys are taken as they are.
    conversion: Option<encoding_rs::Decoder>,
    state: State,
    caller: Caller,
}

enum State {
    Reading,
    Ended,
    /// Reported only once the text before the fault is used up, so that its line is known.
    Failed(String),
}

impl<'a> Decoder<'a> {
    pub fn new(
        input: &'a mut dyn Read,
        format: Format,
        settings: &Settings,
    ) -> Result<Self, Problem> {
        let mut raw = Vec::new();
        read_chunk(input, &mut raw).map_err(Problem::whole_file)?;
        let any_bytes = settings.key_type == KeyType::Bytes && !format.is_json();
        if settings.encoding.is_none() && !any_bytes {
            refuse_binary(&raw)?;
        }
        let encoding = if let Some((encoding, mark)) = Encoding::for_bom(&raw) {
            raw.drain(..mark);
            encoding
        } else if let Some(encoding) = settings.encoding {
            encoding
        } else if let Some(label) = unmarked_utf16(&raw) {
            let caller = settings.caller;
            return Err(Problem::at(
                1,
                format!(
                    "this looks like UTF-16 without a byte-order mark; use {}, \
                     or {} if the NUL bytes belong to the keys",
                    caller.text("encoding", label),
                    caller.text("encoding", "utf-8"),
                ),
            ));
        } else {
            UTF_8
        };
        let conversion =
            (encoding != UTF_8 || !any_bytes).then(|| encoding.new_decoder_without_bom_handling());
        Ok(Self {
            input,
            raw,
            conversion,
            state: State::Reading,
            caller: settings.caller,
        })
    }

    /// Appends at least one byte to `text`, or returns `false` at the end of the input.
    pub fn fill(&mut self, text: &mut Vec<u8>) -> Result<bool, String> {
        let before = text.len();
        while text.len() == before {
            match &self.state {
                State::Reading => self.decode_chunk(text),
                State::Ended => return Ok(false),
                State::Failed(cause) => return Err(cause.clone()),
            }
        }
        Ok(true)
    }

    fn decode_chunk(&mut self, text: &mut Vec<u8>) {
        if self.raw.is_empty()
            && let Err(cause) = read_chunk(self.input, &mut self.raw)
        {
            self.state = State::Failed(cause);
            return;
        }
        let last = self.raw.is_empty();
        if last {
            self.state = State::Ended;
        }
        let Some(decoder) = &mut self.conversion else {
            return text.append(&mut self.raw);
        };
        // No encoding takes more than three bytes of UTF-8 for one of its own; the rest is room
        // for a character begun in the chunk before.
        let mut utf8 = vec![0; 3 * self.raw.len() + 16];
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(&self.raw, &mut utf8, last);
        text.extend_from_slice(&utf8[..written]);
        self.raw.drain(..read);
        if let DecoderResult::Malformed(..) = result {
            self.state = State::Failed(malformed(decoder.encoding(), self.caller));
        }
    }
}

fn read_chunk(input: &mut dyn Read, raw: &mut Vec<u8>) -> Result<usize, String> {
    raw.reserve(CHUNK_BYTES);
    let read: io::Result<usize> = input.take(CHUNK_BYTES as u64).read_to_end(raw);
    read.map_err(|error| format!("cannot read: {error}"))
}

fn malformed(encoding: &'static Encoding, caller: Caller) -> String {
    let advice = if encoding == UTF_8 {
        let example = caller.text("encoding", "windows-1252");
        format!("if the file is in a legacy code page, name it, as in {example}")
    } else {
        format!(
            "the file is damaged, or needs another {}",
            caller.name("encoding")
        )
    };
    format!("this line is not valid {}; {advice}", encoding.name())
}

/// Names the files that people mistake for text, which no choice of encoding would mend.
fn refuse_binary(start: &[u8]) -> Result<(), Problem> {
    let cause = match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32; save it as UTF-8",
        [b'P', b'K', 3, 4, ..] => "this is a workbook or a zip archive; save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an Excel workbook; save the sheet as CSV",
        [0x1F, 0x8B, ..] => "this is compressed with gzip; decompress it first",
        _ => return Ok(()),
    };
    Err(Problem::whole_file(cause))
}

/// UTF-16 of mostly ASCII text is valid UTF-8 too, with a NUL in every other byte.
fn unmarked_utf16(start: &[u8]) -> Option<&'static str> {
    let pairs = start[..start.len().min(512)].chunks_exact(2);
    let mostly = |nul: usize| {
        let count = pairs
            .clone()
            .filter(|pair| pair[nul] == 0 && pair[1 - nul] != 0)
            .count();
        count >= 2 && 2 * count > pairs.len()
    };
    [(1, "utf-16le"), (0, "utf-16be")]
        .into_iter()
        .find(|&(nul, _)| mostly(nul))
        .map(|(_, label)| label)
}

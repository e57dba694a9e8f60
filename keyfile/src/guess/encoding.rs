//! Finds a file's encoding from its first bytes.

use encoding_rs::{Encoding, UTF_8};

use crate::error::ErrorKind;
use crate::formats::Format;
use crate::message::Problem;
use crate::options::Opt;
use crate::settings::Settings;
use crate::types::KeyType;

/// Returns the file's encoding, and removes any byte-order mark from `start`.
///
/// Returns `None` if the keys are `bytes` and the file needs no conversion. It may then hold any
/// bytes.
pub(crate) fn find(
    start: &mut Vec<u8>,
    format: Format,
    settings: &Settings,
) -> Result<Option<&'static Encoding>, Problem> {
    let is_json = matches!(format, Format::Json | Format::JsonLines);
    let takes_any_bytes = settings.key_type == KeyType::Bytes && !is_json;
    if settings.encoding.is_none() && !takes_any_bytes {
        refuse_binary(start)?;
    }
    let encoding = if let Some((encoding, mark)) = Encoding::for_bom(start) {
        start.drain(..mark);
        encoding
    } else if let Some(encoding) = settings.encoding {
        encoding
    } else if let Some(label) = unmarked_utf16(start) {
        let [utf16, utf8] =
            [label, "utf-8"].map(|label| settings.caller.text(Opt::Encoding, label));
        let cause = format!(
            "this looks like UTF-16 without a byte-order mark; \
             use {utf16}, or {utf8} if the NUL bytes belong to the keys"
        );
        return Err(Problem::at(1, cause).with_kind(ErrorKind::Encoding));
    } else {
        UTF_8
    };
    Ok((encoding != UTF_8 || !takes_any_bytes).then_some(encoding))
}

/// Fails for the kinds of file that people mistake for text. The usual error would advise another
/// encoding, which cannot help with these.
fn refuse_binary(start: &[u8]) -> Result<(), Problem> {
    let cause = match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32; save it as UTF-8",
        [b'P', b'K', 3, 4, ..] => "this is a workbook or a zip archive; save the sheet as CSV",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an Excel workbook; save the sheet as CSV",
        [0x1F, 0x8B, ..] => "this is compressed with gzip; decompress it first",
        _ => return Ok(()),
    };
    Err(Problem::whole_file(cause).with_kind(ErrorKind::Encoding))
}

/// Returns the encoding's label if `start` looks like UTF-16 without a byte-order mark.
///
/// Mostly ASCII text in UTF-16 is also valid UTF-8, with a NUL in every other byte. Decoding it as
/// UTF-8 would therefore give wrong keys and no error.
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

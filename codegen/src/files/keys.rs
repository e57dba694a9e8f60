//! Reads a key of a given type from text, and spells it again for a message.

use fks_runtime::__generator::KeyView;

use super::error::excerpt;
use super::scalar::{self, Mismatch};
use super::types::KeyType;

/// `text` is valid UTF-8 wherever it matters: the decoder sees to that.
pub(super) fn parse(text: &[u8], key_type: KeyType) -> Result<KeyView<'_>, Mismatch> {
    let bits = match key_type {
        KeyType::Str | KeyType::Bytes => return Ok(KeyView::Bytes(text)),
        KeyType::Char => scalar::character(&String::from_utf8_lossy(text))?.into(),
        KeyType::Integer(of) => scalar::integer(String::from_utf8_lossy(text).trim(), of)?.bits(),
    };
    Ok(KeyView::integer(bits, size_of::<u128>()))
}

/// A number in decimal, and anything else in quotes.
pub(super) fn spell(key: KeyView<'_>, key_type: KeyType) -> String {
    if let KeyView::Bytes(bytes) = key {
        return excerpt(bytes);
    }
    let bits = key.stream_item(0, false);
    match (key_type, u32::try_from(bits).ok().and_then(char::from_u32)) {
        (KeyType::Char, Some(character)) => excerpt(character.to_string()),
        (KeyType::Integer(of), _) if of.is_signed() => bits.cast_signed().to_string(),
        _ => bits.to_string(),
    }
}

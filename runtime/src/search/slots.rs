//! Encodes what a slot holds of its key. The `probe` functions in `lookup/` read these bytes.

use super::draws::PrimaryHash;
use crate::encoding::KeyEncoding;
use crate::key::view::KeyView;
use crate::lookup::string::{SHORT_MAX, ShortString};
use crate::lookup::text::long_key_marker;
use crate::lookup::tiny::tiny_word;

/// Returns the content of a key's slot, padded with zeros. `pool_offset` is where the key starts in
/// the pool, which only the slot of a long string records.
pub const fn encode_slot(primary: &PrimaryHash, key: KeyView<'_>, pool_offset: usize) -> [u8; 16] {
    let ignore_case = primary.plan.ignore_case;
    let content = match primary.plan.encoding {
        KeyEncoding::Word32 | KeyEncoding::Word64 => key.bits().wrapping_sub(primary.first.base()),
        KeyEncoding::Wide => key.bits(),
        KeyEncoding::Tiny => {
            let key = key.bytes();
            ((key.len() as u128) << 64) | tiny_word(key, ignore_case) as u128
        }
        KeyEncoding::Text => text_slot(key.bytes(), ignore_case, pool_offset),
        KeyEncoding::Direct | KeyEncoding::Digest(_) => 0,
    };
    content.to_le_bytes()
}

/// Returns the slot of a string of any length, as a little-endian integer.
pub const fn text_slot(key: &[u8], ignore_case: bool, pool_offset: usize) -> u128 {
    if key.len() > SHORT_MAX {
        return ((long_key_marker(key.len()) as u128) << 64) | pool_offset as u128;
    }
    // The head and the tail overlap, and have the same bytes where they do.
    let short = ShortString::read(key, ignore_case);
    let tail = (short.tail() as u128) << (8 * key.len().saturating_sub(8));
    ((key.len() as u128) << 120) | tail | short.head() as u128
}

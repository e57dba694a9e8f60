//! What a table of byte strings keeps in a slot, and what a lookup compares with it.

use crate::hash::multiply_shift::{FirstLevel, hash_long, hash_short};
use crate::hash::read::{SHORT_MAX, short_pieces};

/// Stands for the length in the slot of a key too long to be held there.
const LONG_TAG: u8 = 255;

/// A byte string as a slot has it. For a short key these fields determine every byte.
#[derive(Clone, Copy)]
pub struct TextKey {
    /// The first-level hash.
    pub hash: u64,
    /// A short key's inner pieces. A long key's length, then in a slot its place in the pool.
    pub inner: [u32; 2],
    /// A short key's length, or a mark that no short key has.
    pub tag: u8,
}

/// Reads and hashes a byte string that is no longer than the table's longest key or 16 bytes.
#[inline(always)]
pub const fn text_key(first: &FirstLevel<'_>, key: &[u8], ignore_case: bool) -> TextKey {
    // standalone: long-keys
    if key.len() > SHORT_MAX {
        return TextKey {
            hash: hash_long(first, key, ignore_case),
            inner: [key.len() as u32, 0],
            tag: LONG_TAG,
        };
    }
    let (outer, inner) = short_pieces(key, ignore_case);
    TextKey {
        hash: hash_short(first, outer, inner, key.len()),
        inner,
        tag: key.len() as u8,
    }
}

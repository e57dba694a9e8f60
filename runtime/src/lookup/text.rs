//! Strings of any length. A slot holds a short key's own bytes and its length, or says where a
//! long key is.

use super::bytes::{part, piece};
use super::header::{FirstLevel, ONE_LENGTH};
use super::layout::{Answer, Layout};
use super::levels::{hash_halves, hash_sized, locate};
use super::long;
use super::string::{SHORT_MAX, Short};

/// The bytes in a slot.
pub const SLOT_BYTES: usize = 16;

/// The second half of the slot of a key of `len` bytes, too long to be held. No short key's slot
/// ends in 255.
#[inline(always)]
const fn long_tag(len: usize) -> u64 {
    (0xff << 56) | len as u64
}

#[inline(always)]
const fn hash_short(first: &FirstLevel, words: &[u8], key: &Short, len: usize) -> u64 {
    hash_sized(first, words, key.outer, len).wrapping_add(hash_halves(first, key.inner))
}

/// The hash of a key, given the table's `words` for strings.
#[inline]
pub const fn hash(first: &FirstLevel, words: &[u8], key: &[u8], ignore_case: bool) -> u64 {
    if key.len() <= SHORT_MAX {
        hash_short(first, words, &Short::of(key, ignore_case), key.len())
    } else {
        long::hash(first, words, key, ignore_case)
    }
}

/// The slot of a key that, if it is long, starts at `pool_start`.
pub const fn slot(key: &[u8], ignore_case: bool, pool_start: usize) -> [u8; 16] {
    if key.len() > SHORT_MAX {
        return (((long_tag(key.len()) as u128) << 64) | pool_start as u128).to_le_bytes();
    }
    let short = Short::of(key, ignore_case);
    let tail = (short.tail() as u128) << (8 * key.len().saturating_sub(8));
    (((key.len() as u128) << 120) | tail | short.head() as u128).to_le_bytes()
}

/// The key at `position`, in a table whose `pool` has only the long keys.
#[inline]
pub const fn key_at<'a>(layout: &Layout<'a>, pool: &'a [u8], position: usize) -> Option<&'a [u8]> {
    let Some(number) = layout.place_of(position) else {
        return None;
    };
    match layout.slot::<SLOT_BYTES>(number) {
        Some(slot) if slot[SHORT_MAX] as usize <= SHORT_MAX => {
            part(slot, 0, slot[SHORT_MAX] as usize)
        }
        Some(slot) => {
            let start = u32::from_le_bytes(piece(slot, 0)) as usize;
            part(pool, start, u32::from_le_bytes(piece(slot, 8)) as usize)
        }
        None => None,
    }
}

/// Looks a string up.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Answer {
    // Where the table is known, this tells the compiler the length.
    if layout.has(ONE_LENGTH) && key.len() != layout.header.longest() {
        Answer::Absent
    } else if key.len() <= SHORT_MAX {
        find_short(layout, key, ignore_case)
    } else {
        find_long(layout, key, ignore_case)
    }
}

#[inline(always)]
const fn find_short(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Answer {
    let (short, len) = (Short::of(key, ignore_case), key.len());
    let hash = hash_short(&layout.header.first_level, layout.words(), &short, len);
    let Some(number) = locate(layout, hash) else {
        return Answer::Absent;
    };
    if layout.header.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    match layout.slot::<SLOT_BYTES>(number) {
        Some(stored)
            if short.head() == u64::from_le_bytes(piece(stored, 0))
                && short.tail() == u64::from_le_bytes(piece(stored, len.saturating_sub(8)))
                && len as u8 == stored[SHORT_MAX] =>
        {
            Answer::Found(number)
        }
        _ => Answer::Absent,
    }
}

#[inline(always)]
const fn find_long(layout: &Layout<'_>, key: &[u8], ignore_case: bool) -> Answer {
    if key.len() > layout.header.longest() {
        return Answer::Absent;
    }
    let hash = long::hash(&layout.header.first_level, layout.words(), key, ignore_case);
    let Some(number) = locate(layout, hash) else {
        return Answer::Absent;
    };
    if layout.header.slot_bytes() == 0 {
        return Answer::Candidate(number, None);
    }
    match layout.slot::<SLOT_BYTES>(number) {
        Some(stored) if long_tag(key.len()) == u64::from_le_bytes(piece(stored, 8)) => {
            Answer::Candidate(number, Some(u32::from_le_bytes(piece(stored, 0)) as usize))
        }
        _ => Answer::Absent,
    }
}

//! Strings laid end to end, with no pointer for each.

use super::bytes::{part, record};
use super::layout::{Answer, Layout};
use super::string::same_bytes;

/// Where the string at `position` starts and how long it is, given four bytes for each string
/// that say where it ends.
#[inline(always)]
pub const fn span(ends: &[u8], position: usize) -> Option<(usize, usize)> {
    let Some(end) = record(ends, position) else {
        return None;
    };
    let start = match record(ends, position.wrapping_sub(1)) {
        Some(start) => u32::from_le_bytes(*start),
        None => 0,
    };
    Some((
        start as usize,
        u32::from_le_bytes(*end).wrapping_sub(start) as usize,
    ))
}

/// Returns the key of a `slot` that does not hold it. The slot may have said where that key starts,
/// if it has `len` bytes.
#[inline(always)]
pub const fn candidate<'a>(
    layout: &Layout<'_>,
    (pool, ends): (&'a [u8], &[u8]),
    (slot, start): (usize, Option<usize>),
    len: usize,
) -> Option<&'a [u8]> {
    let span = match (start, layout.position_in(slot)) {
        (Some(start), _) => Some((start, len)),
        (None, Some(position)) => span(ends, position),
        (None, None) => None,
    };
    match span {
        Some((start, len)) => part(pool, start, len),
        None => None,
    }
}

/// Returns the place of `key`'s value, given what the slots say about it.
#[inline(always)]
pub const fn settle(
    layout: &Layout<'_>,
    strings: (&[u8], &[u8]),
    answer: Answer,
    key: &[u8],
    ignore_case: bool,
) -> Option<usize> {
    match answer {
        Answer::Absent => None,
        Answer::Found(slot) => layout.place_in(slot),
        Answer::Candidate(slot, start) => {
            match candidate(layout, strings, (slot, start), key.len()) {
                Some(stored) if same_bytes(key, stored, ignore_case) => layout.place_in(slot),
                _ => None,
            }
        }
    }
}

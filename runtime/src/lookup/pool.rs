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

/// The place of `key`'s value, given what the slots say about it.
#[inline(always)]
pub const fn settle(
    layout: &Layout<'_>,
    (pool, ends): (&[u8], &[u8]),
    answer: Answer,
    key: &[u8],
    ignore_case: bool,
) -> Option<usize> {
    let (slot, span) = match answer {
        Answer::Absent => return None,
        Answer::Found(slot) => return layout.place_in(slot),
        Answer::Candidate(slot, Some(start)) => (slot, Some((start, key.len()))),
        Answer::Candidate(slot, None) => match layout.position_in(slot) {
            Some(position) => (slot, span(ends, position)),
            None => return None,
        },
    };
    let Some((start, len)) = span else {
        return None;
    };
    match part(pool, start, len) {
        Some(stored) if same_bytes(key, stored, ignore_case) => layout.place_in(slot),
        _ => None,
    }
}

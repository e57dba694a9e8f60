//! A string pool: all strings end to end in one array, so that none needs a pointer of its own.

use super::bytes::{chunk_at, subslice};
use super::layout::Layout;
use super::probe::Probe;
use super::string::same_bytes;

/// Strings in declaration order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pool<'a> {
    /// The strings, end to end.
    pub bytes: &'a [u8],
    /// Four bytes for each string, with the offset at which it ends. This is empty in a table that
    /// pools only its long keys, whose slots have their offsets.
    pub ends: &'a [u8],
}

/// Returns the offset and the length of the string at `index`, given a pool's `ends`.
#[inline(always)]
pub const fn span_at(ends: &[u8], index: usize) -> Option<(usize, usize)> {
    let Some(end) = chunk_at(ends, index) else {
        return None;
    };
    let start = match chunk_at(ends, index.wrapping_sub(1)) {
        Some(start) => u32::from_le_bytes(*start),
        None => 0,
    };
    let len = u32::from_le_bytes(*end).wrapping_sub(start);
    Some((start as usize, len as usize))
}

/// Returns the pooled key that a [`Probe::Candidate`] names, given the probe's two fields.
///
/// A slot gives an `offset` only for a key that has the query's length, so `query_len` is then the
/// key's length.
#[inline(always)]
pub const fn candidate_key<'a>(
    layout: &Layout<'_>,
    pool: Pool<'a>,
    slot: usize,
    offset: Option<usize>,
    query_len: usize,
) -> Option<&'a [u8]> {
    let span = match (offset, layout.entry_index_of_slot(slot)) {
        (Some(offset), _) => Some((offset, query_len)),
        (None, Some(entry_index)) => span_at(pool.ends, entry_index),
        (None, None) => None,
    };
    match span {
        Some((offset, len)) => subslice(pool.bytes, offset, len),
        None => None,
    }
}

/// Finishes the lookup of `query` after its `probe`, and returns its slot if it is a key.
#[inline(always)]
pub const fn confirm_in_pool(
    layout: &Layout<'_>,
    pool: Pool<'_>,
    probe: Probe,
    query: &[u8],
    ignore_case: bool,
) -> Option<usize> {
    match probe {
        Probe::Absent => None,
        Probe::Found(slot) => Some(slot),
        Probe::Candidate(slot, offset) => {
            match candidate_key(layout, pool, slot, offset, query.len()) {
                Some(stored) if same_bytes(query, stored, ignore_case) => Some(slot),
                _ => None,
            }
        }
    }
}

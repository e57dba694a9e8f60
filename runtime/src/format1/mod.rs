//! Reads tables of format 1, which users have committed. Nothing generates them any more.
//!
//! A lookup gets here through the function pointers of such a table, so a program without one does
//! not link this code. A lookup in a constant cannot call a pointer, and calls these by name.
//!
//! A `Map` of this format has its values in declaration order, and a `StrMap` has them by slot.

mod data;
mod lookup;

use crate::key::view::KeyView;
use crate::lookup::bytes::subslice;
use crate::lookup::pool::{Pool, span_at};
use crate::lookup::probe::Probe;
use crate::lookup::string::same_bytes;
use data::{CARTER_WEGMAN, DIGEST, Sections};

pub use data::{ignores_case, longest, validate_or_panic};

/// Returns the entry index of the key in a slot.
#[inline]
pub const fn entry_index_of_slot(data: &[u8], slot: usize) -> Option<usize> {
    Sections::split(data).entry_index_of_slot(slot)
}

/// Replaces the slot in a probe with the entry index of its key.
#[inline(always)]
const fn with_entry_index(table: &Sections<'_>, probe: Probe) -> Probe {
    let (Probe::Found(slot) | Probe::Candidate(slot, _)) = probe else {
        return Probe::Absent;
    };
    match (probe, table.entry_index_of_slot(slot)) {
        (Probe::Found(_), Some(entry_index)) => Probe::Found(entry_index),
        (_, candidate) => Probe::unconfirmed(candidate),
    }
}

/// Probes a table of listed keys. The result has the key's entry index in place of its slot.
#[inline]
pub const fn probe_view(data: &[u8], query: KeyView<'_>) -> Probe {
    let table = Sections::split(data);
    match table.probe(query) {
        Some(probe) => with_entry_index(&table, probe),
        None => Probe::Absent,
    }
}

/// Does what [`probe_view`] does, for a query that may have no view. Returns `None` if the table
/// cannot hash such a query, so that any key may equal it.
///
/// `digest` computes the query's digest, given the table's point and whether it ignores ASCII case.
#[inline]
pub fn probe_any_query(
    data: &[u8],
    view: Option<KeyView<'_>>,
    digest: &dyn Fn(u64, bool) -> u64,
) -> Option<Probe> {
    let table = Sections::split(data);
    let probe = match view {
        Some(view) => table.probe(view)?,
        None if matches!(table.encoding, DIGEST | CARTER_WEGMAN) => {
            table.probe_word(digest(table.first_level().point, table.ignore_case))
        }
        None => return None,
    };
    Some(with_entry_index(&table, probe))
}

/// Returns the slot of `key` in a table of pooled keys, which is also its value index.
#[inline(always)]
pub const fn find_pooled(data: &[u8], pool: Pool<'_>, key: &[u8]) -> Option<usize> {
    let table = Sections::split(data);
    let (slot, span) = match table.probe(KeyView::Bytes(key)) {
        None | Some(Probe::Absent) => return None,
        Some(Probe::Found(slot)) => return Some(slot),
        Some(Probe::Candidate(slot, Some(offset))) => (slot, Some((offset, key.len()))),
        Some(Probe::Candidate(slot, None)) => match table.entry_index_of_slot(slot) {
            Some(entry_index) => (slot, span_at(pool.ends, entry_index)),
            None => return None,
        },
    };
    let Some((offset, len)) = span else {
        return None;
    };
    match subslice(pool.bytes, offset, len) {
        Some(stored) if same_bytes(key, stored, table.ignore_case) => Some(slot),
        _ => None,
    }
}

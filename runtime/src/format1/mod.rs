//! Tables of format 1, which users have committed and nothing generates any more.
//!
//! Lookups come here through the function pointers of such a table, so other programs do not link
//! this code. Lookups in constants cannot call a pointer, and come here by name.

mod data;
mod probe;

use crate::key::view::KeyView;
use crate::lookup::bytes::part;
use crate::lookup::layout::Answer;
use crate::lookup::pool::span;
use crate::lookup::string::same_bytes;
use crate::verdict::Verdict;
use data::{CARTER_WEGMAN, DIGEST, Sections};

pub use data::{check, longest};

/// The position of a slot's key.
#[inline]
pub const fn position_in(data: &[u8], slot: usize) -> Option<usize> {
    Sections::of(data).position_in(slot)
}

#[inline(always)]
const fn verdict(table: &Sections<'_>, answer: Option<Answer>) -> Verdict {
    let (slot, is_settled) = match answer {
        None => return Verdict::Unreadable,
        Some(Answer::Absent) => return Verdict::Absent,
        Some(Answer::Found(slot)) => (slot, true),
        Some(Answer::Candidate(slot, _)) => (slot, false),
    };
    match table.position_in(slot) {
        Some(position) if is_settled => Verdict::Found(position),
        Some(position) => Verdict::Candidate(position, table.ignore_case),
        None => Verdict::Absent,
    }
}

/// Asks a table whose keys are listed beside it.
#[inline]
pub const fn ask(data: &[u8], key: KeyView<'_>) -> Verdict {
    let table = Sections::of(data);
    verdict(&table, table.ask(key))
}

/// [`ask`] for a key that may have no view. `digest` takes a point, and whether to ignore case.
#[inline]
pub fn ask_any(
    data: &[u8],
    key: Option<KeyView<'_>>,
    digest: &dyn Fn(u64, bool) -> u64,
) -> Verdict {
    if let Some(key) = key {
        return ask(data, key);
    }
    let table = Sections::of(data);
    let answer = matches!(table.reading, DIGEST | CARTER_WEGMAN)
        .then(|| table.find_word(digest(table.first_level().point, table.ignore_case)));
    verdict(&table, answer)
}

/// The slot of `key` in a table of pooled keys, which is also the place of its value.
#[inline(always)]
pub const fn find_pooled(data: &[u8], (pool, ends): (&[u8], &[u8]), key: &[u8]) -> Option<usize> {
    let table = Sections::of(data);
    let (slot, span) = match table.ask(KeyView::Bytes(key)) {
        None | Some(Answer::Absent) => return None,
        Some(Answer::Found(slot)) => return Some(slot),
        Some(Answer::Candidate(slot, Some(start))) => (slot, Some((start, key.len()))),
        Some(Answer::Candidate(slot, None)) => match table.position_in(slot) {
            Some(position) => (slot, span(ends, position)),
            None => return None,
        },
    };
    let Some((start, len)) = span else {
        return None;
    };
    match part(pool, start, len) {
        Some(stored) if same_bytes(key, stored, table.ignore_case) => Some(slot),
        _ => None,
    }
}

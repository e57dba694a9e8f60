//! Writes what the search found in the format that `index::layout` decodes, and checks it.

use super::plan::Plan;
use super::{Found, Scratch};
use crate::hash::read::{SHORT_MAX, short_words, tiny_word};
use crate::index::layout::{HEADER_BYTES, Reading, first_level_words, slot_bytes};
use crate::index::probe::LONG_TAG;
use crate::index::{Answer, Index};
use crate::key::view::KeyView;

const fn slots_start(found: &Found) -> usize {
    HEADER_BYTES
        + 8 * first_level_words(found.plan.reading)
        + 24 * found.function_count
        + 4 * found.bucket_count
}

/// The bytes that [`encode`] writes.
pub const fn encoded_len(found: &Found) -> usize {
    slots_start(found) + slot_bytes(found.plan.reading) * found.slot_count
}

/// Writes `bytes` at `at` and returns where they end.
#[inline]
const fn put<const N: usize>(out: &mut [u8], at: usize, bytes: [u8; N]) -> usize {
    *out.split_at_mut(at).1.first_chunk_mut().unwrap() = bytes;
    at + N
}

/// Writes the table's data to the start of `out`.
pub const fn encode(keys: &[KeyView<'_>], found: &Found, scratch: &Scratch<'_>, out: &mut [u8]) {
    let plan = &found.plan;
    let mut end = put(out, 0, [plan.reading as u8, plan.ignore_case as u8]);
    end = put(out, end, (found.function_count as u16).to_le_bytes());
    end = put(out, end, (plan.longest as u32).to_le_bytes());
    end = put(out, end, (found.bucket_count as u32).to_le_bytes());
    end = put(out, end, (found.slot_count as u32).to_le_bytes());

    let mut at = 0;
    while at < first_level_words(plan.reading) {
        end = put(out, end, found.first.0[at]);
        at += 1;
    }
    at = 0;
    while at < 3 * found.function_count {
        end = put(out, end, found.functions[at / 3][at % 3].to_le_bytes());
        at += 1;
    }
    at = 0;
    while at < found.bucket_count {
        end = put(out, end, scratch.buckets[at].to_le_bytes());
        at += 1;
    }
    encode_slots(keys, found, scratch, out.split_at_mut(end).1);
}

const fn encode_slots(keys: &[KeyView<'_>], found: &Found, scratch: &Scratch<'_>, out: &mut [u8]) {
    let width = slot_bytes(found.plan.reading);
    let point = found.first.function().point;
    let mut entry = Entry {
        position: 0,
        hash: 0,
        pool_start: 0,
    };
    while entry.position < keys.len() {
        let key = keys[entry.position];
        entry.hash = scratch.hashes[entry.position];
        let at = width * scratch.slot_of[entry.position] as usize;
        encode_slot(&found.plan, point, key, &entry, out.split_at_mut(at).1);
        if let KeyView::Bytes(bytes) = key {
            entry.pool_start += bytes.len();
        }
        entry.position += 1;
    }

    let mut slot = 0;
    while slot < found.slot_count {
        if !scratch.taken[slot] {
            // A free slot repeats the first key's, so that no lookup needs a test for emptiness.
            let model = width * scratch.slot_of[0] as usize;
            let mut at = 0;
            while at < width {
                out[width * slot + at] = match found.plan.reading {
                    Reading::Direct => 0xff,
                    _ => out[model + at],
                };
                at += 1;
            }
        }
        slot += 1;
    }
}

struct Entry {
    position: usize,
    hash: u64,
    pool_start: usize,
}

const fn encode_slot(plan: &Plan, point: u64, key: KeyView<'_>, entry: &Entry, out: &mut [u8]) {
    let (end, tag) = match (plan.reading, key) {
        (Reading::Direct, _) => (0, 0),
        (Reading::Word32, KeyView::Integer { low, .. }) => {
            (put(out, 0, (low as u32).to_le_bytes()), 0)
        }
        (Reading::Word64, KeyView::Integer { low, .. }) => (put(out, 0, low.to_le_bytes()), 0),
        (Reading::Tiny, KeyView::Bytes(key)) => {
            let word = tiny_word(key, plan.ignore_case);
            (put(out, 0, word.to_le_bytes()), key.len() as u8)
        }
        (Reading::Text, KeyView::Bytes(key)) if key.len() <= SHORT_MAX => {
            let [front, back] = short_words(key, plan.ignore_case);
            put(out, 0, front.to_le_bytes());
            (put(out, 8, back.to_le_bytes()), key.len() as u8)
        }
        (Reading::Text, KeyView::Bytes(key)) => {
            put(out, 0, entry.hash.to_le_bytes());
            put(out, 8, (entry.pool_start as u32).to_le_bytes());
            (put(out, 12, (key.len() as u32).to_le_bytes()), LONG_TAG)
        }
        _ => {
            let fingerprint = key.digest(point, plan.ignore_case) as u32;
            (put(out, 0, fingerprint.to_le_bytes()), 0)
        }
    };
    let last_word = (entry.position as u32) << 8 | tag as u32;
    put(out, end, last_word.to_le_bytes());
}

/// Whether the real lookup leads every key to its position in the table with this data.
pub const fn finds_every_key(data: &[u8], keys: &[KeyView<'_>]) -> bool {
    let index = Index::v1(data);
    let mut at = 0;
    while at < keys.len() {
        match index.ask_const(keys[at]) {
            Answer::Settled(Some(position)) | Answer::Candidate(position) if position == at => {}
            _ => return false,
        }
        at += 1;
    }
    true
}

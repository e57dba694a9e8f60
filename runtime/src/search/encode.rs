//! Writes what the search found in the format that `index::layout` decodes, and checks it.

use super::plan::Plan;
use super::{Found, Scratch};
use crate::hash::read::{SHORT_MAX, short_pieces, tiny_word};
use crate::index::layout::{BUCKET_BYTES, HEADER_BYTES, Reading, first_level_words, slot_bytes};
use crate::index::probe::LONG_TAG;
use crate::index::{Answer, Index};
use crate::key::view::KeyView;

const fn slots_start(found: &Found) -> usize {
    HEADER_BYTES
        + 8 * first_level_words(found.plan.reading, found.plan.longest)
        + 24 * found.function_count
        + BUCKET_BYTES * found.bucket_count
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
    while at < first_level_words(plan.reading, plan.longest) {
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
    let mut pool_start = 0;
    let mut position = 0;
    while position < keys.len() {
        let slot = out
            .split_at_mut(width * scratch.slot_of[position] as usize)
            .1;
        let tag = encode_key(
            &found.plan,
            keys[position],
            scratch.hashes[position],
            pool_start,
            slot,
        );
        put(
            slot,
            width - 4,
            ((position as u32) << 8 | tag as u32).to_le_bytes(),
        );
        if let KeyView::Bytes(bytes) = keys[position] {
            pool_start += bytes.len() as u32;
        }
        position += 1;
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

/// Writes what a slot keeps of its key, and returns the byte that goes before the position.
const fn encode_key(
    plan: &Plan,
    key: KeyView<'_>,
    hash: u64,
    pool_start: u32,
    slot: &mut [u8],
) -> u8 {
    match (plan.reading, key) {
        (Reading::Word32, KeyView::Integer { low, .. }) => {
            put(slot, 0, (low as u32).to_le_bytes());
        }
        (Reading::Word64, KeyView::Integer { low, .. }) => {
            put(slot, 0, low.to_le_bytes());
        }
        (Reading::Tiny, KeyView::Bytes(key)) => {
            put(slot, 0, tiny_word(key, plan.ignore_case).to_le_bytes());
            return key.len() as u8;
        }
        (Reading::Text, KeyView::Bytes(key)) => {
            let (words, tag) = if key.len() <= SHORT_MAX {
                (short_pieces(key, plan.ignore_case).1, key.len() as u8)
            } else {
                ([pool_start, key.len() as u32], LONG_TAG)
            };
            put(slot, 0, hash.to_le_bytes());
            put(slot, 8, words[0].to_le_bytes());
            put(slot, 12, words[1].to_le_bytes());
            return tag;
        }
        _ => {}
    }
    0
}

/// Whether the real lookup leads every key to its position in the table with this data.
pub const fn finds_every_key(data: &[u8], keys: &[KeyView<'_>]) -> bool {
    let index = Index::v1(data);
    let mut at = 0;
    while at < keys.len() {
        match index.ask_const(keys[at]) {
            Answer::Settled(Some(hit)) | Answer::Candidate(hit) if hit.position == at => {}
            _ => return false,
        }
        at += 1;
    }
    true
}

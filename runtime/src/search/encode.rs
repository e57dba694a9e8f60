//! Writes the search's result in the format that `lookup::layout` reads, and checks it.

use core::ops::Range;

use super::draws::MAX_WORD_BYTES;
use super::slots::encode_slot;
use super::state::{BucketKind, MAX_FUNCTIONS, Placement, Solution};
use crate::encoding::probe_any;
use crate::key::view::KeyView;
use crate::lookup::byte_bucket::tag_source;
use crate::lookup::header::{BUCKET_BYTES, HEADER_BYTES, LONG_KEYS_POOLED, mask_holding};
use crate::lookup::layout::INDEX_PADDING;
use crate::lookup::probe::Probe;
use crate::lookup::string::SHORT_MAX;
use crate::lookup::text::TEXT_SLOT_BYTES;
use crate::validate::validate_or_panic;

/// Returns the most bytes that the data can take, for a table of this many keys that is not flat.
pub const fn max_encoded_len(key_count: usize) -> usize {
    let functions = 3 * 8 * MAX_FUNCTIONS;
    // There are fewer than four slots for each key, and each has an entry index of up to 3 bytes.
    let per_key = BUCKET_BYTES + 4 * (TEXT_SLOT_BYTES + 3);
    HEADER_BYTES + functions + MAX_WORD_BYTES + INDEX_PADDING + per_key * key_count
}

/// The sizes of a table's items, in bytes.
struct ItemSizes {
    bucket: usize,
    /// Each of the three fields of a secondary function.
    function_field: usize,
    /// A stored entry index or slot index. A free slot has an entry index of all ones.
    index: usize,
}

impl ItemSizes {
    const fn new(key_count: usize, solution: &Solution) -> Self {
        let (bucket, largest_index) = match solution.bucket_kind {
            BucketKind::None => (0, key_count),
            // A table that may outgrow the cache gets room for a tag of at least two bits.
            BucketKind::Byte if key_count > 0xff => (1, key_count << 2),
            BucketKind::Byte => (1, key_count),
            // These may get their values in slot order, and must then store slot indexes too.
            BucketKind::Full | BucketKind::OneFunction => (BUCKET_BYTES, solution.slot_count),
        };
        Self {
            bucket,
            function_field: if matches!(solution.bucket_kind, BucketKind::OneFunction) {
                0
            } else {
                solution.primary.family.function_field_bytes()
            },
            index: match largest_index {
                0..=0xff => 1,
                0x100..=0xffff => 2,
                _ => 3,
            },
        }
    }
}

/// Returns the number of bytes that [`encode`] writes for this many keys.
pub const fn encoded_len(key_count: usize, solution: &Solution) -> usize {
    let (plan, sizes) = (&solution.primary.plan, ItemSizes::new(key_count, solution));
    let buckets = sizes.bucket * key_count;
    let functions = 3 * sizes.function_field * solution.function_count;
    let slots = (plan.slot_bytes() + sizes.index) * solution.slot_count;
    HEADER_BYTES + buckets + functions + plan.word_bytes() + slots + INDEX_PADDING
}

/// Writes the table's data to the start of `out`, which must be zeroed.
///
/// `entry_indexes` has the entry index of each of `keys`. That is needed for a custom key type, whose
/// keys are each listed twice. If it is empty, each key's index in `keys` is its entry index.
pub const fn encode(
    keys: &[KeyView<'_>],
    entry_indexes: &[u32],
    solution: &Solution,
    placement: Placement<'_>,
    out: &mut [u8],
) {
    let encoder = Encoder {
        keys,
        solution,
        placement,
        sizes: ItemSizes::new(keys.len(), solution),
    };
    let primary = &solution.primary;
    let end = encoder.write_header(out);
    let end = encoder.write_buckets(out, end);
    let end = encoder.write_functions(out, end);
    let end = put(out, end, &primary.words, primary.plan.word_bytes());
    let end = encoder.write_slots(out, end);
    encoder.write_entry_indexes(entry_indexes, out, end);
}

/// Writes one section at a time. Each method takes the offset at which its section starts, and
/// returns the offset at which it ends.
struct Encoder<'a> {
    keys: &'a [KeyView<'a>],
    solution: &'a Solution,
    placement: Placement<'a>,
    sizes: ItemSizes,
}

impl Encoder<'_> {
    const fn write_header(&self, out: &mut [u8]) -> usize {
        let (solution, key_count) = (self.solution, self.keys.len());
        let (plan, first) = (&solution.primary.plan, &solution.primary.first);
        let flags = plan.flags(key_count) | solution.bucket_kind as u8;
        let function_bytes = self.sizes.function_field * solution.function_count;
        let values_and_sizes = [
            (plan.encoding.number() as u64, 1),
            (flags as u64, 1),
            (plan.slot_bytes() as u64, 1),
            (self.sizes.index as u64, 1),
            (key_count as u64, 4),
            (solution.slot_count as u64, 4),
            // Keys are strings or of a custom type, never both, so one of these two is 0.
            (
                plan.longest as u64 | plan.custom_keys.call_pattern as u64,
                4,
            ),
            (function_bytes as u64, 2),
            (plan.word_bytes() as u64, 2),
            (first.offset, 8),
            (first.multiplier, 8),
            (first.length_factor, 8),
            (first.addends[0], 8),
            (first.addends[1], 8),
            (first.point, 8),
        ];
        let (mut end, mut field) = (0, 0);
        while field < values_and_sizes.len() {
            let (value, size) = values_and_sizes[field];
            end = put_integer(out, end, value, size);
            field += 1;
        }
        end
    }

    const fn write_buckets(&self, out: &mut [u8], start: usize) -> usize {
        let (mut end, mut at) = (start, 0);
        while at < self.keys.len() {
            let mut bucket = self.placement.buckets[at].to_le_bytes();
            // With one function, the byte that would name it holds the number of slots.
            if matches!(self.solution.bucket_kind, BucketKind::OneFunction) {
                bucket[0] = self.solution.functions[bucket[0] as usize].slot_count as u8;
            }
            end = put(out, end, &bucket, self.sizes.bucket);
            at += 1;
        }
        end
    }

    /// Writes three arrays: the multipliers, the offsets and the numbers of slots.
    const fn write_functions(&self, out: &mut [u8], start: usize) -> usize {
        let size = self.sizes.function_field;
        let stride = size * self.solution.function_count;
        let mut index = 0;
        while index < self.solution.function_count {
            let (function, at) = (&self.solution.functions[index], start + size * index);
            put_integer(out, at, function.multiplier, size);
            put_integer(out, at + stride, function.offset, size);
            put_integer(out, at + 2 * stride, function.slot_count, size);
            index += 1;
        }
        start + 3 * stride
    }

    const fn write_slots(&self, out: &mut [u8], start: usize) -> usize {
        let (keys, primary) = (self.keys, &self.solution.primary);
        let size = primary.plan.slot_bytes();
        if size == 0 {
            return start;
        }
        let pools_all_keys = primary.plan.flags(keys.len()) & LONG_KEYS_POOLED == 0;
        let (mut pool_offset, mut at) = (0, 0);
        while at < keys.len() {
            let content = encode_slot(primary, keys[at], pool_offset);
            let slot = self.placement.slot_of[at] as usize;
            put(out, start + size * slot, &content, size);
            pool_offset += match keys[at] {
                KeyView::Bytes(key) if pools_all_keys || key.len() > SHORT_MAX => key.len(),
                _ => 0,
            };
            at += 1;
        }
        // A free slot gets a copy of the first key. Only that key could match it, and that key hashes
        // to another slot. So a lookup needs no test for a free slot.
        let filler = encode_slot(primary, keys[0], 0);
        let mut slot = 0;
        while slot < self.solution.slot_count {
            if !self.placement.taken[slot] {
                put(out, start + size * slot, &filler, size);
            }
            slot += 1;
        }
        start + size * self.solution.slot_count
    }

    const fn write_entry_indexes(&self, entry_indexes: &[u32], out: &mut [u8], start: usize) {
        let (keys, primary, size) = (self.keys, &self.solution.primary, self.sizes.index);
        let mut slot = 0;
        while slot < self.solution.slot_count {
            if !self.placement.taken[slot] {
                put_integer(out, start + size * slot, u64::MAX, size);
            }
            slot += 1;
        }
        let mut at = 0;
        while at < keys.len() {
            let mut stored = entry_index_of_key(entry_indexes, at) as u32;
            if matches!(self.solution.bucket_kind, BucketKind::Byte) {
                let (_, signature) =
                    primary.bucket_and_signature(primary.hash(keys[at]), keys.len());
                stored |= tag_source(signature, size) & !mask_holding(keys.len() as u32);
            }
            let slot = self.placement.slot_of[at] as usize;
            put_integer(out, start + size * slot, stored as u64, size);
            at += 1;
        }
    }
}

/// Writes the first `len` of `bytes` at `at`, and returns where they end.
#[inline]
const fn put(out: &mut [u8], at: usize, bytes: &[u8], len: usize) -> usize {
    let mut done = 0;
    while done < len {
        out[at + done] = bytes[done];
        done += 1;
    }
    at + len
}

/// Writes the `len` low bytes of `value` at `at`, and returns where they end.
#[inline]
const fn put_integer(out: &mut [u8], at: usize, value: u64, len: usize) -> usize {
    put(out, at, &value.to_le_bytes(), len)
}

const fn entry_index_of_key(entry_indexes: &[u32], key_index: usize) -> usize {
    if key_index < entry_indexes.len() {
        entry_indexes[key_index] as usize
    } else {
        key_index
    }
}

/// Returns whether the real lookup leads each key in a `range` of `keys` to its own entry, in the
/// table with this data. `entry_indexes` is as for [`encode`].
pub const fn finds_every_key(
    data: &[u8],
    keys: &[KeyView<'_>],
    entry_indexes: &[u32],
    range: Range<usize>,
) -> bool {
    let layout = &validate_or_panic(data).1;
    let mut at = range.start;
    while at < range.end {
        let (Probe::Found(slot) | Probe::Candidate(slot, _)) = probe_any(layout, keys[at]) else {
            return false;
        };
        match layout.entry_index_of_slot(slot) {
            Some(found) if found == entry_index_of_key(entry_indexes, at) => at += 1,
            _ => return false,
        }
    }
    true
}

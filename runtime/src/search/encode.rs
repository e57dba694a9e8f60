//! Writes what the search found in the format that `lookup::layout` reads, and checks it.

use core::ops::Range;

use super::draws::WORDS_BYTES;
use super::state::{Found, MAX_FUNCTIONS, Placement};
use crate::key::view::KeyView;
use crate::lookup::byte_bucket::high_bytes;
use crate::lookup::header::{
    BUCKET_BYTES, BYTE_BUCKETS, HEADER_BYTES, LONG_KEYS_POOLED, ONE_FUNCTION, ONE_LEVEL,
    position_mask,
};
use crate::lookup::layout::{Answer, NUMBER_PADDING};
use crate::lookup::string::SHORT_MAX;
use crate::lookup::text;
use crate::reading::{Reading, ask, checked};

/// The most bytes that a table of `keys` keys can take.
pub const fn capacity(keys: usize) -> usize {
    let functions = 3 * 8 * MAX_FUNCTIONS;
    let per_key = BUCKET_BYTES + 4 * (text::SLOT_BYTES + 3);
    HEADER_BYTES + functions + WORDS_BYTES + NUMBER_PADDING + per_key * keys
}

/// The sizes of a table's parts, in bytes.
struct Sizes {
    bucket: usize,
    /// Of each of a secondary function's three numbers.
    function_field: usize,
    /// Of one position, or one slot's number. The largest value of that size marks a free slot.
    number: usize,
}

impl Sizes {
    const fn of(keys: usize, found: &Found) -> Self {
        let function_field = match (found.variant, found.primary.plan.reading) {
            (ONE_FUNCTION, _) => 0,
            (_, Reading::CarterWegman) => 8,
            _ => 4,
        };
        let (bucket, largest_number) = match found.variant {
            ONE_LEVEL => (0, keys),
            // A table that may outgrow the cache gets at least two bits of each signature.
            BYTE_BUCKETS if keys > 0xff => (1, keys << 2),
            BYTE_BUCKETS => (1, keys),
            // Only these tables may store slots' numbers.
            _ => (BUCKET_BYTES, found.slot_count),
        };
        Self {
            bucket,
            function_field,
            number: match largest_number {
                0..=0xff => 1,
                0x100..=0xffff => 2,
                _ => 3,
            },
        }
    }
}

/// The bytes that [`encode`] writes for this many keys.
pub const fn encoded_len(keys: usize, found: &Found) -> usize {
    let (plan, sizes) = (&found.primary.plan, Sizes::of(keys, found));
    let functions = 3 * sizes.function_field * found.function_count;
    let slots = (plan.slot_bytes() + sizes.number) * found.slot_count;
    HEADER_BYTES + sizes.bucket * keys + functions + plan.words_bytes() + slots + NUMBER_PADDING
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

/// Writes the `len` low bytes of `number` at `at`, and returns where they end.
#[inline]
const fn put_number(out: &mut [u8], at: usize, number: u64, len: usize) -> usize {
    put(out, at, &number.to_le_bytes(), len)
}

/// Writes the table's data to the start of `out`. A key's position is its place in `keys`, unless
/// `owners` has another for it.
pub const fn encode(
    keys: &[KeyView<'_>],
    owners: &[u32],
    found: &Found,
    placement: Placement<'_>,
    out: &mut [u8],
) {
    let (plan, first) = (&found.primary.plan, &found.primary.first);
    let sizes = Sizes::of(keys.len(), found);
    let flags = plan.flags(keys.len()) | found.variant;
    let header = [
        (plan.reading as u64, 1),
        (flags as u64, 1),
        (plan.slot_bytes() as u64, 1),
        (sizes.number as u64, 1),
        (keys.len() as u64, 4),
        (found.slot_count as u64, 4),
        // A table has strings or keys of the user's own type, so one of these is 0.
        (plan.longest as u64 | plan.own_keys.call_pattern as u64, 4),
        ((sizes.function_field * found.function_count) as u64, 2),
        (plan.words_bytes() as u64, 2),
        (first.offset, 8),
        (first.multiplier, 8),
        (first.length_factor, 8),
        (first.addends[0], 8),
        (first.addends[1], 8),
        (first.point, 8),
    ];
    let (mut end, mut at) = (0, 0);
    while at < header.len() {
        end = put_number(out, end, header[at].0, header[at].1);
        at += 1;
    }

    at = 0;
    while at < keys.len() {
        let mut bucket = placement.buckets[at].to_le_bytes();
        if found.variant == ONE_FUNCTION {
            bucket[0] = found.functions[bucket[0] as usize].slots as u8;
        }
        end = put(out, end, &bucket, sizes.bucket);
        at += 1;
    }
    let (width, step) = (
        sizes.function_field,
        sizes.function_field * found.function_count,
    );
    at = 0;
    while at < found.function_count {
        let (function, start) = (&found.functions[at], end + width * at);
        put_number(out, start, function.multiplier, width);
        put_number(out, start + step, function.offset, width);
        put_number(out, start + 2 * step, function.slots, width);
        at += 1;
    }
    end = put(
        out,
        end + 3 * step,
        &found.primary.words,
        plan.words_bytes(),
    );
    end = encode_slots(keys, found, placement, out, end);

    at = 0;
    while at < found.slot_count {
        if !placement.taken[at] {
            put_number(out, end + sizes.number * at, u64::MAX, sizes.number);
        }
        at += 1;
    }
    at = 0;
    while at < keys.len() {
        let start = end + sizes.number * placement.slot_of[at] as usize;
        let mut number = position(owners, at) as u32;
        if found.variant == BYTE_BUCKETS {
            let signature = found
                .primary
                .split(found.primary.hash(keys[at]), keys.len())
                .1;
            number |= high_bytes(signature, sizes.number) & !position_mask(keys.len() as u32);
        }
        put_number(out, start, number as u64, sizes.number);
        at += 1;
    }
}

const fn position(owners: &[u32], at: usize) -> usize {
    if at < owners.len() {
        owners[at] as usize
    } else {
        at
    }
}

/// Writes the slots at `start`, and returns where they end.
const fn encode_slots(
    keys: &[KeyView<'_>],
    found: &Found,
    placement: Placement<'_>,
    out: &mut [u8],
    start: usize,
) -> usize {
    let (plan, first) = (&found.primary.plan, &found.primary.first);
    let width = plan.slot_bytes();
    if width == 0 {
        return start;
    }
    let pools_all_keys = plan.flags(keys.len()) & LONG_KEYS_POOLED == 0;
    let (mut pool_start, mut at) = (0, 0);
    while at < keys.len() {
        let slot = plan
            .reading
            .slot(first, keys[at], plan.ignore_case, pool_start);
        put(
            out,
            start + width * placement.slot_of[at] as usize,
            &slot,
            width,
        );
        pool_start += match keys[at] {
            KeyView::Bytes(key) if pools_all_keys || key.len() > SHORT_MAX => key.len(),
            _ => 0,
        };
        at += 1;
    }
    // A free slot repeats the first key, whose lookup never comes there. So no lookup needs a test
    // for emptiness.
    let filler = plan.reading.slot(first, keys[0], plan.ignore_case, 0);
    at = 0;
    while at < found.slot_count {
        if !placement.taken[at] {
            put(out, start + width * at, &filler, width);
        }
        at += 1;
    }
    start + width * found.slot_count
}

/// Whether the real lookup leads every key in the `range` of `keys` to its position, in the table
/// with this data.
pub const fn finds_every_key(
    data: &[u8],
    keys: &[KeyView<'_>],
    owners: &[u32],
    range: Range<usize>,
) -> bool {
    let layout = &checked(data).1;
    let mut at = range.start;
    while at < range.end {
        let (Answer::Found(slot) | Answer::Candidate(slot, _)) = ask(layout, keys[at]) else {
            return false;
        };
        if !matches!(layout.position_in(slot), Some(found) if found == position(owners, at)) {
            return false;
        }
        at += 1;
    }
    true
}

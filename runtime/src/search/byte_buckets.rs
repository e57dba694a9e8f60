//! The search's second step in a compact table: a code of one byte for each bucket.
//!
//! Buckets are placed largest first, and each takes the first code of its size that parts its keys
//! and finds their slots free. The first codes start nearest to the bucket's home, so single keys
//! fill the holes that the others have left, from left to right.

use super::draws::{SECONDARY_BYTES, Secondary};
use super::secondary::{collides, fits, occupy};
use super::state::{Found, Member, Scratch, Setback};
use crate::lookup::byte_bucket::{self, CODES_BY_SIZE};
use crate::lookup::bytes::piece;

/// Gives every bucket a code, with the first of the `draws` as the table's secondary function.
pub(super) const fn choose_codes(
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    found: &mut Found,
) -> Result<(), Setback> {
    let random = piece::<SECONDARY_BYTES>(draws, 0);
    found.functions[0] = Secondary::draw(found.primary.plan.reading, &random, 0);
    found.function_count = 1;

    // Code 0 is that of an empty bucket.
    let mut size = scratch.reset_buckets(0);
    if size >= CODES_BY_SIZE.len() {
        return Err(Setback::Unlucky);
    }
    while size > 0 {
        if let Err(setback) = place_buckets_of(size, scratch, found) {
            return Err(setback);
        }
        size -= 1;
    }
    Ok(())
}

const fn place_buckets_of(
    size: usize,
    scratch: &mut Scratch<'_>,
    found: &mut Found,
) -> Result<(), Setback> {
    let n = scratch.buckets.len();
    let codes = codes_for(size);
    let mut bucket = 0;
    while bucket < n {
        let from = scratch.bucket_starts[bucket] as usize;
        if scratch.bucket_starts[bucket + 1] as usize - from == size {
            let members = scratch.members.split_at_mut(from).1.split_at_mut(size).0;
            let code = match first_fitting_code(codes, bucket, n, members, scratch.taken, found) {
                Ok(code) => code,
                Err(setback) => return Err(setback),
            };
            let start = byte_bucket::start(bucket, code);
            occupy(members, start, scratch.taken, scratch.slot_of, found);
            scratch.buckets[bucket] = code as u64;
        }
        bucket += 1;
    }
    Ok(())
}

/// Returns the first and the last code for buckets of `size` keys.
const fn codes_for(size: usize) -> (u8, u8) {
    let (mut first, mut smaller) = (0, 0);
    while smaller < size {
        first += CODES_BY_SIZE[smaller].0;
        smaller += 1;
    }
    (first, first + (CODES_BY_SIZE[size].0 - 1))
}

/// Tries each code from `first` to `last` on one of `n` buckets, and leaves the slots that the
/// fitting one gives in `members`.
const fn first_fitting_code(
    (first, last): (u8, u8),
    bucket: usize,
    n: usize,
    members: &mut [Member],
    taken: &[bool],
    found: &mut Found,
) -> Result<u8, Setback> {
    let size = members.len();
    let mut code = first;
    loop {
        let start = byte_bucket::start(bucket, code);
        // This keeps a small table within the 4n slots that every table is promised.
        if start + size * size > 4 * n {
            return Err(Setback::Unlucky);
        }
        // A single key has the only slot of its table, under any function.
        let mut is_parted = true;
        if size > 1 {
            found.secondary_draws += 1;
            let function = &found.functions[0].for_code(code);
            is_parted = match collides(members, n, &found.primary, function) {
                Ok(do_meet) => !do_meet,
                Err(setback) => return Err(setback),
            };
        }
        if is_parted && fits(members, taken, start) {
            return Ok(code);
        } else if code == last {
            return Err(Setback::Unlucky);
        }
        code += 1;
    }
}

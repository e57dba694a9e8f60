//! The search's second step in a table with one-byte buckets: finds a code for each bucket.
//!
//! Buckets are placed largest first, and each takes the first code of its size that separates its
//! keys and finds their slots free. The first codes start nearest to the bucket's home, so buckets
//! with one key, which come last, fill the remaining holes from left to right.

use super::draws::{SECONDARY_BYTES, SecondaryHash};
use super::secondary::{collides, fits, occupy};
use super::state::{AttemptError, BucketEntry, Scratch, Solution};
use crate::lookup::byte_bucket::{CODES_BY_SIZE, code_start};
use crate::lookup::bytes::read_array;

/// Gives every bucket a code, with the first of the `draws` as the table's secondary function.
pub(super) const fn choose_codes(
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    solution: &mut Solution,
) -> Result<(), AttemptError> {
    let random = read_array::<SECONDARY_BYTES>(draws, 0);
    solution.functions[0] = SecondaryHash::draw(solution.primary.family, &random, 0);
    solution.function_count = 1;

    // Code 0 is that of an empty bucket.
    let mut size = scratch.reset_buckets(0);
    if size >= CODES_BY_SIZE.len() {
        return Err(AttemptError::Unlucky);
    }
    while size > 0 {
        if let Err(error) = place_buckets_of(size, scratch, solution) {
            return Err(error);
        }
        size -= 1;
    }
    Ok(())
}

const fn place_buckets_of(
    size: usize,
    scratch: &mut Scratch<'_>,
    solution: &mut Solution,
) -> Result<(), AttemptError> {
    let n = scratch.buckets.len();
    let codes = codes_for(size);
    let mut bucket = 0;
    while bucket < n {
        let from = scratch.bucket_starts[bucket] as usize;
        if scratch.bucket_starts[bucket + 1] as usize - from == size {
            let entries = scratch.entries.split_at_mut(from).1.split_at_mut(size).0;
            let code = match first_fitting_code(codes, bucket, n, entries, scratch.taken, solution)
            {
                Ok(code) => code,
                Err(error) => return Err(error),
            };
            let start = code_start(bucket, code);
            occupy(entries, start, scratch.taken, scratch.slot_of, solution);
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

/// Returns the first code from `first` to `last` that fits a bucket, in a table of `n` buckets. Its
/// `entries` are left with their slots under that code.
const fn first_fitting_code(
    (first, last): (u8, u8),
    bucket: usize,
    n: usize,
    entries: &mut [BucketEntry],
    taken: &[bool],
    solution: &mut Solution,
) -> Result<u8, AttemptError> {
    let size = entries.len();
    let mut code = first;
    loop {
        let start = code_start(bucket, code);
        // This keeps a small table within the 4n slots that the working space has.
        if start + size * size > 4 * n {
            return Err(AttemptError::Unlucky);
        }
        // A single key has the only slot of its table, under any function.
        let mut are_separated = true;
        if size > 1 {
            solution.secondary_draws += 1;
            let function = &solution.functions[0].for_code(code);
            are_separated = match collides(entries, n, solution.primary.family, function) {
                Ok(collide) => !collide,
                Err(error) => return Err(error),
            };
        }
        if are_separated && fits(entries, taken, start) {
            return Ok(code);
        } else if code == last {
            return Err(AttemptError::Unlucky);
        }
        code += 1;
    }
}

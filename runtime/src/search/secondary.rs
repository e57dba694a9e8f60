//! The search's second step: finds a collision-free function for each bucket, and free slots for its
//! secondary table.
//!
//! Secondary tables are sparse, and every lookup ends in a comparison, so one table's empty slots
//! may hold other buckets' keys. If the largest are placed first, their 2n or so slots overlap into
//! an array of about n.

use super::draws::{SECONDARY_BYTES, SecondaryHash};
use super::state::{AttemptError, BucketEntry, MAX_FUNCTIONS, Scratch, Solution};
use crate::family::HashFamily;
use crate::lookup::bytes::read_array;

/// The most slots in a table. A bucket stores its first slot in 24 bits.
const SLOT_LIMIT: usize = (1 << 24) - 1;

/// Returns a bucket as the table stores it. `bits_in_use` is the union of its keys' signatures, and
/// the bucket's filter is the complement of that.
const fn encode_bucket(function: usize, start: usize, bits_in_use: u32) -> u64 {
    (!bits_in_use as u64) << 32 | (start << 8 | function) as u64
}

/// Places every bucket, largest first. `draws` has the random bytes for the secondary functions.
pub(super) const fn place_secondary_tables(
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    solution: &mut Solution,
) -> Result<(), AttemptError> {
    // Empty buckets use function 0, which has no slots.
    solution.function_count = 1;
    let mut size = scratch.reset_buckets(encode_bucket(0, 0, 0));
    while size > 0 {
        size = match place_buckets_of(size, draws, scratch, solution) {
            Ok(next_smaller) => next_smaller,
            Err(error) => return Err(error),
        };
    }
    Ok(())
}

/// Places every bucket of `size` keys, and returns the next smaller size that occurs.
const fn place_buckets_of(
    size: usize,
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    solution: &mut Solution,
) -> Result<usize, AttemptError> {
    let n = scratch.buckets.len();
    let first_function = solution.function_count;
    let mut next_smaller = 0;
    // The search for free slots never moves back, so placing all buckets of one size is linear.
    let mut start = 0;
    let mut next_bucket = 0;
    while next_bucket < n {
        let bucket = next_bucket;
        next_bucket += 1;
        let from = scratch.bucket_starts[bucket] as usize;
        let keys = scratch.bucket_starts[next_bucket] as usize - from;
        if keys != size {
            if keys < size && keys > next_smaller {
                next_smaller = keys;
            }
            continue;
        }
        let entries = scratch.entries.split_at_mut(from).1.split_at_mut(size).0;
        let function = match choose_function(entries, n, first_function, draws, solution) {
            Ok(function) => function,
            Err(error) => return Err(error),
        };
        // No table starts past the end of those before it, so all stay within Σ nᵢ² < 4n.
        while !fits(entries, scratch.taken, start) {
            start += 1;
        }
        if start + size * size > SLOT_LIMIT {
            return Err(AttemptError::Unlucky);
        }
        occupy(entries, start, scratch.taken, scratch.slot_of, solution);
        let (mut bits_in_use, mut at) = (0, 0);
        while at < size {
            bits_in_use |= solution.primary.bucket_and_signature(entries[at].hash, n).1;
            at += 1;
        }
        scratch.buckets[bucket] = encode_bucket(function, start, bits_in_use);
    }
    Ok(next_smaller)
}

/// Tries functions until one separates the bucket's keys, and returns its index.
///
/// All buckets of one size try the same sequence of functions, so the table stores that only once.
/// It starts at the index `first_function`, and grows when a bucket needs another.
const fn choose_function(
    entries: &mut [BucketEntry],
    bucket_count: usize,
    first_function: usize,
    draws: &[u8],
    solution: &mut Solution,
) -> Result<usize, AttemptError> {
    let size = entries.len();
    let mut index = first_function;
    while index < first_function + draws.len() / SECONDARY_BYTES && index < MAX_FUNCTIONS {
        if index == solution.function_count {
            let random = &read_array(draws, SECONDARY_BYTES * (index - first_function));
            solution.functions[index] =
                SecondaryHash::draw(solution.primary.family, random, size * size);
            solution.function_count += 1;
        }
        if size == 1 {
            return Ok(index);
        }
        solution.secondary_draws += 1;
        match collides(
            entries,
            bucket_count,
            solution.primary.family,
            &solution.functions[index],
        ) {
            Ok(false) => return Ok(index),
            Ok(true) => {}
            Err(error) => return Err(error),
        }
        index += 1;
    }
    Err(AttemptError::Unlucky)
}

/// Computes each entry's slot under `function`, and returns whether two of them collide. Returns an
/// error if no function could separate those two.
pub(super) const fn collides(
    entries: &mut [BucketEntry],
    bucket_count: usize,
    family: HashFamily,
    function: &SecondaryHash,
) -> Result<bool, AttemptError> {
    let mut at = 0;
    while at < entries.len() {
        let input = family.secondary_input(entries[at].hash, bucket_count);
        entries[at].secondary_slot = function.slot(family, input) as u32;
        let mut earlier = 0;
        while earlier < at {
            if entries[earlier].secondary_slot == entries[at].secondary_slot {
                let is_inseparable =
                    family.secondary_input(entries[earlier].hash, bucket_count) == input;
                return if is_inseparable {
                    Err(AttemptError::Inseparable)
                } else {
                    Ok(true)
                };
            }
            earlier += 1;
        }
        at += 1;
    }
    Ok(false)
}

/// Returns whether the entries' slots are all free if their table starts at `start`.
pub(super) const fn fits(entries: &[BucketEntry], taken: &[bool], start: usize) -> bool {
    let mut at = 0;
    while at < entries.len() {
        if taken[start + entries[at].secondary_slot as usize] {
            return false;
        }
        at += 1;
    }
    true
}

/// Marks the entries' slots as taken, for a table that starts at `start`.
pub(super) const fn occupy(
    entries: &[BucketEntry],
    start: usize,
    taken: &mut [bool],
    slot_of: &mut [u32],
    solution: &mut Solution,
) {
    let mut at = 0;
    while at < entries.len() {
        let slot = start + entries[at].secondary_slot as usize;
        taken[slot] = true;
        slot_of[entries[at].key_index as usize] = slot as u32;
        if slot >= solution.slot_count {
            solution.slot_count = slot + 1;
        }
        at += 1;
    }
}

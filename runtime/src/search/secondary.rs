//! The search's second step: a function for each bucket, and a place for its table.
//!
//! Secondary tables are sparse and every lookup ends in a comparison, so one table's empty slots
//! may hold other buckets' keys. Placed largest first, about 2n slots fit into n.

use super::draws::{Primary, SECONDARY_BYTES, Secondary};
use super::state::{Found, MAX_FUNCTIONS, Member, Scratch, Setback};
use crate::lookup::bytes::piece;

/// A slot's number has 24 bits.
const SLOT_LIMIT: usize = (1 << 24) - 1;

/// A bucket as the table stores it, given the union of its keys' signatures.
const fn record(function: usize, start: usize, bits_in_use: u32) -> u64 {
    (!bits_in_use as u64) << 32 | (start << 8 | function) as u64
}

pub(super) const fn place_secondary_tables(
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    found: &mut Found,
) -> Result<(), Setback> {
    // Function 0 has no slots, and is the empty buckets'.
    found.function_count = 1;
    let mut size = scratch.reset_buckets(record(0, 0, 0));
    while size > 0 {
        size = match place_buckets_of(size, draws, scratch, found) {
            Ok(next_smaller) => next_smaller,
            Err(setback) => return Err(setback),
        };
    }
    Ok(())
}

/// Places every bucket of `size` keys, and returns the next smaller size that occurs.
const fn place_buckets_of(
    size: usize,
    draws: &[u8],
    scratch: &mut Scratch<'_>,
    found: &mut Found,
) -> Result<usize, Setback> {
    let n = scratch.buckets.len();
    let first_function = found.function_count;
    let mut next_smaller = 0;
    // It never moves back, which keeps the placing of each size linear.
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
        let members = scratch.members.split_at_mut(from).1.split_at_mut(size).0;
        let function = match choose_function(members, n, first_function, draws, found) {
            Ok(function) => function,
            Err(setback) => return Err(setback),
        };
        // No table starts past the end of those before it, so all stay within Σ nᵢ² < 4n.
        while !fits(members, scratch.taken, start) {
            start += 1;
        }
        if start + size * size > SLOT_LIMIT {
            return Err(Setback::Unlucky);
        }
        occupy(members, start, scratch.taken, scratch.slot_of, found);
        let (mut bits_in_use, mut at) = (0, 0);
        while at < size {
            bits_in_use |= found.primary.split(members[at].hash, n).1;
            at += 1;
        }
        scratch.buckets[bucket] = record(function, start, bits_in_use);
    }
    Ok(next_smaller)
}

/// Draws until a function parts the bucket's keys, and returns its number. Buckets of one size
/// go through the same sequence of draws, which is stored once, from `first_function` on.
const fn choose_function(
    members: &mut [Member],
    buckets: usize,
    first_function: usize,
    draws: &[u8],
    found: &mut Found,
) -> Result<usize, Setback> {
    let size = members.len();
    let mut number = first_function;
    while number < first_function + draws.len() / SECONDARY_BYTES && number < MAX_FUNCTIONS {
        if number == found.function_count {
            let random = &piece(draws, SECONDARY_BYTES * (number - first_function));
            found.functions[number] =
                Secondary::draw(found.primary.plan.reading, random, size * size);
            found.function_count += 1;
        }
        if size == 1 {
            return Ok(number);
        }
        found.secondary_draws += 1;
        match collides(members, buckets, &found.primary, &found.functions[number]) {
            Ok(false) => return Ok(number),
            Ok(true) => {}
            Err(setback) => return Err(setback),
        }
        number += 1;
    }
    Err(Setback::Unlucky)
}

/// Sends each member to its slot, and returns whether two meet. It is an error if no function
/// could part those two.
pub(super) const fn collides(
    members: &mut [Member],
    buckets: usize,
    primary: &Primary,
    function: &Secondary,
) -> Result<bool, Setback> {
    let mut at = 0;
    while at < members.len() {
        let residue = primary.residue(members[at].hash, buckets);
        members[at].within = function.within(primary.plan.reading, residue) as u32;
        let mut earlier = 0;
        while earlier < at {
            if members[earlier].within == members[at].within {
                let is_inseparable = primary.residue(members[earlier].hash, buckets) == residue;
                return if is_inseparable {
                    Err(Setback::Inseparable)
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

/// Whether the members' slots are all free if their table starts at `start`.
pub(super) const fn fits(members: &[Member], taken: &[bool], start: usize) -> bool {
    let mut at = 0;
    while at < members.len() {
        if taken[start + members[at].within as usize] {
            return false;
        }
        at += 1;
    }
    true
}

/// Gives the members their slots in a table that starts at `start`.
pub(super) const fn occupy(
    members: &[Member],
    start: usize,
    taken: &mut [bool],
    slot_of: &mut [u32],
    found: &mut Found,
) {
    let mut at = 0;
    while at < members.len() {
        let slot = start + members[at].within as usize;
        taken[slot] = true;
        slot_of[members[at].position as usize] = slot as u32;
        if slot >= found.slot_count {
            found.slot_count = slot + 1;
        }
        at += 1;
    }
}

//! The search's two steps, and its attempts at them.

use super::byte_buckets::choose_codes;
use super::draws::{ATTEMPTS, Draws, FIRST_LEVEL_BYTES, Primary};
use super::plan::Plan;
use super::secondary::place_secondary_tables;
use super::state::{Found, Member, Scratch, Setback};
use crate::key::view::KeyView;
use crate::lookup::header::{BYTE_BUCKETS, ONE_LEVEL};
use crate::reading::Reading;

/// The most keys in a table. Positions and slot numbers have 24 bits.
pub const MAX_KEYS: usize = 16_000_000;

/// After this many attempts that left two keys inseparable, the search reads keys by digest
/// instead. That is slower, but removes the term 2⁻³² from a pair's chance, which the worst strings
/// and 128-bit integers reach in their own readings.
const INSEPARABLE_TOLERATED: u32 = 3;

/// The attempts at buckets of one byte. Nothing proves that they succeed, so after these a compact
/// table takes the ordinary buckets, whose search has a bound.
const BYTE_BUCKET_ATTEMPTS: usize = 12;

/// Finds a table for distinct `keys`, or gives up after [`ATTEMPTS`] attempts at ordinary buckets.
pub const fn search(
    keys: &[KeyView<'_>],
    mut plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    if let Reading::Direct = plan.reading {
        return Some(address_directly(keys, plan, scratch));
    }
    let mut spent = 0;
    if plan.has_byte_buckets && !keys.is_empty() {
        let found = attempt_up_to(BYTE_BUCKET_ATTEMPTS, keys, plan, draws, scratch);
        if found.is_some() {
            return found;
        }
        spent = BYTE_BUCKET_ATTEMPTS;
    }
    plan.has_byte_buckets = false;
    let mut found = attempt_up_to(ATTEMPTS, keys, plan, draws, scratch);
    if let Some(found) = &mut found {
        found.attempts += spent;
    }
    found
}

/// Makes only the first attempt of [`search`], for keys that are hashed. They need not be distinct,
/// but are if it succeeds.
pub const fn first_attempt(
    keys: &[KeyView<'_>],
    plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    attempt_up_to(1, keys, plan, draws, scratch)
}

/// Makes up to `most` attempts, each of which draws everything anew.
const fn attempt_up_to(
    most: usize,
    keys: &[KeyView<'_>],
    mut plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    let mut inseparable = 0;
    let mut attempts = 0;
    while attempts < most {
        let (first, secondary) = draws.attempt(attempts);
        attempts += 1;
        match attempt(keys, &Primary::draw(plan, first), secondary, scratch) {
            Ok(found) => return Some(Found { attempts, ..found }),
            Err(Setback::Inseparable) => inseparable += 1,
            Err(Setback::Unlucky) => {}
        }
        if inseparable == INSEPARABLE_TOLERATED
            && matches!(plan.reading, Reading::Text | Reading::Wide)
        {
            plan.reading = Reading::Digest;
        }
    }
    None
}

/// Tries one first-level function, with the random bytes of the `secondary` ones.
pub const fn attempt(
    keys: &[KeyView<'_>],
    primary: &Primary,
    secondary: &[u8],
    scratch: &mut Scratch<'_>,
) -> Result<Found, Setback> {
    // Step 1: hash the keys into n buckets, and go on only if Σ nᵢ² < 4n.
    let n = keys.len();
    if fill_buckets(keys, primary, scratch) >= 4 * n as u64 && n > 0 {
        return Err(Setback::Unlucky);
    }

    // Step 2: give each bucket of nᵢ keys a collision-free table of nᵢ² slots.
    let mut found = Found::new(primary, 0, 0);
    let placed = if primary.plan.has_byte_buckets {
        found.variant = BYTE_BUCKETS;
        choose_codes(secondary, scratch, &mut found)
    } else {
        place_secondary_tables(secondary, scratch, &mut found)
    };
    let Err(setback) = placed else {
        return Ok(found);
    };
    // The next attempt needs every slot free again.
    while found.slot_count > 0 {
        found.slot_count -= 1;
        scratch.taken[found.slot_count] = false;
    }
    Err(setback)
}

/// Groups the keys by bucket, with a counting sort, and returns Σ nᵢ².
const fn fill_buckets(keys: &[KeyView<'_>], primary: &Primary, scratch: &mut Scratch<'_>) -> u64 {
    let n = keys.len();
    let (starts, hashes) = (&mut *scratch.bucket_starts, &mut *scratch.buckets);
    let mut at = 0;
    while at < n {
        hashes[at] = primary.hash(keys[at]);
        starts[at] = 0;
        at += 1;
    }
    // A loop of its own keeps many cache misses in flight.
    while at > 0 {
        at -= 1;
        starts[primary.split(hashes[at], n).0] += 1;
    }

    let mut sum_of_squares = 0;
    let mut end = 0;
    while at < n {
        sum_of_squares += starts[at] as u64 * starts[at] as u64;
        end += starts[at];
        starts[at] = end;
        at += 1;
    }
    starts[n] = end;

    // Filling each bucket from its end leaves `starts` pointing at its start.
    while at > 0 {
        at -= 1;
        let hash = hashes[at];
        let start = &mut starts[primary.split(hash, n).0];
        *start -= 1;
        scratch.members[*start as usize] = Member {
            hash,
            position: at as u32,
            within: 0,
        };
    }
    sum_of_squares
}

/// Dense integers need no search: a key's slot is its distance from the smallest.
const fn address_directly(keys: &[KeyView<'_>], plan: Plan, scratch: &mut Scratch<'_>) -> Found {
    let mut found = Found::new(&Primary::draw(plan, &[0; FIRST_LEVEL_BYTES]), ONE_LEVEL, 0);
    let mut at = 0;
    while at < keys.len() {
        let slot = keys[at].bits().wrapping_sub(plan.base) as usize;
        scratch.slot_of[at] = slot as u32;
        scratch.taken[slot] = true;
        if slot >= found.slot_count {
            found.slot_count = slot + 1;
        }
        at += 1;
    }
    found
}

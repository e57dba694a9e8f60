//! The search's main loop. Each *attempt* draws a first-level function, groups the keys by bucket,
//! and then tries to give every bucket a secondary table.

use super::byte_buckets::choose_codes;
use super::draws::{ATTEMPTS, Draws, FIRST_LEVEL_BYTES, PrimaryHash};
use super::plan::Plan;
use super::secondary::place_secondary_tables;
use super::state::{AttemptError, BucketEntry, BucketKind, Scratch, Solution};
use crate::encoding::KeyEncoding;
use crate::family::HashFamily;
use crate::key::view::KeyView;

/// The most keys in a table. Entry indexes and slot indexes have 24 bits.
pub const MAX_KEYS: usize = 16_000_000;

/// After this many attempts that left two keys inseparable, the search switches to digests.
///
/// The encodings for strings and for 128-bit integers add up to 2⁻³² to the chance that two keys
/// collide, which matters for a large set of very similar keys. Digests are slower, but do not.
const MAX_INSEPARABLE_ATTEMPTS: u32 = 3;

/// The most attempts with buckets of one byte. Nothing proves that one of them succeeds, so the
/// search then falls back to buckets of eight bytes, for which it has a proven bound.
const BYTE_BUCKET_ATTEMPTS: usize = 12;

/// Finds hash functions for `keys`, which must be distinct. Returns `None` after [`ATTEMPTS`] failed
/// attempts with buckets of eight bytes.
pub const fn search(
    keys: &[KeyView<'_>],
    mut plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Solution> {
    if let KeyEncoding::Direct = plan.encoding {
        return Some(address_directly(keys, plan, scratch));
    }
    let mut failed_attempts = 0;
    if plan.has_byte_buckets && !keys.is_empty() {
        let solution = attempt_up_to(BYTE_BUCKET_ATTEMPTS, keys, plan, draws, scratch);
        if solution.is_some() {
            return solution;
        }
        failed_attempts = BYTE_BUCKET_ATTEMPTS;
    }
    plan.has_byte_buckets = false;
    let mut solution = attempt_up_to(ATTEMPTS, keys, plan, draws, scratch);
    if let Some(solution) = &mut solution {
        solution.attempts += failed_attempts;
    }
    solution
}

/// Makes only the first attempt of [`search`]. The plan's encoding must not be the direct one.
///
/// The keys need not be distinct. Equal keys always collide, so success proves that there are none.
pub const fn first_attempt(
    keys: &[KeyView<'_>],
    plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Solution> {
    attempt_up_to(1, keys, plan, draws, scratch)
}

/// Makes up to `limit` attempts, each with new functions at both levels.
const fn attempt_up_to(
    limit: usize,
    keys: &[KeyView<'_>],
    mut plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Solution> {
    let mut inseparable = 0;
    let mut attempts = 0;
    while attempts < limit {
        let (first, secondary) = draws.attempt(attempts);
        attempts += 1;
        match attempt(keys, &PrimaryHash::draw(plan, first), secondary, scratch) {
            Ok(solution) => {
                return Some(Solution {
                    attempts,
                    ..solution
                });
            }
            Err(AttemptError::Inseparable) => inseparable += 1,
            Err(AttemptError::Unlucky) => {}
        }
        if inseparable == MAX_INSEPARABLE_ATTEMPTS
            && matches!(plan.encoding, KeyEncoding::Text | KeyEncoding::Wide)
        {
            plan.encoding = KeyEncoding::Digest(HashFamily::DEFAULT);
        }
    }
    None
}

/// Tries one first-level function. `secondary` has the random bytes for the secondary functions.
pub const fn attempt(
    keys: &[KeyView<'_>],
    primary: &PrimaryHash,
    secondary: &[u8],
    scratch: &mut Scratch<'_>,
) -> Result<Solution, AttemptError> {
    // Step 1: hash the keys into n buckets, and go on only if Σ nᵢ² < 4n.
    let n = keys.len();
    if fill_buckets(keys, primary, scratch) >= 4 * n as u64 && n > 0 {
        return Err(AttemptError::Unlucky);
    }

    // Step 2: give each bucket of nᵢ keys a collision-free table of nᵢ² slots.
    let mut solution = Solution::new(primary, BucketKind::Full, 0);
    let placed = if primary.plan.has_byte_buckets {
        solution.bucket_kind = BucketKind::Byte;
        choose_codes(secondary, scratch, &mut solution)
    } else {
        place_secondary_tables(secondary, scratch, &mut solution)
    };
    let Err(error) = placed else {
        return Ok(solution);
    };
    // The next attempt needs every slot free again.
    while solution.slot_count > 0 {
        solution.slot_count -= 1;
        scratch.taken[solution.slot_count] = false;
    }
    Err(error)
}

/// Groups the keys by bucket, with a counting sort, and returns Σ nᵢ².
const fn fill_buckets(
    keys: &[KeyView<'_>],
    primary: &PrimaryHash,
    scratch: &mut Scratch<'_>,
) -> u64 {
    let n = keys.len();
    let (starts, hashes) = (&mut *scratch.bucket_starts, &mut *scratch.buckets);
    let mut at = 0;
    while at < n {
        hashes[at] = primary.hash(keys[at]);
        starts[at] = 0;
        at += 1;
    }
    // Counting has a loop of its own, so that the processor can overlap its cache misses.
    while at > 0 {
        at -= 1;
        starts[primary.bucket_and_signature(hashes[at], n).0] += 1;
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
        let start = &mut starts[primary.bucket_and_signature(hash, n).0];
        *start -= 1;
        scratch.entries[*start as usize] = BucketEntry {
            hash,
            key_index: at as u32,
            secondary_slot: 0,
        };
    }
    sum_of_squares
}

/// Places dense integers. They need no search, since a key's slot is its distance from the smallest.
const fn address_directly(keys: &[KeyView<'_>], plan: Plan, scratch: &mut Scratch<'_>) -> Solution {
    let mut solution = Solution::new(
        &PrimaryHash::draw(plan, &[0; FIRST_LEVEL_BYTES]),
        BucketKind::None,
        0,
    );
    let mut at = 0;
    while at < keys.len() {
        let slot = keys[at].bits().wrapping_sub(plan.base) as usize;
        scratch.slot_of[at] = slot as u32;
        scratch.taken[slot] = true;
        if slot >= solution.slot_count {
            solution.slot_count = slot + 1;
        }
        at += 1;
    }
    solution
}

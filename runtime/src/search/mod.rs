//! The search of Fredman, Komlós and Szemerédi.
//!
//! It is a `const fn` over borrowed scratch space, with its random draws passed in, so that the
//! generator and the compiler's constant evaluator run the same code.

pub mod constant;
pub mod draws;
pub mod duplicates;
pub mod encode;
pub mod plan;
mod secondary;

use crate::index::layout::Reading;
use crate::key::view::KeyView;
use draws::{ATTEMPTS, Draws, FirstLevelWords};
use plan::Plan;
use secondary::place_secondary_tables;

/// The most keys in a table. Positions and slot numbers have 24 bits.
pub const MAX_KEYS: usize = 16_000_000;

/// The most secondary functions in a table. A bucket names its own in one byte.
pub const MAX_FUNCTIONS: usize = 256;

/// After this many attempts that gave two byte strings one hash, the search reads them by digest
/// instead. That is slower, but collides with probability near 2⁻⁶¹ where the worst key sets
/// bring the fast reading to 2⁻³³.
const HASH_COLLISIONS_TOLERATED: u32 = 3;

/// A key in its bucket.
#[derive(Clone, Copy)]
pub struct Member {
    hash: u64,
    position: u32,
    /// Its slot in the secondary table, under the function being tried.
    within: u32,
}

impl Member {
    /// A value to fill scratch space with.
    pub const BLANK: Self = Self {
        hash: 0,
        position: 0,
        within: 0,
    };
}

/// Working space for `n` keys. Afterwards it holds the table's arrays, for [`encode`].
pub struct Scratch<'a> {
    /// `n` hashes, by position.
    pub hashes: &'a mut [u64],
    /// `n` keys, grouped by bucket.
    pub members: &'a mut [Member],
    /// `n + 1` places in `members`: where each bucket starts, and where the last one ends.
    pub bucket_starts: &'a mut [u32],
    /// `n` bucket records.
    pub buckets: &'a mut [u64],
    /// `n` slot numbers, by position.
    pub slot_of: &'a mut [u32],
    /// `4n` flags that say which slots hold a key.
    pub taken: &'a mut [bool],
}

/// A collision-free choice of functions.
pub struct Found {
    /// How the keys were read.
    pub plan: Plan,
    /// The first-level function.
    pub first: FirstLevelWords,
    /// The secondary functions: multiplier, offset and number of slots.
    pub functions: [[u64; 3]; MAX_FUNCTIONS],
    /// How many of `functions` are in use.
    pub function_count: usize,
    /// `n`, or 0 if the first level leads straight to the slots.
    pub bucket_count: usize,
    /// The length of the array that the secondary tables share.
    pub slot_count: usize,
    /// First-level functions drawn.
    pub attempts: usize,
    /// Secondary functions tried in the last attempt, over all buckets of two keys or more.
    pub secondary_draws: usize,
}

impl Found {
    /// A table whose first level leads straight to its `slot_count` slots.
    pub const fn one_level(plan: Plan, first: FirstLevelWords, slot_count: usize) -> Self {
        Self {
            plan,
            first,
            functions: [[0; 3]; MAX_FUNCTIONS],
            function_count: 0,
            bucket_count: 0,
            slot_count,
            attempts: 0,
            secondary_draws: 0,
        }
    }
}

/// Why an attempt was given up.
enum Setback {
    /// Two keys have one hash, so no secondary function can part them.
    EqualHashes,
    /// The secondary draws ran out, or the table outgrew the format.
    Unlucky,
}

/// Finds a table for distinct `keys`, or gives up after [`ATTEMPTS`] attempts, each of which
/// draws everything anew.
pub const fn search(
    keys: &[KeyView<'_>],
    mut plan: Plan,
    draws: Draws<'_>,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    if let Reading::Direct = plan.reading {
        return Some(address_directly(keys, plan, scratch));
    }
    let n = keys.len();
    let mut hash_collisions = 0;
    let mut attempt = 0;
    while attempt < ATTEMPTS {
        let draw = draws.attempt(attempt);
        attempt += 1;

        // Step 1: hash the keys into n buckets, and go on only if Σ nᵢ² < 4n.
        let first = draw.first_level(plan.reading);
        let sum_of_squares = fill_buckets(keys, &plan, &first, scratch);
        if n > 0 && sum_of_squares >= 4 * n as u64 {
            continue;
        }

        // Step 2: give each bucket of nᵢ keys a collision-free table of nᵢ² slots.
        let mut found = Found::one_level(plan, first, 0);
        found.bucket_count = n;
        found.attempts = attempt;
        match place_secondary_tables(draw, scratch, &mut found) {
            Ok(()) => return Some(found),
            Err(Setback::EqualHashes) => hash_collisions += 1,
            Err(Setback::Unlucky) => {}
        }
        if hash_collisions == HASH_COLLISIONS_TOLERATED && matches!(plan.reading, Reading::Text) {
            plan.reading = Reading::Digest;
        }
    }
    None
}

/// Groups the keys by bucket, with a counting sort, and returns Σ nᵢ².
const fn fill_buckets(
    keys: &[KeyView<'_>],
    plan: &Plan,
    first: &FirstLevelWords,
    scratch: &mut Scratch<'_>,
) -> u64 {
    let n = keys.len();
    let first = &first.function();
    let starts = &mut *scratch.bucket_starts;
    let mut at = 0;
    while at < n {
        scratch.hashes[at] = plan.hash(first, keys[at]);
        starts[at] = 0;
        at += 1;
    }
    // A loop of its own keeps many cache misses in flight.
    while at > 0 {
        at -= 1;
        starts[plan.bucket(first, scratch.hashes[at], n)] += 1;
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
        let hash = scratch.hashes[at];
        let start = &mut starts[plan.bucket(first, hash, n)];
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
    let mut found = Found::one_level(plan, FirstLevelWords::offset_only(plan.smallest), 0);
    let mut at = 0;
    while at < keys.len() {
        let slot = (keys[at].stream_item(0, false) as u64).wrapping_sub(plan.smallest) as usize;
        scratch.slot_of[at] = slot as u32;
        scratch.taken[slot] = true;
        if slot >= found.slot_count {
            found.slot_count = slot + 1;
        }
        at += 1;
    }
    found
}

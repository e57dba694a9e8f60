//! Chooses among many first-level draws for one under which no two keys collide, so that lookups
//! have no second level to go through. Only a small set has a fair chance of one.

use fks_runtime::__generator::draws::{FIRST_LEVEL_WORDS, FirstLevelWords};
use fks_runtime::__generator::layout::{Reading, first_level_words};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::{Found, KeyView, Scratch};
use rand::Rng;

use crate::options::Options;

/// n keys fall into n different buckets once in nⁿ/n! draws, which is 2,756 for 10.
const MAX_KEYS_IN_OWN_BUCKETS: usize = 10;

/// Beyond this a single table is too large for the processor's first cache.
const MAX_KEYS_IN_ONE_TABLE: usize = 100;

/// With n²/14 slots, about one draw in e⁷ ≈ 1,100 has no collision.
const SQUARE_DIVISOR: usize = 14;

/// After this many draws, the ordinary search takes over.
const DRAWS: usize = 20_000;

/// How many slots a table without a second level may have.
#[derive(Clone, Copy)]
pub(crate) enum Slots {
    /// An FKS table in which every bucket happens to hold one key.
    OnePerKey,
    /// FKS's second level by itself.
    UpToSquare,
}

/// The number of slots to try, if it is worth trying.
pub(crate) fn slot_count(plan: &Plan, keys: usize, slots: Slots) -> Option<usize> {
    match (plan.reading, slots) {
        (Reading::Direct | Reading::Digest | Reading::CarterWegman, _) => None,
        _ if keys <= MAX_KEYS_IN_OWN_BUCKETS => Some(keys),
        (_, Slots::UpToSquare) if keys <= MAX_KEYS_IN_ONE_TABLE => Some(
            (keys * keys / SQUARE_DIVISOR)
                .max(2 * keys)
                .next_power_of_two(),
        ),
        _ => None,
    }
}

pub(crate) fn search(
    keys: &[KeyView<'_>],
    plan: Plan,
    slot_count: usize,
    options: &Options,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    let mut generator = options.generator();
    let mut words = [[0; 8]; FIRST_LEVEL_WORDS];
    let words_in_use = first_level_words(plan.reading, plan.longest);
    for attempt in 1..=DRAWS {
        generator.fill_bytes(words[..words_in_use].as_flattened_mut());
        let first = FirstLevelWords::from_random(plan.reading, words);
        let function = first.function();
        let parts_all_keys = keys.iter().enumerate().all(|(position, &key)| {
            scratch.hashes[position] = plan.hash(&function, key);
            let slot = plan.bucket(&function, scratch.hashes[position], slot_count);
            scratch.slot_of[position] = u32::try_from(slot).expect("the table is small");
            !std::mem::replace(&mut scratch.taken[slot], true)
        });
        if parts_all_keys {
            let mut found = Found::one_level(plan, first, slot_count);
            found.attempts = attempt;
            return Some(found);
        }
        scratch.taken.fill(false);
    }
    None
}

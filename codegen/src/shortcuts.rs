//! Draws many first-level functions, for one that spares lookups some of the second level. Only a
//! small set has a fair chance of one.

use fks_runtime::__generator::draws::{FIELD_BYTES, FIRST_LEVEL_BYTES, Primary, Secondary};
use fks_runtime::__generator::header::{ONE_FUNCTION, ONE_LEVEL};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{Found, Scratch};
use fks_runtime::__generator::steps::attempt;
use fks_runtime::__generator::{KeyView, Reading};
use rand::Rng;

use crate::options::Options;

/// n keys fall into n different buckets once in nⁿ/n! draws, which is 2,756 for 10.
const MOST_IN_OWN_BUCKETS: usize = 10;

/// Beyond this a single table is too large for the processor's first cache.
const MOST_IN_ONE_TABLE: usize = 100;

/// With n²/14 slots, about one draw in e⁷ ≈ 1,100 has no collision.
const SQUARE_DIVISOR: usize = 14;

/// One secondary function serves this many keys about once in 200 draws.
const MOST_WITH_ONE_FUNCTION: usize = 64;

/// After this many draws, the ordinary search takes over.
const DRAWS: usize = 20_000;

/// What a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A collection, which keeps to one bucket for each key.
    Collection,
    /// A `phf_match!`, which may be FKS's second level by itself.
    Match,
}

/// What lookups are spared.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// No two keys collide among this many slots.
    OneLevel(usize),
    /// Every bucket's keys are parted by their signatures as they are.
    OneFunction,
}

impl Shortcut {
    /// Returns the one that is worth trying, if any. A table that `is_flat` may have more slots than
    /// keys at its first level.
    pub fn fit(plan: &Plan, keys: usize, is_flat: bool) -> Option<Self> {
        let has_digests = plan.reading == Reading::Digest;
        if keys == 0 || matches!(plan.reading, Reading::Direct | Reading::CarterWegman) {
            None
        } else if keys <= MOST_IN_OWN_BUCKETS && !has_digests {
            Some(Self::OneLevel(keys))
        } else if keys <= MOST_IN_ONE_TABLE && is_flat {
            let slots = (keys * keys / SQUARE_DIVISOR).max(2 * keys);
            Some(Self::OneLevel(slots.next_power_of_two()))
        } else {
            (keys <= MOST_WITH_ONE_FUNCTION && !plan.has_byte_buckets).then_some(Self::OneFunction)
        }
    }

    pub fn search(
        self,
        keys: &[KeyView<'_>],
        plan: Plan,
        options: &Options,
        scratch: &mut Scratch<'_>,
    ) -> Option<Found> {
        let mut generator = options.generator();
        let mut random = [0; FIRST_LEVEL_BYTES];
        (1..=DRAWS).find_map(|attempts| {
            generator.fill_bytes(&mut random[..FIELD_BYTES + plan.words_bytes()]);
            let primary = &Primary::draw(plan, &random);
            let found = match self {
                Self::OneLevel(slots) => one_level(keys, primary, slots, scratch),
                Self::OneFunction => one_function(keys, primary, scratch),
            };
            found.map(|found| Found { attempts, ..found })
        })
    }
}

fn one_level(
    keys: &[KeyView<'_>],
    primary: &Primary,
    slots: usize,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    for (position, &key) in keys.iter().enumerate() {
        let slot = primary.split(primary.hash(key), slots).0;
        if std::mem::replace(&mut scratch.taken[slot], true) {
            for &slot in &scratch.slot_of[..position] {
                scratch.taken[slot as usize] = false;
            }
            return None;
        }
        scratch.slot_of[position] = u32::try_from(slot).expect("the table is small");
    }
    Some(Found::new(primary, ONE_LEVEL, slots))
}

fn one_function(
    keys: &[KeyView<'_>],
    primary: &Primary,
    scratch: &mut Scratch<'_>,
) -> Option<Found> {
    // A bucket then has the number of its slots in one byte, and Σ nᵢ² < 4n keeps that in range.
    const _: () = assert!(4 * MOST_WITH_ONE_FUNCTION <= 256);
    let found = attempt(keys, primary, &Secondary::IDENTITY, scratch).ok()?;
    Some(Found {
        variant: ONE_FUNCTION,
        ..found
    })
}

//! Searches for faster layouts that only a small key set has a fair chance of.
//!
//! Among thousands of first-level functions, one may separate all keys by itself, or leave buckets
//! that one fixed secondary function suits. A lookup can then skip some or all of the second level.

use fks_runtime::__generator::attempts::attempt;
use fks_runtime::__generator::draws::{FIELD_BYTES, FIRST_LEVEL_BYTES, PrimaryHash, SecondaryHash};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::state::{BucketKind, Scratch, Solution};
use fks_runtime::__generator::{KeyEncoding, KeyView};
use rand::Rng;

use crate::options::Options;

/// The most keys for which a table with n slots is sought. n keys fall into n different slots once
/// in nⁿ/n! draws, which is 2,756 for 10.
const MAX_KEYS_MINIMAL: usize = 10;

/// The most keys in a flat table. With more, its slots would outgrow the processor's first cache.
const MAX_KEYS_FLAT: usize = 100;

/// A flat table of n keys gets at least n²/14 slots. Then one draw in a few thousand, or more, has
/// no collision.
const SQUARE_DIVISOR: usize = 14;

/// The most keys for which one secondary function is sought. It suits this many about once in 200
/// draws.
const MAX_KEYS_ONE_FUNCTION: usize = 64;

/// After this many draws, the ordinary search takes over.
const DRAWS: usize = 20_000;

/// What a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A map or a set, which has two levels unless the user asks for a flat table.
    Collection,
    /// A `phf_match!`, which is flat if it is small enough, and needs no hints for prefixes.
    Match,
}

/// A layout that lets lookups skip work.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// The first-level function sends each key to its own slot, among this many.
    OneLevel(usize),
    /// The secondary function with the multiplier 1 and the offset 0 suits every bucket.
    OneFunction,
}

impl Shortcut {
    /// Returns the shortcut that is worth trying for this many keys, if there is one. Only a table that
    /// `is_flat` may have one level with more slots than keys.
    pub fn choose(plan: &Plan, keys: usize, is_flat: bool) -> Option<Self> {
        let has_digests = matches!(plan.encoding, KeyEncoding::Digest(_));
        // The lookups of other families always go through both levels.
        let is_default_family = plan.encoding.family().is_default();
        if keys == 0 || plan.encoding == KeyEncoding::Direct || !is_default_family {
            None
        } else if keys <= MAX_KEYS_MINIMAL && !has_digests {
            Some(Self::OneLevel(keys))
        } else if keys <= MAX_KEYS_FLAT && is_flat {
            let slots = (keys * keys / SQUARE_DIVISOR).max(2 * keys);
            Some(Self::OneLevel(slots.next_power_of_two()))
        } else {
            (keys <= MAX_KEYS_ONE_FUNCTION && !plan.has_byte_buckets).then_some(Self::OneFunction)
        }
    }

    /// Draws first-level functions until one gives this layout, or returns `None` if none does.
    pub fn search(
        self,
        keys: &[KeyView<'_>],
        plan: Plan,
        options: &Options,
        scratch: &mut Scratch<'_>,
    ) -> Option<Solution> {
        let mut generator = options.generator();
        let mut random = [0; FIRST_LEVEL_BYTES];
        (1..=DRAWS).find_map(|attempts| {
            generator.fill_bytes(&mut random[..FIELD_BYTES + plan.word_bytes()]);
            let primary = &PrimaryHash::draw(plan, &random);
            let solution = match self {
                Self::OneLevel(slots) => one_level(keys, primary, slots, scratch),
                Self::OneFunction => one_function(keys, primary, scratch),
            };
            solution.map(|solution| Solution {
                attempts,
                ..solution
            })
        })
    }
}

fn one_level(
    keys: &[KeyView<'_>],
    primary: &PrimaryHash,
    slots: usize,
    scratch: &mut Scratch<'_>,
) -> Option<Solution> {
    for (key_index, &key) in keys.iter().enumerate() {
        let slot = primary.bucket_and_signature(primary.hash(key), slots).0;
        if std::mem::replace(&mut scratch.taken[slot], true) {
            for &slot in &scratch.slot_of[..key_index] {
                scratch.taken[slot as usize] = false;
            }
            return None;
        }
        scratch.slot_of[key_index] = u32::try_from(slot).expect("the table is small");
    }
    Some(Solution::new(primary, BucketKind::None, slots))
}

fn one_function(
    keys: &[KeyView<'_>],
    primary: &PrimaryHash,
    scratch: &mut Scratch<'_>,
) -> Option<Solution> {
    // Such a bucket stores its number of slots in one byte, and Σ nᵢ² < 4n keeps that in range.
    const _: () = assert!(4 * MAX_KEYS_ONE_FUNCTION <= 256);
    let solution = attempt(keys, primary, &SecondaryHash::IDENTITY, scratch).ok()?;
    Some(Solution {
        bucket_kind: BucketKind::OneFunction,
        ..solution
    })
}

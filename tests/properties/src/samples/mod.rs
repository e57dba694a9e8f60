//! Key sets, shared with the build script. They come out the same on every machine.

pub mod colliding;
pub mod composites;
pub mod scalars;
pub mod text;

use std::collections::HashSet;
use std::hash::Hash;

use fks::PhfHash;
use fks_codegen::Family;
use fks_codegen::internal::{Keys, Options};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

pub type Random = Xoshiro256PlusPlus;

pub const FAMILIES: [Option<Family>; 3] = [
    None,
    Some(Family::MultiplyShift),
    Some(Family::CarterWegman),
];

/// Keys, and the options for their table.
pub struct Sample<K> {
    pub name: String,
    pub keys: Vec<K>,
    pub options: Options,
}

impl<K> Sample<K> {
    pub fn new(name: &str, keys: Vec<K>, options: Options) -> Self {
        Self {
            name: format!("{name}, {} keys, {options:?}", keys.len()),
            keys,
            options,
        }
    }
}

impl<K: PhfHash> Sample<K> {
    pub fn key_list(&self) -> Keys {
        let mut list = Keys::new();
        self.keys.iter().for_each(|key| list.push(key));
        list
    }
}

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

pub fn options(family: Option<Family>, ignore_ascii_case: bool, seed: u64) -> Options {
    Options {
        family,
        seed,
        ignore_ascii_case,
    }
}

/// The first of the keys with each `identity`.
pub fn distinct<K, I: Hash + Eq>(
    keys: impl IntoIterator<Item = K>,
    identity: impl Fn(&K) -> I,
) -> Vec<K> {
    let mut seen = HashSet::new();
    let keys = keys.into_iter();
    keys.filter(|key| seen.insert(identity(key))).collect()
}

/// All but every third. Those left out of a regular set are its nearest misses.
pub fn most_of<K: Clone>(candidates: &[K]) -> Vec<K> {
    let chunks = candidates.chunks(3);
    chunks
        .flat_map(|chunk| chunk.iter().take(2))
        .cloned()
        .collect()
}

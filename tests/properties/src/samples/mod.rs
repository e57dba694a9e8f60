//! Key sets, shared with the build script. They come out the same on every machine.

pub mod colliding;
pub mod composites;
pub mod custom;
pub mod damageable;
pub mod scalars;
pub mod text;
pub mod values;

use std::collections::HashSet;
use std::hash::Hash;

use fks::PhfHash;
use fks_codegen::internal::{Keys, Options, Table};
use fks_codegen::{Family, Packable, Packed};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub type Random = Xoshiro256PlusPlus;

const FAMILIES: [Option<Family>; 3] = [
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
        let mut list = Keys::default();
        self.keys.iter().for_each(|key| list.push(key));
        list
    }

    pub fn search(&self) -> Table {
        Table::search(&self.key_list(), &self.options)
            .unwrap_or_else(|error| panic!("{}: {error}", self.name))
    }
}

/// Gives a builder these options.
macro_rules! configure {
    ($builder:ident, $options:expr) => {
        $builder.seed($options.seed);
        if let Some(family) = $options.family {
            $builder.family(family);
        }
        if $options.ignore_ascii_case {
            $builder.ignore_ascii_case();
        }
        if $options.compact {
            $builder.compact();
        }
        if $options.flat {
            $builder.flat();
        }
    };
}
#[allow(unused_imports, reason = "only the build script needs it elsewhere")]
pub(crate) use configure;

impl Sample<Vec<u8>> {
    /// Returns the packed table with these values, or `None` if a key is not UTF-8.
    pub fn pack<V: Packable + Clone>(&self, values: &[V]) -> Option<Vec<u8>> {
        let mut builder = Packed::new();
        for (key, value) in self.keys.iter().zip(values) {
            builder.entry(std::str::from_utf8(key).ok()?, value.clone());
        }
        configure!(builder, self.options);
        Some(builder.build())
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
        compact: false,
        flat: false,
    }
}

pub fn compact(options: Options) -> Options {
    Options {
        compact: true,
        ..options
    }
}

pub fn flat(options: Options) -> Options {
    Options {
        flat: true,
        ..options
    }
}

/// Returns options for the default family, for each named family, and for `compact` and `flat`.
pub fn variants(ignore_ascii_case: bool, seed: u64) -> [Options; 6] {
    let [fastest, named, carter_wegman] =
        FAMILIES.map(|family| options(family, ignore_ascii_case, seed));
    [
        fastest,
        named,
        carter_wegman,
        compact(fastest),
        compact(carter_wegman),
        flat(fastest),
    ]
}

/// Returns the first key of each `identity`.
pub fn distinct<K, I: Hash + Eq>(
    keys: impl IntoIterator<Item = K>,
    identity: impl Fn(&K) -> I,
) -> Vec<K> {
    let mut seen = HashSet::new();
    let keys = keys.into_iter();
    keys.filter(|key| seen.insert(identity(key))).collect()
}

/// Returns all but every third candidate. In a regular set, those left out are the nearest misses.
pub fn most_of<K: Clone>(candidates: &[K]) -> Vec<K> {
    let chunks = candidates.chunks(3);
    chunks
        .flat_map(|chunk| chunk.iter().take(2))
        .cloned()
        .collect()
}

/// Overwrites a few runs of bytes.
pub fn scramble(bytes: &mut [u8], random: &mut Random) {
    if bytes.is_empty() {
        return;
    }
    for _ in 0..random.random_range(1..=bytes.len().div_ceil(8)) {
        let start = random.random_range(0..bytes.len());
        let end = bytes.len().min(start + random.random_range(1..=8));
        let fill = [0, 0xff, random.random()][random.random_range(0..3)];
        bytes[start..end].fill(fill);
    }
}

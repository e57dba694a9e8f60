//! Looks every key and every miss up in a table, within a limit on the work.

use std::num::NonZeroU32;

use fks_codegen::internal::{KeyView, Keys};

use super::scheme::{Expected, Scheme};

/// Keys that all hash to one slot take n²/2 probes, so a limit that is linear in n is needed. It
/// leaves room for linear probing on random keys at a load of 0.99.
const PROBES_ALLOWED: u64 = 10_000_000;
const PROBES_ALLOWED_PER_KEY: u64 = 100;

/// A table that maps a key to its position.
pub trait Dictionary {
    fn scheme(&self) -> Scheme;

    /// What the load is a share of: slots, or lists.
    fn slots(&self) -> usize;

    /// Its size without the keys.
    fn bytes(&self) -> usize;

    /// How often it grew.
    fn rehashes(&self) -> u32 {
        0
    }

    fn find(&self, query: KeyView<'_>) -> Lookup;
}

/// The answer to a lookup, and how many slots or list entries it read.
pub struct Lookup {
    pub position: Option<usize>,
    pub probes: u64,
}

/// A key's position or nothing, in four bytes.
#[derive(Clone, Copy, Default)]
pub struct Slot(Option<NonZeroU32>);

impl Slot {
    pub fn holding(position: usize) -> Self {
        Self(NonZeroU32::new(
            u32::try_from(position + 1).expect("positions have 24 bits"),
        ))
    }

    pub fn position(self) -> Option<usize> {
        self.0.map(|from_one| from_one.get() as usize - 1)
    }
}

/// The probes of one or more lookups.
#[derive(Clone, Copy, Default)]
pub struct Probes {
    pub lookups: usize,
    pub worst: u64,
    total: u64,
}

impl Probes {
    pub fn mean(self) -> f64 {
        self.total as f64 / self.lookups as f64
    }
}

/// What was measured of one scheme.
pub struct Row {
    pub scheme: Scheme,
    pub slots: usize,
    pub load: f64,
    pub index_bytes: usize,
    pub rehashes: u32,
    pub expected: Expected,
    /// `None` if there are no keys, or the scheme gave up.
    pub hits: Option<Probes>,
    /// `None` if no value of the key type is absent, or the scheme gave up.
    pub misses: Option<Probes>,
    /// Whether inserting or finding all keys would take more than the limit.
    pub gave_up: bool,
}

/// The lookups that every scheme gets.
pub struct Workload<'a> {
    keys: &'a Keys,
    pub misses: Keys,
    pub probe_limit: u64,
}

impl<'a> Workload<'a> {
    pub fn new(keys: &'a Keys, misses: Keys) -> Self {
        Self {
            keys,
            misses,
            probe_limit: PROBES_ALLOWED + PROBES_ALLOWED_PER_KEY * keys.len() as u64,
        }
    }

    /// Misses are in random order, so those within the limit are a fair sample. Hits are not.
    pub fn measure(&self, table: &impl Dictionary) -> Row {
        let hits = self.look_up(table, self.keys, Some);
        if hits.map_or(0, |hits| hits.lookups) < self.keys.len() {
            return self.give_up(table);
        }
        Row {
            hits,
            misses: self.look_up(table, &self.misses, |_| None),
            gave_up: false,
            ..self.give_up(table)
        }
    }

    /// The row of a table that is too slow to measure.
    pub fn give_up(&self, table: &impl Dictionary) -> Row {
        let load = self.keys.len() as f64 / table.slots().max(1) as f64;
        Row {
            scheme: table.scheme(),
            slots: table.slots(),
            load,
            index_bytes: table.bytes(),
            rehashes: table.rehashes(),
            expected: table.scheme().expected(load),
            hits: None,
            misses: None,
            gave_up: true,
        }
    }

    fn look_up(
        &self,
        table: &impl Dictionary,
        queries: &Keys,
        answer: fn(usize) -> Option<usize>,
    ) -> Option<Probes> {
        let mut probes = Probes::default();
        while probes.lookups < queries.len() && probes.total < self.probe_limit {
            let lookup = table.find(queries.get(probes.lookups));
            assert_eq!(
                lookup.position,
                answer(probes.lookups),
                "{} gave a wrong answer",
                table.scheme().name()
            );
            probes.lookups += 1;
            probes.total += lookup.probes;
            probes.worst = probes.worst.max(lookup.probes);
        }
        (probes.lookups > 0).then_some(probes)
    }
}

//! Counts the probes that a table spends on hits and on misses, up to a limit.

use fks_codegen::internal::Keys;

use super::hash_table::HashTable;
use super::scheme::{ExpectedProbes, Scheme};

/// With `PROBE_LIMIT_PER_KEY`, this limits the probes of each phase: building, hits and misses.
///
/// Without a limit, n keys that all hash to one slot would take n²/2 probes. The limit is linear in
/// n, and still high enough for linear probing on random keys at a load of 0.99.
const BASE_PROBE_LIMIT: u64 = 10_000_000;
const PROBE_LIMIT_PER_KEY: u64 = 100;

/// The probe counts of a series of lookups.
#[derive(Clone, Copy, Default)]
pub struct ProbeStats {
    pub lookups: usize,
    /// The most probes that any one lookup took.
    pub worst: u64,
    total: u64,
}

impl ProbeStats {
    /// Returns the mean number of probes in a lookup.
    pub fn mean(self) -> f64 {
        self.total as f64 / self.lookups as f64
    }
}

/// The results for one scheme, which make one row of the report.
pub struct Measurement {
    pub scheme: Scheme,
    pub slots: usize,
    /// The number of keys per slot that the table really has.
    pub load: f64,
    pub index_bytes: usize,
    pub rehashes: u32,
    pub expected: ExpectedProbes,
    /// The lookups of the keys. It is `None` if there are no keys, or if the scheme gave up.
    pub hits: Option<ProbeStats>,
    /// The lookups of absent keys. It is `None` if every value of the key type is a key, or if the
    /// scheme gave up.
    pub misses: Option<ProbeStats>,
    /// Whether inserting all keys, or finding them all, went past the probe limit.
    pub gave_up: bool,
}

/// The queries that every scheme is measured on.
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
            probe_limit: BASE_PROBE_LIMIT + PROBE_LIMIT_PER_KEY * keys.len() as u64,
        }
    }

    /// Looks up every key and then every miss in `table`.
    ///
    /// The misses are in random order, so those done before the probe limit are a fair sample and
    /// are reported. The keys are in the file's order, so an incomplete run of hits is discarded.
    pub fn measure(&self, table: &impl HashTable) -> Measurement {
        let hits = self.run_queries(table, self.keys, Some);
        if hits.map_or(0, |hits| hits.lookups) < self.keys.len() {
            return self.unmeasured(table);
        }
        Measurement {
            hits,
            misses: self.run_queries(table, &self.misses, |_| None),
            gave_up: false,
            ..self.unmeasured(table)
        }
    }

    /// Returns the row for a table that went past the probe limit. It has sizes but no probe
    /// counts.
    pub fn unmeasured(&self, table: &impl HashTable) -> Measurement {
        let load = self.keys.len() as f64 / table.slots().max(1) as f64;
        Measurement {
            scheme: table.scheme(),
            slots: table.slots(),
            load,
            index_bytes: table.index_bytes(),
            rehashes: table.rehashes(),
            expected: table.scheme().expected(load),
            hits: None,
            misses: None,
            gave_up: true,
        }
    }

    /// Looks up `queries` in order until the probe limit is reached. Returns `None` if there are
    /// none.
    ///
    /// `expected_index` maps a query's index to the result that its lookup must give. A wrong
    /// result is a bug in the table, and panics.
    fn run_queries(
        &self,
        table: &impl HashTable,
        queries: &Keys,
        expected_index: fn(usize) -> Option<usize>,
    ) -> Option<ProbeStats> {
        let mut probes = ProbeStats::default();
        while probes.lookups < queries.len() && probes.total < self.probe_limit {
            let result = table.find(queries.get(probes.lookups));
            assert_eq!(
                result.entry_index,
                expected_index(probes.lookups),
                "{} gave a wrong answer",
                table.scheme().name()
            );
            probes.lookups += 1;
            probes.total += result.probes;
            probes.worst = probes.worst.max(result.probes);
        }
        (probes.lookups > 0).then_some(probes)
    }
}

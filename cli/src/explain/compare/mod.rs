//! `--compare`, which builds the classic hash tables on the user's keys and counts the probes of
//! real lookups in each.
//!
//! In this module, a *probe* is the textbook's unit of cost: one read of a slot or of a list entry.

mod chaining;
mod direct;
mod fks;
mod hash_method;
mod hash_table;
mod integer_range;
mod load_factor;
mod measure;
mod misses;
mod open_addressing;
mod primes;
mod scheme;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::footprint::plain_key_bytes;
use super::table_info::TableInfo;
use crate::terminal;
use chaining::Chaining;
use direct::DirectTable;
pub use hash_method::HashMethod;
use hash_method::HashedKeys;
pub use load_factor::LoadFactor;
use measure::Workload;
pub use measure::{Measurement, ProbeStats};
use open_addressing::{OpenAddressing, Probing};
pub use scheme::Scheme;

/// The measurements of every scheme on one set of keys.
pub struct Comparison {
    /// How the classic tables hash.
    pub method: HashMethod,
    /// How many absent keys were looked up.
    pub misses: usize,
    /// The most probes that a scheme may spend on building, on hits or on misses.
    pub probe_limit: u64,
    pub rows: Vec<Measurement>,
    /// The size of the keys and values that fks stores outside its index. It can be less than for
    /// the classic tables, because some keys are stored only in their slots.
    fks_entry_bytes: usize,
    /// The size of the keys and values in any of the classic tables.
    classic_entry_bytes: usize,
}

impl Comparison {
    /// Measures every scheme that suits the keys. Only one classic table is in memory at a time.
    ///
    /// Fails if `load` is so low that a table would be too large.
    pub fn run(info: &TableInfo<'_>, load: LoadFactor, method: HashMethod) -> Result<Self, String> {
        let keys = &*info.keys;
        let slots = load.slots_for(keys.len())?;
        terminal::show_progress("comparing", keys.len());
        // The seed is inverted, so that the classic tables do not get the same random numbers as
        // the search for the fks table did.
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(!info.seed.unwrap_or(0));
        let hashed = HashedKeys::new(keys, info.summary.ignores_case, method, &mut rng);
        let workload = Workload::new(keys, misses::generate(info, &mut rng));

        let mut rows = vec![workload.measure(info)];
        rows.extend(DirectTable::build(info).map(|direct| workload.measure(&direct)));
        rows.push(workload.measure(&Chaining::build(&hashed, load)));
        for probing in [Probing::Linear, Probing::Quadratic, Probing::Double] {
            let mut table = OpenAddressing::empty(&hashed, probing, slots);
            let is_filled = table.fill(workload.probe_limit);
            rows.push(if is_filled {
                workload.measure(&table)
            } else {
                workload.unmeasured(&table)
            });
        }
        let values = info.footprint.values.unwrap_or(0);
        Ok(Self {
            fks_entry_bytes: info.footprint.keys + values,
            classic_entry_bytes: plain_key_bytes(keys, info.file.key_type()) + values,
            method,
            misses: workload.misses.len(),
            probe_limit: workload.probe_limit,
            rows,
        })
    }

    /// Returns a scheme's size including its keys and values.
    pub fn total_bytes(&self, row: &Measurement) -> usize {
        match row.scheme {
            Scheme::Fks => row.index_bytes + self.fks_entry_bytes,
            Scheme::Direct
            | Scheme::Chaining
            | Scheme::LinearProbing
            | Scheme::QuadraticProbing
            | Scheme::DoubleHashing => row.index_bytes + self.classic_entry_bytes,
        }
    }
}

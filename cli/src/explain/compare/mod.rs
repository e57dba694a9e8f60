//! Builds the classic hash tables on the user's keys, and counts the probes of real lookups.

mod chaining;
mod direct;
mod hashing;
mod integers;
mod load;
mod measure;
mod misses;
mod open_addressing;
mod primes;
mod scheme;

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::{KeyView, Summary};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::trace::slot_read;
use crate::terminal;
use chaining::Chaining;
use direct::Direct;
use hashing::HashedKeys;
pub use hashing::Hashing;
pub use load::Load;
use measure::{Dictionary, Lookup, Workload};
pub use measure::{Probes, Row};
use open_addressing::{OpenAddressing, Probing};
pub use scheme::Scheme;

pub struct Comparison {
    pub hashing: Hashing,
    /// How many absent keys were looked up.
    pub misses: usize,
    /// The most probes that a scheme may spend on building, on hits or on misses.
    pub probe_limit: u64,
    pub rows: Vec<Row>,
}

impl Comparison {
    /// Builds one table at a time, and drops it before the next.
    pub fn run(
        loaded: &Loaded,
        summary: &Summary,
        load: Load,
        hashing: Hashing,
    ) -> Result<Self, String> {
        let (keys, options) = (loaded.keys(), loaded.options());
        let slots = load.slots_for(keys.len())?;
        terminal::progress("comparing", keys.len());
        // Inverted, so that these draws are not the table's own.
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(!options.seed);
        let hashed = HashedKeys::new(keys, options.ignore_ascii_case, hashing, &mut generator);
        let workload = Workload::new(keys, misses::draw(loaded, &mut generator));

        let mut rows = vec![workload.measure(&Fks { loaded, summary })];
        rows.extend(Direct::build(loaded).map(|direct| workload.measure(&direct)));
        rows.push(workload.measure(&Chaining::build(&hashed, load)));
        for probing in [Probing::Linear, Probing::Quadratic, Probing::Double] {
            let mut table = OpenAddressing::empty(&hashed, probing, slots);
            let is_filled = table.fill(workload.probe_limit);
            rows.push(if is_filled {
                workload.measure(&table)
            } else {
                workload.give_up(&table)
            });
        }
        Ok(Self {
            hashing,
            misses: workload.misses.len(),
            probe_limit: workload.probe_limit,
            rows,
        })
    }
}

/// The table that `fks generate` would write.
struct Fks<'a> {
    loaded: &'a Loaded,
    summary: &'a Summary,
}

impl Dictionary for Fks<'_> {
    fn scheme(&self) -> Scheme {
        Scheme::Fks
    }

    fn slots(&self) -> usize {
        self.summary.stored_slots
    }

    fn bytes(&self) -> usize {
        self.loaded.storage().data.len()
    }

    fn find(&self, query: KeyView<'_>) -> Lookup {
        let (table, keys) = (self.loaded.table(), self.loaded.keys());
        Lookup {
            position: table.find(keys, query),
            probes: slot_read(table.route(query)).map_or(0, |_| 1),
        }
    }
}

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

use fks_codegen::internal::KeyView;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::footprint::plain_key_bytes;
use super::subject::Subject;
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
    /// The keys and values beside the index of fks, whose slots may stand in for some keys.
    beside_fks: usize,
    /// Those beside any other index.
    beside_others: usize,
}

impl Comparison {
    /// Builds one table at a time, and drops it before the next.
    pub fn run(subject: &Subject<'_>, load: Load, hashing: Hashing) -> Result<Self, String> {
        let keys = &*subject.keys;
        let slots = load.slots_for(keys.len())?;
        terminal::progress("comparing", keys.len());
        // Inverted, so that these draws are not the table's own.
        let mut generator = Xoshiro256PlusPlus::seed_from_u64(!subject.seed.unwrap_or(0));
        let hashed = HashedKeys::new(keys, subject.summary.ignores_case, hashing, &mut generator);
        let workload = Workload::new(keys, misses::draw(subject, &mut generator));

        let mut rows = vec![workload.measure(subject)];
        rows.extend(Direct::build(subject).map(|direct| workload.measure(&direct)));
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
        let values = subject.footprint.values.unwrap_or(0);
        Ok(Self {
            beside_fks: subject.footprint.keys + values,
            beside_others: plain_key_bytes(keys, subject.file.key_type()) + values,
            hashing,
            misses: workload.misses.len(),
            probe_limit: workload.probe_limit,
            rows,
        })
    }

    /// A scheme's size with the keys and values.
    pub fn bytes_of(&self, row: &Row) -> usize {
        match row.scheme {
            Scheme::Fks => row.index_bytes + self.beside_fks,
            _ => row.index_bytes + self.beside_others,
        }
    }
}

impl Dictionary for Subject<'_> {
    fn scheme(&self) -> Scheme {
        Scheme::Fks
    }

    fn slots(&self) -> usize {
        self.summary.stored_slots
    }

    fn bytes(&self) -> usize {
        self.footprint.index
    }

    fn find(&self, query: KeyView<'_>) -> Lookup {
        Lookup {
            position: self.find(query),
            probes: self.slot_read(query).map_or(0, |_| 1),
        }
    }
}

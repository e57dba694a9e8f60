//! Open addressing, in which each key takes the first free slot of its probe sequence.

use fks_codegen::internal::KeyView;

use super::hash_method::{HashRole, HashedKeys};
use super::hash_table::{HashTable, LookupResult, Slot};
use super::primes::primes_from;
use super::scheme::Scheme;

/// The rule that gives a key's probe sequence.
#[derive(Clone, Copy, Debug)]
pub enum Probing {
    Linear,
    Quadratic,
    Double,
}

impl Probing {
    /// Returns the distance from the first probe to probe number `probe`, which the caller reduces
    /// modulo `size`. If `size` came from [`table_size`], the first `size` probes visit every slot.
    fn offset(self, probe: u64, stride: u64, size: u64) -> u64 {
        match self {
            Self::Linear => probe,
            // The offsets are 0, +1, −1, +4, −4 and so on.
            Self::Quadratic if probe % 2 == 1 => probe.div_ceil(2).pow(2),
            Self::Quadratic => size - (probe / 2).pow(2) % size,
            Self::Double => probe * stride,
        }
    }
}

/// Returns the smallest prime of the form 4j + 3 that is at least `min_slots`.
///
/// Such a size lets every probe sequence reach every slot. For double hashing, a prime shares no
/// factor with any stride. For quadratic probing, every number modulo such a prime is a square or
/// the negative of one.
fn table_size(min_slots: usize) -> usize {
    primes_from(min_slots)
        .find(|prime| prime % 4 == 3)
        .expect("such primes do not run out")
}

pub struct OpenAddressing<'a> {
    keys: &'a HashedKeys<'a>,
    probing: Probing,
    slots: Vec<Slot>,
}

impl<'a> OpenAddressing<'a> {
    /// Returns an empty table. `min_slots` must exceed the number of keys, because a lookup of an
    /// absent key ends only at a free slot.
    pub fn empty(keys: &'a HashedKeys<'a>, probing: Probing, min_slots: usize) -> Self {
        Self {
            keys,
            probing,
            slots: vec![Slot::FREE; table_size(min_slots)],
        }
    }

    /// Inserts the keys. Stops and returns `false` if that takes more than `probe_limit` probes.
    pub fn fill(&mut self, probe_limit: u64) -> bool {
        let mut total = 0;
        self.keys
            .codes
            .iter()
            .enumerate()
            .all(|(entry_index, &code)| {
                let (slot, probes) = self.find_slot(code, |_| false);
                self.slots[slot] = Slot::new(entry_index);
                total += probes;
                total <= probe_limit
            })
    }

    /// Follows the probe sequence of `code` to the first slot that is free or whose entry index
    /// satisfies `is_match`. Returns that slot and the number of probes taken.
    fn find_slot(&self, code: u64, is_match: impl Fn(usize) -> bool) -> (usize, u64) {
        let start = self.keys.hash(HashRole::Start, code, self.slots.len()) as u64;
        let stride = 1 + self.keys.hash(HashRole::Stride, code, self.slots.len() - 1) as u64;
        let size = self.slots.len() as u64;
        for probe in 0..size {
            #[allow(clippy::cast_possible_truncation, reason = "below the array's length")]
            let slot = ((start + self.probing.offset(probe, stride, size)) % size) as usize;
            if self.slots[slot].entry_index().is_none_or(&is_match) {
                return (slot, probe + 1);
            }
        }
        unreachable!("a sequence reaches every slot, and one is free")
    }
}

impl HashTable for OpenAddressing<'_> {
    fn scheme(&self) -> Scheme {
        match self.probing {
            Probing::Linear => Scheme::LinearProbing,
            Probing::Quadratic => Scheme::QuadraticProbing,
            Probing::Double => Scheme::DoubleHashing,
        }
    }

    fn slots(&self) -> usize {
        self.slots.len()
    }

    fn index_bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }

    fn find(&self, query: KeyView<'_>) -> LookupResult {
        let code = self.keys.code(query);
        let (slot, probes) = self.find_slot(code, |entry_index| {
            self.keys.key_equals(entry_index, query, code)
        });
        LookupResult {
            entry_index: self.slots[slot].entry_index(),
            probes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Probing, table_size};

    #[test]
    fn every_sequence_reaches_every_slot() {
        for size in (0..300).map(|min_slots| table_size(min_slots) as u64) {
            for probing in [Probing::Linear, Probing::Quadratic, Probing::Double] {
                for stride in [1, 2, size / 2, size - 1] {
                    let offset = |probe| probing.offset(probe, stride, size) % size;
                    let mut slots: Vec<_> = (0..size).map(offset).collect();
                    slots.sort_unstable();
                    assert!(slots.into_iter().eq(0..size), "{probing:?}, {size} slots");
                }
            }
        }
    }
}

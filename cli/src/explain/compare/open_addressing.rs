//! One array, in which a key takes the first free slot of its probe sequence.

use fks_codegen::internal::KeyView;

use super::hashing::{HashedKeys, Purpose};
use super::measure::{Dictionary, Lookup, Slot};
use super::primes::primes_from;
use super::scheme::Scheme;

#[derive(Clone, Copy, Debug)]
pub enum Probing {
    Linear,
    Quadratic,
    Double,
}

impl Probing {
    /// How far probe number `probe` lies from the first. In a table of [`table_size`], the first
    /// `size` probes reach every slot.
    fn offset(self, probe: u64, stride: u64, size: u64) -> u64 {
        match self {
            Self::Linear => probe,
            // 0, +1, −1, +4, −4, …
            Self::Quadratic if probe % 2 == 1 => probe.div_ceil(2).pow(2),
            Self::Quadratic => size - (probe / 2).pow(2) % size,
            Self::Double => probe * stride,
        }
    }
}

/// A prime has no factor in common with any stride. If it also leaves 3 when divided by 4, every
/// remainder is a square or a square's negative.
fn table_size(least: usize) -> usize {
    primes_from(least)
        .find(|prime| prime % 4 == 3)
        .expect("such primes do not run out")
}

pub struct OpenAddressing<'a> {
    keys: &'a HashedKeys<'a>,
    probing: Probing,
    slots: Vec<Slot>,
}

impl<'a> OpenAddressing<'a> {
    /// `least_slots` is more than the number of keys, so that every probe sequence ends.
    pub fn empty(keys: &'a HashedKeys<'a>, probing: Probing, least_slots: usize) -> Self {
        Self {
            keys,
            probing,
            slots: vec![Slot::default(); table_size(least_slots)],
        }
    }

    /// Inserts the keys, and says whether that took no more than `probe_limit` probes.
    pub fn fill(&mut self, probe_limit: u64) -> bool {
        let mut total = 0;
        self.keys
            .numbers
            .iter()
            .enumerate()
            .all(|(position, &number)| {
                let (slot, probes) = self.probe(number, |_| false);
                self.slots[slot] = Slot::holding(position);
                total += probes;
                total <= probe_limit
            })
    }

    /// The first slot that is free or holds the wanted position, and the probes up to it.
    fn probe(&self, number: u64, is_wanted: impl Fn(usize) -> bool) -> (usize, u64) {
        let start = self.keys.hash(Purpose::Start, number, self.slots.len()) as u64;
        let stride = 1 + self
            .keys
            .hash(Purpose::Stride, number, self.slots.len() - 1) as u64;
        let size = self.slots.len() as u64;
        for probe in 0..size {
            #[allow(clippy::cast_possible_truncation, reason = "below the array's length")]
            let slot = ((start + self.probing.offset(probe, stride, size)) % size) as usize;
            if self.slots[slot].position().is_none_or(&is_wanted) {
                return (slot, probe + 1);
            }
        }
        unreachable!("a sequence reaches every slot, and one is free")
    }
}

impl Dictionary for OpenAddressing<'_> {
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

    fn bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }

    fn find(&self, query: KeyView<'_>) -> Lookup {
        let number = self.keys.number(query);
        let (slot, probes) =
            self.probe(number, |position| self.keys.is_at(position, query, number));
        Lookup {
            position: self.slots[slot].position(),
            probes,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Probing, table_size};

    #[test]
    fn every_sequence_reaches_every_slot() {
        for size in (0..300).map(|least| table_size(least) as u64) {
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

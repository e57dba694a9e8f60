//! A slot for every integer from the smallest key to the largest.

use fks_codegen::internal::KeyView;

use super::integers::Integers;
use super::measure::{Dictionary, Lookup, Slot};
use super::scheme::Scheme;
use crate::explain::subject::Subject;

/// Room for any set of `char`, in 8 MiB. A wider range fits only if the keys fill half of it.
const SLOTS_THAT_ALWAYS_FIT: usize = 1 << 21;

pub struct Direct {
    integers: Integers,
    slots: Vec<Slot>,
}

impl Direct {
    /// `None` unless the keys are integers or characters in a range that fits.
    pub fn build(subject: &Subject<'_>) -> Option<Self> {
        let keys = &subject.keys;
        let integers = Integers::of(subject)?;
        let last = usize::try_from(integers.largest - integers.smallest).ok()?;
        if last >= SLOTS_THAT_ALWAYS_FIT.max(2 * keys.len()) {
            return None;
        }
        let mut table = Self {
            integers,
            slots: vec![Slot::default(); last + 1],
        };
        for (position, key) in keys.iter().enumerate() {
            let slot = table.slot_of(key)?;
            table.slots[slot] = Slot::holding(position);
        }
        Some(table)
    }

    fn slot_of(&self, key: KeyView<'_>) -> Option<usize> {
        let distance = self
            .integers
            .rank(key)
            .checked_sub(self.integers.smallest)?;
        usize::try_from(distance)
            .ok()
            .filter(|&slot| slot < self.slots.len())
    }
}

impl Dictionary for Direct {
    fn scheme(&self) -> Scheme {
        Scheme::Direct
    }

    fn slots(&self) -> usize {
        self.slots.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.slots)
    }

    fn find(&self, query: KeyView<'_>) -> Lookup {
        let slot = self.slot_of(query);
        Lookup {
            position: slot.and_then(|slot| self.slots[slot].position()),
            probes: slot.map_or(0, |_| 1),
        }
    }
}

//! What the compared tables have in common.

use std::num::NonZeroU32;

use fks_codegen::internal::KeyView;

use super::scheme::Scheme;

/// A table that maps a key to its entry index, and counts the probes that it takes to do so.
pub trait HashTable {
    fn scheme(&self) -> Scheme;

    /// Returns the number of slots, or of lists for chaining. The load is the number of keys
    /// divided by this.
    fn slots(&self) -> usize;

    /// Returns the table's size without its keys and values.
    fn index_bytes(&self) -> usize;

    /// Returns how many times the table grew while it was built.
    fn rehashes(&self) -> u32 {
        0
    }

    fn find(&self, query: KeyView<'_>) -> LookupResult;
}

/// The result of one lookup, and its cost.
pub struct LookupResult {
    /// The query's entry index, or `None` if it is not a key.
    pub entry_index: Option<usize>,
    /// How many slots or list entries the lookup read.
    pub probes: u64,
}

/// An optional entry index. It is stored plus one, so that it fits in the four bytes that a real
/// table would spend on a slot or a link.
#[derive(Clone, Copy)]
pub struct Slot(Option<NonZeroU32>);

impl Slot {
    pub const FREE: Self = Self(None);

    pub fn new(entry_index: usize) -> Self {
        let plus_one = u32::try_from(entry_index + 1).expect("an entry index has 24 bits");
        Self(NonZeroU32::new(plus_one))
    }

    /// Returns the entry index in this slot, or `None` if the slot is free.
    pub fn entry_index(self) -> Option<usize> {
        self.0.map(|plus_one| plus_one.get() as usize - 1)
    }
}

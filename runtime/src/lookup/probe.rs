//! The result of following a query to its slot.

/// What a table's slots say about a query, before any key outside them is read.
///
/// The key encodings identify a key by its slot. For keys that are listed in an array,
/// `Index::probe_const` and `format1` replace the slot with the key's value index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Probe {
    /// The query is not a key.
    Absent,
    /// The query is this key. The slot holds the key itself, and they have been compared.
    Found(usize),
    /// The query is this key or no key, so the caller must confirm it by comparing the two. The
    /// second field is the key's offset in the pool, if the slot records that.
    Candidate(usize, Option<usize>),
}

impl Probe {
    /// Returns the probe for a slot that holds nothing of its key. `None` means that the query
    /// led to no slot.
    #[inline(always)]
    pub const fn unconfirmed(slot: Option<usize>) -> Self {
        match slot {
            Some(slot) => Self::Candidate(slot, None),
            None => Self::Absent,
        }
    }
}

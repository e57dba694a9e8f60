//! What an index says about a query, before any key is compared.

/// What an index over listed keys says about a query.
#[derive(Clone, Copy)]
pub enum Verdict {
    /// It is no key.
    Absent,
    /// It is a key, whose value is at this place.
    Found(usize),
    /// It is the key at this position, or no key. The flag is set if ASCII case is ignored.
    Candidate(usize, bool),
    /// The index cannot hash it, so any key may be the one.
    Unreadable,
}

//! The steps of one lookup.

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::{KeyView, Route};

pub struct Trace<'a> {
    pub query: KeyView<'a>,
    /// `None` if the lookup ends before it reads a bucket.
    pub route: Option<Route>,
    /// The key in the slot that was read.
    pub occupant: Option<KeyView<'a>>,
    /// The answer of the real lookup.
    pub position: Option<usize>,
}

impl<'a> Trace<'a> {
    pub fn of(loaded: &'a Loaded, query: KeyView<'a>) -> Self {
        let (table, keys) = (loaded.table(), loaded.keys());
        let route = table.route(query);
        let occupant = slot_read(route).and_then(|slot| table.occupant(slot));
        Self {
            query,
            route,
            occupant: occupant.map(|position| keys.get(position)),
            position: table.find(keys, query),
        }
    }
}

/// The stored slot that a lookup reads, unless it is turned away before that.
pub fn slot_read(route: Option<Route>) -> Option<usize> {
    route
        .filter(|route| !route.is_filtered)
        .map(|route| route.stored_slot)
}

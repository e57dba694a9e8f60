//! The steps of one lookup.

use fks_codegen::files::internal::Loaded;
use fks_codegen::internal::{KeyView, Route};

pub struct Trace<'a> {
    pub query: KeyView<'a>,
    /// `None` if the lookup ends before it reads a slot.
    pub route: Option<Route>,
    /// The key in the slot that the route leads to.
    pub occupant: Option<KeyView<'a>>,
    /// The answer of the real lookup.
    pub position: Option<usize>,
}

impl<'a> Trace<'a> {
    pub fn of(loaded: &'a Loaded, query: KeyView<'a>) -> Self {
        let (table, keys) = (loaded.table(), loaded.keys());
        let route = table.route(keys, query);
        let occupant = route.and_then(|route| table.occupant(keys, route.stored_slot));
        Self {
            query,
            route,
            occupant: occupant.map(|position| keys.get(position)),
            position: table.find(keys, query),
        }
    }
}

//! The steps of one lookup.

use fks_codegen::files::Error;
use fks_codegen::files::internal::Value;
use fks_codegen::internal::{KeyView, Route};

use super::subject::Subject;

pub struct Trace<'a> {
    pub query: KeyView<'a>,
    /// `None` if the lookup ends before it reads a bucket.
    pub route: Option<Route>,
    pub reads_slot: bool,
    /// The key that the query was compared with.
    pub occupant: Option<KeyView<'a>>,
    /// The answer of the real lookup.
    pub position: Option<usize>,
    pub value: Option<Value<'a>>,
}

impl<'a> Trace<'a> {
    pub fn of(subject: &'a Subject<'_>, query: &'a [u8]) -> Result<Self, Error> {
        let query = subject.file.parse_key(query)?;
        let (slot, position) = (subject.slot_read(query), subject.file.find(query));
        let route = subject.table.route(query);
        let compared_slot = slot.filter(|_| route.is_some_and(|route| !route.is_tag_different));
        let occupant = compared_slot.and_then(|slot| subject.table.occupant(slot));
        Ok(Self {
            query,
            route,
            reads_slot: slot.is_some(),
            occupant: occupant.map(|position| subject.keys.get(position)),
            position,
            value: position.map_or(Ok(None), |position| subject.file.value(position))?,
        })
    }
}

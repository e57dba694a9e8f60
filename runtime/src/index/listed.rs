//! The index of keys that are listed in an array, as those of `Map` and `Set` are.
//!
//! This file builds the index and has its lookup functions. `query` chooses among them.

use super::const_header::{ConstHeader, assert_same_header};
use crate::encoding::{KeyEncoding, specialize};
use crate::format1;
use crate::key::shape::FieldPath;
use crate::key::traits::PhfHash;
use crate::key::view::KeyView;
use crate::lookup::header::{FLAGS_AT, HEADER_BYTES, IGNORE_CASE, VALUES_BY_SLOT};
use crate::lookup::layout::Layout;
use crate::lookup::probe::Probe;
use crate::validate::validate_or_panic;

/// Finds the keys of an array. Generated code calls its constructors, so their names are part of
/// the table format.
pub struct Index<K: 'static> {
    pub(super) data: &'static [u8],
    pub(super) vtable: &'static VTable<K>,
}

/// The functions that search a table. Tables that need the same ones share this.
pub(super) struct VTable<K: 'static> {
    pub(super) lookup: Lookup<K>,
    /// Returns the only entry that can equal a key from another table. `==` on tables needs this,
    /// because it has no `PhfHash` bound. It is `None` if the constructor had none either.
    find_key: Option<FindKey<K>>,
}

type FindString<K> = fn(&Index<K>, &[K], &[u8]) -> Option<usize>;

type FindKey<K> = fn(&Index<K>, &[K], &K) -> Option<usize>;

type ProbeFormat1 = fn(&[u8], Option<KeyView<'_>>, &dyn Fn(u64, bool) -> u64) -> Option<Probe>;

/// A table's lookup function, by the kind of query that it takes.
pub(super) enum Lookup<K: 'static> {
    /// Returns the value index of a string. If the keys have no [`KeyView`], as `UniCase` keys do
    /// not, that is only a candidate which the caller must compare.
    Strings(FindString<K>),
    /// Returns the value index of an integer.
    Integers(fn(&Index<K>, &[K], u128) -> Option<usize>),
    /// Returns the entry index of the only tuple, array or slice that can have a digest.
    Composites(fn(&[u8], u64) -> Option<usize>),
    /// Does the same for a custom key type. Such a key is in the table under two digests, one of
    /// the values that it writes and one of their bytes.
    Custom(fn(&[u8], u64) -> Option<usize>),
    /// Probes a table of format 1.
    Format1(ProbeFormat1),
}

/// The order of a map's values.
#[derive(Clone, Copy)]
pub enum ValueOrder {
    /// The values are in declaration order, as the keys are.
    Declared,
    /// The values are in the order of the slots of the table with this data.
    BySlot(&'static [u8]),
}

impl ValueOrder {
    /// Converts a key's entry index to its value index.
    #[inline]
    pub const fn value_index_of_entry(self, entry_index: usize) -> Option<usize> {
        let Self::BySlot(data) = self else {
            return Some(entry_index);
        };
        match Layout::new(data) {
            Some(layout) => layout.value_index_of_entry(entry_index),
            None => None,
        }
    }
}

/// Returns the value index of `query`. This is the whole lookup of a string or an integer: it probes
/// the slots and, if the slot does not hold its key, compares the query with the listed key.
///
/// Each table points to one instance. `H` supplies as much of the table's header as is known when it
/// is compiled, and the two constants are its key encoding and whether it ignores ASCII case.
#[inline(always)]
fn find<K: PhfHash, H: ConstHeader, const ENCODING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: KeyView<'_>,
) -> Option<usize> {
    let layout = H::layout(index.data)?;
    let encoding = const { KeyEncoding::from_number(ENCODING).unwrap() };
    match encoding.probe(&layout, query, CASELESS) {
        Probe::Absent => None,
        Probe::Found(slot) => layout.value_index_of_slot(slot),
        // If the slots do not hold the keys, a key's value index is its entry index.
        Probe::Candidate(slot, _pool_offset) => {
            let entry_index = layout.entry_index_of_slot(slot)?;
            let stored = keys.get(entry_index)?.key_view();
            // A key without a view, such as a `UniCase`, is compared by the caller instead.
            stored
                .is_none_or(|stored| encoding.confirm(query, stored, CASELESS))
                .then_some(entry_index)
        }
    }
}

#[inline(always)]
fn find_string<K: PhfHash, H: ConstHeader, const ENCODING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: &[u8],
) -> Option<usize> {
    find::<K, H, ENCODING, CASELESS>(index, keys, KeyView::Bytes(query))
}

#[inline(always)]
fn find_integer<K: PhfHash, H: ConstHeader, const ENCODING: u8>(
    index: &Index<K>,
    keys: &[K],
    query: u128,
) -> Option<usize> {
    find::<K, H, ENCODING, false>(index, keys, KeyView::integer(query))
}

/// Returns the entry index of the only key that can have this digest.
#[inline]
fn find_digest<H: ConstHeader, const ENCODING: u8>(data: &[u8], digest: u64) -> Option<usize> {
    let layout = H::layout(data)?;
    let family = const { KeyEncoding::from_number(ENCODING).unwrap().family() };
    layout.entry_index_of_slot(family.locate_digest(&layout, digest)?)
}

fn find_key<K: PhfHash>(index: &Index<K>, keys: &[K], key: &K) -> Option<usize> {
    index.entry_index_of_value(index.value_index(keys, key, |_, _| true)?)
}

/// Builds a `'static` [`VTable`] around a lookup. Pass `None` after it if the key type is not known
/// to implement `PhfHash`.
macro_rules! vtable {
    ($lookup:expr) => {
        vtable!($lookup, Some(find_key::<K>))
    };
    ($lookup:expr, $find_key:expr) => {
        const {
            &VTable {
                lookup: $lookup,
                find_key: $find_key,
            }
        }
    };
}

impl<K: PhfHash> Index<K> {
    /// Opens a table of format 2 whose keys the generator saw as strings.
    pub const fn v2_strings<H: ConstHeader>(data: &'static [u8]) -> Self {
        // The macros recognise the caseless wrappers by their names. For a user's type of such a
        // name, they would have made a table that ignores case, though the type's equality may not.
        assert!(
            !K::KEY_SHAPE.has_custom_part(),
            "`UniCase`, `Ascii` and `UncasedStr` keys must be those of the crates unicase and uncased"
        );
        assert_same_header::<H>(data);
        let (encoding, layout) = validate_or_panic(data);
        // `specialize!` defines the constants `ENCODING` and `CASELESS` from its arguments.
        let vtable = specialize!(strings: encoding, layout.has(IGNORE_CASE) =>
            vtable!(Lookup::Strings(find_string::<K, H, ENCODING, CASELESS>)));
        Self::new(data, vtable)
    }

    /// Opens a table of format 2 whose keys are integers, `char`s or enum variants.
    pub const fn v2_integers<H: ConstHeader>(data: &'static [u8]) -> Self {
        assert_same_header::<H>(data);
        let vtable = specialize!(integers: validate_or_panic(data).0 =>
            vtable!(Lookup::Integers(find_integer::<K, H, ENCODING>)));
        Self::new(data, vtable)
    }

    /// Opens a table of format 2 whose keys are of another built-in type, such as tuples.
    pub const fn v2_composites<H: ConstHeader>(data: &'static [u8]) -> Self {
        assert_same_header::<H>(data);
        let vtable = specialize!(digests: validate_or_panic(data).0 =>
            vtable!(Lookup::Composites(find_digest::<H, ENCODING>)));
        Self::new(data, vtable)
    }

    /// Panics with `message` if the integer type at `path` in the key type has fewer than `bits`
    /// bits beside its sign.
    ///
    /// A key that wrapped around would differ from the one that was hashed. rustc reports that only
    /// with a lint, which is switched off in a dependency.
    #[must_use]
    #[track_caller]
    pub const fn holding(self, path: u128, bits: u32, message: &str) -> Self {
        assert!(K::KEY_SHAPE.fits(FieldPath(path), bits), "{}", message);
        self
    }
}

impl<K> Index<K> {
    /// The index of an empty table.
    pub const EMPTY: Self = Self {
        data: &[],
        vtable: vtable!(Lookup::Custom(|_, _| None), None),
    };

    /// Opens a table of format 2 whose keys are of a custom type. As with phf, that type needs no
    /// trait where the table is only declared.
    pub const fn v2_own<H: ConstHeader>(data: &'static [u8]) -> Self {
        assert_same_header::<H>(data);
        let vtable = specialize!(digests: validate_or_panic(data).0 =>
            vtable!(Lookup::Custom(find_digest::<H, ENCODING>), None));
        Self::new(data, vtable)
    }

    /// Opens a table of format 1.
    pub const fn v1(data: &'static [u8]) -> Self {
        format1::validate_or_panic(data);
        let vtable = vtable!(Lookup::Format1(format1::probe_any_query), None);
        Self { data, vtable }
    }

    /// Panics if there is no `vtable`, which means that the key encoding does not fit the key type.
    const fn new(data: &'static [u8], vtable: Option<&'static VTable<K>>) -> Self {
        let vtable = vtable.expect("damaged fks table");
        Self { data, vtable }
    }

    /// Returns the table's layout, or `None` if it has format 1 or is [`EMPTY`](Self::EMPTY).
    #[inline(always)]
    pub(crate) const fn layout(&self) -> Option<Layout<'static>> {
        match self.vtable.lookup {
            Lookup::Format1(_) => None,
            _ => Layout::new(self.data),
        }
    }

    /// Returns the order of a map's values. Only a map with integer keys can have them by slot.
    #[inline(always)]
    pub(crate) const fn value_order(&self) -> ValueOrder {
        match (&self.vtable.lookup, self.data.first_chunk::<HEADER_BYTES>()) {
            (Lookup::Integers(_), Some(header)) if header[FLAGS_AT] & VALUES_BY_SLOT != 0 => {
                ValueOrder::BySlot(self.data)
            }
            _ => ValueOrder::Declared,
        }
    }

    /// Converts a key's value index to its entry index.
    #[inline]
    pub(crate) fn entry_index_of_value(&self, value_index: usize) -> Option<usize> {
        /// Decoding the header takes much code, which callers should not each get a copy of.
        #[inline(never)]
        fn entry_index_of_slot(data: &[u8], slot: usize) -> Option<usize> {
            Layout::new(data)?.entry_index_of_slot(slot)
        }
        match self.value_order() {
            ValueOrder::Declared => Some(value_index),
            ValueOrder::BySlot(data) => entry_index_of_slot(data, value_index),
        }
    }

    /// Returns a function that finds which of `keys` may equal a key from another table, or `None`
    /// if this index cannot hash its key type.
    pub(crate) fn key_finder<'a>(&'a self, keys: &'a [K]) -> Option<impl Fn(&K) -> Option<usize>> {
        let find_key = self.vtable.find_key?;
        Some(move |key: &K| find_key(self, keys, key))
    }

    /// Returns the hints for `longest_prefix` and the length of the longest key, or `None` if the
    /// generator did not see the keys as strings.
    #[inline]
    pub(crate) fn prefix_hints(&self) -> Option<(&'static [u8], usize)> {
        match self.vtable.lookup {
            Lookup::Strings(_) => self
                .layout()
                .map(|layout| (layout.prefix_hints(), layout.header.longest())),
            Lookup::Format1(_) => {
                let longest = format1::longest(self.data);
                (longest > 0).then_some((&[], longest))
            }
            Lookup::Integers(_) | Lookup::Composites(_) | Lookup::Custom(_) => None,
        }
    }
}

//! The index of keys that are listed in an array, as in `Set`.

use super::header::{self, Knowledge};
use crate::format1;
use crate::key::anatomy::Part;
use crate::key::traits::PhfHash;
use crate::key::view::KeyView;
use crate::lookup::header::{BY_SLOT, FLAGS_AT, HEADER_BYTES, IGNORE_CASE};
use crate::lookup::layout::{Answer, Layout};
use crate::lookup::{carter_wegman, digest};
use crate::reading::{Reading, checked, specialised};
use crate::verdict::Verdict;

/// Finds the keys of a list.
pub struct Index<K: 'static> {
    pub(super) data: &'static [u8],
    pub(super) finder: &'static Finder<K>,
}

/// What all tables with one key type and one reading share.
pub(super) struct Finder<K: 'static> {
    pub(super) lookup: Lookup<K>,
    /// Finds a key of another list, if keys of this type can be hashed.
    guess: Option<Guess<K>>,
}

type FindString<K> = fn(&Index<K>, &[K], &[u8]) -> Option<usize>;

type Guess<K> = fn(&Index<K>, &[K], &K) -> Option<usize>;

type AskFormat1 = fn(&[u8], Option<KeyView<'_>>, &dyn Fn(u64, bool) -> u64) -> Verdict;

pub(super) enum Lookup<K: 'static> {
    /// Gives the place of a string. Where the keys have no view, that is only a candidate.
    Strings(FindString<K>),
    /// Gives the place of an integer.
    Integers(fn(&Index<K>, &[K], u128) -> Option<usize>),
    /// Gives the position of the only key that can have a digest.
    Composites(fn(&[u8], u64) -> Option<usize>),
    /// The same for keys of the user's own type, which are indexed by both of their streams.
    OwnKeys(fn(&[u8], u64) -> Option<usize>),
    Format1(AskFormat1),
}

/// The order of a map's values.
#[derive(Clone, Copy)]
pub enum ValueOrder {
    /// That of the keys.
    Declared,
    /// That of the slots, in the table with this data.
    BySlot(&'static [u8]),
}

impl ValueOrder {
    /// Returns the place of the value of the key at `position`.
    #[inline]
    pub const fn place_of(self, position: usize) -> Option<usize> {
        let Self::BySlot(data) = self else {
            return Some(position);
        };
        match Layout::new(data) {
            Some(layout) => layout.place_of(position),
            None => None,
        }
    }
}

/// The lookup of tables with one reading. A key that its slot does not hold is compared here.
#[inline(always)]
fn find<K: PhfHash, H: Knowledge, const READING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: KeyView<'_>,
) -> Option<usize> {
    let layout = H::layout(index.data)?;
    let reading = const { Reading::numbered(READING).unwrap() };
    match reading.find(&layout, query, CASELESS) {
        Answer::Absent => None,
        Answer::Found(slot) => layout.place_in(slot),
        Answer::Candidate(slot, _) => {
            let position = layout.position_in(slot)?;
            let stored = keys.get(position)?.key_view();
            stored
                .is_none_or(|stored| reading.is_same(query, stored, CASELESS))
                .then_some(position)
        }
    }
}

#[inline(always)]
fn find_string<K: PhfHash, H: Knowledge, const READING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: &[u8],
) -> Option<usize> {
    find::<K, H, READING, CASELESS>(index, keys, KeyView::Bytes(query))
}

#[inline(always)]
fn find_integer<K: PhfHash, H: Knowledge, const READING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: u128,
) -> Option<usize> {
    find::<K, H, READING, CASELESS>(index, keys, KeyView::integer(query))
}

#[inline]
fn find_digest<H: Knowledge, const IS_CARTER_WEGMAN: bool>(
    data: &[u8],
    digest: u64,
) -> Option<usize> {
    let layout = H::layout(data)?;
    let find = if IS_CARTER_WEGMAN {
        carter_wegman::find
    } else {
        digest::find
    };
    match find(&layout, digest) {
        Answer::Candidate(slot, _) => layout.position_in(slot),
        _ => None,
    }
}

fn guess<K: PhfHash>(index: &Index<K>, keys: &[K], key: &K) -> Option<usize> {
    index.position_at(index.place(keys, key, |_, _| true)?)
}

/// A finder that lives for ever. It can guess, unless `None` follows the lookup.
macro_rules! finder {
    ($lookup:expr) => {
        finder!($lookup, Some(guess::<K>))
    };
    ($lookup:expr, $guess:expr) => {
        const {
            &Finder {
                lookup: $lookup,
                guess: $guess,
            }
        }
    };
}

impl<K: PhfHash> Index<K> {
    /// Format 2, for keys that the generator saw as strings.
    pub const fn v2_strings<H: Knowledge>(data: &'static [u8]) -> Self {
        // The generator knows these by name, and would have ignored case in a type that may not.
        assert!(
            !K::ANATOMY.has_own_part(),
            "`UniCase`, `Ascii` and `UncasedStr` keys must be those of the crates unicase and uncased"
        );
        header::check::<H>(data);
        let (reading, layout) = checked(data);
        let finder = specialised!(
            reading, layout.has(IGNORE_CASE),
            finder!(Lookup::Strings(find_string::<K, H, READING, CASELESS>));
            Tiny false, Text false, Digest false, CarterWegman false,
            Tiny true, Text true, Digest true, CarterWegman true
        );
        Self {
            data,
            finder: finder.expect("damaged fks table"),
        }
    }

    /// Format 2, for integers.
    pub const fn v2_integers<H: Knowledge>(data: &'static [u8]) -> Self {
        header::check::<H>(data);
        let finder = specialised!(
            checked(data).0, false,
            finder!(Lookup::Integers(find_integer::<K, H, READING, CASELESS>));
            Direct false, Word32 false, Word64 false, Wide false, Digest false, CarterWegman false
        );
        Self {
            data,
            finder: finder.expect("damaged fks table"),
        }
    }

    /// Format 2, for other built-in keys.
    pub const fn v2_composites<H: Knowledge>(data: &'static [u8]) -> Self {
        header::check::<H>(data);
        let finder = match checked(data).0 {
            Reading::CarterWegman => finder!(Lookup::Composites(find_digest::<H, true>)),
            _ => finder!(Lookup::Composites(find_digest::<H, false>)),
        };
        Self { data, finder }
    }

    /// Refuses, with `message`, a key type whose [`Part`] has fewer than `bits` bits beside any
    /// sign. rustc only lints a literal that wraps around, and not even that in a dependency.
    #[must_use]
    #[track_caller]
    pub const fn holding(self, part: u128, bits: u32, message: &str) -> Self {
        assert!(K::ANATOMY.holds(Part(part), bits), "{}", message);
        self
    }
}

impl<K> Index<K> {
    /// The index of no keys.
    pub const EMPTY: Self = Self {
        data: &[],
        finder: finder!(Lookup::OwnKeys(|_, _| None), None),
    };

    /// Format 2, for keys of the user's own type, which needs no trait beside the table.
    pub const fn v2_own<H: Knowledge>(data: &'static [u8]) -> Self {
        header::check::<H>(data);
        let finder = match checked(data).0 {
            Reading::CarterWegman => finder!(Lookup::OwnKeys(find_digest::<H, true>), None),
            _ => finder!(Lookup::OwnKeys(find_digest::<H, false>), None),
        };
        Self { data, finder }
    }

    /// Format 1.
    pub const fn v1(data: &'static [u8]) -> Self {
        format1::check(data);
        let finder = finder!(Lookup::Format1(format1::ask_any), None);
        Self { data, finder }
    }

    /// The layout of a table of format 2 that has any data.
    #[inline(always)]
    pub(crate) const fn layout(&self) -> Option<Layout<'static>> {
        match self.finder.lookup {
            Lookup::Format1(_) => None,
            _ => Layout::new(self.data),
        }
    }

    /// Returns the order of a map's values, which only integer keys can change.
    #[inline(always)]
    pub(crate) const fn value_order(&self) -> ValueOrder {
        match (&self.finder.lookup, self.data.first_chunk::<HEADER_BYTES>()) {
            (Lookup::Integers(_), Some(header)) if header[FLAGS_AT] & BY_SLOT != 0 => {
                ValueOrder::BySlot(self.data)
            }
            _ => ValueOrder::Declared,
        }
    }

    /// The position of the key whose value is at `place`.
    #[inline]
    pub(crate) fn position_at(&self, place: usize) -> Option<usize> {
        #[inline(never)]
        fn position_in(data: &[u8], slot: usize) -> Option<usize> {
            Layout::new(data)?.position_in(slot)
        }
        match self.value_order() {
            ValueOrder::Declared => Some(place),
            ValueOrder::BySlot(data) => position_in(data, place),
        }
    }

    /// Says which of `keys` may equal a key from another list, if their type can be hashed.
    pub(crate) fn guesser<'a>(&'a self, keys: &'a [K]) -> Option<impl Fn(&K) -> Option<usize>> {
        self.finder
            .guess
            .map(|guess| move |key: &K| guess(self, keys, key))
    }

    /// The hints for [`longest_prefix`](crate::lookup::prefix::longest_prefix) and the length of
    /// the longest key, if the generator saw the keys as strings.
    #[inline]
    pub(crate) fn prefix_hints(&self) -> Option<(&'static [u8], usize)> {
        match self.finder.lookup {
            Lookup::Strings(_) => self
                .layout()
                .map(|layout| (layout.prefixes(), layout.header.longest())),
            Lookup::Format1(_) => {
                Some((&[][..], format1::longest(self.data))).filter(|hints| hints.1 > 0)
            }
            _ => None,
        }
    }
}

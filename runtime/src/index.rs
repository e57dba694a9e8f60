//! The index of a list of keys: its data, and the one lookup that fits it.
//!
//! A table carries its lookup as a function pointer. In the table's own crate the compiler sees
//! through the pointer and folds the table's constants in. From any other, a lookup is one call.

use crate::format1;
use crate::header::{self, Knowledge};
use crate::key::anatomy::{Anatomy, Part};
use crate::key::stream::{ByBytes, ByValue};
use crate::key::traits::PhfHash;
use crate::key::view::KeyView;
use crate::lookup::layout::{Answer, IGNORE_CASE, Layout};
use crate::lookup::polynomial::Polynomial;
use crate::lookup::{carter_wegman, digest};
use crate::reading::{Reading, ask, checked, specialised};
use crate::verdict::Verdict;

/// Finds the keys of a list. A key's *place* is where its value is: its slot or its position.
pub struct Index<K: 'static> {
    data: &'static [u8],
    finder: &'static Finder<K>,
}

/// What all tables with one key type and one reading share.
struct Finder<K: 'static> {
    lookup: Lookup<K>,
    /// Finds a key of another list, if keys of this type can be hashed.
    guess: Option<Guess<K>>,
}

type FindString<K> = fn(&Index<K>, &[K], &[u8]) -> Option<usize>;

type Guess<K> = fn(&Index<K>, &[K], &K) -> Option<usize>;

type AskFormat1 = fn(&[u8], Option<KeyView<'_>>, &dyn Fn(u64, bool) -> u64) -> Verdict;

enum Lookup<K: 'static> {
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

/// The lookup of tables with one reading. A key that its slot does not hold is compared here.
#[inline(always)]
fn find<K: PhfHash, H: Knowledge, const READING: u8, const CASELESS: bool>(
    index: &Index<K>,
    keys: &[K],
    query: KeyView<'_>,
) -> Option<usize> {
    let layout = header::layout::<H>(index.data)?;
    match const { Reading::numbered(READING).unwrap() }.find(&layout, query, CASELESS) {
        Answer::Absent => None,
        Answer::Found(slot) => layout.place_in(slot),
        Answer::Candidate(slot, _) => {
            let position = layout.position_in(slot)?;
            let stored = keys.get(position)?.key_view();
            stored
                .is_none_or(|stored| query.same_as(stored, CASELESS))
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
    let layout = header::layout::<H>(data)?;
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

/// The finder for keys of a type that can be hashed.
macro_rules! hashing {
    ($lookup:expr) => {
        const {
            &Finder {
                lookup: $lookup,
                guess: Some(guess::<K>),
            }
        }
    };
}

impl<K: PhfHash> Index<K> {
    /// Format 2, for keys that the generator saw as strings.
    pub const fn v2_strings<H: Knowledge>(data: &'static [u8]) -> Self {
        header::check::<H>(data);
        let (reading, layout) = checked(data);
        let finder = specialised!(
            reading, layout.has(IGNORE_CASE),
            hashing!(Lookup::Strings(find_string::<K, H, READING, CASELESS>));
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
            hashing!(Lookup::Integers(find_integer::<K, H, READING, CASELESS>));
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
            Reading::CarterWegman => hashing!(Lookup::Composites(find_digest::<H, true>)),
            _ => hashing!(Lookup::Composites(find_digest::<H, false>)),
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
        finder: &Finder {
            lookup: Lookup::OwnKeys(|_, _| None),
            guess: None,
        },
    };

    /// Format 2, for keys of the user's own type, which needs no trait beside the table.
    pub const fn v2_own<H: Knowledge>(data: &'static [u8]) -> Self {
        header::check::<H>(data);
        let finder = match checked(data).0 {
            Reading::CarterWegman => {
                const {
                    &Finder {
                        lookup: Lookup::OwnKeys(find_digest::<H, true>),
                        guess: None,
                    }
                }
            }
            _ => {
                const {
                    &Finder {
                        lookup: Lookup::OwnKeys(find_digest::<H, false>),
                        guess: None,
                    }
                }
            }
        };
        Self { data, finder }
    }

    /// Format 1.
    pub const fn v1(data: &'static [u8]) -> Self {
        format1::check(data);
        Self {
            data,
            finder: const {
                &Finder {
                    lookup: Lookup::Format1(format1::ask_any),
                    guess: None,
                }
            },
        }
    }

    /// The layout of a table of format 2 that has any data.
    #[inline(always)]
    pub(crate) const fn layout(&self) -> Option<Layout<'static>> {
        match self.finder.lookup {
            Lookup::Format1(_) => None,
            _ => Layout::new(self.data),
        }
    }

    /// The layout of a table whose values may be in the order of its slots.
    #[inline(always)]
    pub(crate) const fn value_order(&self) -> Option<Layout<'static>> {
        match self.finder.lookup {
            Lookup::Integers(_) => Layout::new(self.data),
            _ => None,
        }
    }

    /// The position of the key whose value is at `place`.
    #[inline]
    pub(crate) fn position_at(&self, place: usize) -> Option<usize> {
        #[inline(never)]
        fn through(layout: Layout<'_>, place: usize) -> Option<usize> {
            layout.position_at(place)
        }
        self.value_order()
            .map_or(Some(place), |layout| through(layout, place))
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
                .map(|layout| (layout.prefixes(), layout.longest())),
            Lookup::Format1(_) => {
                Some((&[][..], format1::longest(self.data))).filter(|hints| hints.1 > 0)
            }
            _ => None,
        }
    }

    /// Asks any table in a constant, where a pointer cannot be called.
    #[inline]
    pub(crate) const fn ask_const(&self, query: KeyView<'_>) -> Verdict {
        if let Lookup::Format1(_) = self.finder.lookup {
            return format1::ask(self.data, query);
        }
        let Some(layout) = self.layout() else {
            return Verdict::Absent;
        };
        match ask(&layout, query) {
            Answer::Found(slot) => match layout.place_in(slot) {
                Some(place) => Verdict::Found(place),
                None => Verdict::Absent,
            },
            Answer::Candidate(slot, _) => match layout.position_in(slot) {
                Some(position) => Verdict::Candidate(position, layout.has(IGNORE_CASE)),
                None => Verdict::Absent,
            },
            Answer::Absent => Verdict::Absent,
        }
    }

    /// The place of `query` among `keys`, from which this index was built. `is_query` says whether
    /// a key equals it, in a table that may ignore ASCII case.
    #[inline(always)]
    pub(crate) fn place<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        match (&self.finder.lookup, query.key_view()) {
            (Lookup::Strings(find), Some(KeyView::Bytes(query))) => find(self, keys, query),
            (Lookup::Integers(find), Some(query @ KeyView::Integer { .. })) => {
                find(self, keys, query.bits())
            }
            (_, None) if const { !Q::ANATOMY.has_own_part() } => {
                self.place_of_built_in(keys, query, is_query)
            }
            _ => self.place_of_any(keys, query, is_query),
        }
    }

    /// [`place`](Self::place) for a built-in query that has no view.
    #[inline]
    fn place_of_built_in<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let confirm = |position: Option<usize>| {
            position.filter(|&at| keys.get(at).is_some_and(|key| is_query(key, false)))
        };
        let is_folded = const { matches!(Q::ANATOMY, Anatomy::Folded) };
        match self.finder.lookup {
            // Text that is too long to spell is longer than any key.
            Lookup::Strings(find) if is_folded => {
                query.spell(|text| confirm(find(self, keys, text)))?
            }
            Lookup::Composites(find) if !is_folded => {
                confirm(find(self.data, digest_by_value(query, self.point(), false)))
            }
            _ => self.place_of_any(keys, query, is_query),
        }
    }

    /// [`place`](Self::place) for any query in any table.
    #[inline(never)]
    fn place_of_any<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let is_at = |position: usize, ignore_case| {
            keys.get(position)
                .is_some_and(|key| is_query(key, ignore_case))
        };
        let confirm = |position: Option<usize>| position.filter(|&at| is_at(at, false));
        let by_value = |point, ignore_case| digest_by_value(query, point, ignore_case);
        // `None` if the query cannot be read as the keys were.
        let probed = match self.finder.lookup {
            Lookup::Strings(find) => query.spell(|text| confirm(find(self, keys, text))),
            Lookup::Integers(find) => lone_integer(query).map(|bits| {
                let place = find(self, keys, bits)?;
                confirm(self.position_at(place)).and(Some(place))
            }),
            Lookup::Composites(find) => {
                Some(confirm(find(self.data, by_value(self.point(), false))))
            }
            Lookup::OwnKeys(find) => {
                return confirm(find(self.data, by_value(self.point(), false)))
                    .or_else(|| confirm(find(self.data, digest_by_bytes(query, self.point()))));
            }
            Lookup::Format1(ask) => match ask(self.data, query.key_view(), &by_value) {
                Verdict::Absent => return None,
                Verdict::Found(position) => return Some(position),
                Verdict::Candidate(at, ignore_case) => return is_at(at, ignore_case).then_some(at),
                Verdict::Unreadable => None,
            },
        };
        match probed {
            Some(Some(place)) => Some(place),
            Some(None) if const { Q::WRITES_AS_KEY || !Q::ANATOMY.has_own_part() } => None,
            _ => {
                let position = keys.iter().position(|key| is_query(key, false))?;
                self.value_order()
                    .map_or(Some(position), |layout| layout.place_of(position))
            }
        }
    }

    /// Where a table of format 2 evaluates its polynomials.
    #[inline(always)]
    fn point(&self) -> u64 {
        Layout::new(self.data).map_or(0, |layout| layout.first_level().point)
    }
}

#[inline]
fn digest_by_value<Q: PhfHash + ?Sized>(query: &Q, point: u64, ignore_case: bool) -> u64 {
    let mut polynomial = Polynomial::at(point);
    let push = |bits| polynomial.push_integer(bits);
    query.phf_hash(&mut ByValue { push, ignore_case });
    polynomial.digest()
}

fn digest_by_bytes<Q: PhfHash + ?Sized>(query: &Q, point: u64) -> u64 {
    let mut polynomial = Polynomial::at(point);
    let mut stream = ByBytes::start(|bits| polynomial.push_integer(bits));
    query.phf_hash(&mut stream);
    stream.end();
    polynomial.digest()
}

/// The integer that a query of the user's own type writes, if it writes nothing else.
#[inline]
fn lone_integer<Q: PhfHash + ?Sized>(query: &Q) -> Option<u128> {
    if const { !Q::ANATOMY.has_own_part() } {
        return None;
    }
    let (mut count, mut last) = (0_usize, 0);
    let push = |bits| (count, last) = (count + 1, bits);
    query.phf_hash(&mut ByValue {
        push,
        ignore_case: false,
    });
    (count == 1).then_some(last)
}

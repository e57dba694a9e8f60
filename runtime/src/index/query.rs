//! Puts a query of any type to an [`Index`], in the form in which that has read its keys.

use super::listed::{Index, Lookup};
use crate::format1;
use crate::key::anatomy::Anatomy;
use crate::key::stream::{ByBytes, ByValue};
use crate::key::terms::{Joiner, Sink};
use crate::key::traits::PhfHash;
use crate::key::view::KeyView;
use crate::lookup::header::{IGNORE_CASE, SMALL_VALUES_JOINED, TableHeader};
use crate::lookup::layout::Answer;
use crate::lookup::polynomial::Polynomial;
use crate::reading::ask;
use crate::verdict::Verdict;

impl<K> Index<K> {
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
            (&Lookup::OwnKeys(find), None) => self.place_among_own(find, keys, query, is_query),
            _ => self.place_of_any(keys, query, is_query),
        }
    }

    /// [`place`](Self::place) among keys of the user's own type, which are indexed by the values
    /// that they write and by their bytes.
    #[inline]
    fn place_among_own<Q: PhfHash + ?Sized>(
        &self,
        find: fn(&[u8], u64) -> Option<usize>,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let header = TableHeader::decode(self.data.first_chunk()?);
        let polynomial = Polynomial::at(header.first_level.point);
        let (digest, calls) = if header.has(SMALL_VALUES_JOINED) {
            let stream = values_of::<_, _, false>(query, Joiner::new(polynomial));
            (stream.sink.end().digest(), stream.calls)
        } else {
            let stream = values_of::<_, _, false>(query, polynomial);
            (stream.sink.digest(), stream.calls)
        };
        let probe = |digest| {
            let position = find(self.data, digest)?;
            is_query(keys.get(position)?, false).then_some(position)
        };
        let found = probe(digest);
        if found.is_some() || calls.follow(header.call_pattern()) {
            return found;
        }
        probe(digest_by_bytes(query, header.first_level.point))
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
            Lookup::OwnKeys(find) => return self.place_among_own(find, keys, query, is_query),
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
                self.value_order().place_of(position)
            }
        }
    }

    /// Where a table of format 2 evaluates its polynomials.
    #[inline(always)]
    fn point(&self) -> u64 {
        let header = self.data.first_chunk().map(TableHeader::decode);
        header.map_or(0, |header| header.first_level.point)
    }
}

/// Writes the values of `query` to `sink`, and returns the hasher that took them.
#[inline(always)]
fn values_of<Q: PhfHash + ?Sized, S: Sink, const CASELESS: bool>(
    query: &Q,
    sink: S,
) -> ByValue<S, CASELESS> {
    let mut stream = ByValue::new(sink);
    query.phf_hash(&mut stream);
    stream
}

#[inline]
fn digest_by_value<Q: PhfHash + ?Sized>(query: &Q, point: u64, ignore_case: bool) -> u64 {
    let polynomial = Polynomial::at(point);
    if ignore_case {
        values_of::<_, _, true>(query, polynomial).sink.digest()
    } else {
        values_of::<_, _, false>(query, polynomial).sink.digest()
    }
}

/// Most tables never need this, so it stays out of their way.
#[inline(never)]
fn digest_by_bytes<Q: PhfHash + ?Sized>(query: &Q, point: u64) -> u64 {
    let mut stream = ByBytes::start(Polynomial::at(point));
    query.phf_hash(&mut stream);
    stream.end().digest()
}

/// The integer that a query of the user's own type writes, if it writes nothing else.
#[inline]
fn lone_integer<Q: PhfHash + ?Sized>(query: &Q) -> Option<u128> {
    if const { !Q::ANATOMY.has_own_part() } {
        return None;
    }
    let (mut count, mut last) = (0_usize, 0);
    values_of::<_, _, false>(query, |bits| (count, last) = (count + 1, bits));
    (count == 1).then_some(last)
}

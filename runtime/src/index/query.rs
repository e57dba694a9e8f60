//! Converts a query of any type to the form in which an [`Index`] has hashed its keys, and calls
//! that index's lookup.
//!
//! A query need not have the keys' type: it can be anything that they can be compared with. Strings
//! and integers go straight to the lookup, and the rest of this file is for other queries.

use super::listed::{Index, Lookup};
use crate::encoding::probe_any;
use crate::format1;
use crate::key::shape::KeyShape;
use crate::key::stream::{ByteHasher, ValueHasher};
use crate::key::terms::{TermJoiner, TermSink};
use crate::key::traits::PhfHash;
use crate::key::view::KeyView;
use crate::lookup::header::{IGNORE_CASE, SMALL_VALUES_JOINED, TableHeader};
use crate::lookup::polynomial::Polynomial;
use crate::lookup::probe::Probe;

impl<K> Index<K> {
    /// Returns the value index of `query`, or `None` if it is not among `keys`, which are those that
    /// this index was built from.
    ///
    /// The lookups for strings and integers compare the key themselves. The others call `is_query`,
    /// which says whether a stored key equals the query. Its second argument is set if it must ignore
    /// ASCII case, which happens only with a table in the older format 1.
    #[inline(always)]
    pub(crate) fn value_index<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        match (&self.vtable.lookup, query.key_view()) {
            (Lookup::Strings(find), Some(KeyView::Bytes(query))) => find(self, keys, query),
            (Lookup::Integers(find), Some(query @ KeyView::Integer { .. })) => {
                find(self, keys, query.bits())
            }
            // The query is of a built-in type that is no plain string or integer, such as a tuple.
            (_, None) if const { !Q::KEY_SHAPE.has_custom_part() } => {
                self.find_built_in(keys, query, is_query)
            }
            (&Lookup::Custom(find), None) => self.find_among_custom(find, keys, query, is_query),
            _ => self.find_any(keys, query, is_query),
        }
    }

    /// Probes the table in a constant, where a function pointer cannot be called. The result has the
    /// key's value index in place of its slot. For a candidate that is also its entry index.
    #[inline]
    pub(crate) const fn probe_const(&self, query: KeyView<'_>) -> Probe {
        if let Lookup::Format1(_) = self.vtable.lookup {
            return format1::probe_view(self.data, query);
        }
        let Some(layout) = self.layout() else {
            return Probe::Absent;
        };
        match probe_any(&layout, query) {
            Probe::Found(slot) => match layout.value_index_of_slot(slot) {
                Some(value_index) => Probe::Found(value_index),
                None => Probe::Absent,
            },
            Probe::Candidate(slot, _) => Probe::unconfirmed(layout.entry_index_of_slot(slot)),
            Probe::Absent => Probe::Absent,
        }
    }

    /// Returns whether lookups in this table ignore ASCII case.
    #[inline]
    pub(crate) const fn ignores_case(&self) -> bool {
        if let Lookup::Format1(_) = self.vtable.lookup {
            return format1::ignores_case(self.data);
        }
        matches!(self.layout(), Some(layout) if layout.has(IGNORE_CASE))
    }

    /// Looks a query up among keys of a custom type.
    ///
    /// The first probe is by the values that the query writes to its hasher. If that misses, a second
    /// probe is by their bytes, unless the table's call pattern shows that it would miss too.
    #[inline]
    fn find_among_custom<Q: PhfHash + ?Sized>(
        &self,
        find: fn(&[u8], u64) -> Option<usize>,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let header = TableHeader::decode(self.data.first_chunk()?);
        let polynomial = Polynomial::at(header.first_level.point);
        let (digest, calls) = if header.has_flag(SMALL_VALUES_JOINED) {
            let stream = write_values::<_, _, false>(query, TermJoiner::new(polynomial));
            (stream.sink.end().digest(), stream.calls)
        } else {
            let stream = write_values::<_, _, false>(query, polynomial);
            (stream.sink.digest(), stream.calls)
        };
        let probe = |digest| {
            let entry_index = find(self.data, digest)?;
            is_query(keys.get(entry_index)?, false).then_some(entry_index)
        };
        let found = probe(digest);
        if found.is_some() || calls.matches(header.call_pattern()) {
            return found;
        }
        probe(digest_by_bytes(query, header.first_level.point))
    }

    /// Looks up a query of a built-in type that has no [`KeyView`], such as a tuple or a `UniCase`.
    #[inline]
    fn find_built_in<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let confirm = |candidate: Option<usize>| {
            candidate.filter(|&at| keys.get(at).is_some_and(|key| is_query(key, false)))
        };
        let is_folded = const { matches!(Q::KEY_SHAPE, KeyShape::Folded) };
        match self.vtable.lookup {
            // A query whose folded text is too long for the buffer is longer than any key here.
            Lookup::Strings(find) if is_folded => {
                query.probe_as_string(|text| confirm(find(self, keys, text)))?
            }
            Lookup::Composites(find) if !is_folded => {
                confirm(find(self.data, digest_by_value(query, self.point(), false)))
            }
            _ => self.find_any(keys, query, is_query),
        }
    }

    /// Looks up any query in any table. This is the slow path, for a query of a custom type among
    /// built-in keys, and for tables of format 1.
    #[inline(never)]
    fn find_any<Q: PhfHash + ?Sized>(
        &self,
        keys: &[K],
        query: &Q,
        is_query: impl Fn(&K, bool) -> bool,
    ) -> Option<usize> {
        let is_at = |entry_index: usize, ignore_case| {
            keys.get(entry_index)
                .is_some_and(|key| is_query(key, ignore_case))
        };
        let confirm = |candidate: Option<usize>| candidate.filter(|&at| is_at(at, false));
        let by_value = |point, ignore_case| digest_by_value(query, point, ignore_case);
        // The outer option is `None` if the query cannot be hashed in the way that the keys were.
        let probed = match self.vtable.lookup {
            Lookup::Strings(find) => query.probe_as_string(|text| confirm(find(self, keys, text))),
            Lookup::Integers(find) => single_integer(query).map(|bits| {
                let value_index = find(self, keys, bits)?;
                confirm(self.entry_index_of_value(value_index)).and(Some(value_index))
            }),
            Lookup::Composites(find) => {
                Some(confirm(find(self.data, by_value(self.point(), false))))
            }
            Lookup::Custom(find) => return self.find_among_custom(find, keys, query, is_query),
            Lookup::Format1(probe) => match probe(self.data, query.key_view(), &by_value) {
                Some(Probe::Absent) => return None,
                Some(Probe::Found(entry_index)) => return Some(entry_index),
                Some(Probe::Candidate(at, _)) => {
                    return is_at(at, format1::ignores_case(self.data)).then_some(at);
                }
                None => None,
            },
        };
        match probed {
            Some(Some(value_index)) => Some(value_index),
            Some(None) if const { Q::WRITES_AS_KEY || !Q::KEY_SHAPE.has_custom_part() } => None,
            // The query may equal a key that it does not hash like, so only a scan can tell.
            _ => {
                let entry_index = keys.iter().position(|key| is_query(key, false))?;
                self.value_order().value_index_of_entry(entry_index)
            }
        }
    }

    /// Returns the point at which a table of format 2 evaluates its polynomial digests.
    #[inline(always)]
    fn point(&self) -> u64 {
        let header = self.data.first_chunk().map(TableHeader::decode);
        header.map_or(0, |header| header.first_level.point)
    }
}

/// Hashes `query` by value into `sink`, and returns the hasher, which holds the sink.
#[inline(always)]
fn write_values<Q: PhfHash + ?Sized, S: TermSink, const CASELESS: bool>(
    query: &Q,
    sink: S,
) -> ValueHasher<S, CASELESS> {
    let mut stream = ValueHasher::new(sink);
    query.phf_hash(&mut stream);
    stream
}

#[inline]
fn digest_by_value<Q: PhfHash + ?Sized>(query: &Q, point: u64, ignore_case: bool) -> u64 {
    let polynomial = Polynomial::at(point);
    if ignore_case {
        write_values::<_, _, true>(query, polynomial).sink.digest()
    } else {
        write_values::<_, _, false>(query, polynomial).sink.digest()
    }
}

// Most lookups never need this second digest, so it is kept out of their code.
#[inline(never)]
fn digest_by_bytes<Q: PhfHash + ?Sized>(query: &Q, point: u64) -> u64 {
    let mut stream = ByteHasher::start(Polynomial::at(point));
    query.phf_hash(&mut stream);
    stream.end().digest()
}

/// Returns the integer that a query of a custom type writes, if it writes that and nothing else.
#[inline]
fn single_integer<Q: PhfHash + ?Sized>(query: &Q) -> Option<u128> {
    if const { !Q::KEY_SHAPE.has_custom_part() } {
        return None;
    }
    let (mut count, mut last) = (0_usize, 0);
    write_values::<_, _, false>(query, |bits| (count, last) = (count + 1, bits));
    (count == 1).then_some(last)
}

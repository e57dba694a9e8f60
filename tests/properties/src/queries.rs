//! Lists of queries, each with the entry index that a table must return for it.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use fks_runtime::__generator::polynomial::PRIME;

use crate::samples::Sample;
use crate::samples::scalars::Scalar;
use crate::samples::text::{Text, identity};

/// Queries about one sample. The expected results come from a `HashMap` of its keys.
pub struct Queries<Q> {
    sample: String,
    /// Each query, with the entry index of the key that it must find, or `None` for a miss.
    cases: Vec<(Q, Option<usize>)>,
}

impl<Q> Queries<Q> {
    /// Returns the sample's keys and the `others` as queries.
    pub fn new(sample: &Sample<Q>, others: impl IntoIterator<Item = Q>) -> Self
    where
        Q: Clone + Hash + Eq,
    {
        Self::by_identity(sample, others, Q::clone)
    }

    /// Does what `new` does, but counts two keys as equal if they have the same `identity`.
    fn by_identity(
        sample: &Sample<Q>,
        others: impl IntoIterator<Item = Q>,
        identity: impl Fn(&Q) -> Q,
    ) -> Self
    where
        Q: Clone + Hash + Eq,
    {
        let model: HashMap<Q, usize> = sample.keys.iter().map(&identity).zip(0..).collect();
        let queries = sample.keys.iter().cloned().chain(others);
        let cases = queries.map(|query| {
            let entry_index = model.get(&identity(&query)).copied();
            (query, entry_index)
        });
        Self {
            sample: sample.name.clone(),
            cases: cases.collect(),
        }
    }

    /// Returns about `count` of the queries, evenly spread.
    pub fn subset(&self, count: usize) -> Self
    where
        Q: Clone,
    {
        let step = (self.cases.len() / count) | 1;
        Self {
            sample: self.sample.clone(),
            cases: self.cases.iter().step_by(step).cloned().collect(),
        }
    }

    /// Converts each query to another type, and drops those that cannot be converted.
    pub fn filter_map<T>(&self, convert: impl Fn(&Q) -> Option<T>) -> Queries<T> {
        let converted = |(query, entry_index): &(Q, _)| Some((convert(query)?, *entry_index));
        Queries {
            sample: self.sample.clone(),
            cases: self.cases.iter().filter_map(converted).collect(),
        }
    }
}

impl<Q: Debug> Queries<Q> {
    /// Checks that `lookup` returns the entry index of each hit, and `None` for each miss.
    #[track_caller]
    pub fn check(&self, form: &str, lookup: impl Fn(&Q) -> Option<usize>) {
        self.check_with(form, lookup, |entry_index| entry_index);
    }

    /// Checks that `contains` is true for each hit and false for each miss.
    #[track_caller]
    pub fn check_contains(&self, form: &str, contains: impl Fn(&Q) -> bool) {
        self.check_with(form, |query| contains(query).then_some(()), |_| ());
    }

    /// Checks that `lookup` returns `item(entry_index)` for each hit, and `None` for each miss.
    #[track_caller]
    pub fn check_with<T: PartialEq + Debug>(
        &self,
        form: &str,
        lookup: impl Fn(&Q) -> Option<T>,
        item: impl Fn(usize) -> T,
    ) {
        assert!(
            !self.cases.is_empty(),
            "{form}: no queries for {}",
            self.sample
        );
        for (query, entry_index) in &self.cases {
            let (expected, sample) = (entry_index.map(&item), &self.sample);
            assert_eq!(lookup(query), expected, "{form}: {query:?} in {sample}");
        }
    }
}

/// Which bytes of each key are changed to make near misses.
#[derive(Clone, Copy)]
pub enum ChangedBytes {
    EveryByte,
    /// The last byte, and about this many more that are evenly spread.
    Spread(usize),
}

/// Each query fills an allocation exactly, so a memory checker sees any read outside it.
pub type TextQueries = Queries<Box<[u8]>>;

impl TextQueries {
    /// Returns the sample's keys, near misses of each, and the `others`.
    pub fn for_text(sample: &Sample<Text>, others: &[Text], changes: ChangedBytes) -> Self {
        let near = sample.keys.iter().flat_map(|key| near_misses(key, changes));
        let others = near.chain(others.to_vec()).chain([vec![], vec![0; 1200]]);
        Queries::by_identity(sample, others, |key| identity(key, &sample.options))
            .filter_map(|query| Some(query.as_slice().into()))
    }

    /// Returns queries for `longest_prefix`, made by extending or cutting about `count` of the
    /// keys.
    pub fn for_prefixes(sample: &Sample<Text>, count: usize) -> Self {
        let around = |key: &Text| {
            let cut = &key[..key.len().saturating_sub(1)];
            let upper = key.to_ascii_uppercase();
            let parts = [
                [key, &[][..]],
                [cut, b""],
                [key, key],
                [&upper, b"\xff"],
                [cut, b"\xffa"],
            ];
            parts.map(|parts| parts.concat())
        };
        let keys = sample.keys.iter().step_by((sample.keys.len() / count) | 1);
        Self::prefixes_of(
            sample,
            keys.flat_map(around).chain([vec![], vec![b'a'; 1200]]),
        )
    }

    /// Returns the texts as queries for `longest_prefix`, which must find the longest key that
    /// starts each.
    pub fn prefixes_of(sample: &Sample<Text>, texts: impl IntoIterator<Item = Text>) -> Self {
        let identity = |text: &Text| identity(text, &sample.options);
        let keys: Vec<_> = sample.keys.iter().map(identity).collect();
        let cases = texts.into_iter().map(|text| {
            let seen = identity(&text);
            let starting = (0..keys.len()).filter(|&at| seen.starts_with(&keys[at]));
            (text.into(), starting.max_by_key(|&at| keys[at].len()))
        });
        Self {
            sample: format!("prefixes of {}", sample.name),
            cases: cases.collect(),
        }
    }

    /// Returns those of the queries that are UTF-8, as strings.
    pub fn in_utf8(&self) -> Queries<Box<str>> {
        self.filter_map(|query| std::str::from_utf8(query).ok().map(Box::from))
    }
}

/// Returns texts that differ from the key by a byte, a bit or their case.
fn near_misses(key: &[u8], changes: ChangedBytes) -> Vec<Text> {
    let mut near = vec![
        [key, &[0]].concat(),
        [&[0], key].concat(),
        key.to_ascii_uppercase(),
    ];
    let [_, tail @ ..] = key else {
        return near;
    };
    let (last, head) = key.split_last().unwrap();
    near.extend([head, tail].map(Vec::from));
    near.extend([[key, &[*last]].concat(), [head, &[last ^ 0x80]].concat()]);
    let step = match changes {
        ChangedBytes::EveryByte => 1,
        ChangedBytes::Spread(count) => (key.len() / count) | 1,
    };
    near.extend((0..key.len()).rev().step_by(step).map(|at| {
        let mut other = key.to_vec();
        // The top bit is left alone, so that the query stays valid for a table of `str`.
        other[at] ^= 1 << ((at + key.len()) % 7);
        other
    }));
    near
}

impl Queries<u128> {
    /// Returns the sample's keys, and values of the same type that are close to them.
    pub fn for_scalars(sample: &Sample<u128>, scalar: Scalar) -> Self {
        let near = |&key: &u128| {
            let steps = [1, 2, PRIME.into()].into_iter();
            steps
                .flat_map(move |step| [key.wrapping_add(step), key.wrapping_sub(step)])
                .chain([key.wrapping_neg(), key.swap_bytes()])
                .chain((0..scalar.bits).map(move |bit| key ^ 1 << bit))
        };
        let some_keys = sample.keys.iter().step_by(sample.keys.len() / 130 * 10 + 1);
        let others = some_keys.flat_map(near).chain([0, u128::MAX]);
        Self::new(sample, others.filter_map(|value| scalar.wrap(value)))
    }
}

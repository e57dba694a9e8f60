//! Queries, each with the answer that `HashMap` gives.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use fks_runtime::__generator::polynomial::PRIME;

use crate::samples::Sample;
use crate::samples::scalars::Scalar;
use crate::samples::text::{Text, identity};

pub struct Questions<Q> {
    sample: String,
    pub answers: Vec<(Q, Option<usize>)>,
}

impl<Q> Questions<Q> {
    /// Asks for a sample's keys, and for `others`.
    pub fn new(sample: &Sample<Q>, others: impl IntoIterator<Item = Q>) -> Self
    where
        Q: Clone + Hash + Eq,
    {
        Self::by_identity(sample, others, Q::clone)
    }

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
        let answered = queries.map(|query| {
            let answer = model.get(&identity(&query)).copied();
            (query, answer)
        });
        Self {
            sample: sample.name.clone(),
            answers: answered.collect(),
        }
    }

    /// About `count` of the questions, evenly spread.
    pub fn about(&self, count: usize) -> Self
    where
        Q: Clone,
    {
        let step = (self.answers.len() / count) | 1;
        Self {
            sample: self.sample.clone(),
            answers: self.answers.iter().step_by(step).cloned().collect(),
        }
    }

    pub fn filter_map<T>(&self, convert: impl Fn(&Q) -> Option<T>) -> Questions<T> {
        let converted = |(query, answer): &(Q, _)| Some((convert(query)?, *answer));
        Questions {
            sample: self.sample.clone(),
            answers: self.answers.iter().filter_map(converted).collect(),
        }
    }
}

impl<Q: Debug> Questions<Q> {
    /// Checks that `lookup` gives each query's position, or `None`.
    #[track_caller]
    pub fn ask(&self, form: &str, lookup: impl Fn(&Q) -> Option<usize>) {
        self.ask_for(form, lookup, |position| position);
    }

    /// Checks that `contains` says whether each query has a position.
    #[track_caller]
    pub fn ask_whether(&self, form: &str, contains: impl Fn(&Q) -> bool) {
        self.ask_for(form, |query| contains(query).then_some(()), |_| ());
    }

    /// Checks that `lookup` gives the `item` at each query's position, or `None`.
    #[track_caller]
    pub fn ask_for<T: PartialEq + Debug>(
        &self,
        form: &str,
        lookup: impl Fn(&Q) -> Option<T>,
        item: impl Fn(usize) -> T,
    ) {
        for (query, answer) in &self.answers {
            let (expected, sample) = (answer.map(&item), &self.sample);
            assert_eq!(lookup(query), expected, "{form}: {query:?} in {sample}");
        }
    }
}

/// Which bytes of each key are changed to make near misses.
#[derive(Clone, Copy)]
pub enum Changes {
    EveryByte,
    /// The last, and about this many more, evenly spread.
    Spread(usize),
}

/// Each query fills an allocation exactly, so a memory checker sees any read outside it.
pub type TextQuestions = Questions<Box<[u8]>>;

impl TextQuestions {
    pub fn about_text(sample: &Sample<Text>, others: &[Text], changes: Changes) -> Self {
        let near = sample.keys.iter().flat_map(|key| near_text(key, changes));
        let others = near.chain(others.to_vec()).chain([vec![], vec![0; 1200]]);
        Questions::by_identity(sample, others, |key| identity(key, &sample.options))
            .filter_map(|query| Some(query.as_slice().into()))
    }

    /// Texts that start with about `count` of the keys, or nearly.
    pub fn about_prefixes(sample: &Sample<Text>, count: usize) -> Self {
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

    /// Each text, with the longest key that starts it.
    pub fn prefixes_of(sample: &Sample<Text>, texts: impl IntoIterator<Item = Text>) -> Self {
        let identity = |text: &Text| identity(text, &sample.options);
        let keys: Vec<_> = sample.keys.iter().map(identity).collect();
        let answered = texts.into_iter().map(|text| {
            let seen = identity(&text);
            let starting = (0..keys.len()).filter(|&at| seen.starts_with(&keys[at]));
            (text.into(), starting.max_by_key(|&at| keys[at].len()))
        });
        Self {
            sample: format!("prefixes of {}", sample.name),
            answers: answered.collect(),
        }
    }

    pub fn in_utf8(&self) -> Questions<Box<str>> {
        self.filter_map(|query| std::str::from_utf8(query).ok().map(Box::from))
    }
}

fn near_text(key: &[u8], changes: Changes) -> Vec<Text> {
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
        Changes::EveryByte => 1,
        Changes::Spread(count) => (key.len() / count) | 1,
    };
    near.extend((0..key.len()).rev().step_by(step).map(|at| {
        let mut other = key.to_vec();
        // ASCII stays ASCII, so that tables of `str` can be asked too.
        other[at] ^= 1 << ((at + key.len()) % 7);
        other
    }));
    near
}

impl Questions<u128> {
    pub fn about_scalars(sample: &Sample<u128>, scalar: Scalar) -> Self {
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

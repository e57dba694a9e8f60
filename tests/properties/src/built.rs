//! Makes real collections at run time, from the literals in generated source.

use fks::__private::Index;
use fks::{Map, PhfHash, Set, StrMap, StrSet};
use fks_codegen::internal::{Expression, KeyArray, KeySource, KeyStorage, Storage, Table, Widths};
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use crate::samples::Sample;
use crate::samples::text::Text;

/// A copy that fills its allocation exactly.
pub fn leak<T: Clone>(items: &[T]) -> &'static [T] {
    Box::leak(items.into())
}

pub fn byte_strings(keys: &[Text]) -> Vec<&'static [u8]> {
    keys.iter().map(|key| leak(key)).collect()
}

/// `None` unless all keys are UTF-8.
pub fn strings(keys: &[Text]) -> Option<Vec<&'static str>> {
    let string = |key: &Text| std::str::from_utf8(leak(key)).ok();
    keys.iter().map(string).collect()
}

/// A map from each key to its position.
pub fn map<K: PhfHash + Clone>(sample: &Sample<K>) -> Map<K, usize> {
    Listed::new(&sample.search(), sample, true).map(&sample.keys)
}

pub fn set<K: PhfHash + Clone>(sample: &Sample<K>) -> Set<K> {
    let listed = Listed::new(&sample.search(), sample, false);
    listed.map(&sample.keys).set
}

pub type Constructor<K> = fn(&'static [u8]) -> Index<K>;

/// Each constructor that generated source can name.
pub fn constructors<K: PhfHash>() -> [(&'static str, Constructor<K>); 5] {
    [
        ("Index::v1", Index::v1),
        ("Index::v2_strings", Index::v2_strings::<()>),
        ("Index::v2_integers", Index::v2_integers::<()>),
        ("Index::v2_composites", Index::v2_composites::<()>),
        ("Index::v2_own", Index::v2_own::<()>),
    ]
}

/// What the source of a `Map` from each key to its position is made of, beside the keys.
#[derive(Clone)]
pub struct Listed {
    pub constructor: &'static str,
    pub data: Vec<u8>,
    pub values: Vec<usize>,
}

impl Listed {
    pub fn new<K: PhfHash>(table: &Table, sample: &Sample<K>, has_values: bool) -> Self {
        let keys = sample.key_list();
        let storage = Storage::new(table, &keys, KeyStorage::Listed, has_values);
        let (elements, widths) = (&"", &Widths::default());
        let source = Expression {
            crate_path: &"fks",
            keys: KeySource::Listed(&storage, KeyArray { elements, widths }),
            values: None,
        }
        .to_string();
        let mut names = constructors::<u8>().into_iter().map(|(name, _)| name);
        let values = storage.entry_indexes().map(|at| at.unwrap_or(usize::MAX));
        Self {
            constructor: names.find(|name| source.contains(name)).unwrap(),
            values: values.collect(),
            data: storage.data(),
        }
    }

    pub fn map<K: PhfHash + Clone>(&self, keys: &[K]) -> Map<K, usize> {
        let mut all = constructors().into_iter();
        let (_, construct) = all.find(|(name, _)| *name == self.constructor).unwrap();
        self.map_by(construct, keys)
    }

    pub fn map_by<K: Clone>(&self, construct: Constructor<K>, keys: &[K]) -> Map<K, usize> {
        Map {
            set: Set {
                index: construct(leak(&self.data)),
                keys: leak(keys),
            },
            values: leak(&self.values),
        }
    }
}

pub type PooledConstructor = fn(&'static [u8], &'static str, &'static [u8]) -> StrSet;

/// What the source of a `StrMap` from each key to its position is made of.
#[derive(Clone)]
pub struct Pooled {
    pub construct: PooledConstructor,
    pub data: Vec<u8>,
    pub pool: String,
    pub ends: Vec<u8>,
    pub values: Vec<usize>,
}

impl Pooled {
    /// `None` unless all keys are UTF-8.
    pub fn new(table: &Table, sample: &Sample<Text>, has_values: bool) -> Option<Self> {
        if sample
            .keys
            .iter()
            .any(|key| std::str::from_utf8(key).is_err())
        {
            return None;
        }
        let keys = sample.key_list();
        let storage = Storage::new(table, &keys, KeyStorage::Pooled, has_values);
        let values = storage.value_order(|_| 1).into_iter();
        let values: Vec<_> = values.map(|value| value.to_string()).collect();
        let source = Expression {
            crate_path: &"fks",
            keys: KeySource::Pooled(&storage),
            values: has_values.then_some(&values.join(", ")),
        }
        .to_string();
        Some(Self::parse(&source, StrSet::v2::<()>))
    }

    pub fn parse(source: &str, construct: PooledConstructor) -> Self {
        let [
            Lit::ByteStr(data),
            Lit::Str(pool),
            Lit::ByteStr(ends),
            values @ ..,
        ] = &*literals_from_data(source)
        else {
            panic!("unexpected source: {source}");
        };
        let number = |value: &Lit| match value {
            Lit::Int(digits) => digits.base10_parse().unwrap(),
            _ => panic!("unexpected source: {source}"),
        };
        Self {
            construct,
            data: data.value(),
            pool: pool.value(),
            ends: ends.value(),
            values: values.iter().map(number).collect(),
        }
    }

    pub fn map(&self) -> StrMap<usize> {
        let pool = Box::leak(self.pool.as_str().into());
        StrMap {
            set: (self.construct)(leak(&self.data), pool, leak(&self.ends)),
            values: leak(&self.values),
        }
    }
}

/// The literals in a table's source, from its data on.
pub fn literals_from_data(source: &str) -> Vec<Lit> {
    let all = literals(source.parse().unwrap()).into_iter();
    all.skip_while(|literal| !matches!(literal, Lit::ByteStr(_)))
        .collect()
}

fn literals(tokens: TokenStream) -> Vec<Lit> {
    let within = |token| match token {
        TokenTree::Group(group) => literals(group.stream()),
        TokenTree::Literal(literal) => vec![Lit::new(literal)],
        _ => vec![],
    };
    tokens.into_iter().flat_map(within).collect()
}

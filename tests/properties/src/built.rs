//! Makes real collections at run time, from the same literals that generated source has.

use fks::__private::Index;
use fks::{Map, PhfHash, Set, StrMap, StrSet};
use fks_codegen::internal::{Expression, KeyArray, KeySource, KeyStorage, Storage, Table, Widths};
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use crate::samples::Sample;
use crate::samples::text::Text;

/// Returns a copy that fills its allocation exactly, so that a memory checker sees a read outside
/// it.
pub fn leak<T: Clone>(items: &[T]) -> &'static [T] {
    Box::leak(items.into())
}

pub fn byte_strings(keys: &[Text]) -> Vec<&'static [u8]> {
    keys.iter().map(|key| leak(key)).collect()
}

/// Returns the keys as strings, or `None` if one is not UTF-8.
pub fn strings(keys: &[Text]) -> Option<Vec<&'static str>> {
    let string = |key: &Text| std::str::from_utf8(leak(key)).ok();
    keys.iter().map(string).collect()
}

/// Returns a map from each key to its entry index.
pub fn map<K: PhfHash + Clone>(sample: &Sample<K>) -> Map<K, usize> {
    ListedParts::new(&sample.search(), sample, true).map(&sample.keys)
}

pub fn set<K: PhfHash + Clone>(sample: &Sample<K>) -> Set<K> {
    let listed = ListedParts::new(&sample.search(), sample, false);
    listed.map(&sample.keys).set
}

pub type Constructor<K> = fn(&'static [u8]) -> Index<K>;

/// Returns each constructor of `Index` that generated source can call, with its name.
pub fn constructors<K: PhfHash>() -> [(&'static str, Constructor<K>); 5] {
    [
        ("Index::v1", Index::v1),
        ("Index::v2_strings", Index::v2_strings::<()>),
        ("Index::v2_integers", Index::v2_integers::<()>),
        ("Index::v2_composites", Index::v2_composites::<()>),
        ("Index::v2_own", Index::v2_own::<()>),
    ]
}

/// The parts of a `Map` from each key to its entry index, other than its array of keys.
#[derive(Clone)]
pub struct ListedParts {
    pub constructor: &'static str,
    pub data: Vec<u8>,
    pub values: Vec<usize>,
}

impl ListedParts {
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

    /// Returns the map that `construct` makes, whichever constructor the generator chose.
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

/// The parts of a `StrMap` from each key to its entry index.
#[derive(Clone)]
pub struct PooledParts {
    pub construct: PooledConstructor,
    pub data: Vec<u8>,
    pub pool: String,
    pub ends: Vec<u8>,
    pub values: Vec<usize>,
}

impl PooledParts {
    /// Returns the parts of the table, or `None` if a key is not UTF-8.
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

    /// Takes the parts out of the generated source of a `StrMap` or a `StrSet`.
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

/// Returns the literals in a table's source, starting at the byte string that holds its index.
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

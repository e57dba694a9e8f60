//! Makes real collections at run time, from the literals in generated source.

use fks::__private::Index;
use fks::{Map, PhfHash, Set, StrMap, StrSet};
use fks_codegen::internal::{Expression, KeySource, KeyType, Module, Table, Values};
use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

use crate::samples::Sample;
use crate::samples::text::Text;

/// A copy that fills its allocation exactly.
pub fn leak<T: Clone>(items: &[T]) -> &'static [T] {
    Box::leak(items.into())
}

pub fn search<K: PhfHash>(sample: &Sample<K>) -> Table {
    Table::search(&sample.key_list(), &sample.options)
        .unwrap_or_else(|error| panic!("{}: {error}", sample.name))
}

/// A map from each key to its position.
pub fn map<K: Clone>(table: Table, keys: &[K]) -> Map<K, usize> {
    with_index(Box::leak(Box::new(table)).index(), keys)
}

pub fn with_index<K: Clone>(index: Index<'static>, keys: &[K]) -> Map<K, usize> {
    Map {
        set: Set {
            index,
            keys: leak(keys),
        },
        values: (0..keys.len()).collect::<Vec<_>>().leak(),
    }
}

pub fn byte_strings(keys: &[Text]) -> Vec<&'static [u8]> {
    keys.iter().map(|key| leak(key)).collect()
}

/// The argument of `Index::v1`.
pub fn data(table: &Table) -> Vec<u8> {
    let source = Expression {
        crate_path: &"fks",
        keys: KeySource::Listed(table, &""),
        values: None,
    };
    match &*literals(source.to_string().parse().unwrap()) {
        [Lit::ByteStr(data)] => data.value(),
        _ => panic!("unexpected source: {source}"),
    }
}

/// What the source of a `StrMap` from each key to its position is made of.
#[derive(Clone)]
pub struct Pooled {
    pub data: Vec<u8>,
    pub pool: String,
    pub ends: Vec<u8>,
    pub values: Vec<usize>,
}

impl Pooled {
    /// `None` unless all keys are UTF-8.
    pub fn new(table: &Table, sample: &Sample<Text>) -> Option<Self> {
        if sample.keys.iter().any(|key| str::from_utf8(key).is_err()) {
            return None;
        }
        let module = Module {
            table,
            keys: &sample.key_list(),
            key_type: KeyType::Str,
            values: Some(Values {
                type_name: "usize",
                is_copied: true,
                write: &|position, f| write!(f, "{position}"),
            }),
        };
        let source = module.expression("fks").to_string();
        let literals = literals(source.parse().unwrap());
        let [
            Lit::ByteStr(data),
            Lit::Str(pool),
            Lit::ByteStr(ends),
            values @ ..,
        ] = &*literals
        else {
            panic!("unexpected source: {source}");
        };
        let number = |value: &Lit| match value {
            Lit::Int(digits) => digits.base10_parse().unwrap(),
            _ => panic!("unexpected source: {source}"),
        };
        Some(Self {
            data: data.value(),
            pool: pool.value(),
            ends: ends.value(),
            values: values.iter().map(number).collect(),
        })
    }

    pub fn map(&self) -> StrMap<usize> {
        let pool = Box::leak(self.pool.as_str().into());
        StrMap {
            set: StrSet::v1(leak(&self.data), pool, leak(&self.ends)),
            values: leak(&self.values),
        }
    }
}

fn literals(tokens: TokenStream) -> Vec<Lit> {
    let within = |token| match token {
        TokenTree::Group(group) => literals(group.stream()),
        TokenTree::Literal(literal) => vec![Lit::new(literal)],
        _ => vec![],
    };
    tokens.into_iter().flat_map(within).collect()
}

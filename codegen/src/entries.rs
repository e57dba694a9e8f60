//! What every builder collects, and what it builds.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::marker::PhantomData;

use fks_runtime::__generator::KeyView;
use fks_runtime::{FmtConst, PhfHash};

use crate::emit::expression::{Expression, KeySource, PooledExpression};
use crate::emit::literal::{Code, List, Written};
use crate::error::Error;
use crate::keys::Keys;
use crate::options::Options;
use crate::table::Table;

/// Pieces of Rust source, end to end.
#[derive(Clone, Debug, Default)]
struct Sources {
    text: String,
    ends: Vec<usize>,
}

impl Sources {
    fn push(&mut self, source: impl Display) {
        write!(self.text, "{source}").expect("`fmt_const` fails only if its formatter does");
        self.ends.push(self.text.len());
    }

    fn get(&self, position: usize) -> &str {
        let start = position
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[position]]
    }

    fn list(&self) -> impl Display {
        List(self.ends.len(), |position, f| {
            f.write_str(self.get(position))
        })
    }
}

/// The collection that a builder makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Collection {
    Map,
    Set,
    StrMap,
    StrSet,
}

#[derive(Clone, Debug)]
pub(crate) struct Entries {
    pub(crate) options: Options,
    pub(crate) crate_path: String,
    collection: Collection,
    keys: Keys,
    /// Empty for pooled keys, which are their own source.
    key_sources: Sources,
    values: Sources,
}

impl Entries {
    pub(crate) fn new(collection: Collection) -> Self {
        Self {
            options: Options::default(),
            crate_path: "::fks".to_owned(),
            collection,
            keys: Keys::new(),
            key_sources: Sources::default(),
            values: Sources::default(),
        }
    }

    pub(crate) fn push_key<K: PhfHash + FmtConst>(&mut self, key: &K) {
        self.keys.push(key);
        self.key_sources.push(Written(|f| key.fmt_const(f)));
    }

    pub(crate) fn push_pooled_key(&mut self, key: &str) {
        self.keys.push_bytes(key.as_bytes());
    }

    pub(crate) fn push_value(&mut self, source: &str) {
        self.values.push(Code(source));
    }

    fn is_pooled(&self) -> bool {
        matches!(self.collection, Collection::StrMap | Collection::StrSet)
    }

    pub(crate) fn build<K>(&self) -> Result<DisplayTable<'_, K>, Error> {
        let spelling = |position| match self.keys.get(position) {
            KeyView::Bytes(text) if self.is_pooled() => {
                format!("{:?}", String::from_utf8_lossy(text))
            }
            _ => self.key_sources.get(position).to_owned(),
        };
        Ok(DisplayTable {
            entries: self,
            table: Table::search(&self.keys, &self.options)
                .map_err(|error| error.with_spellings(spelling))?,
            key_type: PhantomData,
        })
    }
}

/// A finished table with keys of type `K`, which displays as one Rust expression.
///
/// With the feature `quote` it is also `ToTokens`, which panics if the source of a key or value
/// is not made of Rust tokens.
///
/// ```
/// let mut vowels = fks_codegen::Set::new();
/// vowels.extend("aeiou".chars());
/// let item = format!("static VOWELS: fks::Set<char> = {};", vowels.build());
/// assert!(item.contains("'u'"));
/// ```
pub struct DisplayTable<'a, K> {
    entries: &'a Entries,
    table: Table,
    key_type: PhantomData<fn() -> K>,
}

/// `phf_codegen`'s name for what [`Map`](crate::Map) builds.
pub type DisplayMap<'a, K> = DisplayTable<'a, K>;

/// `phf_codegen`'s name for what [`Set`](crate::Set) builds.
pub type DisplaySet<'a, K> = DisplayTable<'a, K>;

/// `phf_codegen`'s name for what [`OrderedMap`](crate::OrderedMap) builds.
pub type DisplayOrderedMap<'a, K> = DisplayTable<'a, K>;

/// `phf_codegen`'s name for what [`OrderedSet`](crate::OrderedSet) builds.
pub type DisplayOrderedSet<'a, K> = DisplayTable<'a, K>;

impl<K> Display for DisplayTable<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let entries = self.entries;
        let is_map = matches!(entries.collection, Collection::Map | Collection::StrMap);
        if entries.is_pooled() {
            let write_value =
                |position, f: &mut Formatter<'_>| f.write_str(entries.values.get(position));
            return PooledExpression {
                crate_path: &entries.crate_path,
                table: &self.table,
                keys: &entries.keys,
                values: is_map.then_some(&write_value),
            }
            .fmt(f);
        }
        Expression {
            crate_path: &entries.crate_path,
            keys: KeySource::Listed(&self.table, &entries.key_sources.list()),
            values: is_map.then_some(&entries.values.list()),
        }
        .fmt(f)
    }
}

impl<K> Debug for DisplayTable<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("DisplayTable")
            .field("collection", &self.entries.collection)
            .field("keys", &self.entries.keys.len())
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "quote")]
impl<K> quote::ToTokens for DisplayTable<'_, K> {
    fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
        match self.to_string().parse::<proc_macro2::TokenStream>() {
            Ok(expression) => tokens.extend(expression),
            Err(error) => panic!("a key, a value or the crate's path is not Rust source: {error}"),
        }
    }
}

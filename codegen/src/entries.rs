//! The state that the four source builders share, and the finished table that they return.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::marker::PhantomData;

use fks_runtime::__generator::FieldPath;
use fks_runtime::{FmtConst, PhfHash};

use crate::emit::code::Code;
use crate::emit::expression::{Expression, KeyArray, KeySource};
use crate::emit::literal::{DisplayFn, List, value_list};
use crate::emit::widths::Widths;
use crate::error::Error;
use crate::keys::Keys;
use crate::options::Options;
use crate::storage::{KeyStorage, Storage};
use crate::table::Table;

/// A list of Rust expressions. They share one string, so adding one needs no allocation of its own.
#[derive(Clone, Debug, Default)]
struct SourceList {
    text: String,
    ends: Vec<usize>,
}

impl SourceList {
    fn push(&mut self, source: impl Display) {
        write!(self.text, "{source}").expect("`fmt_const` fails only if its formatter does");
        self.ends.push(self.text.len());
    }

    fn get(&self, entry_index: usize) -> &str {
        let start = entry_index
            .checked_sub(1)
            .map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[entry_index]]
    }

    /// Returns the expressions in a form that displays them as the elements of an array.
    fn list(&self) -> impl Display {
        List(self.ends.len(), |entry_index, f| {
            f.write_str(self.get(entry_index))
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

/// The entries and options that a builder has been given.
#[derive(Clone, Debug)]
pub(crate) struct Entries {
    pub(crate) options: Options,
    pub(crate) crate_path: String,
    collection: Collection,
    keys: Keys,
    /// The source of each key. This is empty for `StrMap` and `StrSet`, whose pool is written from
    /// `keys`.
    key_sources: SourceList,
    /// The widest integer in each field of the keys, for the check that the declared type fits.
    widths: Widths,
    values: SourceList,
}

impl Entries {
    pub(crate) fn new(collection: Collection) -> Self {
        Self {
            options: Options::default(),
            crate_path: "::fks".to_owned(),
            collection,
            keys: Keys::default(),
            widths: Widths::default(),
            key_sources: SourceList::default(),
            values: SourceList::default(),
        }
    }

    pub(crate) fn push_key<K: PhfHash + FmtConst>(&mut self, key: &K) {
        self.keys.push(key);
        let source = DisplayFn(|f| key.fmt_const(f));
        if K::KEY_SHAPE.has_custom_part() {
            self.key_sources.push(Code(&source.to_string()));
        } else {
            self.key_sources.push(source);
        }
        key.for_each_integer(FieldPath::WHOLE, &mut |path, integer| {
            self.widths.add(path, integer);
        });
    }

    pub(crate) fn push_pooled_key(&mut self, key: &str) {
        self.keys.push_bytes(key.as_bytes());
    }

    pub(crate) fn push_value(&mut self, source: &str) {
        self.values.push(Code(source));
    }

    fn key_storage(&self) -> KeyStorage {
        match self.collection {
            Collection::Map | Collection::Set => KeyStorage::Listed,
            Collection::StrMap | Collection::StrSet => KeyStorage::Pooled,
        }
    }

    /// Searches for the table. If there are duplicates, the error shows them as they were written.
    pub(crate) fn build<K>(&self) -> Result<DisplayTable<'_, K>, Error> {
        let key_text = |entry_index| match self.key_storage() {
            KeyStorage::Pooled => self.keys.quoted(entry_index),
            KeyStorage::Listed => self.key_sources.get(entry_index).to_owned(),
        };
        Ok(DisplayTable {
            entries: self,
            table: Table::search(&self.keys, &self.options)
                .map_err(|error| error.with_key_texts(key_text))?,
            key_type: PhantomData,
        })
    }
}

/// A finished table with keys of type `K`, which displays as one Rust expression.
///
/// With the feature `quote`, it also implements `ToTokens`.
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

/// The table that [`Map`](crate::Map) builds, under the name that `phf_codegen` gives it.
pub type DisplayMap<'a, K> = DisplayTable<'a, K>;

/// The table that [`Set`](crate::Set) builds, under the name that `phf_codegen` gives it.
pub type DisplaySet<'a, K> = DisplayTable<'a, K>;

/// The table that [`OrderedMap`](crate::OrderedMap) builds, under the name that `phf_codegen` gives
/// it.
pub type DisplayOrderedMap<'a, K> = DisplayTable<'a, K>;

/// The table that [`OrderedSet`](crate::OrderedSet) builds, under the name that `phf_codegen` gives
/// it.
pub type DisplayOrderedSet<'a, K> = DisplayTable<'a, K>;

impl<K> Display for DisplayTable<'_, K> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let entries = self.entries;
        let is_map = matches!(entries.collection, Collection::Map | Collection::StrMap);
        let storage = &Storage::new(&self.table, &entries.keys, entries.key_storage(), is_map);
        let write_value = |at, f: &mut Formatter<'_>| f.write_str(entries.values.get(at));
        let values = is_map.then(|| value_list(storage, &write_value));
        let (elements, widths) = (&entries.key_sources.list(), &entries.widths);
        Expression {
            crate_path: &entries.crate_path,
            keys: match entries.key_storage() {
                KeyStorage::Pooled => KeySource::Pooled(storage),
                KeyStorage::Listed => KeySource::Listed(storage, KeyArray { elements, widths }),
            },
            values: values.as_ref().map(|list| list as &dyn Display),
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

/// Lets `quote!` interpolate the table. This needs the feature `quote`.
///
/// It panics if the source of a key, a value or the crate's path is not made of Rust tokens.
#[cfg(feature = "quote")]
impl<K> quote::ToTokens for DisplayTable<'_, K> {
    fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
        match self.to_string().parse::<proc_macro2::TokenStream>() {
            Ok(expression) => tokens.extend(expression),
            Err(error) => panic!("a key, a value or the crate's path is not Rust source: {error}"),
        }
    }
}

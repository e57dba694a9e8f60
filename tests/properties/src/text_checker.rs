//! Checks every method of a table with string or byte-string keys against the list of its keys.
//!
//! The main lookup of a table gets all the queries. To save time, the methods that are built on it
//! get only some. Each `form` argument names the table in the message of a failure.

use std::fmt::Debug;

use fks::packed::Value;
use fks::{Map, Packed, StrMap, StrSet};

use crate::queries::{ChangedBytes, Queries, TextQueries};
use crate::samples::Sample;
use crate::samples::text::Text;

/// A key and its value. In these tests, the value is the entry index of the key.
pub type Entry = (&'static [u8], usize);

/// The functions of a standalone module whose queries are a `Q`.
pub struct Standalone<Q: ?Sized> {
    pub get: fn(&Q) -> Option<usize>,
    pub get_index: fn(&Q) -> Option<usize>,
    pub contains: fn(&Q) -> bool,
    pub get_bytes: fn(&[u8]) -> Option<usize>,
    pub contains_bytes: fn(&[u8]) -> bool,
    pub longest_prefix: fn(&[u8]) -> Option<Entry>,
    pub entries: fn() -> Vec<Entry>,
}

/// A sample, and the queries with which to check any table of it.
pub struct TextChecker<'a> {
    sample: &'a Sample<Text>,
    pub bytes: TextQueries,
    strings: Queries<Box<str>>,
    some_bytes: TextQueries,
    some_strings: Queries<Box<str>>,
    prefixes: TextQueries,
}

/// Checks the methods that every map of text has, with the queries in `$some`.
macro_rules! check_map {
    ($checker:ident, $form:ident, $map:ident, $some:expr) => {
        $some.check($form, |key| $map.get_index(&**key));
        $some.check_contains($form, |key| $map.contains_key(&**key));
        $some.check($form, |key| $checker.entry($map.get_entry(&**key)));
        $some.check($form, |key| $checker.key($map.get_key(&**key)));
        ($checker.prefixes).check($form, |text| $checker.entry($map.longest_prefix(text)));
        ($checker.prefixes).check($form, |text| $checker.key($map.set.longest_prefix(text)));
        let len = $checker.sample.keys.len();
        $checker.in_order($form, (0..=len).map(|at| $checker.entry($map.index(at))));
        $checker.in_order(
            $form,
            $map.entries().map(|entry| $checker.entry(Some(entry))),
        );
        $checker.in_order($form, $map.values().copied().map(Some));
        assert_eq!($map.len(), len);
    };
}

impl<'a> TextChecker<'a> {
    /// Prepares queries for the keys, for near misses of each, and for the `others`.
    pub fn new(sample: &'a Sample<Text>, others: &[Text], changes: ChangedBytes) -> Self {
        let bytes = TextQueries::for_text(sample, others, changes);
        let some_bytes = bytes.subset(60);
        Self {
            sample,
            strings: bytes.in_utf8(),
            some_strings: some_bytes.in_utf8(),
            prefixes: TextQueries::for_prefixes(sample, 8),
            bytes,
            some_bytes,
        }
    }

    /// Replaces the queries for `longest_prefix`.
    pub fn with_prefixes(self, prefixes: TextQueries) -> Self {
        Self { prefixes, ..self }
    }

    /// Returns the entry index of a key that a table returned, which must have its declared case.
    fn key(&self, key: Option<impl AsRef<[u8]>>) -> Option<usize> {
        let key = key?;
        let mut keys = self.sample.keys.iter();
        Some(keys.position(|listed| listed == key.as_ref()).unwrap())
    }

    /// Returns the value of an entry that a table returned, which must be the entry index of its
    /// key.
    fn entry(&self, entry: Option<(impl AsRef<[u8]>, &usize)>) -> Option<usize> {
        let (key, &entry_index) = entry?;
        assert_eq!(key.as_ref(), self.sample.keys[entry_index]);
        Some(entry_index)
    }

    /// Checks that these are the entry indexes of all the keys, in declaration order.
    #[track_caller]
    fn in_order(&self, form: &str, entry_indexes: impl Iterator<Item = Option<usize>>) {
        let all = 0..self.sample.keys.len();
        assert!(
            entry_indexes.flatten().eq(all),
            "{form}: {}",
            self.sample.name
        );
    }

    pub fn check_byte_map(&self, form: &str, map: &Map<&'static [u8], usize>) {
        self.bytes.check(form, |key| map.get(&**key).copied());
        self.bytes.check(form, |key| map.get_const(key).copied());
        (self.some_bytes).check_contains(form, |key| map.set.contains_const(key));
        check_map!(self, form, map, self.some_bytes);
    }

    pub fn check_str_map(&self, form: &str, map: &Map<&'static str, usize>) {
        self.strings.check(form, |key| map.get(&**key).copied());
        (self.some_strings).check(form, |key| map.get_const(key).copied());
        (self.some_bytes).check(form, |key| map.get_bytes(key).copied());
        (self.some_bytes).check_contains(form, |key| map.contains_bytes(key));
        check_map!(self, form, map, self.some_strings);
    }

    pub fn check_pooled_map(&self, form: &str, map: &StrMap<usize>) {
        self.bytes.check(form, |key| map.get_bytes(key).copied());
        self.strings.check(form, |key| map.get_const(key).copied());
        self.some_strings.check(form, |key| map.get(key).copied());
        (self.some_bytes).check_contains(form, |key| map.contains_bytes(key));
        check_map!(self, form, map, self.some_strings);
    }

    pub fn check_pooled_set(&self, form: &str, set: &StrSet) {
        let some = &self.some_strings;
        self.strings.check(form, |key| set.get_index(key));
        self.bytes
            .check_contains(form, |key| set.contains_bytes(key));
        some.check_contains(form, |key| set.contains(key));
        some.check_contains(form, |key| set.contains_const(key));
        some.check(form, |key| self.key(set.get_key(key)));
        (self.prefixes).check(form, |text| self.key(set.longest_prefix(text)));
        let by_index = (0..=set.len()).filter_map(|at| set.index(at));
        assert!(by_index.eq(set), "{form}: {}", self.sample.name);
        let keys = set.iter().map(str::as_bytes);
        assert!(keys.eq(&self.sample.keys), "{form}: {}", self.sample.name);
    }

    pub fn check_byte_module(&self, module: &Standalone<[u8]>) {
        self.check_module("standalone bytes", module, &self.some_bytes);
    }

    pub fn check_str_module(&self, module: &Standalone<str>) {
        self.check_module("standalone str", module, &self.some_strings);
    }

    fn check_module<Q: Debug + ?Sized>(
        &self,
        form: &str,
        of: &Standalone<Q>,
        some: &Queries<Box<Q>>,
    ) {
        let entry = |(key, entry_index): Entry| self.entry(Some((key, &entry_index)));
        self.bytes.check(form, |key| (of.get_bytes)(key));
        (self.some_bytes).check_contains(form, |key| (of.contains_bytes)(key));
        some.check(form, |key| (of.get)(key));
        some.check(form, |key| (of.get_index)(key));
        some.check_contains(form, |key| (of.contains)(key));
        (self.prefixes).check(form, |text| entry((of.longest_prefix)(text)?));
        self.in_order(form, (of.entries)().into_iter().map(entry));
    }

    /// Checks a packed table whose `values` are in declaration order. They are compared as `Debug`
    /// prints them, so that a NaN equals itself.
    pub fn check_packed<'b, V: Value<'b> + Debug>(&self, table: Packed<'b, V>, values: &[V]) {
        let (form, some) = (std::any::type_name_of_val(&table), &self.some_strings);
        let values: Vec<_> = values.iter().map(|value| format!("{value:?}")).collect();
        let shown = |value: V| format!("{value:?}");
        let value_at = |entry_index: usize| values[entry_index].clone();
        let entry = |(key, value): (&'b str, V)| (key.as_bytes(), shown(value));
        let entry_at =
            |entry_index: usize| (&*self.sample.keys[entry_index], value_at(entry_index));

        (self.bytes).check_with(form, |key| table.get_bytes(key).map(shown), value_at);
        (self.some_bytes).check_contains(form, |key| table.contains_bytes(key));
        some.check_with(form, |key| table.get(key).map(shown), value_at);
        some.check(form, |key| table.get_index(key));
        some.check_contains(form, |key| table.contains_key(key));
        (self.prefixes).check_with(form, |text| table.longest_prefix(text).map(entry), entry_at);

        let (len, name) = (self.sample.keys.len(), &self.sample.name);
        let expected: Vec<_> = (0..len).map(entry_at).collect();
        let by_index = (0..=len)
            .chain([usize::MAX])
            .filter_map(|at| table.index(at));
        assert_eq!(by_index.map(entry).collect::<Vec<_>>(), expected, "{name}");
        assert!(table.entries().map(entry).eq(expected.clone()), "{name}");
        let backwards = table.entries().rev().step_by(3).map(entry);
        assert!(
            backwards.eq(expected.into_iter().rev().step_by(3)),
            "{name}"
        );
        let sizes = (table.len(), table.entries().len(), table.is_empty());
        assert_eq!(sizes, (len, len, len == 0), "{name}");
        assert_eq!(table.verify(), Ok(()), "{name}");
    }
}

//! Holds every method of a table of text against the list of its keys.
//!
//! A table's own lookup gets all the questions. The methods that are built on it get a share.

use std::fmt::Debug;

use fks::packed::Value;
use fks::{Map, Packed, StrMap, StrSet};

use crate::questions::{Changes, Questions, TextQuestions};
use crate::samples::Sample;
use crate::samples::text::Text;

/// A key, and its value, which is its position.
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

pub struct Exam<'a> {
    sample: &'a Sample<Text>,
    pub bytes: TextQuestions,
    strings: Questions<Box<str>>,
    some_bytes: TextQuestions,
    some_strings: Questions<Box<str>>,
    prefixes: TextQuestions,
}

/// Checks the methods that every map of text has, whose queries are `$some`.
macro_rules! check_map {
    ($exam:ident, $form:ident, $map:ident, $some:expr) => {
        $some.ask($form, |key| $map.get_index(&**key));
        $some.ask_whether($form, |key| $map.contains_key(&**key));
        $some.ask($form, |key| $exam.entry($map.get_entry(&**key)));
        $some.ask($form, |key| $exam.key($map.get_key(&**key)));
        ($exam.prefixes).ask($form, |text| $exam.entry($map.longest_prefix(text)));
        ($exam.prefixes).ask($form, |text| $exam.key($map.set.longest_prefix(text)));
        let len = $exam.sample.keys.len();
        $exam.in_order($form, (0..=len).map(|at| $exam.entry($map.index(at))));
        $exam.in_order($form, $map.entries().map(|entry| $exam.entry(Some(entry))));
        $exam.in_order($form, $map.values().copied().map(Some));
        assert_eq!($map.len(), len);
    };
}

impl<'a> Exam<'a> {
    pub fn new(sample: &'a Sample<Text>, others: &[Text], changes: Changes) -> Self {
        let bytes = TextQuestions::about_text(sample, others, changes);
        let some_bytes = bytes.about(60);
        Self {
            sample,
            strings: bytes.in_utf8(),
            some_strings: some_bytes.in_utf8(),
            prefixes: TextQuestions::about_prefixes(sample, 8),
            bytes,
            some_bytes,
        }
    }

    /// Asks for the longest prefix of other texts.
    pub fn with_prefixes(self, prefixes: TextQuestions) -> Self {
        Self { prefixes, ..self }
    }

    /// The position of a key that a table handed out, which must be spelled as it was listed.
    fn key(&self, key: Option<impl AsRef<[u8]>>) -> Option<usize> {
        let key = key?;
        let mut keys = self.sample.keys.iter();
        Some(keys.position(|listed| listed == key.as_ref()).unwrap())
    }

    /// The value of an entry that a table handed out, which must be that of its key.
    fn entry(&self, entry: Option<(impl AsRef<[u8]>, &usize)>) -> Option<usize> {
        let (key, &position) = entry?;
        assert_eq!(key.as_ref(), self.sample.keys[position]);
        Some(position)
    }

    #[track_caller]
    fn in_order(&self, form: &str, positions: impl Iterator<Item = Option<usize>>) {
        let all = 0..self.sample.keys.len();
        assert!(positions.flatten().eq(all), "{form}: {}", self.sample.name);
    }

    pub fn byte_map(&self, form: &str, map: &Map<&'static [u8], usize>) {
        self.bytes.ask(form, |key| map.get(&**key).copied());
        self.bytes.ask(form, |key| map.get_const(key).copied());
        (self.some_bytes).ask_whether(form, |key| map.set.contains_const(key));
        check_map!(self, form, map, self.some_bytes);
    }

    pub fn str_map(&self, form: &str, map: &Map<&'static str, usize>) {
        self.strings.ask(form, |key| map.get(&**key).copied());
        (self.some_strings).ask(form, |key| map.get_const(key).copied());
        (self.some_bytes).ask(form, |key| map.get_bytes(key).copied());
        (self.some_bytes).ask_whether(form, |key| map.contains_bytes(key));
        check_map!(self, form, map, self.some_strings);
    }

    pub fn pooled_map(&self, form: &str, map: &StrMap<usize>) {
        self.bytes.ask(form, |key| map.get_bytes(key).copied());
        self.strings.ask(form, |key| map.get_const(key).copied());
        self.some_strings.ask(form, |key| map.get(key).copied());
        (self.some_bytes).ask_whether(form, |key| map.contains_bytes(key));
        check_map!(self, form, map, self.some_strings);
    }

    pub fn pooled_set(&self, form: &str, set: &StrSet) {
        let some = &self.some_strings;
        self.strings.ask(form, |key| set.get_index(key));
        self.bytes.ask_whether(form, |key| set.contains_bytes(key));
        some.ask_whether(form, |key| set.contains(key));
        some.ask_whether(form, |key| set.contains_const(key));
        some.ask(form, |key| self.key(set.get_key(key)));
        (self.prefixes).ask(form, |text| self.key(set.longest_prefix(text)));
        let by_index = (0..=set.len()).filter_map(|at| set.index(at));
        assert!(by_index.eq(set), "{form}: {}", self.sample.name);
        let keys = set.iter().map(str::as_bytes);
        assert!(keys.eq(&self.sample.keys), "{form}: {}", self.sample.name);
    }

    pub fn byte_module(&self, module: &Standalone<[u8]>) {
        self.module("standalone bytes", module, &self.some_bytes);
    }

    pub fn str_module(&self, module: &Standalone<str>) {
        self.module("standalone str", module, &self.some_strings);
    }

    fn module<Q: Debug + ?Sized>(&self, form: &str, of: &Standalone<Q>, some: &Questions<Box<Q>>) {
        let entry = |(key, position): Entry| self.entry(Some((key, &position)));
        self.bytes.ask(form, |key| (of.get_bytes)(key));
        (self.some_bytes).ask_whether(form, |key| (of.contains_bytes)(key));
        some.ask(form, |key| (of.get)(key));
        some.ask(form, |key| (of.get_index)(key));
        some.ask_whether(form, |key| (of.contains)(key));
        (self.prefixes).ask(form, |text| entry((of.longest_prefix)(text)?));
        self.in_order(form, (of.entries)().into_iter().map(entry));
    }

    /// `values` are in the order of the keys, and are told apart by how they print.
    pub fn packed<'b, V: Value<'b> + Debug>(&self, table: Packed<'b, V>, values: &[V]) {
        let (form, some) = (std::any::type_name_of_val(&table), &self.some_strings);
        let values: Vec<_> = values.iter().map(|value| format!("{value:?}")).collect();
        let shown = |value: V| format!("{value:?}");
        let value_at = |position: usize| values[position].clone();
        let entry = |(key, value): (&'b str, V)| (key.as_bytes(), shown(value));
        let entry_at = |position: usize| (&*self.sample.keys[position], value_at(position));

        (self.bytes).ask_for(form, |key| table.get_bytes(key).map(shown), value_at);
        (self.some_bytes).ask_whether(form, |key| table.contains_bytes(key));
        some.ask_for(form, |key| table.get(key).map(shown), value_at);
        some.ask(form, |key| table.get_index(key));
        some.ask_whether(form, |key| table.contains_key(key));
        (self.prefixes).ask_for(form, |text| table.longest_prefix(text).map(entry), entry_at);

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

//! The data of tables to damage, and the lookups to try on what is left.

use std::fmt::Debug;
use std::hint::black_box;

use fks::__private::Index;
use fks::{Map, PhfEq, PhfHash, StrMap, StrSet};
use fks_runtime::__generator::header::HEADER_BYTES;
use fks_runtime::__generator::validate_or_panic;
use unicase::UniCase;

use super::tally::Tally;
use crate::built::{self, Constructor, ListedParts, PooledConstructor, PooledParts, constructors};
use crate::format1;
use crate::panics::catch_panic;
use crate::samples::custom::Chunked;
use crate::samples::damageable;
use crate::samples::text::{Text, of_lengths};

pub const FORMAT_1_HEADER_BYTES: usize = 16;

/// Integers of every width, which are looked up in every table.
const INTEGER_QUERIES: [u128; 8] = [0, 1, 3, 12, 5 << 8, 7 << 40, 9 << 100, u128::MAX];

/// The literals that generated source gives to a table's constructor, and what to look up in it.
#[derive(Clone)]
pub struct TableData {
    pub is_format_1: bool,
    pub data: Vec<u8>,
    pool: String,
    pub ends: Vec<u8>,
    pub string_queries: Vec<&'static str>,
    keys: KnownKeys,
}

/// The keys that a table finds when it is undamaged.
#[derive(Clone)]
enum KnownKeys {
    /// The table's `string_queries` are some of its keys.
    Strings,
    /// These are all of the table's keys, in declaration order.
    Integers(Vec<u128>),
    None,
}

impl TableData {
    fn of_strings(is_format_1: bool, parts: PooledParts, keys: &[Text]) -> Self {
        let some = keys.iter().step_by(keys.len() / 8 + 1).chain(keys.last());
        Self {
            is_format_1,
            data: parts.data,
            pool: parts.pool,
            ends: parts.ends,
            string_queries: built::strings(&some.cloned().collect::<Vec<_>>()).unwrap(),
            keys: KnownKeys::Strings,
        }
    }

    /// Returns a table whose keys are not known, so that only arbitrary queries are looked up.
    pub fn without_keys(is_format_1: bool, data: Vec<u8>) -> Self {
        Self {
            is_format_1,
            data,
            pool: "some text".to_owned(),
            ends: vec![],
            string_queries: built::strings(&of_lengths([0, 3, 9, 20], 0)).unwrap(),
            keys: KnownKeys::None,
        }
    }

    pub fn header_bytes(&self) -> usize {
        if self.is_format_1 {
            FORMAT_1_HEADER_BYTES
        } else {
            HEADER_BYTES
        }
    }

    /// Returns a copy of the table whose data has this damage.
    pub fn with(&self, damage: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut damaged = self.clone();
        damage(&mut damaged.data);
        damaged
    }

    /// Returns the message with which validation rejects the data, if it does.
    pub fn refusal(&self) -> Option<String> {
        let data = built::leak(&self.data);
        if self.is_format_1 {
            catch_panic(|| Index::<u8>::v1(data)).err()
        } else {
            catch_panic(|| validate_or_panic(data)).err()
        }
    }

    /// Validates the data and, if it passes, tries every kind of lookup on it. The table's own kind
    /// is not enough, since damage may turn one key encoding into another.
    pub fn exercise(&self) -> Tally {
        if let Some(message) = self.refusal() {
            assert!(message.contains("damaged"), "{message}");
            return Tally::REFUSED;
        }
        let queries = &self.string_queries;
        let (of_strings, of_integers) = (self.maps(queries), self.maps(&INTEGER_QUERIES));
        assert!(
            !of_strings.is_empty() && !of_integers.is_empty(),
            "no constructor accepts valid data"
        );
        for map in &of_strings {
            for key in queries {
                look_up(map, *key);
                black_box((map.get_const(key), map.get_bytes(key.as_bytes())));
            }
            black_box(map.longest_prefix(queries[..2.min(queries.len())].concat()));
            iterate(map);
            black_box(map.set.symmetric_difference(&map.set).count());
        }
        of_integers.iter().for_each(look_up_integers);
        for map in self.maps(&[(1_u8, "a")]) {
            look_up(&map, &(1, "b"));
        }
        for map in self.maps(&[UniCase::new("é")]) {
            look_up(&map, &UniCase::new("É"));
        }
        for map in self.maps(&[Chunked::<3>(b"own")]) {
            look_up(&map, &Chunked::<1>(b"own"));
        }

        let as_pooled = self.exercise_pooled(self.pooled_constructor());
        let as_own_kind = match self.keys {
            KnownKeys::Strings => as_pooled,
            KnownKeys::Integers(_) => self.exercise_integers(Index::v2_integers::<()>),
            KnownKeys::None => Tally::default(),
        };
        // Other constructors accepted the data, even if the table's own did not.
        Tally {
            refused: 0,
            opened: 1,
            ..as_own_kind
        }
    }

    pub fn pooled_constructor(&self) -> PooledConstructor {
        if self.is_format_1 {
            StrSet::v1
        } else {
            StrSet::v2::<()>
        }
    }

    /// Opens the data as a `StrMap` with this constructor, and calls every method.
    pub fn exercise_pooled(&self, construct: PooledConstructor) -> Tally {
        let parts = PooledParts {
            construct,
            data: self.data.clone(),
            pool: self.pool.clone(),
            ends: self.ends.clone(),
            values: vec![0; 20],
        };
        accepted(|| parts.map()).map_or(Tally::REFUSED, |map| {
            exercise_pooled_map(&map, &self.string_queries)
        })
    }

    /// Opens the data of a table of integers with this constructor, and looks up some of its keys.
    pub fn exercise_integers(&self, construct: Constructor<u128>) -> Tally {
        let KnownKeys::Integers(keys) = &self.keys else {
            panic!("this is not a table of integers");
        };
        // There are enough values to be stored by slot.
        let parts = self.listed("Index::v2_integers", 4 * keys.len());
        let Some(map) = accepted(|| parts.map_by(construct, keys)) else {
            return Tally::REFUSED;
        };
        look_up_integers(&map);
        let some_keys = keys.iter().enumerate().step_by(keys.len() / 8 + 1);
        Tally::opened(some_keys.map(|(entry_index, key)| {
            look_up(&map, key);
            map.get_index(key) == Some(entry_index)
        }))
    }

    fn listed(&self, constructor: &'static str, value_count: usize) -> ListedParts {
        ListedParts {
            constructor,
            data: self.data.clone(),
            values: vec![0; value_count],
        }
    }

    /// Returns a map of the data and these keys from each constructor that accepts them.
    fn maps<K: PhfHash + Clone>(&self, keys: &[K]) -> Vec<Map<K, usize>> {
        let names = constructors::<K>().map(|(name, _)| name).into_iter();
        names
            .filter(|name| name.ends_with("v1") == self.is_format_1)
            // `v2_strings` refuses a custom key type whatever the data is, with another message.
            .filter(|name| !(K::KEY_SHAPE.has_custom_part() && name.ends_with("strings")))
            .filter_map(|name| accepted(|| self.listed(name, keys.len()).map(keys)))
            .collect()
    }
}

/// Returns a table of format 2 for each layout of string keys.
pub fn text_tables() -> Vec<TableData> {
    let samples = damageable::text().into_iter();
    let tables = samples.map(|sample| {
        let parts = PooledParts::new(&sample.search(), &sample, true).unwrap();
        TableData::of_strings(false, parts, &sample.keys)
    });
    tables.collect()
}

/// Returns a table of format 2 for each layout of integer keys.
pub fn integer_tables() -> Vec<TableData> {
    let tables = damageable::integers().into_iter().map(|sample| {
        let data = ListedParts::new(&sample.search(), &sample, true).data;
        TableData {
            keys: KnownKeys::Integers(sample.keys),
            ..TableData::without_keys(false, data)
        }
    });
    tables.collect()
}

/// Returns a table of each key encoding in each format.
pub fn all_tables() -> Vec<TableData> {
    let mut tables = [text_tables(), integer_tables()].concat();
    let pooled = format1::pooled();
    tables.extend(pooled.map(|(sample, parts)| TableData::of_strings(true, parts, &sample.keys)));
    // These have keys of many types, which `tests/frozen` looks up.
    tables.extend(format1::listed_data().map(|data| TableData::without_keys(true, data)));
    tables
}

/// Returns what `construct` makes, or `None` if it refuses its data as damaged.
pub fn accepted<T>(construct: impl FnOnce() -> T) -> Option<T> {
    let check_message = |message: &String| assert!(message.contains("damaged"), "{message}");
    catch_panic(construct).inspect_err(check_message).ok()
}

fn look_up<K: PhfEq<Q>, Q: PhfHash + ?Sized>(map: &Map<K, usize>, key: &Q) {
    black_box((map.get(key), map.get_entry(key)));
}

/// Calls the methods that go through a map's entries.
#[allow(clippy::eq_op, reason = "a damaged table need not equal itself")]
fn iterate<K: PartialEq + Debug>(map: &Map<K, usize>) {
    assert!(map.entries().rev().count() <= map.len() && map.values().count() <= map.len());
    black_box((map.index(1), map.index(usize::MAX), map == map));
}

fn look_up_integers(map: &Map<u128, usize>) {
    for key in &INTEGER_QUERIES {
        look_up(map, key);
        black_box(map.get_const(key));
    }
    iterate(map);
}

/// Calls every method of a map, and counts which of the `keys` it finds.
#[allow(clippy::eq_op, reason = "a damaged table need not equal itself")]
pub fn exercise_pooled_map(map: &StrMap<usize>, keys: &[&str]) -> Tally {
    black_box(keys.get(1).map(|key| map.longest_prefix(key.repeat(2))));
    assert!(map.entries().take(30).count() <= map.len());
    black_box((map.keys().next_back(), map.values().next_back()));
    black_box([0, 5, map.len(), usize::MAX].map(|at| map.index(at)));
    if map.len() < 30 {
        black_box((
            map == map,
            map.set == map.set,
            map.set.union(&map.set).count(),
        ));
    }
    Tally::opened(keys.iter().map(|&key| {
        black_box((map.get_entry(key), map.get_const(key), map.get_index(key)));
        map.set.get_key(key) == Some(key)
    }))
}

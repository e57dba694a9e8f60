//! A named set of keys, and the values that its tables map them to.

use std::collections::HashSet;

use crate::key_types::{self, KeyType, STR};
use crate::synthetic;

const VALUE_SEED: u64 = 3;

/// A set of at least one key. The keys are distinct and not empty, and integers are held as decimal
/// text.
#[derive(Clone)]
pub struct KeySet {
    pub name: String,
    pub key_type: KeyType,
    pub keys: Vec<String>,
}

impl KeySet {
    /// Returns a set of `count` generated words.
    pub fn words(count: usize) -> Self {
        Self::generated("words", STR, synthetic::words(count))
    }

    /// Returns a set that is named after its kind and its size, such as `paths-1000`.
    pub fn generated(kind: &str, key_type: KeyType, keys: Vec<String>) -> Self {
        Self {
            name: format!("{kind}-{}", keys.len()),
            key_type,
            keys,
        }
    }

    /// Pairs each key with one of the values 1 to n, which leaves 0 to mean a miss.
    ///
    /// The values are shuffled. Otherwise the compiler could compute a value from the index of its
    /// `match` arm.
    pub fn entries(&self) -> impl Iterator<Item = (&str, u32)> {
        let mut values: Vec<u32> = (1..).take(self.keys.len()).collect();
        fastrand::Rng::with_seed(VALUE_SEED).shuffle(&mut values);
        self.keys.iter().map(String::as_str).zip(values)
    }

    /// Formats the entries for build scripts and for the timer. Each line has a value, a tab and a
    /// key.
    pub fn entries_file(&self) -> String {
        let lines = self
            .entries()
            .map(|(key, value)| format!("{value}\t{key}\n"));
        lines.collect::<Vec<_>>().concat()
    }

    /// Returns the set for tables that ignore ASCII case. Of keys that differ only in case, it
    /// keeps the first.
    pub fn ignoring_case(&self) -> Self {
        let mut seen = HashSet::new();
        Self {
            key_type: key_types::CASELESS_STR,
            ..self.filter(|_, key| seen.insert(key.to_ascii_lowercase()))
        }
    }

    /// Returns at most `count` keys, spread evenly over the set.
    pub fn sample(&self, count: usize) -> Self {
        let len = self.keys.len();
        self.filter(|i, _| i * count % len < count)
    }

    fn filter(&self, mut keep: impl FnMut(usize, &str) -> bool) -> Self {
        let kept = self
            .keys
            .iter()
            .enumerate()
            .filter(|(i, key)| keep(*i, key));
        Self {
            name: self.name.clone(),
            key_type: self.key_type,
            keys: kept.map(|(_, key)| key.clone()).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sample_has_the_size_asked_for() {
        let set = KeySet::words(104);
        let sizes = [1, 10, 100, 104, 500].map(|count| set.sample(count).keys.len());
        assert_eq!(sizes, [1, 10, 100, 104, 104]);
    }
}

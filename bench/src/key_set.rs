//! Key sets, from a folder or built in, and the values that their tables hold.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

use crate::corpus::Corpus;
use crate::key_types::{self, KeyType, STR, TOKEN, U32};
use crate::{cargo, synthetic};

const VALUE_SEED: u64 = 3;
/// The keys in a set of another type than `&str` and `u32`.
const COUNT: usize = 1_500;

/// At least one key, all distinct and none empty. Integers are held in decimal.
#[derive(Clone)]
pub struct KeySet {
    pub name: String,
    pub key_type: KeyType,
    pub keys: Vec<String>,
}

impl KeySet {
    pub fn words(count: usize) -> Self {
        Self::generated("words", STR, synthetic::words(count))
    }

    pub fn generated(kind: &str, key_type: KeyType, keys: Vec<String>) -> Self {
        Self {
            name: format!("{kind}-{}", keys.len()),
            key_type,
            keys,
        }
    }

    /// Pairs the keys with 1 to n. Zero is left to mean a miss, and the shuffle stops the compiler
    /// from computing a value from the position of its `match` arm.
    pub fn entries(&self) -> impl Iterator<Item = (&str, u32)> {
        let mut values: Vec<u32> = (1..).take(self.keys.len()).collect();
        fastrand::Rng::with_seed(VALUE_SEED).shuffle(&mut values);
        self.keys.iter().map(String::as_str).zip(values)
    }

    /// The entries as build scripts and the timer read them.
    pub fn entries_file(&self) -> String {
        let lines = self
            .entries()
            .map(|(key, value)| format!("{value}\t{key}\n"));
        lines.collect::<Vec<_>>().concat()
    }

    /// Keeps the first of the keys that differ only in ASCII case.
    pub fn ignoring_case(&self) -> Self {
        let mut seen = HashSet::new();
        Self {
            key_type: key_types::CASELESS_STR,
            ..self.filter(|_, key| seen.insert(key.to_ascii_lowercase()))
        }
    }

    /// Keeps at most `count` keys, spread evenly over the set.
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

pub fn built_in() -> Result<Vec<KeySet>> {
    let mut sets = read_folder(&cargo::bench_dir().join("keys"))?;
    sets.extend([
        KeySet::generated("paths", STR, synthetic::paths(1_000)),
        KeySet::words(2_000),
        KeySet::generated("paths", STR, synthetic::paths(20_000)),
        KeySet::words(100_000),
        KeySet::generated("integers", U32, synthetic::integers(1_000)),
        KeySet::generated("integers", U32, synthetic::integers(30_000)),
    ]);
    Ok(sets)
}

/// A set for each key type other than `&str` and `u32`.
pub fn of_other_types() -> Vec<KeySet> {
    let sets = [
        ("unicase-ascii", key_types::UNICASE, synthetic::names(COUNT)),
        (
            "unicase-unicode",
            key_types::UNICASE,
            synthetic::foreign_words(COUNT),
        ),
        ("uncased", key_types::UNCASED, synthetic::words(COUNT)),
        ("byte-strings", key_types::BYTES, synthetic::paths(COUNT)),
        (
            "str-pairs",
            key_types::STR_PAIR,
            synthetic::qualified_words(COUNT),
        ),
        ("u32-pairs", key_types::U32_PAIR, synthetic::devices(COUNT)),
        (
            "4-bytes",
            key_types::FOUR_BYTES,
            synthetic::ipv4_addresses(COUNT),
        ),
        (
            "16-bytes",
            key_types::SIXTEEN_BYTES,
            synthetic::uuids(COUNT),
        ),
        ("char", key_types::CHAR, synthetic::characters(COUNT)),
        ("u64", key_types::U64, synthetic::timed_ids(COUNT)),
        ("u128", key_types::U128, synthetic::ipv6_addresses(COUNT)),
    ];
    sets.map(|(kind, key_type, keys)| KeySet::generated(kind, key_type, keys))
        .into()
}

/// A set for each of three key types that a user might write.
pub fn of_own_types() -> Vec<KeySet> {
    let sets = [
        (
            "own-bytewise",
            key_types::OWN_FOLDED,
            synthetic::words(COUNT),
        ),
        (
            "own-string-and-number",
            key_types::OWN_NUMBERED,
            synthetic::numbered_words(COUNT),
        ),
        (
            "own-two-numbers",
            key_types::OWN_DEVICE,
            synthetic::devices(COUNT),
        ),
    ];
    sets.map(|(kind, key_type, keys)| KeySet::generated(kind, key_type, keys))
        .into()
}

/// What a lexer of Rust looks for, and what a syntax highlighter does, whose words are longer.
pub fn keywords() -> Result<Vec<KeySet>> {
    const KEYWORDS: &str = include_str!("../keys/streams/rust-keywords.txt");
    const PRELUDE: &str = include_str!("../keys/streams/rust-prelude.txt");
    let sets = [
        parse("lexer-keywords", KEYWORDS)?,
        parse("highlighter-words", &[KEYWORDS, PRELUDE].concat())?,
    ];
    let as_tokens = |set| KeySet {
        key_type: TOKEN,
        ..set
    };
    Ok(sets.map(as_tokens).into())
}

/// The keys of the set `english-words`, or else the commoner words of the prose itself.
pub fn dictionary(sets: &[KeySet], corpus: &Corpus) -> KeySet {
    let english = sets.iter().find(|set| set.name == "english-words");
    let keys = english.map_or_else(|| corpus.repeated_words(), |set| set.keys.clone());
    KeySet::generated("spelling", TOKEN, keys)
}

/// Sets of the sizes that packed tables are for.
pub fn large_dictionaries() -> Vec<KeySet> {
    let set = |count| KeySet::generated("dictionary", STR, synthetic::words(count));
    vec![set(100_000), set(1_000_000)]
}

/// A few keys of one length, which no test of the length tells apart.
pub fn of_one_length() -> Result<KeySet> {
    parse("smtp-commands", include_str!("../keys/smtp-commands.txt"))
}

/// The set `html-entities`, or else one made to resemble it, to be found in running text.
pub fn entities(sets: &[KeySet]) -> KeySet {
    match sets.iter().find(|set| set.name == "html-entities") {
        Some(set) => KeySet {
            key_type: key_types::PREFIX,
            ..set.clone()
        },
        None => KeySet::generated("entities", key_types::PREFIX, synthetic::entities(2_000)),
    }
}

/// Reads every `*.txt`, and returns the smallest set first.
pub fn read_folder(folder: &Path) -> Result<Vec<KeySet>> {
    let mut sets = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| folder.display().to_string())? {
        let path = entry?.path();
        let file_name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some(name) = file_name.strip_suffix(".txt").filter(|_| path.is_file()) {
            let read = || parse(name, &fs::read_to_string(&path)?);
            sets.push(read().with_context(|| path.display().to_string())?);
        }
    }
    ensure!(!sets.is_empty(), "{} has no *.txt file", folder.display());
    sets.sort_by_cached_key(|set| (set.keys.len(), set.name.clone()));
    Ok(sets)
}

fn parse(name: &str, text: &str) -> Result<KeySet> {
    let key_type = match name.rsplit_once('.') {
        Some((_, "u32")) => U32,
        _ => STR,
    };
    let mut keys = Vec::new();
    let mut first_lines = HashMap::new();
    let lines = text.trim_start_matches('\u{feff}').lines();
    for (number, line) in (1..).zip(lines).filter(|(_, line)| !line.is_empty()) {
        let key = match key_type {
            U32 => match line.parse::<u32>() {
                Ok(key) => key.to_string(),
                Err(error) => bail!("line {number}: {line:?} is not a u32: {error}"),
            },
            _ => line.to_owned(),
        };
        if let Some(first) = first_lines.insert(key.clone(), number) {
            bail!("line {number}: {line:?} is also on line {first}");
        }
        keys.push(key);
    }
    ensure!(!keys.is_empty(), "the file has no keys");
    Ok(KeySet {
        name: name.to_owned(),
        key_type,
        keys,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(name: &str, text: &str) -> String {
        parse(name, text).err().unwrap().to_string()
    }

    #[test]
    fn bad_files_name_the_line() {
        assert_eq!(error("a", "x\n\nx"), r#"line 3: "x" is also on line 1"#);
        assert_eq!(error("a.u32", "7\n07"), r#"line 2: "07" is also on line 1"#);
        assert!(error("a.u32", "1\n-1").starts_with(r#"line 2: "-1" is not a u32"#));
        assert_eq!(error("a", "\n"), "the file has no keys");
    }

    #[test]
    fn folding_keeps_the_first_spelling() {
        let set = parse("a", "\u{feff}Ab\r\nÉ\r\naB\r\né").unwrap();
        assert_eq!(set.ignoring_case().keys, ["Ab", "É", "é"]);
    }

    #[test]
    fn a_sample_has_the_size_asked_for() {
        let set = KeySet::words(104);
        let sizes = [1, 10, 100, 104, 500].map(|count| set.sample(count).keys.len());
        assert_eq!(sizes, [1, 10, 100, 104, 104]);
    }
}

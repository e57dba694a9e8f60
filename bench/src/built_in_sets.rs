//! The key sets that come with the benchmark.

use anyhow::Result;

use crate::corpus::Corpus;
use crate::key_files::{parse, read_folder};
use crate::key_set::KeySet;
use crate::key_types::{self, STR, TOKEN, U32};
use crate::{cargo, synthetic};

/// The number of keys in each set whose key type is neither `&str` nor `u32`.
const COUNT: usize = 1_500;

/// Returns the sets of `&str` and `u32` keys that are used unless `--keys` names others.
pub fn strings_and_integers() -> Result<Vec<KeySet>> {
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

/// Returns a set for each supported key type other than `&str` and `u32`.
pub fn other_key_types() -> Vec<KeySet> {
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

/// Returns a set for each of three custom key types.
pub fn custom_key_types() -> Vec<KeySet> {
    let sets = [
        (
            "own-bytewise",
            key_types::CUSTOM_FOLDED,
            synthetic::words(COUNT),
        ),
        (
            "own-string-and-number",
            key_types::CUSTOM_NUMBERED,
            synthetic::numbered_words(COUNT),
        ),
        (
            "own-two-numbers",
            key_types::CUSTOM_DEVICE,
            synthetic::devices(COUNT),
        ),
    ];
    sets.map(|(kind, key_type, keys)| KeySet::generated(kind, key_type, keys))
        .into()
}

/// Returns two sets to look up in source code: the keywords that a Rust lexer needs, and the larger
/// set of a syntax highlighter, which has longer words.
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

/// Returns the words to look up in prose. They are the keys of `english-words` if `sets` has it,
/// and otherwise the words that the prose itself repeats.
pub fn dictionary(sets: &[KeySet], corpus: &Corpus) -> KeySet {
    let english = sets.iter().find(|set| set.name == "english-words");
    let keys = english.map_or_else(|| corpus.repeated_words(), |set| set.keys.clone());
    KeySet::generated("spelling", TOKEN, keys)
}

/// Returns sets of the sizes that packed tables are meant for.
pub fn large_dictionaries() -> Vec<KeySet> {
    let set = |count| KeySet::generated("dictionary", STR, synthetic::words(count));
    vec![set(100_000), set(1_000_000)]
}

/// Returns a few keys that all have the same length, so that a lookup gains nothing by testing the
/// length first.
pub fn same_length_keywords() -> Result<KeySet> {
    parse("smtp-commands", include_str!("../keys/smtp-commands.txt"))
}

/// Returns the keys for longest-prefix matching. They are those of `html-entities` if `sets` has
/// it, and otherwise generated ones that resemble them.
pub fn entities(sets: &[KeySet]) -> KeySet {
    match sets.iter().find(|set| set.name == "html-entities") {
        Some(set) => KeySet {
            key_type: key_types::PREFIX,
            ..set.clone()
        },
        None => KeySet::generated("entities", key_types::PREFIX, synthetic::entities(2_000)),
    }
}

//! Which contenders are compared with each other, and on which keys.

use anyhow::Result;
use clap::ValueEnum;
use fks_bench_timer::Mix;

use crate::built_in_sets;
use crate::contenders::{self as c, Contender};
use crate::corpus::Corpus;
use crate::key_set::KeySet;
use crate::key_types::{STR, U32};

/// A list of contenders that do the same job, and share a table in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Group {
    Keywords,
    Prose,
    Strings,
    Dictionaries,
    Matches,
    IgnoringCase,
    Integers,
    KeyTypes,
    OwnKeys,
    Prefixes,
}

impl Group {
    /// Returns the group's heading in the report.
    pub fn title(self) -> &'static str {
        match self {
            Self::Keywords => "Source code against keywords",
            Self::Prose => "Prose against a dictionary",
            Self::Strings => "String keys",
            Self::Dictionaries => "Dictionaries opened at run time",
            Self::Matches => "Matching on strings",
            Self::IgnoringCase => "Ignoring ASCII case",
            Self::Integers => "Integer keys",
            Self::KeyTypes => "Other key types",
            Self::OwnKeys => "Key types of the user's own",
            Self::Prefixes => "Entities in running text",
        }
    }

    pub fn contenders(self) -> &'static [&'static Contender] {
        match self {
            Self::Keywords => &[
                &c::PHF_MATCH,
                &c::MAP_FLAT,
                &c::MAP,
                &c::STRMAP,
                &c::HASHIFY,
                &c::MATCH,
                &c::PHF,
                &c::NO_LOOKUP,
            ],
            Self::Prose => &[
                &c::MAP,
                &c::STRMAP,
                &c::HASHIFY,
                &c::FOLDHASH,
                &c::PHF,
                &c::NO_LOOKUP,
            ],
            Self::Dictionaries => &[&c::PACKED_OPENED, &c::FOLDHASH_FROM_TEXT],
            Self::Strings => &[
                &c::STRMAP,
                &c::STRMAP_COMPACT,
                &c::GET_BYTES,
                &c::MAP,
                &c::MAP_COMPACT,
                &c::PACKED,
                &c::PACKED_OPENED,
                &c::HASHIFY,
                &c::FOLDHASH,
                &c::STD,
                &c::QUICKPHF,
                &c::PHF_PTRHASH,
                &c::PHF,
                &c::FST,
            ],
            Self::Matches => &[&c::PHF_MATCH, &c::HASHIFY_MATCH, &c::MATCH],
            Self::IgnoringCase => &[&c::STRMAP_CASE, &c::HASHIFY_CASE],
            Self::Integers => &[
                &c::MAP,
                &c::MAP_COMPACT,
                &c::HASHIFY_INTEGERS,
                &c::FOLDHASH,
                &c::STD,
                &c::QUICKPHF,
                &c::PHF_PTRHASH,
                &c::PHF,
            ],
            Self::KeyTypes | Self::OwnKeys => &[&c::MAP, &c::MAP_COMPACT, &c::PHF],
            Self::Prefixes => &[&c::LONGEST_PREFIX, &c::PHF_PREFIXES],
        }
    }

    /// Returns the contender by whose time the others' times are divided.
    pub fn reference(self) -> &'static Contender {
        match self {
            Self::Keywords | Self::Prose | Self::Strings => &c::HASHIFY,
            Self::Matches => &c::HASHIFY_MATCH,
            Self::IgnoringCase => &c::HASHIFY_CASE,
            Self::Dictionaries | Self::Integers => &c::FOLDHASH,
            Self::KeyTypes | Self::OwnKeys => &c::PHF,
            Self::Prefixes => &c::PHF_PREFIXES,
        }
    }

    /// Returns the real text whose words are the queries, or `None` if the queries are generated
    /// from the keys.
    pub fn text(self, corpus: &Corpus) -> Option<&str> {
        match self {
            Self::Keywords => Some(&corpus.code),
            Self::Prose => Some(&corpus.prose),
            Self::Strings
            | Self::Dictionaries
            | Self::Matches
            | Self::IgnoringCase
            | Self::Integers
            | Self::KeyTypes
            | Self::OwnKeys
            | Self::Prefixes => None,
        }
    }

    /// Returns the query mixes that the group is timed with.
    pub fn mixes(self) -> &'static [Mix] {
        match self {
            Self::Keywords | Self::Prose => &Mix::FROM_TEXT,
            Self::Strings
            | Self::Dictionaries
            | Self::Matches
            | Self::IgnoringCase
            | Self::Integers
            | Self::KeyTypes
            | Self::OwnKeys
            | Self::Prefixes => &Mix::RANDOM,
        }
    }

    /// Returns the group's key sets. Some groups take the suitable ones among `given`, and others
    /// have built-in sets.
    pub fn sets(self, given: &[KeySet], corpus: &Corpus) -> Result<Vec<KeySet>> {
        let of_type = |key_type| given.iter().filter(move |set| set.key_type == key_type);
        Ok(match self {
            Self::Keywords => built_in_sets::keywords()?,
            Self::Prose => vec![built_in_sets::dictionary(given, corpus)],
            Self::Strings => of_type(STR).cloned().collect(),
            Self::Dictionaries => built_in_sets::large_dictionaries(),
            Self::Matches => {
                let same_length = built_in_sets::same_length_keywords()?;
                let others = of_type(STR)
                    .filter(|set| set.name != same_length.name)
                    .cloned();
                std::iter::once(same_length.clone()).chain(others).collect()
            }
            Self::IgnoringCase => of_type(STR).map(KeySet::ignoring_case).collect(),
            Self::Integers => of_type(U32).cloned().collect(),
            Self::KeyTypes => built_in_sets::other_key_types(),
            Self::OwnKeys => built_in_sets::custom_key_types(),
            Self::Prefixes => vec![built_in_sets::entities(given)],
        })
    }
}

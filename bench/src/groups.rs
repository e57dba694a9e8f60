//! Which contenders are compared with each other, and on which keys.

use anyhow::Result;
use clap::ValueEnum;
use fks_bench_timer::Mix;

use crate::contenders::{self as c, Contender};
use crate::corpus::Corpus;
use crate::key_types::{STR, U32};
use crate::keysets::{self, KeySet};

/// Contenders that do the same job, and share a table in the report.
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

    /// The contender that the others' times are divided by.
    pub fn yardstick(self) -> &'static Contender {
        match self {
            Self::Keywords | Self::Prose | Self::Strings => &c::HASHIFY,
            Self::Matches => &c::HASHIFY_MATCH,
            Self::IgnoringCase => &c::HASHIFY_CASE,
            Self::Dictionaries | Self::Integers => &c::FOLDHASH,
            Self::KeyTypes | Self::OwnKeys => &c::PHF,
            Self::Prefixes => &c::PHF_PREFIXES,
        }
    }

    /// The real text whose words are the queries, unless queries are drawn from the keys.
    pub fn text(self, corpus: &Corpus) -> Option<&str> {
        match self {
            Self::Keywords => Some(&corpus.code),
            Self::Prose => Some(&corpus.prose),
            _ => None,
        }
    }

    /// The ways in which queries arrive.
    pub fn mixes(self) -> &'static [Mix] {
        match self {
            Self::Keywords | Self::Prose => &Mix::STREAMED,
            _ => &Mix::DRAWN,
        }
    }

    /// Those of the `given` sets that suit the group, and the built-in ones that it needs.
    pub fn sets(self, given: &[KeySet], corpus: &Corpus) -> Result<Vec<KeySet>> {
        let of_type = |key_type| given.iter().filter(move |set| set.key_type == key_type);
        Ok(match self {
            Self::Keywords => keysets::keywords()?,
            Self::Prose => vec![keysets::dictionary(given, corpus)],
            Self::Strings => of_type(STR).cloned().collect(),
            Self::Dictionaries => keysets::large_dictionaries(),
            Self::Matches => {
                let own = keysets::of_one_length()?;
                let others = of_type(STR).filter(|set| set.name != own.name).cloned();
                std::iter::once(own.clone()).chain(others).collect()
            }
            Self::IgnoringCase => of_type(STR).map(KeySet::ignoring_case).collect(),
            Self::Integers => of_type(U32).cloned().collect(),
            Self::KeyTypes => keysets::of_other_types(),
            Self::OwnKeys => keysets::of_own_types(),
            Self::Prefixes => vec![keysets::entities(given)],
        })
    }
}

//! Which contenders are compared with each other, and on which keys.

use anyhow::Result;
use clap::ValueEnum;

use crate::contenders::{self as c, Contender};
use crate::key_types::{STR, U32};
use crate::keysets::{self, KeySet};

/// Contenders that do the same job, and share a table in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Group {
    Strings,
    Matches,
    IgnoringCase,
    Integers,
    KeyTypes,
    Prefixes,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Self::Strings => "String keys",
            Self::Matches => "Matching on strings",
            Self::IgnoringCase => "Ignoring ASCII case",
            Self::Integers => "Integer keys",
            Self::KeyTypes => "Other key types",
            Self::Prefixes => "Entities in running text",
        }
    }

    pub fn contenders(self) -> &'static [&'static Contender] {
        match self {
            Self::Strings => &[
                &c::STRMAP,
                &c::STRMAP_IMPORTED,
                &c::STRMAP_COMPACT,
                &c::GET_BYTES,
                &c::MAP,
                &c::MAP_COMPACT,
                &c::PACKED,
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
                &c::HASHIFY_INTEGERS,
                &c::FOLDHASH,
                &c::STD,
                &c::QUICKPHF,
                &c::PHF_PTRHASH,
                &c::PHF,
            ],
            Self::KeyTypes => &[&c::MAP, &c::MAP_IMPORTED, &c::PHF_IMPORTED],
            Self::Prefixes => &[&c::LONGEST_PREFIX, &c::PHF_PREFIXES],
        }
    }

    /// The contender that the others' times are divided by.
    pub fn yardstick(self) -> &'static Contender {
        match self {
            Self::Strings => &c::HASHIFY,
            Self::Matches => &c::HASHIFY_MATCH,
            Self::IgnoringCase => &c::HASHIFY_CASE,
            Self::Integers => &c::FOLDHASH,
            Self::KeyTypes => &c::PHF_IMPORTED,
            Self::Prefixes => &c::PHF_PREFIXES,
        }
    }

    /// Those of the `given` sets that suit the group, and the built-in ones that it needs.
    pub fn sets(self, given: &[KeySet]) -> Result<Vec<KeySet>> {
        let of_type = |key_type| given.iter().filter(move |set| set.key_type == key_type);
        Ok(match self {
            Self::Strings => of_type(STR).cloned().collect(),
            Self::Matches => {
                let own = keysets::of_one_length()?;
                let others = of_type(STR).filter(|set| set.name != own.name).cloned();
                std::iter::once(own.clone()).chain(others).collect()
            }
            Self::IgnoringCase => of_type(STR).map(KeySet::ignoring_case).collect(),
            Self::Integers => of_type(U32).cloned().collect(),
            Self::KeyTypes => keysets::of_other_types(),
            Self::Prefixes => vec![keysets::entities(given)],
        })
    }
}

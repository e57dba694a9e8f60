//! Who is measured, and the code that a user of each would write.

use crate::keysets::KeyType;
use crate::libraries::Library;

/// Contenders that do the same job, and share a table in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Strings,
    Matches,
    IgnoringCase,
    Integers,
}

impl Group {
    pub fn title(self) -> &'static str {
        match self {
            Self::Strings => "String keys",
            Self::Matches => "Matching on strings",
            Self::IgnoringCase => "Ignoring ASCII case",
            Self::Integers => "Integer keys",
        }
    }

    /// The contender that the others' times are divided by.
    pub fn baseline(self) -> &'static Contender {
        match self {
            Self::Strings => &HASHIFY,
            Self::Matches => &HASHIFY_MATCH,
            Self::IgnoringCase => &HASHIFY_CASE,
            Self::Integers => &FOLDHASH,
        }
    }

    pub fn key_type(self) -> KeyType {
        match self {
            Self::Integers => KeyType::U32,
            _ => KeyType::Str,
        }
    }
}

/// How a table comes to be. `$KEY` stands for the key type, `$BYTES` for the method that gives a
/// key's bytes, and `$ARMS` for the entries.
#[derive(Clone, Copy)]
pub enum Form {
    /// A `static` of type `ty`, whose source a build script makes from `entries` with `generate`.
    Generated {
        ty: &'static str,
        generate: &'static str,
    },
    /// A hash map of this type, filled on first use.
    Filled(&'static str),
    /// An expression that looks up `key`, with arms like `"key" => 1`.
    MapMacro(&'static str),
    /// An expression that looks up `key`, with arms like `"key" => Some(1)`.
    Match(&'static str),
    /// Another contender's table, used from a second crate.
    Imported(&'static Contender),
}

pub struct Contender {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name in the report.
    pub label: &'static str,
    pub library: Library,
    pub groups: &'static [Group],
    pub max_keys: usize,
    pub form: Form,
}

const ANY_SIZE: usize = usize::MAX;
/// The compiler's time grows much faster than the number of arms.
const MAX_MACRO_ARMS: usize = 2_500;
const MAX_PLAIN_ARMS: usize = 1_000;
const BOTH_KEY_TYPES: &[Group] = &[Group::Strings, Group::Integers];

/// The builders of fks and phf are driven alike.
macro_rules! with_builder {
    ($ty:literal, $new:literal) => {
        Form::Generated {
            ty: $ty,
            generate: concat!(
                $new,
                "; for (key, value) in entries { map.entry(key, value); } map.build().to_string()"
            ),
        }
    };
}

pub const CONTENDERS: &[&Contender] = &[
    &STRMAP,
    &IMPORTED,
    &MAP,
    &PHF_MATCH,
    &STRMAP_CASE,
    &HASHIFY,
    &HASHIFY_MATCH,
    &HASHIFY_CASE,
    &FOLDHASH,
    &STD,
    &QUICKPHF,
    &PHF_PTRHASH,
    &PHF,
    &MATCH,
];

pub const STRMAP: Contender = Contender {
    id: "fks-strmap",
    label: "fks `StrMap`",
    library: Library::Fks,
    groups: &[Group::Strings],
    max_keys: ANY_SIZE,
    form: with_builder!(
        "fks::StrMap<u32>",
        "let mut map = fks_codegen::StrMap::new()"
    ),
};

pub const IMPORTED: Contender = Contender {
    id: "fks-other-crate",
    label: "fks `StrMap`, other crate",
    library: Library::Fks,
    groups: &[Group::Strings],
    max_keys: ANY_SIZE,
    form: Form::Imported(&STRMAP),
};

pub const MAP: Contender = Contender {
    id: "fks-map",
    label: "fks `Map`",
    library: Library::Fks,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: with_builder!(
        "fks::Map<$KEY, u32>",
        "let mut map = fks_codegen::Map::new()"
    ),
};

pub const PHF_MATCH: Contender = Contender {
    id: "fks-match",
    label: "fks `phf_match!`",
    library: Library::Fks,
    groups: &[Group::Matches],
    max_keys: MAX_MACRO_ARMS,
    form: Form::Match("fks::phf_match!(key, { $ARMS _ => None })"),
};

pub const STRMAP_CASE: Contender = Contender {
    id: "fks-case",
    label: "fks `StrMap`, ignoring case",
    library: Library::Fks,
    groups: &[Group::IgnoringCase],
    max_keys: ANY_SIZE,
    form: with_builder!(
        "fks::StrMap<u32>",
        "let mut map = fks_codegen::StrMap::new(); map.ignore_ascii_case()"
    ),
};

pub const HASHIFY: Contender = Contender {
    id: "hashify",
    label: "hashify `map!`",
    library: Library::Hashify,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: Form::MapMacro("hashify::map!(key.$BYTES(), u32, $ARMS).copied()"),
};

pub const HASHIFY_MATCH: Contender = Contender {
    id: "hashify-match",
    label: "hashify `fnc_map!`",
    library: Library::Hashify,
    groups: &[Group::Matches],
    max_keys: MAX_MACRO_ARMS,
    form: Form::Match("hashify::fnc_map!(key.as_bytes(), $ARMS _ => None)"),
};

pub const HASHIFY_CASE: Contender = Contender {
    id: "hashify-case",
    label: "hashify `map_ignore_case!`",
    library: Library::Hashify,
    groups: &[Group::IgnoringCase],
    max_keys: ANY_SIZE,
    form: Form::MapMacro("hashify::map_ignore_case!(key.as_bytes(), u32, $ARMS).copied()"),
};

pub const FOLDHASH: Contender = Contender {
    id: "foldhash",
    label: "`HashMap`, foldhash",
    library: Library::Foldhash,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: Form::Filled("foldhash::HashMap<$KEY, u32>"),
};

pub const STD: Contender = Contender {
    id: "std",
    label: "`HashMap`, std",
    library: Library::Std,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: Form::Filled("std::collections::HashMap<$KEY, u32>"),
};

pub const QUICKPHF: Contender = Contender {
    id: "quickphf",
    label: "quickphf",
    library: Library::Quickphf,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: Form::Generated {
        ty: "quickphf::PhfMap<$KEY, u32>",
        generate: "let (keys, values): (Vec<_>, Vec<_>) =
                entries.map(|(key, value)| (key, value.parse::<u32>().unwrap())).unzip();
            quickphf_codegen::build_map(&keys, &values).to_string()",
    },
};

pub const PHF_PTRHASH: Contender = Contender {
    id: "phf-ptrhash",
    label: "phf, `ptrhash`",
    library: Library::PhfPtrhash,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: PHF.form,
};

pub const PHF: Contender = Contender {
    id: "phf",
    label: "phf",
    library: Library::Phf,
    groups: BOTH_KEY_TYPES,
    max_keys: ANY_SIZE,
    form: with_builder!(
        "phf::Map<$KEY, u32>",
        "let mut map = phf_codegen::Map::new()"
    ),
};

pub const MATCH: Contender = Contender {
    id: "match",
    label: "plain `match`",
    library: Library::Std,
    groups: &[Group::Matches],
    max_keys: MAX_PLAIN_ARMS,
    form: Form::Match("match key { $ARMS _ => None }"),
};

//! The contenders, each with the code that its user would write to build and query a table.
//!
//! The code is held in strings, which `table_package` pastes into generated packages.

use crate::libraries::Library;

/// How a contender's table is built. In the strings, `$KEY` stands for the key type.
#[derive(Clone, Copy)]
pub enum Construction {
    /// A build script writes the table to a file.
    Generated {
        /// The table's type.
        ty: &'static str,
        /// The build script's code, which turns the iterator `entries` into the file's contents.
        generate: &'static str,
        /// The declaration of the `static` called `TABLE`. `$FILE` stands for the file's path.
        declare: &'static str,
    },
    /// A hash map of this type is filled on first use.
    RuntimeMap(&'static str),
    /// The entries are part of the lookup expression, in which `$ARMS` becomes arms like `"key" =>
    /// 1`.
    MapMacro,
    /// As for `MapMacro`, but the arms are like `"key" => Some(1)`.
    Match,
}

/// One way to build and query a table.
pub struct Contender {
    /// The contender's name on the command line and in saved figures.
    pub id: &'static str,
    /// The contender's name in the report.
    pub label: &'static str,
    pub library: Library,
    /// The contender is left out of key sets that are larger than this.
    pub max_keys: usize,
    pub construction: Construction,
    /// An expression that looks `key` up in `table`, and gives an `Option<u32>`.
    pub lookup: &'static str,
}

impl Contender {
    /// Returns a contender that takes any number of keys, and whose `get` returns an
    /// `Option<&u32>`.
    const fn new(
        id: &'static str,
        label: &'static str,
        library: Library,
        construction: Construction,
    ) -> Self {
        Self {
            id,
            label,
            library,
            max_keys: usize::MAX,
            construction,
            lookup: "table.get(key).copied()",
        }
    }
}

/// Contenders with an arm for each key are limited to small sets, because rustc's time grows much
/// faster than the number of arms.
const MAX_MACRO_ARMS: usize = 2_500;
const MAX_PLAIN_ARMS: usize = 1_000;

const INCLUDE: &str = "pub static TABLE: Table = include!($FILE);";

/// Makes the [`Construction`] for a builder of fks or phf, which have the same methods. `$new` is
/// code that creates the builder in a variable called `map`.
macro_rules! with_builder {
    ($ty:literal, $new:literal) => {
        Construction::Generated {
            ty: $ty,
            generate: concat!(
                $new,
                "; for (key, value) in entries { map.entry(key, value); } map.build().to_string()"
            ),
            declare: INCLUDE,
        }
    };
}

pub const STRMAP: Contender = Contender::new(
    "fks-strmap",
    "fks `StrMap`",
    Library::Fks,
    with_builder!(
        "fks::StrMap<u32>",
        "let mut map = fks_codegen::StrMap::new()"
    ),
);

pub const STRMAP_COMPACT: Contender = Contender::new(
    "fks-strmap-compact",
    "fks `StrMap`, compact",
    Library::Fks,
    with_builder!(
        "fks::StrMap<u32>",
        "let mut map = fks_codegen::StrMap::new(); map.compact()"
    ),
);

pub const STRMAP_CASE: Contender = Contender::new(
    "fks-case",
    "fks `StrMap`, ignoring case",
    Library::Fks,
    with_builder!(
        "fks::StrMap<u32>",
        "let mut map = fks_codegen::StrMap::new(); map.ignore_ascii_case()"
    ),
);

pub const GET_BYTES: Contender = Contender {
    id: "fks-bytes",
    label: "fks `get_bytes`",
    lookup: "table.get_bytes(key.as_bytes()).copied()",
    ..STRMAP
};

pub const LONGEST_PREFIX: Contender = Contender {
    id: "fks-prefix",
    label: "fks `longest_prefix`",
    lookup: "table.longest_prefix(key).map(|(name, value)| value + name.len() as u32)",
    ..STRMAP
};

pub const MAP: Contender = Contender::new(
    "fks-map",
    "fks `Map`",
    Library::Fks,
    with_builder!(
        "fks::Map<$KEY, u32>",
        "let mut map = fks_codegen::Map::new()"
    ),
);

pub const MAP_FLAT: Contender = Contender::new(
    "fks-map-flat",
    "fks `Map`, flat",
    Library::Fks,
    with_builder!(
        "fks::Map<$KEY, u32>",
        "let mut map = fks_codegen::Map::new(); map.flat()"
    ),
);

pub const MAP_COMPACT: Contender = Contender::new(
    "fks-map-compact",
    "fks `Map`, compact",
    Library::Fks,
    with_builder!(
        "fks::Map<$KEY, u32>",
        "let mut map = fks_codegen::Map::new(); map.compact()"
    ),
);

/// Returns a contender for `fks::Packed`. `declare` is the declaration of its `static`.
const fn packed(id: &'static str, label: &'static str, declare: &'static str) -> Contender {
    let construction = Construction::Generated {
        ty: "fks::Packed<'static, u32>",
        generate: "let mut map = fks_codegen::Packed::<u32>::new();
            for (key, value) in entries { map.entry(key, value.parse::<u32>().unwrap()); }
            map.build()",
        declare,
    };
    Contender {
        lookup: "table.get(key)",
        ..Contender::new(id, label, Library::Fks, construction)
    }
}

pub const PACKED: Contender = packed(
    "fks-packed",
    "fks `Packed`",
    "pub static TABLE: Table = fks::Packed::new(include_bytes!($FILE));",
);

/// A packed table whose bytes are on the heap and hidden from the optimiser, as if they had been
/// read from a file.
pub const PACKED_OPENED: Contender = packed(
    "fks-packed-opened",
    "fks `Packed`, opened at run time",
    "pub static TABLE: std::sync::LazyLock<Table> = std::sync::LazyLock::new(|| {
        fks::Packed::new(std::hint::black_box(include_bytes!($FILE).to_vec().leak()))
    });",
);

pub const PHF_MATCH: Contender = Contender {
    max_keys: MAX_MACRO_ARMS,
    lookup: "fks::phf_match!(key, { $ARMS _ => None })",
    ..Contender::new(
        "fks-match",
        "fks `phf_match!`",
        Library::Fks,
        Construction::Match,
    )
};

pub const HASHIFY: Contender = Contender {
    lookup: "hashify::map!(key.as_bytes(), u32, $ARMS).copied()",
    ..Contender::new(
        "hashify",
        "hashify `map!`",
        Library::Hashify,
        Construction::MapMacro,
    )
};

pub const HASHIFY_INTEGERS: Contender = Contender {
    lookup: "hashify::map!(key.to_be_bytes(), u32, $ARMS).copied()",
    ..HASHIFY
};

pub const HASHIFY_CASE: Contender = Contender {
    id: "hashify-case",
    label: "hashify `map_ignore_case!`",
    lookup: "hashify::map_ignore_case!(key.as_bytes(), u32, $ARMS).copied()",
    ..HASHIFY
};

pub const HASHIFY_MATCH: Contender = Contender {
    max_keys: MAX_MACRO_ARMS,
    lookup: "hashify::fnc_map!(key.as_bytes(), $ARMS _ => None)",
    ..Contender::new(
        "hashify-match",
        "hashify `fnc_map!`",
        Library::Hashify,
        Construction::Match,
    )
};

pub const FOLDHASH: Contender = Contender::new(
    "foldhash",
    "`HashMap`, foldhash",
    Library::Foldhash,
    Construction::RuntimeMap("foldhash::HashMap<$KEY, u32>"),
);

/// The same map, filled by parsing an included text file. A million entries would be too many to
/// compile as an array.
pub const FOLDHASH_FROM_TEXT: Contender = Contender {
    construction: Construction::Generated {
        ty: "foldhash::HashMap<&'static str, u32>",
        generate: r#"entries.map(|(key, value)| format!("{value}\t{key}\n")).collect::<String>()"#,
        declare: r"pub static TABLE: std::sync::LazyLock<Table> = std::sync::LazyLock::new(|| {
            let entries = include_str!($FILE).lines().map(|line| line.split_once('\t').unwrap());
            entries.map(|(value, key)| (key, value.parse().unwrap())).collect()
        });",
    },
    ..FOLDHASH
};

pub const STD: Contender = Contender::new(
    "std",
    "`HashMap`, std",
    Library::Std,
    Construction::RuntimeMap("std::collections::HashMap<$KEY, u32>"),
);

pub const QUICKPHF: Contender = Contender::new(
    "quickphf",
    "quickphf",
    Library::Quickphf,
    Construction::Generated {
        ty: "quickphf::PhfMap<$KEY, u32>",
        generate: "let (keys, values): (Vec<_>, Vec<_>) =
                entries.map(|(key, value)| (key, value.parse::<u32>().unwrap())).unzip();
            quickphf_codegen::build_map(&keys, &values).to_string()",
        declare: INCLUDE,
    },
);

pub const FST: Contender = Contender {
    lookup: "table.get(key).map(|value| value as u32)",
    ..Contender::new(
        "fst",
        "fst",
        Library::Fst,
        Construction::Generated {
            ty: "fst::Map<&'static [u8]>",
            generate: "let sorted: std::collections::BTreeMap<_, u64> =
                entries.map(|(key, value)| (key, value.parse().unwrap())).collect();
            fst::Map::from_iter(sorted).unwrap().into_fst().into_inner()",
            declare: "pub static TABLE: std::sync::LazyLock<Table> =
            std::sync::LazyLock::new(|| Table::new(include_bytes!($FILE)).unwrap());",
        },
    )
};

pub const PHF: Contender = Contender::new(
    "phf",
    "phf",
    Library::Phf,
    with_builder!(
        "phf::Map<$KEY, u32>",
        "let mut map = phf_codegen::Map::new()"
    ),
);

pub const PHF_PTRHASH: Contender = Contender::new(
    "phf-ptrhash",
    "phf, `ptrhash`",
    Library::PhfPtrhash,
    PHF.construction,
);

/// Longest-prefix matching as HTML parsers do it with phf. Every prefix of a key is in the table
/// too, with the value 0. The lookup tries longer and longer prefixes of the text until one is
/// absent.
pub const PHF_PREFIXES: Contender = Contender {
    id: "phf-prefixes",
    label: "phf, all prefixes",
    construction: with_builder!(
        "phf::Map<$KEY, u32>",
        r#"let mut entries: std::collections::BTreeMap<_, _> = entries.collect();
        for name in entries.clone().into_keys() {
            for (end, _) in name.char_indices().skip(1) { entries.entry(&name[..end]).or_insert("0"); }
        }
        let mut map = phf_codegen::Map::new()"#
    ),
    lookup: "{
            let mut longest = None;
            for (start, last) in key.char_indices() {
                let end = start + last.len_utf8();
                match table.get(&key[..end]) {
                    Some(0) => {}
                    Some(value) => longest = Some(value + end as u32),
                    None => break,
                }
            }
            longest
        }",
    ..PHF
};

pub const MATCH: Contender = Contender {
    max_keys: MAX_PLAIN_ARMS,
    lookup: "match key { $ARMS _ => None }",
    ..Contender::new("match", "plain `match`", Library::Std, Construction::Match)
};

/// Runs the timed loop with no table. Its time is the part of the others' that no table can save.
pub const NO_LOOKUP: Contender = Contender {
    lookup: "Some(key.len() as u32)",
    ..Contender::new("no-lookup", "no lookup", Library::Std, Construction::Match)
};

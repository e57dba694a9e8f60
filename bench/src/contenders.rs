//! Who is measured, and the code that a user of each would write.

use crate::libraries::Library;

/// How a table comes to be. `$KEY` stands for the key type.
#[derive(Clone, Copy)]
pub enum Form {
    /// A build script makes a file from `entries` with `generate`. The item `declare` makes a
    /// `static` of that `$FILE`.
    Generated {
        ty: &'static str,
        generate: &'static str,
        declare: &'static str,
    },
    /// A hash map of this type, filled on first use.
    Filled(&'static str),
    /// The lookup holds the entries: `$ARMS` in it becomes arms like `"key" => 1`.
    MapMacro,
    /// The same with arms like `"key" => Some(1)`.
    Match,
}

pub struct Contender {
    /// Its name on the command line.
    pub id: &'static str,
    /// Its name in the report.
    pub label: &'static str,
    pub library: Library,
    pub max_keys: usize,
    pub form: Form,
    /// An expression that looks `key` up in `table`, and gives an `Option<u32>`.
    pub lookup: &'static str,
}

impl Contender {
    /// One that takes any number of keys, and has the usual `get`.
    const fn new(id: &'static str, label: &'static str, library: Library, form: Form) -> Self {
        Self {
            id,
            label,
            library,
            max_keys: usize::MAX,
            form,
            lookup: "table.get(key).copied()",
        }
    }
}

/// The compiler's time grows much faster than the number of arms.
const MAX_MACRO_ARMS: usize = 2_500;
const MAX_PLAIN_ARMS: usize = 1_000;

const INCLUDE: &str = "pub static TABLE: Table = include!($FILE);";

/// The builders of fks and phf are driven alike.
macro_rules! with_builder {
    ($ty:literal, $new:literal) => {
        Form::Generated {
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

/// A `Packed` whose static is the item `declare`.
const fn packed(id: &'static str, label: &'static str, declare: &'static str) -> Contender {
    let form = Form::Generated {
        ty: "fks::Packed<'static, u32>",
        generate: "let mut map = fks_codegen::Packed::<u32>::new();
            for (key, value) in entries { map.entry(key, value.parse::<u32>().unwrap()); }
            map.build()",
        declare,
    };
    Contender {
        lookup: "table.get(key)",
        ..Contender::new(id, label, Library::Fks, form)
    }
}

pub const PACKED: Contender = packed(
    "fks-packed",
    "fks `Packed`",
    "pub static TABLE: Table = fks::Packed::new(include_bytes!($FILE));",
);

/// The bytes are on the heap and unknown to the compiler, like those of a file that was read.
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
    ..Contender::new("fks-match", "fks `phf_match!`", Library::Fks, Form::Match)
};

pub const HASHIFY: Contender = Contender {
    lookup: "hashify::map!(key.as_bytes(), u32, $ARMS).copied()",
    ..Contender::new(
        "hashify",
        "hashify `map!`",
        Library::Hashify,
        Form::MapMacro,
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
        Form::Match,
    )
};

pub const FOLDHASH: Contender = Contender::new(
    "foldhash",
    "`HashMap`, foldhash",
    Library::Foldhash,
    Form::Filled("foldhash::HashMap<$KEY, u32>"),
);

/// A million entries are too many for a list in the source.
pub const FOLDHASH_FROM_TEXT: Contender = Contender {
    form: Form::Generated {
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
    Form::Filled("std::collections::HashMap<$KEY, u32>"),
);

pub const QUICKPHF: Contender = Contender::new(
    "quickphf",
    "quickphf",
    Library::Quickphf,
    Form::Generated {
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
        Form::Generated {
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
    PHF.form,
);

/// What HTML parsers do: every prefix of a name is a key too, with the value 0, and the text is
/// looked up one character further until that fails.
pub const PHF_PREFIXES: Contender = Contender {
    id: "phf-prefixes",
    label: "phf, all prefixes",
    form: with_builder!(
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
    ..Contender::new("match", "plain `match`", Library::Std, Form::Match)
};

/// The floor of a real stream: the loop, with an answer that needs no table.
pub const NO_LOOKUP: Contender = Contender {
    lookup: "Some(key.len() as u32)",
    ..Contender::new("no-lookup", "no lookup", Library::Std, Form::Match)
};

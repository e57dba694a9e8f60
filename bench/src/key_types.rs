//! The types of keys, as the generated code spells them.

use fks_bench_timer::Style;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct KeyType {
    /// The `K` of `Map<K, V>`.
    pub stored: &'static str,
    /// What `get` takes a reference to.
    pub borrowed: &'static str,
    /// What the timed loop is given.
    pub query: &'static str,
    /// An expression that makes a query of the text `key`.
    pub parse: &'static str,
    /// A crate, and its type whose `new` wraps a query. The feature that fks and phf have for the
    /// crate bears its name.
    pub wrapper: Option<(&'static str, &'static str)>,
    pub style: Style,
}

pub const STR: KeyType = KeyType {
    stored: "&'static str",
    borrowed: "str",
    query: "&str",
    parse: "key",
    wrapper: None,
    style: Style::Exact,
};

pub const CASELESS_STR: KeyType = KeyType {
    style: Style::AsciiCaseless,
    ..STR
};

pub const PREFIX: KeyType = KeyType {
    style: Style::Prefix,
    ..STR
};

pub const UNICASE: KeyType = KeyType {
    stored: "UniCase<&'static str>",
    borrowed: "UniCase<&str>",
    wrapper: Some(("unicase", "UniCase")),
    style: Style::Caseless,
    ..STR
};

pub const UNCASED: KeyType = KeyType {
    stored: "&'static UncasedStr",
    borrowed: "UncasedStr",
    wrapper: Some(("uncased", "UncasedStr")),
    ..CASELESS_STR
};

pub const BYTES: KeyType = KeyType {
    stored: "&'static [u8]",
    borrowed: "[u8]",
    query: "&[u8]",
    parse: "key.as_bytes()",
    ..STR
};

pub const STR_PAIR: KeyType = KeyType {
    stored: "(&'static str, &'static str)",
    borrowed: "(&str, &str)",
    query: "(&str, &str)",
    parse: r"key.split_once('\t').unwrap()",
    wrapper: None,
    style: Style::Pair,
};

pub const U32: KeyType = integer("u32", 32, "key.parse::<u32>().unwrap()");
pub const U64: KeyType = integer("u64", 64, "key.parse::<u64>().unwrap()");
pub const U128: KeyType = integer("u128", 128, "key.parse::<u128>().unwrap()");

pub const U32_PAIR: KeyType = integer(
    "(u32, u32)",
    64,
    "key.parse::<u64>().map(|both| ((both >> 32) as u32, both as u32)).unwrap()",
);

/// A near miss that is no character becomes U+FFFD, which must not be a key.
pub const CHAR: KeyType = integer(
    "char",
    32,
    "char::from_u32(key.parse().unwrap()).unwrap_or(char::REPLACEMENT_CHARACTER)",
);

pub const FOUR_BYTES: KeyType = KeyType {
    borrowed: "[u8]",
    ..integer("[u8; 4]", 32, "key.parse::<u32>().unwrap().to_be_bytes()")
};

pub const SIXTEEN_BYTES: KeyType = KeyType {
    borrowed: "[u8]",
    ..integer(
        "[u8; 16]",
        128,
        "key.parse::<u128>().unwrap().to_be_bytes()",
    )
};

/// A type whose keys are written as one integer.
const fn integer(name: &'static str, bits: u32, parse: &'static str) -> KeyType {
    KeyType {
        stored: name,
        borrowed: name,
        query: name,
        parse,
        wrapper: None,
        style: Style::Integer(bits),
    }
}

impl KeyType {
    /// Replaces the placeholders for the key type in a source file, and imports the wrapper.
    pub fn fill(self, template: &str) -> String {
        let (import, wrap) = self
            .wrapper
            .map_or_else(Default::default, |(library, name)| {
                (format!("use {library}::{name};\n"), format!("{name}::new"))
            });
        let source = template
            .replace("$KEY", self.stored)
            .replace("$BORROWED", self.borrowed)
            .replace("$QUERY", self.query)
            .replace("$PARSE", self.parse)
            .replace("$WRAP", &wrap);
        // The names of the packages have capitals, and most types leave `$WRAP(..)` bare.
        format!("#![allow(non_snake_case, unused_parens)]\n{import}{source}")
    }
}

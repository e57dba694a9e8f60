//! The key types, each with the pieces of Rust source that generated packages need for it.

use fks_bench_timer::Style;

use crate::libraries::Library;

const CUSTOM_KEYS: &str = include_str!("../templates/own_keys.rs");

/// How the timed loop converts a query to the key type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrapper {
    /// The query needs no conversion.
    None,
    /// The query is passed to `new` on a type from another crate. The fields name the crate and the
    /// type. fks and phf each have a feature with the crate's name.
    Foreign(&'static str, &'static str),
    /// The query is passed to this function, which makes one of the custom key types in
    /// `templates/own_keys.rs`.
    Custom(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct KeyType {
    /// The `K` of `Map<K, V>`.
    pub stored: &'static str,
    /// The type that `get` takes a reference to.
    pub borrowed: &'static str,
    /// The type of the queries that the timed loop is given.
    pub query: &'static str,
    /// An expression that parses the string `key` into a query.
    pub parse: &'static str,
    pub wrapper: Wrapper,
    /// How the timer generates queries, and which key it expects each to find.
    pub style: Style,
}

pub const STR: KeyType = KeyType {
    stored: "&'static str",
    borrowed: "str",
    query: "&str",
    parse: "key",
    wrapper: Wrapper::None,
    style: Style::Exact,
};

pub const CASELESS_STR: KeyType = KeyType {
    style: Style::AsciiCaseless,
    ..STR
};

/// Strings that are matched against the start of a longer text.
pub const PREFIX: KeyType = KeyType {
    style: Style::Prefix,
    ..STR
};

/// Strings that are looked up for each word of a real text.
pub const TOKEN: KeyType = KeyType {
    style: Style::Token,
    ..STR
};

pub const UNICASE: KeyType = KeyType {
    stored: "UniCase<&'static str>",
    borrowed: "UniCase<&str>",
    wrapper: Wrapper::Foreign("unicase", "UniCase"),
    style: Style::Caseless,
    ..STR
};

pub const UNCASED: KeyType = KeyType {
    stored: "&'static UncasedStr",
    borrowed: "UncasedStr",
    wrapper: Wrapper::Foreign("uncased", "UncasedStr"),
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
    wrapper: Wrapper::None,
    style: Style::Pair,
};

pub const U16: KeyType = integer("u16", 16, "key.parse::<u16>().unwrap()");
pub const U32: KeyType = integer("u32", 32, "key.parse::<u32>().unwrap()");
pub const U64: KeyType = integer("u64", 64, "key.parse::<u64>().unwrap()");
pub const U128: KeyType = integer("u128", 128, "key.parse::<u128>().unwrap()");

pub const U32_PAIR: KeyType = integer(
    "(u32, u32)",
    64,
    "key.parse::<u64>().map(|both| ((both >> 32) as u32, both as u32)).unwrap()",
);

/// Characters, written as code points in decimal. A near miss may be an invalid code point. It then
/// becomes U+FFFD, so no key set may contain that character.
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

pub const CUSTOM_FOLDED: KeyType = KeyType {
    stored: "Folded<'static>",
    borrowed: "Folded<'_>",
    wrapper: Wrapper::Custom("Folded"),
    ..CASELESS_STR
};

/// A word and a number. Near misses are made by editing the digits as text, which can turn "7" into
/// "07". The digits are therefore read as 1 to 10 in base 11, so that different texts always give
/// different numbers.
pub const CUSTOM_NUMBERED: KeyType = KeyType {
    stored: "Numbered<'static>",
    borrowed: "Numbered<'_>",
    query: "(&str, u32)",
    parse: r"key.split_once('\t').map(|(word, digits)| {
        (word, digits.bytes().fold(0, |number, digit| 11 * number + u32::from(digit - b'/')))
    }).unwrap()",
    wrapper: Wrapper::Custom("(|(word, number)| Numbered(word, number))"),
    style: Style::Pair,
};

pub const CUSTOM_DEVICE: KeyType = KeyType {
    stored: "Device",
    borrowed: "Device",
    wrapper: Wrapper::Custom("(|(vendor, product)| Device(vendor, product))"),
    ..U32_PAIR
};

/// Returns a key type whose keys are each written as one decimal integer of up to `bits` bits.
const fn integer(name: &'static str, bits: u32, parse: &'static str) -> KeyType {
    KeyType {
        stored: name,
        borrowed: name,
        query: name,
        parse,
        wrapper: Wrapper::None,
        style: Style::Integer(bits),
    }
}

impl KeyType {
    /// Replaces the key type's placeholders in a source file, and adds the import or the
    /// definitions that its wrapper needs.
    pub fn fill_template(self, template: &str, library: Library) -> String {
        let (import, wrap) = match self.wrapper {
            Wrapper::None => Default::default(),
            Wrapper::Foreign(package, name) => {
                (format!("use {package}::{name};\n"), format!("{name}::new"))
            }
            Wrapper::Custom(wrap) => {
                let types = CUSTOM_KEYS.replace("$TRAITS", library.traits_crate());
                (types, wrap.to_owned())
            }
        };
        let source = template
            .replace("$KEY", self.stored)
            .replace("$BORROWED", self.borrowed)
            .replace("$QUERY", self.query)
            .replace("$PARSE", self.parse)
            .replace("$WRAP", &wrap);
        // The generated packages have capitals in their names. For a key type with no wrapper,
        // `$WRAP(..)` leaves redundant parentheses.
        format!("#![allow(non_snake_case, unused_imports, unused_parens)]\n{import}{source}")
    }
}

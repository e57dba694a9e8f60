//! The types of keys, as the generated code spells them.

use fks_bench_timer::Style;

use crate::libraries::Library;

const OWN_KEYS: &str = include_str!("../templates/own_keys.rs");

/// What turns a query into the key type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrapper {
    /// Nothing: it has that type already.
    None,
    /// A crate, and its type whose `new` does. The feature that fks and phf have for the crate bears
    /// its name.
    Foreign(&'static str, &'static str),
    /// A function that makes one of the types in `templates/own_keys.rs`.
    Own(&'static str),
}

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
    pub wrapper: Wrapper,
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

pub const OWN_FOLDED: KeyType = KeyType {
    stored: "Folded<'static>",
    borrowed: "Folded<'_>",
    wrapper: Wrapper::Own("Folded"),
    ..CASELESS_STR
};

/// The digits are read in base 11, so that no near miss gives the number of its key.
pub const OWN_NUMBERED: KeyType = KeyType {
    stored: "Numbered<'static>",
    borrowed: "Numbered<'_>",
    query: "(&str, u32)",
    parse: r"key.split_once('\t').map(|(word, digits)| {
        (word, digits.bytes().fold(0, |number, digit| 11 * number + u32::from(digit - b'/')))
    }).unwrap()",
    wrapper: Wrapper::Own("(|(word, number)| Numbered(word, number))"),
    style: Style::Pair,
};

pub const OWN_DEVICE: KeyType = KeyType {
    stored: "Device",
    borrowed: "Device",
    wrapper: Wrapper::Own("(|(vendor, product)| Device(vendor, product))"),
    ..U32_PAIR
};

/// A type whose keys are written as one integer.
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
    /// Replaces the placeholders for the key type in a source file, and brings the wrapper into
    /// scope.
    pub fn fill(self, template: &str, library: Library) -> String {
        let (import, wrap) = match self.wrapper {
            Wrapper::None => Default::default(),
            Wrapper::Foreign(package, name) => {
                (format!("use {package}::{name};\n"), format!("{name}::new"))
            }
            Wrapper::Own(wrap) => {
                let types = OWN_KEYS.replace("$TRAITS", library.crate_of_traits());
                (types, wrap.to_owned())
            }
        };
        let source = template
            .replace("$KEY", self.stored)
            .replace("$BORROWED", self.borrowed)
            .replace("$QUERY", self.query)
            .replace("$PARSE", self.parse)
            .replace("$WRAP", &wrap);
        // The names of the packages have capitals, and most types leave `$WRAP(..)` bare.
        format!("#![allow(non_snake_case, unused_imports, unused_parens)]\n{import}{source}")
    }
}

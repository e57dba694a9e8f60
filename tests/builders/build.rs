//! Builds a table of every kind, for the tests in src/ to query.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::{env, fs};

use phf::{FmtConst, PhfHash};
use phf_codegen::{Family, Map, OrderedMap, OrderedSet, Set, StrMap, StrSet};
use quote::quote;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use crate::samples::{AWKWARD, BYTEWISE_WORDS, Header, Op, Raw, Version, uneven_keys};

#[path = "src/samples.rs"]
mod samples;

/// The name that Cargo.toml gives the crate.
const PATH: &str = "::phf";

#[derive(Default)]
struct Module(String);

impl Module {
    fn add(&mut self, declaration: &str, table: impl Display) {
        writeln!(self.0, "pub static {declaration} = {table};").unwrap();
    }

    /// Adds a set of `keys`, declared with the key type `declared`.
    fn set<K: PhfHash + FmtConst>(
        &mut self,
        name: &str,
        declared: &str,
        keys: impl IntoIterator<Item = K>,
    ) {
        let mut set: Set<K> = keys.into_iter().collect();
        self.add(
            &format!("{name}: phf::Set<{declared}>"),
            set.phf_path(PATH).build(),
        );
    }
}

fn key_types(module: &mut Module) {
    macro_rules! extremes {
        ($($name:ident $integer:ty)*) => {$(
            module.set(stringify!($name), stringify!($integer), [<$integer>::MIN, <$integer>::MAX, 3]);
        )*};
    }
    extremes!(U8 u8 U16 u16 U32 u32 U64 u64 U128 u128 I8 i8 I16 i16 I32 i32 I64 i64 I128 i128);
    module.set("USIZE", "usize", [0_usize, 70_000]);
    module.set("ISIZE", "isize", [-70_000_isize, 1]);
    // The keys are `i32` here, as literals without a suffix are, but the table is declared with
    // `u64`.
    module.set("UNSUFFIXED", "u64", 0..5);
    module.set(
        "CHARS",
        "char",
        ['\0', '\'', '"', '\\', '\u{202e}', char::MAX],
    );
    module.set("BOOLS", "bool", [true]);

    module.set("STRS", "&str", AWKWARD);
    module.set("STRINGS", "&str", uneven_keys());
    module.set("NOTHING", "&str", Vec::<&str>::new());
    module.set("BYTE_SLICES", "&[u8]", [&b"GET"[..], b"", b"\xff\0"]);
    module.set("BYTE_VECTORS", "&[u8]", [vec![1_u8], vec![1, 2]]);
    module.set("BYTE_STRINGS_AS_SLICES", "&[u8]", [b"ab", b"cd"]);
    module.set("BYTE_REFERENCES", "&[u8; 2]", [b"ab", b"cd"]);
    module.set("BYTE_ARRAYS", "[u8; 2]", [*b"ab", *b"cd"]);
    module.set("WORD_ARRAYS", "[u64; 2]", [[1, 2], [u64::MAX, 0]]);
    module.set("SIGNED_SLICES", "&[i16]", [&[-1_i16][..], &[], &[255]]);
    module.set("BORROWED_WORDS", "[u32; 2]", [[&1_u32, &2], [&3, &400]]);
    module.set("BORROWED_BYTES", "&[u8]", [vec![&1_u8, &2], vec![&3]]);
    module.set("CHAR_ARRAYS", "[char; 2]", [['a', 'é'], ['a', '字']]);

    module.set("PAIRS", "(&str, &str)", [("ab", "c"), ("a", "bc")]);
    module.set("SINGLES", "(u8,)", [(1_u8,), (2,)]);
    module.set("NESTED", "((i8, char), &str)", [((-1_i8, 'a'), "b")]);
    module.set(
        "TWELVES",
        "Twelve",
        [(1, 2, 3, 4, 5, 6, 7, 8, 9, 'a', true, "z")],
    );

    module.set("LOCALES", "([u8; 2], u8)", [(*b"en", 1_u8), (*b"de", 1)]);
    module.set("BOXED", "&str", [Box::<str>::from("a")]);
    module.set("COUNTED", "&str", [Rc::<str>::from("a")]);
    module.set("SHARED", "&str", [Arc::<str>::from("a")]);
    module.set("COWS", "&str", [Cow::from("a")]);
}

fn foreign_and_custom_key_types(module: &mut Module) {
    module.set(
        "UNICASE",
        "UniCase<&str>",
        ["Maße", "Kelvin"].map(UniCase::new),
    );
    module.set("ASCII", "Ascii<&str>", ["Café"].map(Ascii::new));
    module.set("UNCASED", "&UncasedStr", ["Host"].map(UncasedStr::new));
    module.set(
        "VERSIONS",
        "Version",
        [1, 2].map(|number| Version {
            name: "sample",
            number,
        }),
    );
    module.set("HEADERS", "Header", [Header("Host".into())]);
    module.set("OPS", "Op", [Op::Multiply, Op::Add]);
    module.set("SIZED_OPS", "(Op, u16)", [(Op::Add, 300)]);
    let version = Version {
        name: "sample",
        number: 1,
    };
    module.set("PORTS", "(Version, u16)", [(version, 443)]);
    // Only the tests use this variant, as a miss. Naming it here avoids a warning about dead code.
    let _ = Op::Subtract;
}

/// Adds keys that give the hasher the same bytes as their queries do, but in different calls.
fn raw_keys(module: &mut Module) {
    fn raw<Q>(bytes: &[u8], query: Q) -> Raw<Q> {
        let (bytes, query) = (Box::leak(bytes.into()), Box::leak(query.into()));
        Raw { bytes, query }
    }
    let words = BYTEWISE_WORDS.map(|word| raw(word.0.as_bytes(), word));
    module.set("RAW_WORDS", "Raw<Bytewise>", words);
    let numbers = [0_u32, 7, 70_000].map(|number| raw(&number.to_le_bytes(), number));
    module.set("RAW_NUMBERS", "Raw<u32>", numbers);
    module.set("RAW_SIGNED", "Raw<i16>", [raw(&[0xfe, 0xff], -2_i16)]);
    let with_length = raw(b"\x02\0\0\0\0\0\0\0\x01\0\0\x01", [1_u16, 256]);
    module.set("RAW_SLICES", "Raw<[u16]>", [with_length]);
}

fn collections(module: &mut Module) {
    let two = String::from("1 + 1");
    let mut map = Map::new();
    map.phf_path(PATH)
        .entry("z", "1")
        .entry("a", &two)
        .entry("m", 3.to_string());
    module.add("MAP: phf::Map<&str, u8>", map.build());

    let mut ordered: OrderedMap<_> = [('z', "1"), ('a', "2")].into_iter().collect();
    ordered.extend([('m', 3.to_string())]);
    module.add(
        "ORDERED_MAP: phf::OrderedMap<char, u8>",
        ordered.phf_path(PATH).build(),
    );

    let mut set = OrderedSet::new();
    set.phf_path(PATH).entry(900_u16).extend([1, 20]);
    module.add("ORDERED_SET: phf::OrderedSet<u16>", set.build());

    let mut nested = Map::new();
    nested.phf_path(PATH).entry(true, set.build().to_string());
    module.add(
        "NESTED_TABLES: phf::Map<bool, phf::Set<u16>>",
        nested.build(),
    );

    let mut pooled: StrMap = AWKWARD
        .iter()
        .zip(0..)
        .map(|(key, value)| (*key, format!("{value}")))
        .collect();
    module.add("STR_MAP: phf::StrMap<usize>", pooled.phf_path(PATH).build());
    let mut pooled: StrSet = uneven_keys().into_iter().collect();
    module.add("STR_SET: phf::StrSet", pooled.phf_path(PATH).build());
}

fn options(module: &mut Module) {
    let mut words = Set::new();
    words.phf_path(PATH).entry("Host").entry("Accept");
    module.add(
        "CARTER_WEGMAN: phf::Set<&str>",
        words.family(Family::CarterWegman).seed(7).build(),
    );
    module.add(
        "CASELESS: phf::Set<&str>",
        words
            .family(Family::MultiplyShift)
            .ignore_ascii_case()
            .build(),
    );
    module.add("COMPACT: phf::Set<&str>", words.compact().build());
    let mut pooled: StrMap = [("Host", "1"), ("Accept", "2")].into_iter().collect();
    module.add(
        "COMPACT_POOLED: phf::StrMap<u8>",
        pooled.phf_path(PATH).compact().build(),
    );
}

fn tokens(module: &mut Module) {
    let mut map: Map<_> = AWKWARD
        .map(|key| (key, key.len().to_string()))
        .into_iter()
        .collect();
    let map = map.phf_path(PATH).build();
    module.add("QUOTED_MAP: phf::Map<&str, usize>", quote!(#map));
    let mut set: StrSet = AWKWARD.into_iter().collect();
    let set = set.phf_path(PATH).build();
    module.add("QUOTED_SET: phf::StrSet", quote!(#set));
}

fn main() {
    let mut module = Module::default();
    key_types(&mut module);
    foreign_and_custom_key_types(&mut module);
    raw_keys(&mut module);
    collections(&mut module);
    options(&mut module);
    tokens(&mut module);
    fs::write(
        Path::new(&env::var("OUT_DIR").unwrap()).join("tables.rs"),
        module.0,
    )
    .unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

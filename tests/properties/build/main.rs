//! Writes the samples in every form, for `src/generated.rs` to include.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fks_codegen::files::internal::KeyType;
use fks_codegen::internal::{ByteString, Options};
use fks_codegen::{FmtConst, PhfHash, StrMap, StrSet};

use crate::forms::{MacroInput, to_source};
use crate::samples::composites::{self, for_each_composite};
use crate::samples::scalars::{self, FromValue, Scalar};
use crate::samples::text::{self, Text};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{Sample, configure, damageable, variants};

mod forms;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../src/samples/mod.rs"]
mod samples;

/// The compiler's search is slow, so it gets only samples of at most this many bytes.
const MOST_FOR_THE_COMPILER: usize = 2000;

fn text_forms(sample: &Sample<Text>) -> String {
    let is_small = sample.keys.concat().len() <= MOST_FOR_THE_COMPILER;
    let bytes = MacroInput::new(sample, |key| ByteString(key).to_string());
    let mut maps = vec![forms::builder(sample), bytes.conditional()];
    let utf8 = if let Some(strings) = in_utf8(sample) {
        let input = MacroInput::new(&strings, to_source);
        let map = if is_small {
            input.constants("&str")
        } else {
            input.literals()
        };
        format!("Some(({map}, {}))", pooled_forms(sample))
    } else {
        maps.extend(is_small.then(|| bytes.constants("&[u8]")));
        "None".to_owned()
    };
    format!(
        "TextForms {{ bytes: &[{}], matches: {}, standalone: {}, utf8: {utf8} }},",
        maps.join(", "),
        bytes.matches(),
        byte_module(sample),
    )
}

fn in_utf8(sample: &Sample<Text>) -> Option<Sample<&str>> {
    let strings = sample.keys.iter().map(|key| std::str::from_utf8(key).ok());
    let strings = strings.collect::<Option<_>>()?;
    Some(Sample::new(&sample.name, strings, sample.options))
}

fn byte_module(sample: &Sample<Text>) -> String {
    forms::standalone(sample, KeyType::Bytes, "functions!(table, get, contains)")
}

fn pooled_map(sample: &Sample<Text>) -> String {
    let entry_indexes = (0..).map(|entry_index: usize| entry_index.to_string());
    let keys = in_utf8(sample).unwrap().keys;
    let mut map: StrMap = keys.into_iter().zip(entry_indexes).collect();
    configure!(map, sample.options);
    map.build().to_string()
}

fn pooled_forms(sample: &Sample<Text>) -> String {
    let mut set: StrSet = in_utf8(sample).unwrap().keys.into_iter().collect();
    configure!(set, sample.options);
    let entry_indexes: Vec<usize> = (0..sample.keys.len()).collect();
    let functions = "functions!(table, get_bytes, contains_bytes)";
    format!(
        "PooledForms {{ map: {}, set: {}, packed: fks::Packed::new({}), standalone: {} }}",
        pooled_map(sample),
        set.build(),
        ByteString(&sample.pack(&entry_indexes).unwrap()),
        forms::standalone(sample, KeyType::Str, functions),
    )
}

fn scalar_forms<K: FromValue + PhfHash + FmtConst + Clone>(out: &mut String) {
    let name = K::SCALAR.name;
    let mut types = scalars::COMPILED.into_iter();
    let scalar: Scalar = types.find(|scalar| scalar.name == name).unwrap();
    let upper = name.to_uppercase();
    writeln!(out, "pub static {upper}: &[ScalarForms<{name}>] = &[").unwrap();
    for sample in scalar.compiled() {
        let keys = sample.keys.iter().map(|&value| K::from_value(value));
        let sample = Sample::new(&sample.name, keys.collect(), sample.options);
        let standalone =
            |type_name: &str| forms::standalone(&sample, type_name.parse().unwrap(), "table::get");
        let standalone = match name {
            // Modules have no `bool` keys.
            "bool" => format!("|key| ({})(u8::from(key))", standalone("u8")),
            _ => standalone(name),
        };
        let input = MacroInput::new(&sample, to_source);
        writeln!(
            out,
            "ScalarForms {{ maps: &[{}, {}, {}], standalone: {standalone} }},",
            forms::builder(&sample),
            input.literals(),
            input.constants(name),
        )
        .unwrap();
    }
    out.push_str("];\n");
}

fn composite_forms(out: &mut String) {
    macro_rules! write_forms {
        ($name:ident, $stored:ty, $query:ty, $candidates:expr) => {
            let (name, stored) = (stringify!($name), stringify!($stored));
            let all: Vec<$stored> = $candidates;
            writeln!(out, "pub static {name}: Maps<{stored}> = &[").unwrap();
            for options in variants(false, 1) {
                let sample = composites::sample(name, &all, options);
                let input = MacroInput::new(&sample, to_source);
                let by_macro = match options.family {
                    None => input.conditional(),
                    Some(_) => input.literals(),
                };
                writeln!(out, "{}, {by_macro},", forms::builder(&sample)).unwrap();
            }
            out.push_str("];\n");
        };
    }
    for_each_composite!(write_forms);
}

fn custom_key_forms(out: &mut String) {
    out.push_str("pub static CUSTOM: Maps<Unchunked> = &[\n");
    for sample in samples::custom::compiled() {
        writeln!(out, "{},", forms::builder(&sample)).unwrap();
    }
    out.push_str("];\n");
}

fn packed_blocks(out: &mut String) {
    let sample = text::sample("nested", text::nested(), Options::default());
    out.push_str("pub static BLOCKS: &[&[u8]] = &[\n");
    macro_rules! write_block {
        ($value:ty, $values:expr) => {
            let block = sample.pack::<$value>(&cycled(&$values, sample.keys.len()));
            writeln!(out, "{},", ByteString(&block.unwrap())).unwrap();
        };
    }
    for_each_value_type!(write_block);
    out.push_str("];\n");
}

/// Writes, for each table that the tests damage, the constructor that has its header as a type.
fn const_header_constructors(out: &mut String) {
    out.push_str("pub static CONST_HEADER_TEXT: &[PooledConstructor] = &[\n");
    for sample in damageable::text() {
        writeln!(
            out,
            "{},",
            forms::constructor(&pooled_map(&sample), "StrSet::")
        )
        .unwrap();
    }
    out.push_str("];\npub static CONST_HEADER_INTEGERS: &[Constructor<u128>] = &[\n");
    for sample in damageable::integers() {
        writeln!(
            out,
            "{},",
            forms::constructor(&forms::builder(&sample), "Index::")
        )
        .unwrap();
    }
    out.push_str("];\n");
}

fn main() {
    let mut out = String::from("pub static TEXT: &[TextForms] = &[\n");
    out.extend(text::compiled().iter().map(text_forms));
    out.push_str("];\n");

    macro_rules! write_scalars {
        ($($key:ty)*) => { $(scalar_forms::<$key>(&mut out);)* };
    }
    write_scalars!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char bool);
    composite_forms(&mut out);
    custom_key_forms(&mut out);
    for keys in ["strings", "integers", "composites", "own"] {
        for const_header in ["::fks::__private::Shaped", "::fks::__private::Header"] {
            let constructor = format!("v2_{keys}::<{const_header}");
            assert!(out.contains(&constructor), "no sample has {constructor}");
        }
    }
    packed_blocks(&mut out);
    const_header_constructors(&mut out);

    let dictionary = text::dictionary(Options::default());
    let (pooled, bytes) = (pooled_forms(&dictionary), byte_module(&dictionary));
    writeln!(
        out,
        "pub static DICTIONARY: (PooledForms, Standalone<[u8]>) = ({pooled}, {bytes});"
    )
    .unwrap();

    let many: StrSet = text::many().collect();
    writeln!(out, "pub static MANY: fks::StrSet = {};", many.build()).unwrap();

    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("tables.rs");
    fs::write(path, out).unwrap();
    println!("cargo::rerun-if-changed=build");
}

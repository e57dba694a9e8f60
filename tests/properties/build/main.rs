//! Writes the samples in every form, for `src/compiled.rs` to include.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use fks_codegen::internal::{ByteString, KeyType};
use fks_codegen::{FmtConst, PhfHash, StrMap, StrSet};

use crate::forms::{Spelled, configure, spell};
use crate::samples::composites::{self, for_each_composite};
use crate::samples::scalars::{self, FromValue, Scalar};
use crate::samples::text::{self, Text};
use crate::samples::{FAMILIES, Sample};

mod forms;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../src/samples/mod.rs"]
mod samples;

/// The compiler's search is slow, so it gets only samples of at most this many bytes.
const MOST_FOR_THE_COMPILER: usize = 2000;

fn text_forms(sample: &Sample<Text>) -> String {
    let (keys, options) = (sample.key_list(), sample.options);
    let is_small = sample.keys.concat().len() <= MOST_FOR_THE_COMPILER;
    let bytes = Spelled::new(sample, |key| ByteString(key).to_string());
    let mut maps = vec![forms::builder(sample), bytes.conditional()];
    let strings = sample.keys.iter().map(|key| str::from_utf8(key));
    let utf8 = if let Ok(strings) = strings.collect() {
        let sample = Sample::new(&sample.name, strings, options);
        format!("Some({})", utf8_forms(&sample, is_small))
    } else {
        maps.extend(is_small.then(|| bytes.constants("&[u8]")));
        "None".to_owned()
    };
    format!(
        "TextForms {{ bytes: &[{}], matches: {}, standalone_bytes: {}, utf8: {utf8} }},",
        maps.join(", "),
        bytes.matches(),
        forms::standalone(&keys, &options, KeyType::Bytes),
    )
}

fn utf8_forms(sample: &Sample<&str>, is_small: bool) -> String {
    let positions = (0..).map(|position: usize| position.to_string());
    let mut pooled: StrMap = sample.keys.iter().zip(positions).collect();
    configure!(pooled, sample.options);
    let spelled = Spelled::new(sample, spell);
    let map = if is_small {
        spelled.constants("&str")
    } else {
        spelled.literals()
    };
    format!(
        "Utf8Forms {{ maps: &[{map}], pooled: {}, standalone: {} }}",
        pooled.build(),
        forms::standalone(&sample.key_list(), &sample.options, KeyType::Str),
    )
}

fn scalar_forms<K: FromValue + PhfHash + FmtConst + Clone>(out: &mut String) {
    let name = K::SCALAR.name;
    let mut types = scalars::COMPILED.into_iter();
    let scalar: Scalar = types.find(|scalar| scalar.name == name).unwrap();
    let upper = name.to_uppercase();
    writeln!(
        out,
        "pub(super) static {upper}: &[ScalarForms<{name}>] = &["
    )
    .unwrap();
    for sample in scalar.compiled() {
        let keys = sample.keys.iter().map(|&value| K::from_value(value));
        let sample = Sample::new(&sample.name, keys.collect(), sample.options);
        let standalone =
            |key_type| forms::standalone(&sample.key_list(), &sample.options, key_type);
        let standalone = match name {
            "char" => standalone(KeyType::Char),
            // Modules have no `bool` keys.
            "bool" => format!(
                "|key| ({})(u8::from(key))",
                standalone(KeyType::Integer("u8"))
            ),
            _ => standalone(KeyType::Integer(name)),
        };
        let spelled = Spelled::new(&sample, spell);
        writeln!(
            out,
            "ScalarForms {{ maps: &[{}, {}, {}], standalone: {standalone} }},",
            forms::builder(&sample),
            spelled.literals(),
            spelled.constants(name),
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
            writeln!(out, "pub(super) static {name}: Maps<{stored}> = &[").unwrap();
            for family in FAMILIES {
                let sample = composites::sample(name, &all, family, 1);
                let spelled = Spelled::new(&sample, spell);
                let by_macro = match family {
                    None => spelled.conditional(),
                    Some(_) => spelled.literals(),
                };
                writeln!(out, "{}, {by_macro},", forms::builder(&sample)).unwrap();
            }
            out.push_str("];\n");
        };
    }
    for_each_composite!(write_forms);
}

fn main() {
    let mut out = String::from("pub(super) static TEXT: &[TextForms] = &[\n");
    out.extend(text::compiled().iter().map(text_forms));
    out.push_str("];\n");

    macro_rules! write_scalars {
        ($($key:ty)*) => { $(scalar_forms::<$key>(&mut out);)* };
    }
    write_scalars!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize char bool);
    composite_forms(&mut out);

    let many: StrSet = text::many().collect();
    writeln!(
        out,
        "pub(super) static MANY: fks::StrSet = {};",
        many.build()
    )
    .unwrap();

    let path = Path::new(&env::var_os("OUT_DIR").unwrap()).join("tables.rs");
    fs::write(path, out).unwrap();
    println!("cargo::rerun-if-changed=build");
}

//! Keys and values are parsed as their declared types, or refused.

use crate::run::{Run, generate, lookup};

/// Looks up the only key of a file whose value is `text`.
fn value(text: &str, value_type: &str) -> Run {
    lookup(
        "k.tsv",
        format!("k\tv\na\t{text}\n"),
        &format!("--no-quotes --value-type {value_type}"),
        &["a"],
    )
}

#[test]
fn integers_reach_their_bounds_and_no_further() {
    macro_rules! check {
        ($($integer:ident)*) => {$(
            let (min, max) = ($integer::MIN.to_string(), $integer::MAX.to_string());
            let options = concat!("--key-type ", stringify!($integer));
            lookup("k.txt", format!("{min}\n{:#x}\n", $integer::MAX), options, &[&min, &max])
                .prints(&format!("{min}\t0\n{max}\t1\n"));
            let above = u128::try_from($integer::MAX).unwrap().checked_add(1).map_or(format!("{max}0"), |above| above.to_string());
            generate("k.txt", format!("1\n{above}\n"), options).refuses(&["k.txt:2:", "outside the range"]);
        )*};
    }
    check!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);
    generate("k.txt", "-1", "--key-type usize").refuses(&["outside the range", "--key-type i16"]);
    generate("k.txt", "-129", "--key-type i8").refuses(&["-128 to 127", "--key-type i16"]);
}

#[test]
fn values_are_parsed_in_their_usual_notations() {
    for (text, value_type, parsed) in [
        ("007", "u8", "7"),
        ("+0XfF", "u8", "255"),
        ("-0x80", "i8", "-128"),
        ("-0", "u8", "0"),
        ("7.0", "u8", "7"),
        ("-12.00", "i8", "-12"),
        ("1234.000", "u16", "1234"),
        ("4.21878E+05", "u32", "421878"),
        ("1.000e3", "u32", "1000"),
        ("0041", "hex:u8", "65"),
        ("0xfF", "hex:u8", "255"),
        ("-80", "hex:i8", "-128"),
        ("U+1F980", "hex:char", "🦀"),
        ("41 e9", "[hex:char]", "['A', 'é']"),
        ("1", "f64", "1.0"),
        ("-1.5E+3", "f32", "-1500.0"),
        ("0e-999", "f64", "0.0"),
        ("-inf", "f64", "-inf"),
        ("nan", "f32", "NaN"),
        ("TRUE", "bool", "true"),
        ("é", "char", "é"),
        ("f::<u8, u8>(\";\")", "expr:u8", "f::<u8, u8>(\";\")"),
    ] {
        value(text, value_type).prints(&format!("a\t0\t{parsed}\n"));
    }
}

#[test]
fn values_of_another_type_are_refused() {
    for (text, value_type, cause) in [
        ("1,234", "u32", "thousands separator"),
        ("1,5", "f64", "decimal comma"),
        ("1 234", "u32", "separators"),
        ("12.5", "u32", "--value-type f64"),
        ("4.2E+05", "u32", "lost digits"),
        ("9007199254740993.0", "u64", "lost digits"),
        ("1.000", "u32", "thousands separator"),
        ("00E9", "u32", "hex:u32"),
        ("1E00", "u32", "hex:u32"),
        ("100", "hex:u8", "hex:u16"),
        ("0x+1", "hex:u8", "not a hexadecimal"),
        ("DFFF", "hex:char", "surrogate"),
        ("256", "u8", "--value-type u16"),
        ("++1", "u8", "not an integer"),
        ("0x", "u8", "not an integer"),
        ("", "u8", "empty"),
        ("1e39", "f32", "--value-type f64"),
        ("1e309", "f64", "too large"),
        ("1e-400", "f64", "too small"),
        ("on", "bool", "neither true nor false"),
        ("ab", "char", "2 characters"),
        ("1; panic!()", "u8", "not an integer"),
        ("f(1", "expr:u8", "unclosed"),
        ("1], [2", "expr:u8", "unclosed"),
        ("1, 2", "expr:u8", "outside brackets"),
        ("\u{feff}1", "expr:u8", "not Rust"),
        ("1 2", "expr:u8", "no Rust expression"),
        ("a < b, 2", "expr:u8", "outside brackets"),
        ("// 1", "expr:u8", "no Rust expression"),
    ] {
        value(text, value_type).refuses(&["k.tsv:2:", cause, "--value-type"]);
    }
}

#[test]
fn keys_and_queries_must_be_of_the_key_type() {
    lookup("k.txt", "é\n🦀\n", "--key-type char", &["🦀", "e"])
        .misses()
        .prints("🦀\t1\ne\t-\n");
    lookup(
        "k.txt",
        b"\xff\n\\x41\n",
        "--key-type bytes",
        &["\\x41", "A"],
    )
    .misses()
    .prints("\\\\x41\t1\nA\t-\n");
    generate("k.txt", "a\nbc\n", "--key-type char").refuses(&["k.txt:2:", "--key-type"]);
    generate("k.txt", "port\n22\n", "--key-type u16").refuses(&["k.txt:1:", "--skip-rows 1"]);
    lookup("k.txt", "1\n", "--key-type u8", &["one"]).refuses(&["\"one\"", "not an integer"]);
}

#[test]
fn unknown_types_are_refused() {
    generate("k.csv", "", "--key-type f32").refuses(&["--key-type", "bytes"]);
    generate("k.csv", "", "--value-type String").refuses(&["--value-type", "expr:TYPE"]);
    generate("k.csv", "", "--value-type expr:").refuses(&["--value-type", "one Rust type"]);
    generate("k.csv", "", "--key-type u8 --ignore-case").refuses(&["ignore case", "--key-type u8"]);
}

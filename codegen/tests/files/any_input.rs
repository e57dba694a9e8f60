//! No input makes `KeyFile` panic or overflow the stack.

use std::fs;

use fks_codegen::files::KeyFile;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use tempfile::NamedTempFile;

use crate::file;

/// A test's thread has a smaller stack than a build script or rustc has, so what fits here fits
/// there.
#[test]
fn code_of_any_depth_is_checked_without_overflowing_the_stack() {
    for (open, close) in [
        ("(", ")"),
        ("{", "}"),
        ("[", "]"),
        ("-", ""),
        ("&", ""),
        ("||", ""),
        ("1+", ""),
        ("return ", ""),
    ] {
        let nested = |depth| format!("{depth}\t{}1{}\n", open.repeat(depth), close.repeat(depth));
        let rows: Vec<_> = (0..100).chain([100_000]).map(nested).collect();
        let keys = file(".tsv", &rows.concat());
        let loaded = KeyFile::new(&keys)
            .no_header()
            .value_type("expr:u8")
            .load(&mut drop);
        assert_eq!(loaded.unwrap().rows().len(), 101);
    }
}

#[test]
fn any_input_gives_a_table_or_an_error_that_names_the_file() {
    let pieces = b"a~b~1~-~0x~,~,~;~\t~ ~\"~\"~\n~\n~\r~#~[~]~{~}~:~\\~\"a\"~[\"a\",1]~{\"k\":1}~\
        sep=~\xef\xbb\xbf~\xc2\xa0~\xff~\0";
    let pieces: Vec<&[u8]> = pieces.split(|&byte| byte == b'~').collect();
    let options = [
        ("no_trim", "true"),
        ("no_header", "true"),
        ("no_quotes", "true"),
        ("allow_ragged", "true"),
        ("delimiter", " "),
        ("comment", "#"),
        ("skip_rows", "1"),
        ("key_column", "2"),
        ("key_type", "bytes"),
        ("key_type", "i8"),
        ("value_type", "f32"),
        ("value_type", "expr:u8"),
        ("value_type", "[hex:u8?]"),
        ("delimiter", "whitespace"),
        ("where", "1=a|b"),
        ("skip_invalid_keys", "true"),
        ("on_duplicate", "last"),
    ];
    let formats = ["lines", "csv", "csv", "tsv", "json", "jsonl", "gperf"];
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut below = |count: usize| generator.next_u32() as usize % count;
    let path = NamedTempFile::new().unwrap();
    let (mut tables, mut errors) = (0, 0);
    for _ in 0..2000 {
        let content: Vec<u8> = (0..below(16))
            .flat_map(|_| pieces[below(pieces.len())])
            .copied()
            .collect();
        fs::write(&path, &content).unwrap();
        let mut keys = KeyFile::new(&path);
        keys.display_name("keys")
            .format(formats[below(formats.len())]);
        for _ in 0..below(3) {
            let (option, value) = options[below(options.len())];
            keys.set(option, value).unwrap();
        }
        match keys.generate() {
            Ok(source) => {
                assert!(source.to_string().contains("pub static"), "{source}");
                tables += 1;
            }
            Err(error) => {
                assert!(error.to_string().starts_with("keys:"), "{error}");
                errors += 1;
            }
        }
    }
    assert!(tables > 200, "only {tables} inputs were valid");
    assert!(errors > 200, "only {errors} inputs were refused");
}

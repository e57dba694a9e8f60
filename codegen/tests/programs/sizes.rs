//! A program pays only for the code that its tables need.

use std::fs;
use std::process::Command;

use fks_codegen::{Family, Set, StrSet};

use crate::rustc::Rustc;

/// `black_box` keeps the compiler from folding the tables, and so from dropping the branches that
/// they do not take.
const LOOKUPS: &str = r#"
    use std::hint::black_box;

    fn main() {
        let (words, listed, red) = black_box((&WORDS, &LISTED, "red"));
        assert!(words.contains(red) && listed.contains(red));
        assert_eq!(words.get_key(red), words.iter().next());
        assert_eq!(words.longest_prefix(red), listed.longest_prefix(red));
        assert!(black_box(&NUMBERS).contains(black_box(&1000)));
        assert!(black_box(&PAIRS).contains(black_box(&(3, 4))));
        assert!(!black_box(&OTHER).contains(red));
    }
"#;

/// The empty table of format 1.
const FORMAT_1: &str =
    "fks::StrSet::v1(&const { let mut data = [0; 40]; data[0] = 5; data }, \"\", b\"\")";

fn program(family: Family, other: &str) -> String {
    let mut words: StrSet = ["red", "green"].into_iter().collect();
    let mut listed: Set<&str> = ["red", "green"].into_iter().collect();
    let mut numbers: Set<u32> = [1, 1000].into_iter().collect();
    let mut pairs: Set<(u8, u8)> = [(1, 2), (3, 4)].into_iter().collect();
    format!(
        "static WORDS: fks::StrSet = {};
        static LISTED: fks::Set<&str> = {};
        static NUMBERS: fks::Set<u32> = {};
        static PAIRS: fks::Set<(u8, u8)> = {};
        static OTHER: fks::StrSet = {other};
        {LOOKUPS}",
        words.family(family).build(),
        listed.family(family).build(),
        numbers.family(family).build(),
        pairs.family(family).build(),
    )
}

#[test]
fn only_a_program_with_such_a_table_has_the_code_of_carter_wegman_or_of_format_1() {
    let rustc = Rustc::new("-Copt-level=3 -Cdebuginfo=line-tables-only");
    for (family, other) in [
        (Family::MultiplyShift, "fks::StrSet::new()"),
        (Family::CarterWegman, "fks::StrSet::new()"),
        (Family::MultiplyShift, FORMAT_1),
    ] {
        let compiled = rustc.compile(&program(family, other), "--emit=asm,link -Cstrip=debuginfo");
        compiled.unwrap_or_else(|errors| panic!("{errors}"));
        assert!(
            Command::new(rustc.path("program"))
                .status()
                .unwrap()
                .success()
        );

        // The symbols show code that is called, and the line tables code that was inlined.
        let files = ["program", "program.s"].map(|file| fs::read(rustc.path(file)).unwrap());
        let content = files.concat();
        let has = |name| String::from_utf8_lossy(&content).contains(name);
        // Every program keeps one small function of format 1, with which `longest_prefix` reads a
        // field of the header. So this looks only for the lookup.
        let has_format_1 = has("lookup.rs") || has("7format1");
        assert_eq!(has_format_1, other == FORMAT_1, "{family}, {other}");
        // Format 1 has one lookup for all its families.
        if !has_format_1 {
            assert_eq!(has("carter_wegman"), family == Family::CarterWegman);
        }
    }
}

#[test]
fn an_unoptimised_build_does_not_give_each_table_the_code_of_every_encoding() {
    let rustc = Rustc::new("-Copt-level=0");
    let bytes_with = |count: u64| {
        let statics = (0..count).map(|seed| {
            let keys = || (0..100).map(|number| format!("sample key {number}"));
            let (mut pooled, mut listed) = (keys().collect::<StrSet>(), keys().collect::<Set<_>>());
            let (pooled, listed) = (pooled.seed(seed).build(), listed.seed(seed).build());
            format!(
                "pub static TABLES_{seed}: (fks::StrSet, fks::Set<&str>) = ({pooled}, {listed});"
            )
        });
        let source = statics.collect::<Vec<_>>().concat();
        let compiled = rustc.compile(&source, "--crate-type=lib --emit=obj");
        compiled.unwrap_or_else(|errors| panic!("{errors}"));
        fs::metadata(rustc.path("program.o")).unwrap().len()
    };
    let per_table = (bytes_with(3) - bytes_with(1)) / 4;
    // The data of a table alone has over 2,000 bytes, so less would mean that it was left out.
    assert!((2000..30_000).contains(&per_table), "{per_table} bytes");
}

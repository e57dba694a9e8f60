//! A phone book that finds a number by name and a name by number.
//!
//! Its main tables are compiled in. It finds more numbers in a packed file, which it reads when it
//! starts, so that those can change without a new build. The variable `PHONE_BOOK` names that file.
//!
//! ```sh
//! cargo run -p phone-book -- "sample taxi" 555-0123 "sample dentist"
//!
//! printf 'name,number\nAda,555-0175\n' > friends.csv
//! fks pack friends.csv --ignore-case -o friends.fks
//! PHONE_BOOK=friends.fks cargo run -p phone-book -- ada
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use fks::Packed;

// These files declare `NUMBERS`, which maps a name to its number, and `NAMES`, the reverse.
include!(concat!(env!("OUT_DIR"), "/numbers.rs"));
include!(concat!(env!("OUT_DIR"), "/names.rs"));

/// The packed file that `build.rs` wrote, which is used if `PHONE_BOOK` is not set.
const SAMPLE_FILE: &str = concat!(env!("OUT_DIR"), "/extra.fks");

/// Returns the number for a name, or the name for a number. The keys of `extra` are only names.
fn look_up<'a>(query: &str, extra: &Packed<'a, &'a str>) -> Option<&'a str> {
    let built_in = NUMBERS.get(query).or_else(|| NAMES.get(query));
    built_in.copied().or_else(|| extra.get(query))
}

/// Prints the result of each query, and returns whether all of them were found.
fn print_results(queries: &[String], packed_file: &Path) -> Result<bool, Box<dyn Error>> {
    let bytes = fs::read(packed_file)?;
    let extra = Packed::try_new(&bytes)?;
    // `try_new` checks only the file's headers. `verify` compares all of it with its checksum.
    extra.verify()?;

    let mut all_found = true;
    for query in queries {
        let found = look_up(query, &extra);
        println!("{query}: {}", found.unwrap_or("not listed"));
        all_found &= found.is_some();
    }
    Ok(all_found)
}

fn main() -> ExitCode {
    let mut queries: Vec<String> = env::args().skip(1).collect();
    if queries.is_empty() {
        queries = ["sample taxi", "555-0123", "sample dentist"]
            .map(String::from)
            .into();
    }
    let path = env::var_os("PHONE_BOOK").map_or(SAMPLE_FILE.into(), PathBuf::from);
    match print_results(&queries, &path) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            ExitCode::from(2)
        }
    }
}

#[test]
fn entries_are_found_both_ways_and_in_the_packed_file() {
    let bytes = fs::read(SAMPLE_FILE).unwrap();
    let extra = &Packed::try_new(&bytes).unwrap();
    assert_eq!(look_up("SAMPLE POOL, INDOOR", extra), Some("555-0142"));
    assert_eq!(look_up("555-0102", extra), Some("Sample Café"));
    assert_eq!(look_up("sample florist", extra), Some("555-0168"));
    assert_eq!(look_up("555-0100", extra), None);
    assert_eq!(NUMBERS.len(), 6);
    for (name, number) in NUMBERS.entries() {
        assert_eq!(look_up(number, extra), Some(name));
    }
}

#[test]
fn a_file_that_is_not_packed_is_an_error() {
    let error = print_results(&[], Path::new("extra.csv")).unwrap_err();
    assert!(error.to_string().contains("not a packed table"), "{error}");
}

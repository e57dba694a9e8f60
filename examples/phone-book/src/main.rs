//! A phone book that finds a number by name and a name by number.
//!
//! ```sh
//! cargo run -p phone-book -- "sample taxi" 555-0123
//! ```

use std::env;
use std::process::ExitCode;

include!(concat!(env!("OUT_DIR"), "/numbers.rs"));
include!(concat!(env!("OUT_DIR"), "/names.rs"));

fn look_up(query: &str) -> Option<&'static str> {
    NUMBERS.get(query).or_else(|| NAMES.get(query)).copied()
}

fn main() -> ExitCode {
    let mut queries: Vec<String> = env::args().skip(1).collect();
    if queries.is_empty() {
        queries = vec!["sample taxi".to_owned(), "555-0123".to_owned()];
    }
    let mut code = ExitCode::SUCCESS;
    for query in queries {
        if let Some(answer) = look_up(&query) {
            println!("{query}: {answer}");
        } else {
            println!("{query}: not listed");
            code = ExitCode::FAILURE;
        }
    }
    code
}

#[test]
fn entries_are_found_both_ways() {
    assert_eq!(look_up("SAMPLE POOL, INDOOR"), Some("555-0142"));
    assert_eq!(look_up("555-0102"), Some("Sample Café"));
    assert_eq!(look_up("555-0100"), None);
    assert_eq!(NUMBERS.len(), 6);
    for (name, number) in NUMBERS.entries() {
        assert_eq!(look_up(number), Some(name));
    }
}

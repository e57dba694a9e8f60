//! Parses Roman numerals with a table that build.rs computed.
//!
//! Run it with `cargo run -p fks-example-build-script -- XIV mmxxvi`.

static NUMERALS: fks::StrMap<u16> = include!(concat!(env!("OUT_DIR"), "/numerals.rs"));

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if words.is_empty() {
        words = ["XIV", "mcmlxxxiv", "IIII"].map(String::from).into();
    }
    for word in words {
        match NUMERALS.get(&word) {
            Some(number) => println!("{word} is {number}"),
            None => println!("{word} is not a Roman numeral"),
        }
    }
}

#[test]
fn parses_well_formed_numerals_only() {
    assert_eq!(NUMERALS.len(), 3999);
    assert_eq!(NUMERALS.get("mcmLXXXIV"), Some(&1984));
    assert_eq!(NUMERALS.get("IIII"), None);
}

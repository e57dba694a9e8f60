//! Writes a table from each Roman numeral, I to MMMCMXCIX, to its number.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

#[rustfmt::skip]
const DIGITS: [(u16, &str); 13] = [
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"),
    (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
];

fn to_roman(mut number: u16) -> String {
    let mut numeral = String::new();
    for (value, letters) in DIGITS {
        while number >= value {
            numeral.push_str(letters);
            number -= value;
        }
    }
    numeral
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut numerals = fks_codegen::StrMap::new();
    numerals.ignore_ascii_case();
    for number in 1..=3999 {
        // The second argument is the value as Rust source.
        numerals.entry(to_roman(number), number.to_string());
    }

    // This writes only the table's expression. src/main.rs declares the static that holds it.
    let path = Path::new(&env::var("OUT_DIR")?).join("numerals.rs");
    fs::write(path, numerals.try_build()?.to_string())?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}

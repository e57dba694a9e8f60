//! Describes units of length, from a table of records that build.rs made from units.csv.
//!
//! Run it with `cargo run -p fks-example-records -- ft nmi`.

// This file declares `struct Unit` and `static UNITS: fks::StrMap<Unit>`.
include!(concat!(env!("OUT_DIR"), "/units.rs"));

fn describe(unit: &Unit) -> String {
    let mut parts = vec![format!("one {} is {} m", unit.name, unit.metres)];
    parts.extend(unit.year.map(|year| format!("since {year}")));
    if !unit.aliases.is_empty() {
        parts.push(format!("also written {}", unit.aliases.join(" or ")));
    }
    parts.join(", ")
}

fn main() {
    let mut symbols: Vec<String> = std::env::args().skip(1).collect();
    if symbols.is_empty() {
        symbols = UNITS.keys().map(String::from).collect();
    }
    for symbol in symbols {
        match UNITS.get(&symbol) {
            Some(unit) => println!("{symbol}: {}", describe(unit)),
            None => println!("{symbol} is no unit in use"),
        }
    }
}

#[test]
fn each_field_has_its_columns_value() {
    assert_eq!(
        describe(&UNITS["nmi"]),
        "one nautical mile is 1852 m, since 1929, also written NM or sea mile"
    );
    assert_eq!(UNITS["mm"].year, None);
    assert_eq!(UNITS["in"].aliases, ["\"", "inches"]);
    assert_eq!(UNITS.get("ell"), None);
}

//! Finds a country by its code or by its dialling prefix, in tables that build.rs made.
//!
//! Run it with `cargo run -p fks-example-two-indexes -- NL 225`.

#[derive(Debug, PartialEq)]
struct Country {
    name: &'static str,
    region: &'static str,
}

// This file declares the slice `COUNTRIES` and two maps, `BY_CODE` and `BY_DIAL`. The maps' values
// are indexes into the slice, so each record is stored once.
include!(concat!(env!("OUT_DIR"), "/countries.rs"));

fn find(query: &str) -> Option<&'static Country> {
    let index = match query.parse::<u16>() {
        Ok(dial) => BY_DIAL.get(&dial),
        Err(_) => BY_CODE.get(query),
    };
    index.map(|&index| &COUNTRIES[index])
}

fn main() {
    for query in std::env::args().skip(1) {
        match find(&query) {
            Some(Country { name, region }) => println!("{query}: {name}, in {region}"),
            None => println!("{query} is no country"),
        }
    }
}

#[test]
fn both_indexes_lead_to_one_record() {
    let (name, region) = ("Côte d'Ivoire", "Africa");
    assert_eq!(find("CI"), Some(&Country { name, region }));
    assert!(std::ptr::eq(find("BE").unwrap(), find("32").unwrap()));
    assert_eq!((find("XX"), find("1")), (None, None));
}

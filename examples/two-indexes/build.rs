//! Flattens a nested file into one array of records, with an index for each of two fields.

use std::fmt::Write;
use std::{env, error::Error, fs, path::Path};

#[derive(serde::Deserialize)]
struct Region {
    name: String,
    countries: Vec<Country>,
}

#[derive(serde::Deserialize)]
struct Country {
    code: String,
    dial: u16,
    name: String,
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=regions.json");
    let regions: Vec<Region> = serde_json::from_str(&fs::read_to_string("regions.json")?)?;
    let countries = regions.iter().flat_map(|region| {
        let countries = region.countries.iter();
        countries.map(|country| (&region.name, country))
    });

    let mut records = String::new();
    let (mut by_code, mut by_dial) = (fks_codegen::StrMap::new(), fks_codegen::Map::new());
    for (index, (region, Country { code, dial, name })) in countries.enumerate() {
        // `{:?}` writes a string as a Rust literal, so the file's text cannot become code.
        writeln!(records, "Country {{ name: {name:?}, region: {region:?} }},")?;
        by_code.entry(code, index.to_string());
        by_dial.entry(*dial, index.to_string());
    }

    let source = format!(
        "static COUNTRIES: &[Country] = &[{records}];
         static BY_CODE: fks::StrMap<usize> = {};
         static BY_DIAL: fks::Map<u16, usize> = {};",
        by_code.build(),
        by_dial.build(),
    );
    let out = env::var("OUT_DIR")?;
    Ok(fs::write(Path::new(&out).join("countries.rs"), source)?)
}

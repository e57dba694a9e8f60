//! Turns one CSV file into two tables, one for each direction, and packs another file.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use fks_codegen::files::KeyFile;

fn main() -> Result<(), Box<dyn Error>> {
    // `KeyFile` tells Cargo to rerun this script when its key file changes. If the script reads any
    // other file, print a line like this one for it.
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    KeyFile::new("sample.csv")
        .key_column("name")
        .value_column("number")
        .ignore_ascii_case()
        .name("NUMBERS")
        .generate()?
        .write(out.join("numbers.rs"))?;
    KeyFile::new("sample.csv")
        .key_column("number")
        .value_column("name")
        .name("NAMES")
        .generate()?
        .write(out.join("names.rs"))?;

    // These are the same bytes that `fks pack extra.csv --ignore-case` writes.
    let extra = KeyFile::new("extra.csv").ignore_ascii_case().pack()?;
    fs::write(out.join("extra.fks"), extra)?;
    Ok(())
}

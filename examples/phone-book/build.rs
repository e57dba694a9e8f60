//! Turns one CSV file into two tables, one for each direction, and packs another file.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use fks_codegen::files::KeyFile;

fn main() -> Result<(), Box<dyn Error>> {
    // `KeyFile` names its own file to Cargo. Name any other that the script reads in this way.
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

    // As `fks pack extra.csv --ignore-case` does.
    let extra = KeyFile::new("extra.csv").ignore_ascii_case().pack()?;
    fs::write(out.join("extra.fks"), extra)?;
    Ok(())
}

//! Turns one CSV file into two tables, one for each direction.

use std::env;
use std::error::Error;
use std::path::PathBuf;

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
    Ok(())
}

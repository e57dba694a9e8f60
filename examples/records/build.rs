//! Turns several columns of a CSV file into a table of structs.

use std::env;
use std::error::Error;
use std::path::Path;

use fks_codegen::files::KeyFile;

fn main() -> Result<(), Box<dyn Error>> {
    // `KeyFile` tells Cargo to rerun this script when its key file changes. If the script reads any
    // other file, print a line like this one for it.
    println!("cargo::rerun-if-changed=build.rs");

    // A field is written `NAME:TYPE`, with `=COLUMN` after it if its column has another name. The
    // type `u16?` is an `Option<u16>`, and `[str]` is a slice of strings.
    KeyFile::new("units.csv")
        .r#where("status=current")
        .field("name:str")
        .field("metres:f64")
        .field("year:u16?=defined in")
        .field("aliases:[str]=also written")
        .list_separator(';')
        .record("Unit")
        .name("UNITS")
        .generate()?
        .write(Path::new(&env::var("OUT_DIR")?).join("units.rs"))?;
    Ok(())
}

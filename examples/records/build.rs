//! Turns several columns of a CSV file into a table of structs.

use std::env;
use std::error::Error;
use std::path::Path;

use fks_codegen::files::KeyFile;

fn main() -> Result<(), Box<dyn Error>> {
    // `KeyFile` names its own file to Cargo. Name any other that the script reads in this way.
    println!("cargo::rerun-if-changed=build.rs");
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

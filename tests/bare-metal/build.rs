//! Generates one table as a static and as a standalone module.

use std::env;
use std::error::Error;
use std::path::PathBuf;

use fks_codegen::files::KeyFile;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut units = KeyFile::new("units.csv");
    units.value_type("u32").name("UNITS");
    units.generate()?.write(out.join("units.rs"))?;
    units
        .standalone()
        .generate()?
        .write(out.join("standalone.rs"))?;
    Ok(())
}

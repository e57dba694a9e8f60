//! Generates one table as a static and as a standalone module, and packs another.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use fks_codegen::Packed;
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

    let prefixes = Packed::<u32>::from_iter([("kilo", 1000), ("mega", 1_000_000)]);
    fs::write(out.join("prefixes.fks"), prefixes.try_build()?)?;
    Ok(())
}

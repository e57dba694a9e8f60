use std::{env, error::Error, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    let module = Path::new(&env::var("OUT_DIR")?).join("spare_commas.rs");
    let mut keys = fks_codegen::files::KeyFile::new("data/spare-commas.csv");
    Ok(keys.no_header().generate()?.write(module)?)
}

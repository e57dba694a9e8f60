//! Makes the same tables with each version's builders, as a build script written for phf would.

use std::path::PathBuf;
use std::{env, fs};

use uncased::UncasedStr;
use unicase::UniCase;

macro_rules! tables {
    ($codegen:ident) => {
        format!(
            "pub static MAP: phf::Map<&str, u8> = {};
             pub static SET: phf::Set<UniCase<&str>> = {};
             pub static ORDERED_MAP: phf::OrderedMap<u32, char> = {};
             pub static ORDERED_SET: phf::OrderedSet<&UncasedStr> = {};",
            $codegen::Map::new()
                .entry("one", "1")
                .entry("two", &2.to_string())
                .build(),
            $codegen::Set::new().entry(UniCase::new("Été")).build(),
            $codegen::OrderedMap::new()
                .entry(9_u32, "'n'")
                .entry(1, "'o'")
                .build(),
            $codegen::OrderedSet::new()
                .entry(UncasedStr::new("Low"))
                .entry(UncasedStr::new("High"))
                .build(),
        )
    };
}

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(folder.join("v0_11.rs"), tables!(phf_codegen_11))?;
    fs::write(folder.join("v0_12.rs"), tables!(phf_codegen_12))?;
    fs::write(folder.join("v0_13.rs"), tables!(phf_codegen_13))?;
    fs::write(folder.join("v0_14.rs"), tables!(phf_codegen_14))?;

    let collected: phf_codegen_14::Map<_> = [('a', "1"), ('b', "2")].into_iter().collect();
    let table = collected.build();
    fs::write(folder.join("quoted.rs"), quote::quote!(#table).to_string())
}

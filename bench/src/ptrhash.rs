//! Makes a second copy of phf, so that it can be timed with and without its `ptrhash` feature in
//! one process.
//!
//! Cargo gives a package only one set of features in a build, but it treats a copy in another
//! folder as a different package. The copies have unchanged source. Only their manifests are
//! edited, to make them depend on each other.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::cargo;

const PACKAGES: [&str; 4] = ["phf", "phf_codegen", "phf_generator", "phf_shared"];

/// Returns the manifest line for one of the copied packages, with `ptrhash` enabled.
pub fn dependency(name: &str) -> String {
    cargo::path_dependency(name, &dir(name), r#", features = ["ptrhash"]"#)
}

/// Copies phf's packages from Cargo's cache into the work folder.
pub fn copy_phf() -> Result<()> {
    for (name, (_, source)) in PACKAGES.into_iter().zip(cargo::locked_packages(PACKAGES)?) {
        let mut manifest = fs::read_to_string(source.join("Cargo.toml"))?;
        for other in PACKAGES {
            let section = format!("[dependencies.{other}]\n");
            manifest = manifest.replace(&section, &format!("{section}path = \"../{other}\"\n"));
        }
        cargo::write_if_changed(&dir(name).join("Cargo.toml"), manifest)?;
        copy_folder(&source.join("src"), &dir(name).join("src"))?;
    }
    Ok(())
}

fn dir(name: &str) -> PathBuf {
    cargo::work_dir().join("ptrhash").join(name)
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let to = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to)?;
        } else {
            cargo::write_if_changed(&to, fs::read(entry.path())?)?;
        }
    }
    Ok(())
}

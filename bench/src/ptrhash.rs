//! A second copy of phf, for its `ptrhash` feature.
//!
//! Cargo gives a package one set of features in a build, but takes the same source in another
//! folder for another package. So both layouts can be timed in one process. Only the manifests
//! are changed, to make the copies depend on each other.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::cargo;

const PACKAGES: [&str; 4] = ["phf", "phf_codegen", "phf_generator", "phf_shared"];

/// The manifest line for one of the copies, with the feature on.
pub fn dependency(name: &str) -> String {
    cargo::path_dependency(name, &dir(name), r#", features = ["ptrhash"]"#)
}

pub fn copy_phf() -> Result<()> {
    for (name, (_, source)) in PACKAGES.into_iter().zip(cargo::locked_packages(PACKAGES)?) {
        let mut manifest = fs::read_to_string(source.join("Cargo.toml"))?;
        for other in PACKAGES {
            let section = format!("[dependencies.{other}]\n");
            manifest = manifest.replace(&section, &format!("{section}path = \"../{other}\"\n"));
        }
        cargo::write(&dir(name).join("Cargo.toml"), manifest)?;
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
            cargo::write(&to, fs::read(entry.path())?)?;
        }
    }
    Ok(())
}

//! Compiles programs against the runtime, without Cargo.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

/// A folder that has the runtime as the crate `fks`.
pub struct Rustc {
    folder: TempDir,
    options: &'static str,
}

impl Rustc {
    /// `options` are for the runtime and for every program.
    pub fn new(options: &'static str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let rustc = Self { folder, options };
        let runtime = concat!(env!("CARGO_MANIFEST_DIR"), "/../runtime/src/lib.rs");
        let built = rustc.run(runtime, "--crate-type=rlib --crate-name=fks");
        built.unwrap_or_else(|errors| panic!("{errors}"));
        rustc
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Compiles `source` as `program`, or returns the errors.
    pub fn compile(&self, source: &str, options: &str) -> Result<(), String> {
        fs::write(self.path("program.rs"), source).unwrap();
        self.run("program.rs", &format!("--extern=fks {options}"))
    }

    fn run(&self, source: &str, options: &str) -> Result<(), String> {
        let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
            .current_dir(&self.folder)
            .args([source, "--edition=2024", "-L."])
            .args(self.options.split(' ').chain(options.split(' ')))
            .output()
            .unwrap();
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into_owned())
        }
    }
}

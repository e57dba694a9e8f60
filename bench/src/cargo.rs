//! Writes and builds the generated packages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{self, Usage};

pub fn bench_dir() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn repository_dir() -> &'static Path {
    bench_dir().parent().expect("bench is in the repository")
}

pub fn work_dir() -> PathBuf {
    bench_dir().join("target/work")
}

/// Leaves an unchanged file alone, so that Cargo does not rebuild what depends on it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Cargo, without the compiler flags and compiler cache that the user may have configured.
pub fn command(subcommand: &str, package_dir: &Path, target_dir: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command
        .args([subcommand, "--manifest-path"])
        .arg(package_dir.join("Cargo.toml"))
        .env("CARGO_TARGET_DIR", target_dir)
        .env("CARGO_BUILD_BUILD_DIR", target_dir)
        .env("CARGO_ENCODED_RUSTFLAGS", "")
        .env("RUSTC_WRAPPER", "");
    command
}

/// A manifest line for a package in a folder. `more` is further fields, each after a comma.
pub fn path_dependency(name: &str, dir: &Path, more: &str) -> String {
    // A JSON string is also a TOML string.
    let dir = serde_json::Value::from(dir.to_string_lossy());
    format!("{name} = {{ path = {dir}{more} }}")
}

#[derive(Default)]
pub struct Package {
    pub name: String,
    pub dependencies: Vec<String>,
    pub build_dependencies: Vec<String>,
    /// Paths in the package, and their contents.
    pub files: Vec<(&'static str, String)>,
}

impl Package {
    /// Writes the package as a dependency of a [`Project`].
    pub fn write(&self, dir: &Path) -> Result<()> {
        self.write_with(dir, "")
    }

    fn write_with(&self, dir: &Path, manifest_end: &str) -> Result<()> {
        let manifest = format!(
            "[package]\nname = \"{}\"\nedition = \"2024\"\n\n\
             [dependencies]\n{}\n\n[build-dependencies]\n{}\n{manifest_end}",
            self.name,
            self.dependencies.join("\n"),
            self.build_dependencies.join("\n"),
        );
        write(&dir.join("Cargo.toml"), manifest)?;
        (self.files.iter()).try_for_each(|(path, contents)| write(&dir.join(path), contents))
    }
}

/// A binary package that is a workspace of its own, with the peers' versions from our lock file.
pub struct Project {
    name: String,
    dir: PathBuf,
    target_dir: PathBuf,
}

impl Project {
    /// Projects of one `family` share their built dependencies.
    pub fn create(family: &str, package: &Package) -> Result<Self> {
        let dir = Self::dir(family, &package.name);
        // This is the default number. Naming it keeps rustc from merging a small program's modules
        // into one unit, which it would not do in a real one.
        let settings = "\n[workspace]\n\n[profile.release]\ncodegen-units = 16\n";
        package.write_with(&dir, settings)?;
        fs::copy(bench_dir().join("Cargo.lock"), dir.join("Cargo.lock"))?;
        Ok(Self {
            name: package.name.clone(),
            dir,
            target_dir: work_dir().join(family).join("target"),
        })
    }

    pub fn dir(family: &str, name: &str) -> PathBuf {
        work_dir().join(family).join(name)
    }

    pub fn binary(&self) -> PathBuf {
        self.target_dir.join("release").join(&self.name)
    }

    pub fn build(&self) -> Result<()> {
        process::output(self.cargo("build").arg("--release")).map(drop)
    }

    /// Measures a build of the package and its build script. The dependencies must be built.
    pub fn rebuild(&self) -> Result<Usage> {
        let clean = ["--quiet", "--release", "--package", &self.name];
        process::output(self.cargo("clean").args(clean))?;
        self.measure_build()
    }

    /// Measures a build of the package and all its dependencies, but not their download.
    pub fn build_from_clean(&self) -> Result<Usage> {
        process::output(self.cargo("clean").arg("--quiet"))?;
        self.measure_build()
    }

    fn measure_build(&self) -> Result<Usage> {
        // This also cuts the lock file down to the project.
        process::output(self.cargo("fetch").arg("--quiet"))?;
        process::usage(
            self.cargo("build")
                .args(["--quiet", "--release", "--frozen"]),
        )
    }

    fn cargo(&self, subcommand: &str) -> Command {
        command(subcommand, &self.dir, &self.target_dir)
    }
}

/// The version and source folder of a package in our lock file.
pub fn locked_packages<const N: usize>(names: [&str; N]) -> Result<Vec<(String, PathBuf)>> {
    let mut metadata = command("metadata", bench_dir(), &work_dir());
    let metadata = process::output(metadata.args(["--format-version", "1"]))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let find = |name: &str| {
        let packages = metadata["packages"].as_array()?;
        let package = packages.iter().find(|package| package["name"] == name)?;
        let dir = Path::new(package["manifest_path"].as_str()?).parent()?;
        Some((package["version"].as_str()?.to_owned(), dir.to_owned()))
    };
    let find = |name| find(name).with_context(|| format!("{name} is not in Cargo.lock"));
    names.into_iter().map(find).collect()
}

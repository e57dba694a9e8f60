//! Writes the generated packages to disk, and runs Cargo on them.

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

/// Returns the folder that holds everything the benchmark writes and builds.
pub fn work_dir() -> PathBuf {
    bench_dir().join("target/work")
}

/// Writes a file, and creates its folder. A file that already has these contents is left alone, so
/// that Cargo does not rebuild what depends on it.
pub fn write_if_changed(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Returns a Cargo command for the package in `package_dir`. It ignores the user's `RUSTFLAGS` and
/// compiler cache, which would change the figures.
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

/// Returns the manifest line for a dependency on the package in `dir`. `extra_fields` is empty, or
/// has more fields for the line, each with a comma before it.
pub fn path_dependency(name: &str, dir: &Path, extra_fields: &str) -> String {
    // JSON's quoting is also valid in TOML, so this escapes the path correctly.
    let dir = serde_json::Value::from(dir.to_string_lossy());
    format!("{name} = {{ path = {dir}{extra_fields} }}")
}

/// A Cargo package in memory. Each dependency is a line of the manifest.
#[derive(Default)]
pub struct Package {
    pub name: String,
    pub dependencies: Vec<String>,
    pub build_dependencies: Vec<String>,
    /// The path of each file within the package, and its contents.
    pub files: Vec<(&'static str, String)>,
}

impl Package {
    /// Writes the package to `dir`, for a [`Project`] to depend on.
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
        write_if_changed(&dir.join("Cargo.toml"), manifest)?;
        (self.files.iter())
            .try_for_each(|(path, contents)| write_if_changed(&dir.join(path), contents))
    }
}

/// A binary package on disk, which is a workspace of its own. It has a copy of the benchmark's lock
/// file, so it builds with the pinned versions of the peers.
pub struct Project {
    name: String,
    dir: PathBuf,
    target_dir: PathBuf,
}

impl Project {
    /// Writes `package` as a project. The projects of one `suite` share a target folder, so their
    /// dependencies are built only once.
    pub fn create(suite: &str, package: &Package) -> Result<Self> {
        let dir = Self::dir(suite, &package.name);
        // 16 codegen units is the default. Stating it stops rustc from merging a small program's
        // modules into one unit, which it would not do in a program of realistic size.
        let settings = "\n[workspace]\n\n[profile.release]\ncodegen-units = 16\n";
        package.write_with(&dir, settings)?;
        fs::copy(bench_dir().join("Cargo.lock"), dir.join("Cargo.lock"))?;
        Ok(Self {
            name: package.name.clone(),
            dir,
            target_dir: work_dir().join(suite).join("target"),
        })
    }

    /// Returns the folder in which [`Project::create`] writes the package called `name`.
    pub fn dir(suite: &str, name: &str) -> PathBuf {
        work_dir().join(suite).join(name)
    }

    pub fn binary(&self) -> PathBuf {
        self.target_dir.join("release").join(&self.name)
    }

    pub fn build(&self) -> Result<()> {
        process::output(self.cargo("build").arg("--release")).map(drop)
    }

    /// Measures a fresh build of the package and its build script. The dependencies must be built
    /// already.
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
        // Fetching keeps downloads out of the timing. It also removes unused packages from the
        // copied lock file, without which `--frozen` would fail.
        process::output(self.cargo("fetch").arg("--quiet"))?;
        process::measure(
            self.cargo("build")
                .args(["--quiet", "--release", "--frozen"]),
        )
    }

    fn cargo(&self, subcommand: &str) -> Command {
        command(subcommand, &self.dir, &self.target_dir)
    }
}

/// Returns the version and the source folder of each named package in the benchmark's lock file.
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

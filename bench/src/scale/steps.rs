//! From a large key file through the command line to a program.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::cargo::{self, Package, Project};
use crate::keysets::KeySet;
use crate::libraries::Library;
use crate::options::Options;
use crate::process::{self, Usage};
use crate::report::thousands;

const FAMILY: &str = "scale";

#[derive(Clone, Copy, Debug)]
pub enum Values {
    Integers,
    Words,
}

/// A CSV file whose keys are words.
pub struct Input {
    pub path: PathBuf,
    pub keys: usize,
    pub key_bytes: usize,
}

impl Input {
    fn write(keys: usize, values: Values) -> Result<Self> {
        let set = KeySet::words(keys);
        let mut csv = String::from("key,value\n");
        for (key, value) in set.entries() {
            match values {
                Values::Integers => writeln!(csv, "{key},{value}")?,
                Values::Words => writeln!(csv, "{key},{}", set.keys[value as usize - 1])?,
            }
        }
        let path = cargo::work_dir().join(format!("{FAMILY}/{}-{values:?}.csv", set.name));
        cargo::write(&path, csv)?;
        Ok(Self {
            path,
            keys,
            key_bytes: set.keys.iter().map(String::len).sum(),
        })
    }

    /// Where the command line writes the table.
    pub fn output(&self) -> PathBuf {
        self.path.with_extension("out")
    }
}

/// Measures `fks` with these arguments on a file of each size, and of 10,000,000 keys if asked.
pub fn run_cli(
    args: &[&str],
    sizes: &[usize],
    values: Values,
    options: &Options,
) -> Result<Vec<(Input, Usage)>> {
    let target_dir = cargo::work_dir().join("cli");
    let mut build = cargo::command("build", cargo::repository_dir(), &target_dir);
    process::output(build.args(["--release", "--package", "fks-cli"]))?;

    let sizes = sizes
        .iter()
        .copied()
        .chain(options.ten_million.then_some(10_000_000));
    let inputs: Vec<_> = sizes
        .map(|keys| Input::write(keys, values))
        .collect::<Result<_>>()?;
    eprintln!("Timing the command line");
    let usages = process::fastest(&inputs, options.repeats, |input| {
        // The command would not write a file that is already up to date.
        if input.output().exists() {
            fs::remove_file(input.output())?;
        }
        let mut command = Command::new(target_dir.join("release/fks"));
        process::usage(
            command
                .args(args)
                .arg(&input.path)
                .arg("-o")
                .arg(input.output()),
        )
    })?;
    Ok(inputs.into_iter().zip(usages).collect())
}

/// Builds a program in which `$FILE` is the table made from `input`, and runs it on `input`.
pub fn checked_program(name: &str, main: &str, input: &Input) -> Result<Project> {
    let main = main.replace("$FILE", &format!("{:?}", input.output().to_string_lossy()));
    let package = Package {
        name: name.into(),
        dependencies: Vec::from_iter(Library::Fks.dependency(&[])),
        files: vec![("src/main.rs", main)],
        ..Package::default()
    };
    let project = Project::create(FAMILY, &package)?;
    project.build()?;
    process::output(Command::new(project.binary()).arg(&input.path))?;
    Ok(project)
}

pub fn usage_row(label: &str, usage: Usage) -> Vec<String> {
    let megabytes = thousands(usage.peak_bytes.div_ceil(1_000_000));
    vec![label.to_owned(), format!("{:.2}", usage.seconds), megabytes]
}

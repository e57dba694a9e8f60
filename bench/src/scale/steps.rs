//! The steps that both measurements share: writing a large key file, running the command on it, and
//! building a program from the output.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use crate::cargo::{self, Package, Project};
use crate::key_set::KeySet;
use crate::libraries::Library;
use crate::options::Options;
use crate::process::{self, Usage};
use crate::report::with_commas;

const SUITE: &str = "scale";

/// What the value column of a key file holds.
#[derive(Clone, Copy, Debug)]
pub enum Values {
    Integers,
    Words,
}

/// A CSV file whose keys are words.
pub struct Input {
    pub path: PathBuf,
    pub keys: usize,
    /// The total length of the keys' text.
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
        let path = cargo::work_dir().join(format!("{SUITE}/{}-{values:?}.csv", set.name));
        cargo::write_if_changed(&path, csv)?;
        Ok(Self {
            path,
            keys,
            key_bytes: set.keys.iter().map(String::len).sum(),
        })
    }

    /// Returns the path to which the command writes the table.
    pub fn output(&self) -> PathBuf {
        self.path.with_extension("out")
    }
}

/// Builds `fks`, and measures it with `args` on a file of each of `sizes` keys. `--ten-million`
/// adds a file of that size.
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
    let usages = process::fastest_runs(&inputs, options.repeats, |input| {
        // The command skips writing a file that is up to date, which would make later runs too
        // fast.
        if input.output().exists() {
            fs::remove_file(input.output())?;
        }
        let mut command = Command::new(target_dir.join("release/fks"));
        process::measure(
            command
                .args(args)
                .arg(&input.path)
                .arg("-o")
                .arg(input.output()),
        )
    })?;
    Ok(inputs.into_iter().zip(usages).collect())
}

/// Builds the program `main`, in which `$FILE` stands for the path of the table made from `input`.
/// It then runs the program on `input`, and fails if the program does.
pub fn checked_program(name: &str, main: &str, input: &Input) -> Result<Project> {
    let main = main.replace("$FILE", &format!("{:?}", input.output().to_string_lossy()));
    let package = Package {
        name: name.into(),
        dependencies: Vec::from_iter(Library::Fks.dependency(&[])),
        files: vec![("src/main.rs", main)],
        ..Package::default()
    };
    let project = Project::create(SUITE, &package)?;
    project.build()?;
    process::output(Command::new(project.binary()).arg(&input.path))?;
    Ok(project)
}

/// Formats a row of the report, with a label, the seconds and the peak megabytes.
pub fn usage_row(label: &str, usage: Usage) -> Vec<String> {
    let megabytes = with_commas(usage.peak_bytes.div_ceil(1_000_000));
    vec![label.to_owned(), format!("{:.2}", usage.seconds), megabytes]
}

//! The command line's time and memory on large files, and the way from a file to a binary.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::Options;
use crate::cargo::{self, Package, Project};
use crate::keysets::KeySet;
use crate::libraries::Library;
use crate::process::{self, Usage};
use crate::report::{Bound, Target, print_table, thousands};

const FAMILY: &str = "scale";
const CHECKER: &str = include_str!("../templates/scale_main.rs");

/// A CSV file of words with integer values.
struct Input {
    path: PathBuf,
    keys: usize,
    key_bytes: usize,
}

impl Input {
    fn write(keys: usize) -> Result<Self> {
        let set = KeySet::words(keys);
        let mut csv = String::from("key,value\n");
        for (key, value) in set.entries() {
            writeln!(csv, "{key},{value}")?;
        }
        let path = cargo::work_dir().join(format!("{FAMILY}/{}.csv", set.name));
        cargo::write(&path, csv)?;
        Ok(Self {
            path,
            keys,
            key_bytes: set.keys.iter().map(String::len).sum(),
        })
    }

    fn module(&self) -> PathBuf {
        self.path.with_extension("rs")
    }

    fn bytes_per_key(&self, usage: Usage) -> f64 {
        (usage.peak_bytes as f64 - self.key_bytes as f64) / self.keys as f64
    }
}

pub fn run(options: &Options) -> Result<Vec<Target>> {
    let cli = build_cli()?;
    let mut inputs = vec![Input::write(100_000)?, Input::write(1_000_000)?];
    if options.ten_million {
        inputs.push(Input::write(10_000_000)?);
    }
    eprintln!("Timing the command line");
    let usages = process::fastest(&inputs, options.repeats, |input| generate(&cli, input))?;
    let (small, million) = (usages[0], usages[1]);
    let compiled = compile_and_check(&inputs[1], options)?;

    println!("### Generating large tables\n");
    println!("`fks generate` on a CSV file of words with `u32` values.\n");
    let rows = inputs.iter().zip(&usages).map(|(input, &usage)| {
        let mut row = usage_row(&thousands(input.keys), usage);
        row.push(format!("{:.0}", input.bytes_per_key(usage)));
        row
    });
    let header = [
        "Keys",
        "Seconds",
        "Peak MB",
        "Bytes per key beyond its text",
    ];
    print_table(&header, 0, &rows.collect::<Vec<_>>());

    println!("From the file of 1,000,000 keys to a binary, which then found every key.\n");
    let both = Usage {
        seconds: million.seconds + compiled.seconds,
        peak_bytes: million.peak_bytes.max(compiled.peak_bytes),
    };
    let rows = [
        usage_row("`fks generate`", million),
        usage_row("`cargo build --release`", compiled),
        usage_row("Both", both),
    ];
    print_table(&["Step", "Seconds", "Peak MB"], 1, &rows);

    Ok(vec![
        Target::new(
            "Generating 1,000,000 keys: bytes of memory per key beyond its text",
            Bound::Under(150.0),
            inputs[1].bytes_per_key(million),
        ),
        Target::new(
            "Generating 1,000,000 keys: time / time for 100,000",
            Bound::AtMost(15.0),
            million.seconds / small.seconds,
        ),
    ])
}

fn usage_row(label: &str, usage: Usage) -> Vec<String> {
    let megabytes = thousands(usage.peak_bytes.div_ceil(1_000_000));
    vec![label.to_owned(), format!("{:.2}", usage.seconds), megabytes]
}

fn build_cli() -> Result<PathBuf> {
    let target_dir = cargo::work_dir().join("cli");
    let mut build = cargo::command("build", cargo::repository_dir(), &target_dir);
    process::output(build.args(["--release", "--package", "fks-cli"]))?;
    Ok(target_dir.join("release/fks"))
}

fn generate(cli: &Path, input: &Input) -> Result<Usage> {
    // The command would not write a file that is already up to date.
    if input.module().exists() {
        fs::remove_file(input.module())?;
    }
    let mut command = Command::new(cli);
    command.arg("generate").arg(&input.path);
    process::usage(
        command
            .args(["--value-type", "u32", "-o"])
            .arg(input.module()),
    )
}

fn compile_and_check(input: &Input, options: &Options) -> Result<Usage> {
    let package = Package {
        name: "checker".into(),
        dependencies: Vec::from_iter(Library::Fks.dependency(false)),
        files: vec![
            ("src/main.rs", CHECKER.into()),
            ("src/table.rs", fs::read_to_string(input.module())?),
        ],
        ..Package::default()
    };
    let project = Project::create(FAMILY, &package)?;
    project.build()?;
    process::output(Command::new(project.binary()).arg(&input.path))?;
    Ok(process::fastest(&[project], options.repeats, Project::rebuild)?[0])
}

//! Measures `fks generate`, and the build of the module that it writes.

use anyhow::Result;

use super::steps::{self, Input, Values, usage_row};
use crate::cargo::Project;
use crate::options::Options;
use crate::process::{self, Usage};
use crate::report::{print_table, with_commas};
use crate::targets::{Bound, Targets};

/// A program that checks every key of the generated module.
const CHECKER: &str = include_str!("../../templates/generated_main.rs");

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let args = ["generate", "--value-type", "u32"];
    let runs = steps::run_cli(&args, &[100_000, 1_000_000], Values::Integers, options)?;
    let (input, million) = (&runs[1].0, runs[1].1);
    let checker = steps::checked_program("generated", CHECKER, input)?;
    let compiled = process::fastest_runs(&[checker], options.repeats, Project::rebuild)?[0];

    println!("### Generating large tables\n");
    println!("`fks generate` on a CSV file of words with `u32` values.\n");
    let rows = runs.iter().map(|(input, usage)| {
        let mut row = usage_row(&with_commas(input.keys), *usage);
        row.push(format!("{:.0}", bytes_per_key(input, *usage)));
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

    targets.check(
        "Generating 1,000,000 keys: bytes of memory per key beyond its text",
        Bound::Under(150.0),
        bytes_per_key(input, million),
    );
    targets.check(
        "Generating 1,000,000 keys: time / time for 100,000",
        Bound::AtMost(15.0),
        million.seconds / runs[0].1.seconds,
    );
    targets.check_no_regression("Generating 1,000,000 keys: time", million.seconds);
    targets.check_no_regression(
        "Generating 1,000,000 keys: memory",
        million.peak_bytes as f64,
    );
    Ok(())
}

/// Returns the peak memory for each key, not counting the text of the keys.
fn bytes_per_key(input: &Input, usage: Usage) -> f64 {
    (usage.peak_bytes as f64 - input.key_bytes as f64) / input.keys as f64
}

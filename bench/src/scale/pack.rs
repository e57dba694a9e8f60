//! Measures `fks pack`, and the build of a `static` from the file that it writes.

use anyhow::Result;

use super::steps::{self, Values, usage_row};
use crate::cargo::Project;
use crate::options::Options;
use crate::process;
use crate::report::{print_table, with_commas};
use crate::targets::{Bound, Targets};

/// A program that checks every key of the packed file.
const CHECKER: &str = include_str!("../../templates/packed_main.rs");
// The builds of these two programs are timed. Each does just enough to keep the linker from
// dropping its `static`.
const PACKED: &str = "
    static TABLE: fks::Packed<'static, &str> = fks::Packed::new(include_bytes!($FILE));
    fn main() { std::hint::black_box(TABLE.get(std::hint::black_box(\"key\"))); }";
const BARE: &str = "
    static BYTES: &[u8] = include_bytes!($FILE);
    fn main() { std::hint::black_box(BYTES); }";

pub fn run(options: &Options, targets: &mut Targets) -> Result<()> {
    let runs = steps::run_cli(&["pack"], &[1_000_000], Values::Words, options)?;
    let (input, million) = &runs[0];
    steps::checked_program("packed-checker", CHECKER, input)?;
    let programs = [
        steps::checked_program("packed", PACKED, input)?,
        steps::checked_program("bare", BARE, input)?,
    ];
    let builds = process::fastest_runs(&programs, options.repeats, Project::rebuild)?;

    println!("### Packing large tables\n");
    println!("`fks pack` on a CSV file of pairs of words.\n");
    let mut rows = Vec::new();
    for (input, usage) in &runs {
        let mut row = usage_row(&with_commas(input.keys), *usage);
        row.push(with_commas(input.output().metadata()?.len()));
        rows.push(row);
    }
    print_table(&["Keys", "Seconds", "Peak MB", "Bytes"], 0, &rows);

    println!(
        "A release build with the file of 1,000,000 pairs, in which `Packed` found every key.\n"
    );
    let rows = [
        usage_row("`fks::Packed`", builds[0]),
        usage_row("Bare `include_bytes!`", builds[1]),
    ];
    print_table(&["Static", "Seconds", "Peak MB"], 1, &rows);

    targets.check(
        "Build time of 1,000,000 packed pairs / bare `include_bytes!`",
        Bound::AtMost(1.5),
        builds[0].seconds / builds[1].seconds,
    );
    if let Some((_, ten_million)) = runs.get(1) {
        targets.check(
            "Packing 10,000,000 pairs: time / time for 1,000,000",
            Bound::AtMost(15.0),
            ten_million.seconds / million.seconds,
        );
        let memory = ten_million.peak_bytes as f64;
        for (what, figure) in [("time", ten_million.seconds), ("memory", memory)] {
            let measure = format!("Packing 10,000,000 pairs: {what}");
            let cases = vec![(measure.clone(), figure)];
            targets.check_against_baseline(&measure, Bound::AtMost(0.6), cases);
        }
    }
    Ok(())
}

//! Compares fks with its peers and prints the figures as Markdown. docs/benchmarks.md describes
//! the method.
//!
//! Tables are made at compile time, so this program links no contender. It writes Cargo packages
//! under `bench/target/work`, builds them and measures the results.

mod builds;
mod cargo;
mod contenders;
mod keysets;
mod libraries;
mod lookups;
mod machine;
mod process;
mod ptrhash;
mod report;
mod scale;
mod synthetic;
mod table_package;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use clap::{Parser, ValueEnum};

use crate::contenders::CONTENDERS;

/// Compares fks with its peers and prints the figures as Markdown.
#[derive(Parser)]
struct Options {
    /// What to measure [default: all of it]
    parts: Vec<Part>,
    /// Use this folder's key files: *.txt with one key a line, *.u32.txt for integers
    #[arg(long, value_name = "DIR")]
    keys: Option<PathBuf>,
    /// Time lookups only in the key sets whose names contain one of these
    #[arg(long, value_name = "TEXT,...", value_delimiter = ',')]
    sets: Vec<String>,
    /// Time lookups only for these contenders
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(CONTENDERS.iter().map(|c| c.id)))]
    contenders: Vec<String>,
    /// How often each lookup is timed; 0 only checks the answers
    #[arg(long, default_value = "21")]
    rounds: usize,
    /// How often each build and each run of the command line is timed
    #[arg(long, default_value = "3")]
    repeats: NonZeroUsize,
    /// Where to draw the chart of lookups [default: bench/target/work/lookups.svg]
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Also generate a table of 10,000,000 keys in `scale`
    #[arg(long)]
    ten_million: bool,
    /// Runs a command and prints what it used; see `process::usage`
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    usage_of: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// Time per lookup, beside the peers
    Lookups,
    /// Build time and binary size
    Builds,
    /// The command line's time and memory on large files
    Scale,
}

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some((program, args)) = options.usage_of.split_first() {
        return process::print_usage_of(program, args);
    }

    let sets = match &options.keys {
        Some(folder) => keysets::read_folder(folder)?,
        None => keysets::built_in()?,
    };
    for text in &options.sets {
        let names: Vec<_> = sets.iter().map(|set| set.name.as_str()).collect();
        ensure!(
            names.iter().any(|name| name.contains(text)),
            "no key set's name contains {text:?}; there are {}",
            names.join(", ")
        );
    }

    println!("{}\n", machine::describe()?);
    let mut targets = Vec::new();
    for part in Part::value_variants() {
        if options.parts.is_empty() || options.parts.contains(part) {
            match part {
                Part::Lookups => targets.extend(lookups::run(&sets, &options)?),
                Part::Builds => targets.extend(builds::run(&sets, options.repeats)?),
                Part::Scale => targets.extend(scale::run(&options)?),
            }
        }
    }
    report::print_targets(&targets);
    Ok(())
}

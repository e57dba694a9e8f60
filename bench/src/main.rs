//! Compares fks with its peers, and prints the figures as Markdown. `bench/README.md` describes the
//! method.
//!
//! Static tables are made at compile time, so this program links none of the libraries that it
//! measures. It writes Cargo packages under `bench/target/work`, builds them and measures the
//! results.
//!
//! - A *contender* is one way to build and query a table, such as phf's `Map`.
//! - A *group* is a list of contenders that do the same job, and are compared with each other.
//! - A *mix* is a kind of query workload, such as all hits or all misses.
//! - A *target* is a limit that the project has set on one of the figures.
//! - A *baseline* is a file of figures that an earlier run saved.

mod builds;
mod built_in_sets;
mod cargo;
mod contenders;
mod corpus;
mod figures;
mod groups;
mod key_files;
mod key_set;
mod key_types;
mod libraries;
mod lookups;
mod machine;
mod options;
mod process;
mod ptrhash;
mod report;
mod scale;
mod synthetic;
mod table_package;
mod targets;

use anyhow::Result;
use clap::Parser;

use crate::figures::Figures;
use crate::options::{Options, Part};
use crate::targets::Targets;

fn main() -> Result<()> {
    let options = Options::parse();
    if let Some((program, args)) = options.usage_of.split_first() {
        return process::print_usage_of(program, args);
    }

    let sets = match &options.keys {
        Some(folder) => key_files::read_folder(folder)?,
        None => built_in_sets::strings_and_integers()?,
    };
    let baseline = options.baseline.as_deref().map(Figures::read).transpose()?;
    let mut targets = Targets::new(baseline);

    println!("{}\n", machine::describe()?);
    for part in options.parts() {
        match part {
            Part::Lookups => lookups::run(&sets, &options, &mut targets),
            Part::LargeTable => builds::large_table::run(&sets, &options, &mut targets),
            Part::SmallTables => builds::small_tables::run(&options, &mut targets),
            Part::TableSizes => builds::table_sizes::run(&options, &mut targets),
            Part::Calls => builds::calls::run(&options, &mut targets),
            Part::Dependencies => builds::dependencies::run(&options, &mut targets),
            Part::Scale => scale::generate::run(&options, &mut targets),
            Part::Pack => scale::pack::run(&options, &mut targets),
        }?;
    }
    targets.print();
    options
        .save
        .map_or(Ok(()), |path| targets.measured.merge_into(&path))
}

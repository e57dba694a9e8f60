//! Compares fks with its peers and prints the figures as Markdown. README.md describes
//! the method.
//!
//! Tables are made at compile time, so this program links no contender. It writes Cargo packages
//! under `bench/target/work`, builds them and measures the results.

mod builds;
mod cargo;
mod contenders;
mod corpus;
mod figures;
mod groups;
mod key_types;
mod keysets;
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
        Some(folder) => keysets::read_folder(folder)?,
        None => keysets::built_in()?,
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
        .map_or(Ok(()), |path| targets.measured.add_to(&path))
}

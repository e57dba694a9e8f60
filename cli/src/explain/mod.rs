//! `fks explain`, which describes a table.
//!
//! It first gathers every figure into a [`Report`], and then prints that as text or as JSON, so the
//! two formats cannot disagree. `docs/explain.md` defines the terms and the figures.

#![allow(
    clippy::cast_precision_loss,
    reason = "counts are divided to give means and ratios"
)]

mod compare;
mod footprint;
mod json;
mod report;
mod table_info;
mod text;
mod trace;
mod value_size;

use std::ffi::OsString;

use clap::Args;

use crate::input::Input;
use crate::status::{CommandResult, Status};
use crate::terminal;
use compare::{Comparison, HashMethod, LoadFactor};
use report::{Report, first_entries};
use table_info::TableInfo;
use trace::Trace;

const AFTER_HELP: &str = "\
Examples:
  fks explain words.txt
  fks explain words.fks --key apple
  fks explain words.txt --compare --load 0.9
  fks explain ports.txt --key-type u16 --compare --hash division --json";

/// Describe the table of a key file, or a packed table
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct ExplainArguments {
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    /// Trace the lookup of this key, and exit with 1 if it is absent
    #[arg(long, allow_negative_numbers = true)]
    key: Option<OsString>,
    /// Build the classic hash tables on the same keys, and count their probes
    #[arg(long)]
    compare: bool,
    /// Keys per slot in the classic tables, above 0 and below 1
    #[arg(
        long,
        alias = "load-factor",
        value_name = "FACTOR",
        default_value = "0.75"
    )]
    #[arg(requires = "compare", allow_negative_numbers = true)]
    load: LoadFactor,
    /// How the classic tables hash
    #[arg(
        long,
        alias = "hashing",
        value_name = "METHOD",
        default_value = "universal"
    )]
    #[arg(requires = "compare")]
    hash: HashMethod,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &ExplainArguments) -> CommandResult {
    let file = arguments.input.open()?;
    let info = &TableInfo::new(&file)?;
    let trace = (arguments.key.as_ref()).map(|key| Trace::new(info, key.as_encoded_bytes()));
    let compare = || Comparison::run(info, arguments.load, arguments.hash);
    let report = Report {
        info,
        first_entries: first_entries(info)?,
        trace: trace.transpose()?,
        comparison: arguments.compare.then(compare).transpose()?,
    };

    let write = if arguments.json {
        json::write
    } else {
        text::write
    };
    terminal::print(|out| write(out, &report))?;
    let is_absent = report
        .trace
        .is_some_and(|trace| trace.entry_index.is_none());
    Ok(if is_absent {
        Status::KeyAbsent
    } else {
        Status::Success
    })
}

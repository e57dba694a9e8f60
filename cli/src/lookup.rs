//! `fks lookup`, which looks keys up in a table and prints what it finds.

use std::ffi::OsString;

use clap::Args;
use fks_codegen::files::internal::escape::Escaped;

use crate::input::Input;
use crate::status::{CommandResult, Status};
use crate::terminal;

const AFTER_HELP: &str = "\
Prints a line per key: the key, its index from 0 and any value, separated by tabs.
An absent key has `-` for its index, and makes the exit code 1.

Examples:
  fks lookup codes.csv NL BE
  fks lookup ports.csv --key-type u16 443 0x16
  fks lookup words.fks cat
  fks lookup flags.txt -- --verbose";

/// Look keys up in the table of a key file, or in a packed table
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct LookupArguments {
    #[command(flatten)]
    input: Input,
    /// The keys to look up
    #[arg(value_name = "KEY", required = true, allow_negative_numbers = true, help_heading = None)]
    queries: Vec<OsString>,
}

pub fn run(arguments: &LookupArguments) -> CommandResult {
    let opened = arguments.input.open()?;
    // Every query is parsed before any result is printed, so that bad input gives no partial
    // output.
    let mut results = Vec::new();
    for query in &arguments.queries {
        let query = query.as_encoded_bytes();
        let index = opened.find(opened.parse_key(query)?);
        let value = index.map_or(Ok(None), |index| opened.value(index))?;
        results.push((Escaped(query), index, value));
    }
    terminal::print(|out| {
        results.iter().try_for_each(|result| match result {
            (query, None, _) => writeln!(out, "{query}\t-"),
            (query, Some(index), None) => writeln!(out, "{query}\t{index}"),
            (query, Some(index), Some(value)) => writeln!(out, "{query}\t{index}\t{value}"),
        })
    })?;
    let found_all = results.iter().all(|(_, index, _)| index.is_some());
    Ok(if found_all {
        Status::Success
    } else {
        Status::KeyAbsent
    })
}

//! `fks lookup`

use std::ffi::OsString;

use clap::Args;
use fks_codegen::files::internal::escape::Escaped;

use crate::input::Input;
use crate::outcome::{Answer, Outcome};
use crate::terminal;

const AFTER_HELP: &str = "\
Prints a line per key: the key, its index from 0 and any value, separated by tabs.
An absent key has `-` for its index, and makes the exit code 1.

Examples:
  fks lookup codes.csv NL BE
  fks lookup ports.csv --key-type u16 443 0x16
  fks lookup flags.txt -- --verbose";

/// Look keys up in the table of a key file
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct LookupArguments {
    #[command(flatten)]
    input: Input,
    /// The keys to look up
    #[arg(value_name = "KEY", required = true, allow_negative_numbers = true, help_heading = None)]
    queries: Vec<OsString>,
}

pub fn run(arguments: &LookupArguments) -> Outcome {
    let loaded = arguments.input.load()?;
    let queries = || {
        arguments
            .queries
            .iter()
            .map(|query| query.as_encoded_bytes())
    };
    let find = |key| loaded.table().find(loaded.keys(), key);
    let found = queries()
        .map(|query| loaded.parse_key(query).map(find))
        .collect::<Result<Vec<_>, _>>()?;
    terminal::print(|out| {
        for (query, index) in queries().zip(&found) {
            write!(out, "{}", Escaped(query))?;
            match *index {
                Some(index) => write!(out, "\t{index}")?,
                None => write!(out, "\t-")?,
            }
            if let Some(value) = index.and_then(|index| loaded.rows().value(index)) {
                write!(out, "\t{value}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    })?;
    Ok(if found.contains(&None) {
        Answer::No
    } else {
        Answer::Done
    })
}

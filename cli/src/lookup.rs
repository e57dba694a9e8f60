//! `fks lookup`

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Args;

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
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The keys to look up
    #[arg(value_name = "KEY", required = true, allow_negative_numbers = true, help_heading = None)]
    queries: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Outcome {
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
            write_cell(out, query)?;
            match *index {
                Some(index) => write!(out, "\t{index}")?,
                None => write!(out, "\t-")?,
            }
            if let Some(value) = index.and_then(|index| loaded.value(index)) {
                write!(out, "\t")?;
                write_cell(out, value.as_bytes())?;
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

/// Escapes control characters, so that a cell stays one cell on one line.
fn write_cell(out: &mut dyn Write, text: &[u8]) -> io::Result<()> {
    text.iter().try_for_each(|&byte| {
        if byte.is_ascii_control() {
            write!(out, "{}", byte.escape_ascii())
        } else {
            out.write_all(&[byte])
        }
    })
}

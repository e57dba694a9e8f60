//! `fks explain`

use clap::Args;

use crate::input::Input;
use crate::outcome::{Answer, Outcome};
use crate::terminal;

const AFTER_HELP: &str = "\
Examples:
  fks explain words.txt";

/// Describe the table of a key file
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let loaded = arguments.input.load()?;
    let summary = loaded.table().summary(loaded.keys());
    terminal::print(|out| {
        writeln!(out, "family: {}", summary.family)?;
        writeln!(out, "keys: {}", loaded.keys().len())?;
        writeln!(out, "bytes: {}", summary.bytes)
    })?;
    Ok(Answer::Done)
}

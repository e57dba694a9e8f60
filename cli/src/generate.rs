//! `fks generate`, which writes a table as a Rust module.

use clap::Args;

use crate::flags::ModuleFlags;
use crate::input::Input;
use crate::output::Output;
use crate::status::CommandResult;
use crate::terminal;

const AFTER_HELP: &str = "\
Examples:
  fks generate words.txt -o src/words.rs
  fks generate words.txt -o src/words.rs --check
  fks generate ports.csv --key-column port --key-type u16 --value-column service
  fks generate keywords.txt --value-type enum:Keyword --flat
  fks generate tokens.json --value-type enum:crate::Token --name TOKENS
  fks generate units.csv --field metres:f64 --field 'aliases:[str]' --record Unit
  cut -d: -f1 users.txt | fks generate - --standalone";

/// Write a Rust module that holds the table
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct GenerateArguments {
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    module: ModuleFlags,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &GenerateArguments) -> CommandResult {
    let mut file = arguments.input.key_file()?;
    arguments.module.apply_to(&mut file)?;
    let action = arguments.output.action(&file)?;
    let module = file.generate_reporting(&mut terminal::show_event)?;
    action.perform(&|out| write!(out, "{module}"))
}

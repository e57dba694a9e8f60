//! `fks completions`, which prints a completion script for a shell.

use clap::{Args, Command};
use clap_complete::Shell;

use crate::status::{CommandResult, Status};
use crate::terminal;

const AFTER_HELP: &str = "\
Examples:
  fks completions bash > ~/.local/share/bash-completion/completions/fks
  fks completions fish > ~/.config/fish/completions/fks.fish";

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct CompletionsArguments {
    /// The shell that will run the script
    shell: Shell,
}

pub fn run(arguments: &CompletionsArguments, mut command: Command) -> CommandResult {
    // `clap_complete` panics if a write fails, as it does on a closed pipe, so the script goes into
    // a buffer first.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "fks", &mut script);
    terminal::print(|out| out.write_all(&script))?;
    Ok(Status::Success)
}

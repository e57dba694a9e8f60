//! `fks completions`

use clap::{Args, Command};
use clap_complete::Shell;

use crate::outcome::{Answer, Outcome};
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

pub fn run(arguments: &CompletionsArguments, mut command: Command) -> Outcome {
    // Into memory first, because the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "fks", &mut script);
    terminal::print(|out| out.write_all(&script))?;
    Ok(Answer::Done)
}

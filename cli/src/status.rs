//! The result of a subcommand, and the exit code that reports it.

use std::error::Error;
use std::process::ExitCode;

use crate::terminal;

/// What every subcommand returns. An error means bad usage or bad input, and its message is
/// written for the user.
pub type CommandResult = Result<Status, Box<dyn Error>>;

/// How a subcommand ended, if it met no error.
#[derive(Clone, Copy)]
pub enum Status {
    Success,
    /// A key that the user asked for is not in the table.
    KeyAbsent,
    /// `--check` found that the output file is missing or out of date.
    Stale,
}

/// Prints the error if there is one, and returns the exit code for `result`.
pub fn exit_code(result: CommandResult) -> ExitCode {
    terminal::clear_progress();
    match result {
        Ok(Status::Success) => ExitCode::SUCCESS,
        Ok(Status::KeyAbsent | Status::Stale) => ExitCode::from(1),
        Err(error) => {
            terminal::eprint_line(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

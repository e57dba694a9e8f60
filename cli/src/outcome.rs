//! How a subcommand ends, and the exit code for it.

use std::error::Error;
use std::process::ExitCode;

use crate::terminal;

/// An error is bad usage or bad input, in words for the user.
pub type Outcome = Result<Answer, Box<dyn Error>>;

/// The answer of a subcommand that ran to its end.
#[derive(Clone, Copy)]
pub enum Answer {
    Done,
    /// A key is absent, or a file is stale.
    No,
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    terminal::clear_progress();
    match outcome {
        Ok(Answer::Done) => ExitCode::SUCCESS,
        Ok(Answer::No) => ExitCode::from(1),
        Err(error) => {
            terminal::say(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

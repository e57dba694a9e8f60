//! The flags `-o` and `--check`, which `generate` and `pack` share.

use std::error::Error;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::escape::display_path;
use fks_codegen::files::internal::{Content, Destination};

use crate::status::{CommandResult, Status};
use crate::terminal;

#[derive(Args)]
pub struct Output {
    /// Replace this file, if its content differs [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Write nothing, and exit with 1 if the output file is stale
    #[arg(long, requires = "output")]
    check: bool,
}

/// What to do with the generated source or bytes.
#[derive(Clone, Copy)]
pub enum OutputAction<'a> {
    /// Write them to standard output.
    Print,
    /// Replace the file, if its content differs.
    Write(Destination<'a>),
    /// Only report whether the file is up to date.
    Check(Destination<'a>),
}

impl Output {
    /// Returns the action that the flags ask for.
    ///
    /// Call this before reading `key_file`. Reading can take long, and the user should not have to
    /// wait for it to learn that the output path is wrong.
    pub fn action(&self, key_file: &KeyFile) -> Result<OutputAction<'_>, Box<dyn Error>> {
        let path = (self.output.as_deref()).filter(|path| path.as_os_str() != "-");
        match (path, self.check) {
            (None, false) => Ok(OutputAction::Print),
            (None, true) => Err("--check needs a file to compare with, not `-o -`".into()),
            (Some(path), false) => Ok(OutputAction::Write(key_file.destination(path)?)),
            (Some(path), true) => Ok(OutputAction::Check(key_file.destination(path)?)),
        }
    }
}

impl OutputAction<'_> {
    /// Prints, writes or checks `content`.
    pub fn perform(self, content: Content<'_>) -> CommandResult {
        match self {
            Self::Print => terminal::print(content)?,
            Self::Write(file) => file.write(content)?,
            Self::Check(file) => {
                if let Some(state) = file.staleness(content)? {
                    terminal::eprint_line(format_args!(
                        "{} is {state}; run this command without --check to write it",
                        display_path(file.path())
                    ));
                    return Ok(Status::Stale);
                }
            }
        }
        Ok(Status::Success)
    }
}

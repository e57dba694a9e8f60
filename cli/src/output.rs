//! `-o` and `--check`, which `generate` and `pack` share.

use std::error::Error;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::escape::shown;
use fks_codegen::files::internal::{Content, Destination};

use crate::outcome::{Answer, Outcome};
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

/// What is to be done with a table.
#[derive(Clone, Copy)]
pub enum Delivery<'a> {
    Print,
    Write(Destination<'a>),
    Check(Destination<'a>),
}

impl Output {
    /// Refuses what it can before `keys` is read, which may take long.
    pub fn delivery(&self, keys: &KeyFile) -> Result<Delivery<'_>, Box<dyn Error>> {
        let path = (self.output.as_deref()).filter(|path| path.as_os_str() != "-");
        match (path, self.check) {
            (None, false) => Ok(Delivery::Print),
            (None, true) => Err("--check needs a file to compare with, not `-o -`".into()),
            (Some(path), false) => Ok(Delivery::Write(keys.destination(path)?)),
            (Some(path), true) => Ok(Delivery::Check(keys.destination(path)?)),
        }
    }
}

impl Delivery<'_> {
    pub fn carry_out(self, content: Content<'_>) -> Outcome {
        match self {
            Self::Print => terminal::print(content)?,
            Self::Write(file) => file.write(content)?,
            Self::Check(file) => {
                if let Some(state) = file.staleness(content)? {
                    terminal::say(format_args!(
                        "{} is {state}; run this command without --check to write it",
                        shown(file.path())
                    ));
                    return Ok(Answer::No);
                }
            }
        }
        Ok(Answer::Done)
    }
}

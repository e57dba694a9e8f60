//! The arguments that name a key file and say how to read it. Most subcommands share them.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, OpenedFile};

use crate::flags::InputFlags;
use crate::terminal;

#[derive(Args)]
pub struct Input {
    /// The key file, or `-` for standard input
    #[arg(value_name = "KEYS", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    flags: InputFlags,
}

impl Input {
    /// Returns a `KeyFile` with the user's options set. It does not read the file yet.
    pub fn key_file(&self) -> Result<KeyFile, Box<dyn Error>> {
        let path = Some(self.file.clone()).filter(|file| file.as_os_str() != "-");
        if path.is_none() && io::stdin().is_terminal() {
            terminal::eprint_line("note: reading keys from standard input");
        }
        let mut file = KeyFile::for_caller(path, Caller::CommandLine);
        self.flags.apply_to(&mut file)?;
        Ok(file)
    }

    /// Reads a key file and builds its table, or reads a packed table. Notes and warnings go to
    /// standard error.
    pub fn open(&self) -> Result<OpenedFile, Box<dyn Error>> {
        let opened = self.key_file()?.open(&mut terminal::show_event)?;
        if let (OpenedFile::Packed(_), Some(option)) = (&opened, self.flags.first()) {
            let option = Caller::CommandLine.name(option);
            return Err(format!(
                "{option} does not apply to a packed table, whose options `fks pack` has fixed; \
                 leave it out"
            )
            .into());
        }
        Ok(opened)
    }
}

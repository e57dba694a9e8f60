//! `fks pack`

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::Args;

use crate::input::Input;
use crate::outcome::Outcome;
use crate::output::{Delivery, Output};
use crate::terminal;

const AFTER_HELP: &str = "\
Keys are strings. Values are str, bool, char or a number type, or there are none.

Examples:
  fks pack words.csv -o words.fks
  fks pack words.csv -o words.fks --check
  fks pack counts.tsv --value-type u32 --compact -o counts.fks";

/// Write the table as one block of bytes, for `fks::Packed`
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct PackArguments {
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &PackArguments) -> Outcome {
    let file = arguments.input.key_file()?;
    let delivery = arguments.output.delivery(&file)?;
    let would_show = match delivery {
        Delivery::Print => io::stdout().is_terminal(),
        Delivery::Write(file) => is_terminal(file.path()),
        Delivery::Check(_) => false,
    };
    if would_show {
        return Err("a packed table is binary, and would garble the terminal; \
                    name a file with -o, or redirect the output"
            .into());
    }
    let bytes = file.pack_reporting(&mut terminal::report)?;
    delivery.carry_out(&|out| out.write_all(&bytes))
}

fn is_terminal(path: &Path) -> bool {
    // Opening a named pipe and closing it again would end its reader.
    #[cfg(unix)]
    {
        use std::os::unix::fs::FileTypeExt;
        if !path
            .metadata()
            .is_ok_and(|it| it.file_type().is_char_device())
        {
            return false;
        }
    }
    let file = File::options().write(true).open(path);
    file.is_ok_and(|file| file.is_terminal())
}

//! `fks pack`, which writes a table as one block of bytes.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::Args;

use crate::input::Input;
use crate::output::{Output, OutputAction};
use crate::status::CommandResult;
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

pub fn run(arguments: &PackArguments) -> CommandResult {
    let file = arguments.input.key_file()?;
    let action = arguments.output.action(&file)?;
    let writes_to_terminal = match action {
        OutputAction::Print => io::stdout().is_terminal(),
        OutputAction::Write(file) => is_terminal(file.path()),
        OutputAction::Check(_) => false,
    };
    if writes_to_terminal {
        return Err("a packed table is binary, and would garble the terminal; \
                    name a file with -o, or redirect the output"
            .into());
    }
    let bytes = file.pack_reporting(&mut terminal::show_event)?;
    action.perform(&|out| out.write_all(&bytes))
}

/// Returns whether `path` names a terminal, as `/dev/tty` does.
fn is_terminal(path: &Path) -> bool {
    // The test below opens and closes the file. The reader of a named pipe would take that for the
    // end of its input, so only character devices get that far.
    #[cfg(unix)]
    {
        use std::os::unix::fs::FileTypeExt;
        if !path
            .metadata()
            .is_ok_and(|metadata| metadata.file_type().is_char_device())
        {
            return false;
        }
    }
    let file = File::options().write(true).open(path);
    file.is_ok_and(|file| file.is_terminal())
}

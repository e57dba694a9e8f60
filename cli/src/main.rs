//! The `fks` command.
//!
//! Each subcommand has a module of its name, with its arguments and a function `run`. Reading key
//! files and building tables is the work of `fks-codegen`.
//!
//! clap turns the doc comments of the argument types into the text of `--help`, so users see them.

mod completions;
mod explain;
mod flags;
mod generate;
mod input;
mod lookup;
mod output;
mod pack;
mod status;
mod terminal;

use std::env;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use fks_codegen::files::internal::escape::{Escaped, is_hidden};

const AFTER_HELP: &str = "\
Examples:
  fks generate words.txt -o src/words.rs             A set of strings
  fks generate codes.csv --value-type u16            A map, printed
  fks pack words.csv -o words.fks                    A large table, as bytes
  fks lookup codes.csv NL BE                         Try some keys
  fks explain words.txt                              See how the table is built

Exit codes: 0 done; 1 a key is absent, or --check found the file stale; 2 bad usage or input.";

/// Turns a key file into a static perfect-hash table, as Rust source or packed bytes.
#[derive(Parser)]
#[command(name = "fks", version, about, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::GenerateArguments),
    Pack(pack::PackArguments),
    Lookup(lookup::LookupArguments),
    Explain(explain::ExplainArguments),
    Completions(completions::CompletionsArguments),
}

fn main() -> ExitCode {
    status::exit_code(match parse_arguments().command {
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Pack(arguments) => pack::run(&arguments),
        Command::Lookup(arguments) => lookup::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
    })
}

/// Parses the command line, or prints clap's message and exits.
fn parse_arguments() -> Arguments {
    Arguments::try_parse().unwrap_or_else(|error| {
        // clap's message quotes a bad argument verbatim, so control characters in it could reach
        // the terminal. Parsing an escaped copy of the arguments gives the same message in a safe
        // form.
        let escaped = env::args_os().map(|argument| {
            if argument.to_string_lossy().contains(is_hidden) {
                Escaped(argument.as_encoded_bytes()).to_string().into()
            } else {
                argument
            }
        });
        Arguments::try_parse_from(escaped)
            .err()
            .unwrap_or(error)
            .exit()
    })
}

//! `fks generate`

use std::path::PathBuf;

use clap::{Args, ValueHint};
use fks_codegen::files::internal::escape::shown;

use crate::input::Input;
use crate::outcome::{Answer, Outcome};
use crate::terminal;

const AFTER_HELP: &str = "\
Examples:
  fks generate words.txt -o src/words.rs
  fks generate words.txt -o src/words.rs --check
  fks generate ports.csv --key-column port --key-type u16 --value-column service
  fks generate keywords.json --value-type expr:crate::Token --name KEYWORDS
  fks generate units.csv --field metres:f64 --field 'aliases:[str]' --record Unit
  cut -d: -f1 users.txt | fks generate - --standalone";

/// Write a Rust module that holds the table
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
#[allow(clippy::doc_markdown, reason = "the comments are help text")]
pub struct GenerateArguments {
    /// Replace this file, if its content differs [default: standard output]
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// The name of the static [default: TABLE]
    #[arg(long)]
    name: Option<String>,
    /// The path by which the module names the crate fks [default: ::fks]
    #[arg(long, value_name = "PATH")]
    phf_path: Option<String>,
    /// Write a no_std module that needs no crate
    #[arg(long)]
    standalone: bool,
    /// Write nothing, and exit with 1 if the output file is stale
    #[arg(long, requires = "output")]
    check: bool,
    #[command(flatten)]
    input: Input,
}

pub fn run(arguments: &GenerateArguments) -> Outcome {
    let mut file = arguments.input.key_file()?;
    if let Some(name) = &arguments.name {
        file.name(name);
    }
    if let Some(path) = &arguments.phf_path {
        file.phf_path(path);
    }
    if arguments.standalone {
        file.standalone();
    }
    let output = arguments
        .output
        .as_deref()
        .filter(|path| path.as_os_str() != "-");
    match output {
        // Writing checks this too, but only after what may be a long search.
        Some(path) => file.check_output(path)?,
        None if arguments.check => {
            return Err("--check needs a file to compare with, not `-o -`".into());
        }
        None => {}
    }

    let module = file.generate_reporting(&mut terminal::report)?;
    match output {
        None => terminal::print(|out| write!(out, "{module}"))?,
        Some(path) if arguments.check => {
            terminal::progress("comparing", module.key_count());
            if !module.is_current(path)? {
                let state = if !path.exists() {
                    "missing"
                } else if module.is_current_but_for_line_endings(path) {
                    "stale only in its line endings, which `-text` in .gitattributes keeps Git from converting"
                } else {
                    "stale"
                };
                terminal::say(format_args!(
                    "{} is {state}; run this command without --check to write it",
                    shown(path)
                ));
                return Ok(Answer::No);
            }
        }
        Some(path) => {
            terminal::progress("writing", module.key_count());
            module.write(path)?;
        }
    }
    Ok(Answer::Done)
}

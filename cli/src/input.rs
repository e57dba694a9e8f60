//! The key file and its options, which all commands that read one share.

use std::error::Error;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, Opened};

use crate::terminal;

#[derive(Args)]
#[allow(clippy::struct_excessive_bools, reason = "independent flags")]
pub struct Input {
    /// The key file, or `-` for standard input
    #[arg(value_name = "KEYS", value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// The file's format [default: by its extension, or else lines]
    #[arg(long, help_heading = "Reading", ignore_case = true)]
    #[arg(value_parser = ["lines", "csv", "tsv", "json", "jsonl", "gperf"])]
    format: Option<String>,
    /// The encoding of a file with no byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, help_heading = "Reading", value_name = "NAME")]
    encoding: Option<String>,
    /// Skip this many lines at the top, instead of looking for a title
    #[arg(long, help_heading = "Reading", value_name = "N")]
    skip_rows: Option<String>,
    /// Skip the lines that start with this text
    #[arg(long, help_heading = "Reading", value_name = "PREFIX")]
    comment: Option<String>,
    /// Keep the white space around keys and values
    #[arg(long, help_heading = "Reading")]
    no_trim: bool,
    /// Where in a JSON file the entries are, as in /data/items
    #[arg(long, help_heading = "Reading", value_name = "POINTER")]
    pointer: Option<String>,

    /// The character between cells, two such as `->`, `tab`, or `whitespace` for aligned columns [default: detected]
    #[arg(long, help_heading = "Columns", value_name = "CHAR")]
    #[arg(allow_hyphen_values = true)]
    delimiter: Option<String>,
    /// The first row is data
    #[arg(long, help_heading = "Columns")]
    no_header: bool,
    /// The column of the keys, by name or by number from 1 [default: the first]
    #[arg(long, help_heading = "Columns", value_name = "COLUMN")]
    key_column: Option<String>,
    /// The column of the values [default: the first that is not the key's]
    #[arg(long, help_heading = "Columns", value_name = "COLUMN")]
    value_column: Option<String>,
    /// Make a set of the keys, even if the file has values
    #[arg(long, help_heading = "Columns")]
    no_values: bool,
    /// Take quotes as ordinary text
    #[arg(long, help_heading = "Columns")]
    no_quotes: bool,
    /// Accept rows with more or fewer cells than the first
    #[arg(long, help_heading = "Columns")]
    allow_ragged: bool,
    /// Keep only the rows whose cell is one of these; may be repeated
    #[arg(long = "where", help_heading = "Columns", value_name = "COLUMN=A|B")]
    filters: Vec<String>,
    /// Skip the rows whose key is empty or not of the key type
    #[arg(long, help_heading = "Columns")]
    skip_invalid_keys: bool,

    /// str, bytes, char or an integer type such as u32; hex:T is hexadecimal [default: str]
    #[arg(long, help_heading = "Table", value_name = "TYPE")]
    key_type: Option<String>,
    /// str, bool, char, a number type, or expr:TYPE for Rust code; hex:T is hexadecimal, T? is
    /// optional and [T] is a list [default: str]
    #[arg(long, help_heading = "Table", value_name = "TYPE")]
    value_type: Option<String>,
    /// Make the value a struct with this field; may be repeated [default column: NAME]
    #[arg(
        long = "field",
        help_heading = "Table",
        value_name = "NAME:TYPE[=COLUMN]"
    )]
    fields: Vec<String>,
    /// The name of that struct, or a path to one of your own [default: Record]
    #[arg(long, help_heading = "Table", value_name = "NAME")]
    record: Option<String>,
    /// The text between the items of a list within one cell [default: whitespace]
    #[arg(long, help_heading = "Table", value_name = "TEXT")]
    list_separator: Option<String>,
    /// For a key listed twice: stop, keep that entry, or collect its values [default: error]
    #[arg(long, help_heading = "Table", value_name = "ACTION")]
    #[arg(value_parser = ["error", "first", "last", "collect"])]
    on_duplicate: Option<String>,
    /// Match keys in any ASCII letter case
    #[arg(long, help_heading = "Table")]
    ignore_case: bool,
    /// Make the smallest index, at some cost in speed
    #[arg(long, help_heading = "Table")]
    compact: bool,
    /// Make one collision-free table for up to 100 keys, which is faster and larger
    #[arg(long, help_heading = "Table")]
    flat: bool,
    /// The hash family [default: multiply-shift, or no hash for dense integers]
    #[arg(long, help_heading = "Table", value_parser = ["multiply-shift", "carter-wegman"])]
    family: Option<String>,
    /// The seed for drawing hash functions
    #[arg(long, help_heading = "Table", value_name = "N")]
    seed: Option<String>,
}

impl Input {
    /// The key file with these options set, not yet read.
    pub fn key_file(&self) -> Result<KeyFile, Box<dyn Error>> {
        let path = Some(self.file.clone()).filter(|file| file.as_os_str() != "-");
        if path.is_none() && io::stdin().is_terminal() {
            terminal::say("note: reading keys from standard input");
        }
        let mut file = KeyFile::for_caller(path, Caller::CommandLine);
        for (option, value) in self.options() {
            file.set(option, value)?;
        }
        Ok(file)
    }

    /// Reads a key file and builds its table, or reads a packed table. Reports on standard error.
    pub fn open(&self) -> Result<Opened, Box<dyn Error>> {
        let opened = self.key_file()?.open(&mut terminal::report)?;
        if let (Opened::Packed(_), Some((option, _))) = (&opened, self.options().next()) {
            let option = Caller::CommandLine.name(option);
            return Err(format!(
                "{option} does not apply to a packed table, whose options `fks pack` has fixed; \
                 leave it out"
            )
            .into());
        }
        Ok(opened)
    }

    /// Those that were given.
    fn options(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let flag = |set: bool| set.then_some("true");
        let single = [
            ("format", self.format.as_deref()),
            ("encoding", self.encoding.as_deref()),
            ("skip_rows", self.skip_rows.as_deref()),
            ("comment", self.comment.as_deref()),
            ("no_trim", flag(self.no_trim)),
            ("pointer", self.pointer.as_deref()),
            ("delimiter", self.delimiter.as_deref()),
            ("no_header", flag(self.no_header)),
            ("key_column", self.key_column.as_deref()),
            ("value_column", self.value_column.as_deref()),
            ("no_values", flag(self.no_values)),
            ("no_quotes", flag(self.no_quotes)),
            ("allow_ragged", flag(self.allow_ragged)),
            ("skip_invalid_keys", flag(self.skip_invalid_keys)),
            ("key_type", self.key_type.as_deref()),
            ("value_type", self.value_type.as_deref()),
            ("record", self.record.as_deref()),
            ("list_separator", self.list_separator.as_deref()),
            ("on_duplicate", self.on_duplicate.as_deref()),
            ("ignore_case", flag(self.ignore_case)),
            ("compact", flag(self.compact)),
            ("flat", flag(self.flat)),
            ("family", self.family.as_deref()),
            ("seed", self.seed.as_deref()),
        ];
        (single.into_iter())
            .filter_map(|(option, value)| Some((option, value?)))
            .chain(self.fields.iter().map(|field| ("field", &**field)))
            .chain(self.filters.iter().map(|filter| ("where", &**filter)))
    }
}

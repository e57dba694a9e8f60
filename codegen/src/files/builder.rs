//! The supported methods of [`KeyFile`], which build scripts call: one for each option, and two
//! that make the table and talk to Cargo.

use std::env;
use std::fmt::Display;
use std::path::Path;

use fks_keyfile::{Caller, Error, Event, Opt};

use super::generated::Generated;
use super::key_file::KeyFile;
use crate::options::Family;

impl KeyFile {
    /// The file at `path`. Cargo runs a build script in its package's root.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::for_caller(Some(path.as_ref().to_owned()), Caller::BuildScript)
    }

    /// `"lines"`, `"csv"`, `"tsv"`, `"json"`, `"jsonl"` or `"gperf"`. By default the extension
    /// decides.
    pub fn format(&mut self, format: &str) -> &mut Self {
        self.option(Opt::Format, format)
    }

    /// The encoding of a file with no byte-order mark, such as `"windows-1252"`, if not UTF-8.
    pub fn encoding(&mut self, label: &str) -> &mut Self {
        self.option(Opt::Encoding, label)
    }

    /// Skips this many lines at the top, instead of looking for a title.
    pub fn skip_rows(&mut self, lines: usize) -> &mut Self {
        self.option(Opt::SkipRows, lines)
    }

    /// Skips the lines that start with `prefix`.
    pub fn comment(&mut self, prefix: &str) -> &mut Self {
        self.option(Opt::Comment, prefix)
    }

    /// Lets the prefix of [`comment`](Self::comment) also end a row, anywhere outside quotes.
    pub fn inline_comments(&mut self) -> &mut Self {
        self.option(Opt::InlineComments, true)
    }

    /// Keeps the white space around keys and values.
    pub fn no_trim(&mut self) -> &mut Self {
        self.option(Opt::NoTrim, true)
    }

    /// Where in a JSON file the entries are, as a JSON Pointer such as `"/data/items"`.
    pub fn pointer(&mut self, pointer: &str) -> &mut Self {
        self.option(Opt::Pointer, pointer)
    }

    /// The ASCII character between cells. By default it is detected.
    pub fn delimiter(&mut self, delimiter: char) -> &mut Self {
        self.option(Opt::Delimiter, delimiter)
    }

    /// A delimiter that is not one character: two marks such as `"->"`, or `"whitespace"` for any
    /// run of spaces and tabs.
    pub fn delimiter_text(&mut self, delimiter: &str) -> &mut Self {
        self.option(Opt::Delimiter, delimiter)
    }

    /// Takes the first row of a table as data.
    pub fn no_header(&mut self) -> &mut Self {
        self.option(Opt::NoHeader, true)
    }

    /// Confirms that the first row of a table is its header. That is the default, so this only
    /// settles a doubt.
    pub fn header(&mut self) -> &mut Self {
        self.option(Opt::Header, true)
    }

    /// The column of the keys, by name or by number from 1. By default it is the first.
    ///
    /// Wherever a column is named, `"N.."` is cell N and all after it. In a JSON object, `"@key"`
    /// and `"@value"` are an entry's name and its value.
    pub fn key_column(&mut self, column: impl Display) -> &mut Self {
        self.option(Opt::KeyColumn, column)
    }

    /// The column of the values. By default it is the first that is not the key's.
    pub fn value_column(&mut self, column: impl Display) -> &mut Self {
        self.option(Opt::ValueColumn, column)
    }

    /// Makes the value a struct, and adds a public field to it: `"NAME:TYPE"`, or
    /// `"NAME:TYPE=COLUMN"` if the column has another name or only a number.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("animals.csv");
    /// std::fs::write(&path, "name,legs,eats\ncat,4,fish mice\n")?;
    /// let mut animals = fks_codegen::files::KeyFile::new(&path);
    /// animals.field("legs:u8").field("food:[str]=eats").record("Animal");
    /// assert!(animals.generate()?.to_string().contains("pub struct Animal"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn field(&mut self, field: &str) -> &mut Self {
        self.option(Opt::Field, field)
    }

    /// The name of that struct, if not `Record`. The source declares it, unless this is a path
    /// such as `"crate::Unit"` to a struct of your own.
    pub fn record(&mut self, name: &str) -> &mut Self {
        self.option(Opt::Record, name)
    }

    /// The text between the items of a list within one cell, if not white space.
    pub fn list_separator(&mut self, separator: impl Display) -> &mut Self {
        self.option(Opt::ListSeparator, separator)
    }

    /// Keeps only the rows whose cell is one of some texts: `"COLUMN=A|B"`. A row must pass every
    /// such filter.
    pub fn r#where(&mut self, filter: &str) -> &mut Self {
        self.option(Opt::Where, filter)
    }

    /// Skips the rows whose key is empty or not of the key type.
    pub fn skip_invalid_keys(&mut self) -> &mut Self {
        self.option(Opt::SkipInvalidKeys, true)
    }

    /// Makes a set of the keys, even if the file has values.
    pub fn no_values(&mut self) -> &mut Self {
        self.option(Opt::NoValues, true)
    }

    /// Takes quotes in CSV and TSV as ordinary text.
    pub fn no_quotes(&mut self) -> &mut Self {
        self.option(Opt::NoQuotes, true)
    }

    /// Accepts rows with more or fewer cells than the first.
    pub fn allow_ragged(&mut self) -> &mut Self {
        self.option(Opt::AllowRagged, true)
    }

    /// `"str"` (the default), `"bytes"`, `"char"` or an integer type such as `"u32"`. With `hex:`
    /// in front, the last two are read in hexadecimal. With `"[T]"`, each item of a list is a key,
    /// and all have the row's value.
    pub fn key_type(&mut self, name: &str) -> &mut Self {
        self.option(Opt::KeyType, name)
    }

    /// `"str"` (the default), `"bool"`, `"char"` or a number type; or `"expr:TYPE"`, which takes
    /// each value as Rust code of that type. `"hex:T"` is hexadecimal, `"T?"` is an `Option` and
    /// `"[T]"` is a list.
    ///
    /// `"enum:Name"` declares an enum with a variant for each distinct cell, and
    /// `"enum:crate::Name"` uses one of your own. In a file with only keys, each is its own value.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("keywords.txt");
    /// std::fs::write(&path, "if\nelse_if\n")?;
    /// let source = fks_codegen::files::KeyFile::new(&path).value_type("enum:Keyword").generate()?;
    /// assert!(source.to_string().contains("Keyword::ElseIf"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value_type(&mut self, name: &str) -> &mut Self {
        self.option(Opt::ValueType, name)
    }

    /// For a key listed twice: `"error"` (the default), keep the `"first"` or `"last"` entry, or
    /// `"collect"` its values in a list.
    pub fn on_duplicate(&mut self, action: &str) -> &mut Self {
        self.option(Opt::OnDuplicate, action)
    }

    /// Matches string and byte-string keys in any ASCII letter case.
    pub fn ignore_ascii_case(&mut self) -> &mut Self {
        self.option(Opt::IgnoreCase, true)
    }

    /// Makes the smallest index, of 2 to 4 bytes a key, at some cost in speed.
    pub fn compact(&mut self) -> &mut Self {
        self.option(Opt::Compact, true)
    }

    /// Makes one collision-free table, as `phf_match!` has, which is faster and larger. With more
    /// than 100 keys, or in the family of Carter and Wegman, the
    /// table has the ordinary two levels. It is an error beside [`compact`](Self::compact).
    pub fn flat(&mut self) -> &mut Self {
        self.option(Opt::Flat, true)
    }

    /// The family to draw hash functions from.
    pub fn family(&mut self, family: Family) -> &mut Self {
        self.option(Opt::Family, family)
    }

    /// The seed for drawing hash functions.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.option(Opt::Seed, seed)
    }

    /// The name of the static, if not `TABLE`.
    pub fn name(&mut self, name: &str) -> &mut Self {
        self.option(Opt::Name, name)
    }

    /// The path by which the generated code names the crate `fks`, if not `::fks`.
    pub fn phf_path(&mut self, path: impl AsRef<str>) -> &mut Self {
        self.option(Opt::PhfPath, path.as_ref())
    }

    /// Generates `no_std` code that needs no crate: `LEN`, `contains`, `get_index`, `iter`, `get`
    /// for a map, and the lookups by bytes and by prefix for strings. It has no static, so
    /// [`name`](Self::name) has no effect.
    pub fn standalone(&mut self) -> &mut Self {
        self.option(Opt::Standalone, true)
    }

    /// Reads the file and builds its table.
    ///
    /// In a build script, this also passes warnings to Cargo and tells it to rerun the script
    /// when the file changes. From then on Cargo watches no other file unless it is told to, so
    /// print `cargo::rerun-if-changed=PATH` for each that the script reads by itself.
    ///
    /// # Errors
    ///
    /// If an option is wrong, or the file is unreadable, malformed, ambiguous or past a limit.
    pub fn generate(&self) -> Result<Generated, Error> {
        self.generate_reporting(&mut self.tell_cargo())
    }

    /// Reads the file and makes the bytes that `fks::Packed` reads. They are those of `fks pack`,
    /// and of [`Packed`](crate::Packed) for the same entries and options.
    ///
    /// It talks to Cargo as [`generate`](Self::generate) does. The options that shape Rust source
    /// have no effect.
    ///
    /// ```
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("ports.csv");
    /// std::fs::write(&path, "service,port\nssh,22\nhttps,443\n")?;
    /// let bytes = fks_codegen::files::KeyFile::new(&path).value_type("u16").pack()?;
    /// assert_eq!(fks::Packed::<u16>::try_new(&bytes)?.get("ssh"), Some(22));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `generate`; and, before the file is read, if the keys are not `str` or the values are
    /// records, lists, enums, optional or Rust code.
    pub fn pack(&self) -> Result<Vec<u8>, Error> {
        self.pack_reporting(&mut self.tell_cargo())
    }

    /// In a build script, has Cargo watch the file. Returns what passes messages on to Cargo.
    fn tell_cargo(&self) -> impl FnMut(Event) {
        // Of the variables that Cargo sets, `OUT_DIR` alone also reaches tests and programs.
        let in_build_script = ["OUT_DIR", "TARGET", "HOST"]
            .iter()
            .all(|name| env::var_os(name).is_some());
        let path = self.source.path().and_then(Path::to_str);
        // Told nothing, Cargo watches the whole package, which is safe for a name it cannot take.
        if let Some(path) = path.filter(|path| in_build_script && !path.contains('\n')) {
            println!("cargo:rerun-if-changed={path}");
        }
        move |event| match event {
            Event::Note(note) | Event::Summary(note) if in_build_script => eprintln!("{note}"),
            Event::Warning(warning) | Event::Lint(warning) if in_build_script => {
                println!("cargo:warning={warning}");
            }
            _ => {}
        }
    }

    /// Keeps any refusal for later, so that calls can be chained.
    fn option(&mut self, option: Opt, value: impl Display) -> &mut Self {
        if let Err(error) = self.options.set(option, &value.to_string()) {
            self.refused.get_or_insert(error);
        }
        self
    }
}

//! A key file and its options: where every caller starts.

use std::env;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use fks_keyfile::escape::excerpt;
use fks_keyfile::{Caller, CellType, Error, Event, Field, Scalar, Settings, Source, Stream};

use super::generated::{Form, Generated};
use super::loaded::Loaded;
use super::opened::Opened;
use super::output::Destination;
use super::packed_file::{PackedFile, is_packed};
use super::{packing, regenerate, syntax};
use crate::options::{Family, Options};

/// The options that bear on the table and not on reading the file.
const TABLE_OPTIONS: [&str; 4] = ["record", "compact", "family", "seed"];

/// A key file to make a table of, with the options of `fks generate`.
///
/// Options take the same words as on the command line. A wrong one is reported by
/// [`generate`](Self::generate) or [`pack`](Self::pack).
///
/// ```
/// use fks_codegen::files::KeyFile;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("ports.csv");
/// std::fs::write(&path, "service;port\nssh;22\nhttps;443\n")?;
/// let source = KeyFile::new(&path).key_column("port").key_type("u16").standalone().generate()?;
/// assert!(source.to_string().contains("pub fn get("));
///
/// let error = KeyFile::new(&path).value_type("u8").generate().unwrap_err();
/// assert!(error.to_string().contains("ports.csv:3: the value \"443\" is outside the range"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeyFile {
    source: Source,
    settings: Settings,
    record: Option<String>,
    compact: bool,
    family: Option<Family>,
    seed: Option<u64>,
    name: Option<String>,
    crate_path: Option<String>,
    standalone: bool,
    /// The first option that was refused.
    refused: Option<Error>,
}

impl KeyFile {
    /// The file at `path`. Cargo runs a build script in its package's root.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::for_caller(Some(path.as_ref().to_owned()), Caller::BuildScript)
    }

    /// `"lines"`, `"csv"`, `"tsv"`, `"json"`, `"jsonl"` or `"gperf"`. By default the extension
    /// decides.
    pub fn format(&mut self, format: &str) -> &mut Self {
        self.option("format", format)
    }

    /// The encoding of a file with no byte-order mark, such as `"windows-1252"`, if not UTF-8.
    pub fn encoding(&mut self, label: &str) -> &mut Self {
        self.option("encoding", label)
    }

    /// Skips this many lines at the top, instead of looking for a title.
    pub fn skip_rows(&mut self, lines: usize) -> &mut Self {
        self.option("skip_rows", lines)
    }

    /// Skips the lines that start with `prefix`.
    pub fn comment(&mut self, prefix: &str) -> &mut Self {
        self.option("comment", prefix)
    }

    /// Keeps the white space around keys and values.
    pub fn no_trim(&mut self) -> &mut Self {
        self.option("no_trim", true)
    }

    /// Where in a JSON file the entries are, as a JSON Pointer such as `"/data/items"`.
    pub fn pointer(&mut self, pointer: &str) -> &mut Self {
        self.option("pointer", pointer)
    }

    /// The ASCII character between cells. By default it is detected.
    pub fn delimiter(&mut self, delimiter: char) -> &mut Self {
        self.option("delimiter", delimiter)
    }

    /// A delimiter that is not one character: two marks such as `"->"`, or `"whitespace"` for any
    /// run of spaces and tabs.
    pub fn delimiter_text(&mut self, delimiter: &str) -> &mut Self {
        self.option("delimiter", delimiter)
    }

    /// Takes the first row of a table as data.
    pub fn no_header(&mut self) -> &mut Self {
        self.option("no_header", true)
    }

    /// The column of the keys, by name or by number from 1. By default it is the first.
    pub fn key_column(&mut self, column: impl Display) -> &mut Self {
        self.option("key_column", column)
    }

    /// The column of the values. By default it is the first that is not the key's.
    pub fn value_column(&mut self, column: impl Display) -> &mut Self {
        self.option("value_column", column)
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
        self.option("field", field)
    }

    /// The name of that struct, if not `Record`. The source declares it, unless this is a path
    /// such as `"crate::Unit"` to a struct of your own.
    pub fn record(&mut self, name: &str) -> &mut Self {
        self.option("record", name)
    }

    /// The text between the items of a list within one cell, if not white space.
    pub fn list_separator(&mut self, separator: impl Display) -> &mut Self {
        self.option("list_separator", separator)
    }

    /// Keeps only the rows whose cell is one of some texts: `"COLUMN=A|B"`. A row must pass every
    /// such filter.
    pub fn r#where(&mut self, filter: &str) -> &mut Self {
        self.option("where", filter)
    }

    /// Skips the rows whose key is empty or not of the key type.
    pub fn skip_invalid_keys(&mut self) -> &mut Self {
        self.option("skip_invalid_keys", true)
    }

    /// Makes a set of the keys, even if the file has values.
    pub fn no_values(&mut self) -> &mut Self {
        self.option("no_values", true)
    }

    /// Takes quotes in CSV and TSV as ordinary text.
    pub fn no_quotes(&mut self) -> &mut Self {
        self.option("no_quotes", true)
    }

    /// Accepts rows with more or fewer cells than the first.
    pub fn allow_ragged(&mut self) -> &mut Self {
        self.option("allow_ragged", true)
    }

    /// `"str"` (the default), `"bytes"`, `"char"` or an integer type such as `"u32"`. With `hex:`
    /// in front, the last two are read in hexadecimal.
    pub fn key_type(&mut self, name: &str) -> &mut Self {
        self.option("key_type", name)
    }

    /// `"str"` (the default), `"bool"`, `"char"` or a number type; or `"expr:TYPE"`, which takes
    /// each value as Rust code of that type. `"hex:T"` is hexadecimal, `"T?"` is an `Option` and
    /// `"[T]"` is a list.
    pub fn value_type(&mut self, name: &str) -> &mut Self {
        self.option("value_type", name)
    }

    /// For a key listed twice: `"error"` (the default), keep the `"first"` or `"last"` entry, or
    /// `"collect"` its values in a list.
    pub fn on_duplicate(&mut self, action: &str) -> &mut Self {
        self.option("on_duplicate", action)
    }

    /// Matches string and byte-string keys in any ASCII letter case.
    pub fn ignore_ascii_case(&mut self) -> &mut Self {
        self.option("ignore_case", true)
    }

    /// Makes the smallest index, at some cost in speed: its slots do not repeat the keys.
    pub fn compact(&mut self) -> &mut Self {
        self.option("compact", true)
    }

    /// The family to draw hash functions from.
    pub fn family(&mut self, family: Family) -> &mut Self {
        self.option("family", family)
    }

    /// The seed for drawing hash functions.
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.option("seed", seed)
    }

    /// The name of the static, if not `TABLE`.
    pub fn name(&mut self, name: &str) -> &mut Self {
        self.check(
            "name",
            name,
            syntax::is_identifier,
            "an ASCII identifier that is no keyword",
        );
        self.name = Some(name.to_owned());
        self
    }

    /// The path by which the generated code names the crate `fks`, if not `::fks`.
    pub fn phf_path(&mut self, path: impl AsRef<str>) -> &mut Self {
        self.check(
            "phf_path",
            path.as_ref(),
            syntax::is_path,
            "a path such as ::fks",
        );
        self.crate_path = Some(path.as_ref().to_owned());
        self
    }

    /// Generates `no_std` code that needs no crate: `LEN`, `contains`, `get_index`, `iter`, `get`
    /// for a map, and the lookups by bytes and by prefix for strings. It has no static, so
    /// [`name`](Self::name) has no effect.
    pub fn standalone(&mut self) -> &mut Self {
        self.standalone = true;
        self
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
    /// records, lists, optional or Rust code.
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
            Event::Note(note) if in_build_script => eprintln!("{note}"),
            Event::Warning(warning) if in_build_script => println!("cargo:warning={warning}"),
            _ => {}
        }
    }

    fn stream(&self) -> Result<Stream<'_>, Error> {
        if let Some(error) = &self.refused {
            return Err(error.clone());
        }
        let (caller, value_type) = (self.settings.caller(), self.settings.value_type());
        if let Some(record) = &self.record
            && value_type.is_none_or(|of| of.fields().is_empty())
        {
            let cause = format!("a record needs at least one {}", caller.name("field"));
            return Err(caller.invalid("record", record, &cause));
        }
        self.source.open(&self.settings)
    }

    fn build(&self, stream: Stream<'_>, report: &mut dyn FnMut(Event)) -> Result<Loaded, Error> {
        let options = Options {
            compact: self.compact,
            family: self.family,
            seed: self.seed.unwrap_or(Options::default().seed),
            ..Options::default()
        };
        let record = self.record.as_deref().unwrap_or("Record");
        let rows = stream.into_rows(report)?;
        Loaded::new(&self.source, rows, &self.settings, options, record, report)
    }

    fn about_file(&self, message: impl Display) -> String {
        format!("{}: {message}", self.source.name())
    }

    fn check(&mut self, option: &str, value: &str, is_valid: fn(&str) -> bool, expected: &str) {
        if !is_valid(value) {
            let cause = format!("expected {expected}");
            let error = self.settings.caller().invalid(option, value, &cause);
            self.refused.get_or_insert(error);
        }
    }

    fn option(&mut self, option: &str, value: impl Display) -> &mut Self {
        if let Err(error) = self.set(option, &value.to_string()) {
            self.refused.get_or_insert(error);
        }
        self
    }
}

/// For the command line and the macros. Not a supported interface.
#[doc(hidden)]
#[allow(clippy::missing_errors_doc)]
impl KeyFile {
    /// Without a path, the keys come from standard input.
    #[must_use]
    pub fn for_caller(path: Option<PathBuf>, caller: Caller) -> Self {
        Self {
            source: Source::new(path),
            settings: Settings::new(caller),
            record: None,
            compact: false,
            family: None,
            seed: None,
            name: None,
            crate_path: None,
            standalone: false,
            refused: None,
        }
    }

    /// What messages call the file, instead of its path.
    pub fn shown_as(&mut self, name: &str) -> &mut Self {
        self.source.show_as(name);
        self
    }

    /// Sets an input option by its name in snake case. Flags take `true` or `false`.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        let caller = self.settings.caller();
        let invalid = |cause: &str| caller.invalid(option, value, cause);
        let expected = |what: &str| invalid(&format!("expected {what}"));
        match option {
            "record" if is_record_name(value, caller) => self.record = Some(value.to_owned()),
            "record" => {
                return Err(expected(
                    "a name such as Unit, or a path such as crate::Unit",
                ));
            }
            "compact" => self.compact = value.parse().map_err(|_| expected("true or false"))?,
            "family" => {
                let family = value
                    .parse()
                    .map_err(|_| expected("multiply-shift or carter-wegman"));
                self.family = Some(family?);
            }
            "seed" => {
                let seed = value
                    .parse()
                    .map_err(|_| expected("a whole number below 2^64"));
                self.seed = Some(seed?);
            }
            "ignore_ascii_case" => self.settings.set("ignore_case", value)?,
            _ => {
                let Some(known) = Settings::NAMES.into_iter().find(|&known| known == option) else {
                    let all = [&Settings::NAMES[..], &TABLE_OPTIONS].concat().join(", ");
                    let option = excerpt(option);
                    return Err(Error::new(format!(
                        "unknown option {option}; the options are {all}"
                    )));
                };
                check_rust_in(option, value).map_err(expected)?;
                self.settings.set(known, value)?;
            }
        }
        Ok(())
    }

    /// Refuses a file that has no values, and makes an empty file a map.
    pub fn needs_values(&mut self) -> &mut Self {
        self.settings.need_values();
        self
    }

    /// Fails if writing to `path` would overwrite the keys.
    pub fn destination<'a>(&self, path: &'a Path) -> Result<Destination<'a>, Error> {
        Destination::new(path, &self.source)
    }

    /// Reads the file and builds its table, and prints nothing.
    pub fn load(&self, report: &mut dyn FnMut(Event)) -> Result<Loaded, Error> {
        let stream = self.stream()?;
        if is_packed(stream.start()) {
            return Err(Error::new(self.about_file(
                "this is a packed table, not a key file; \
                 name the file that it was packed from, or read it with `fks::Packed`",
            )));
        }
        self.build(stream, report)
    }

    /// Like `load`, but also takes a packed table.
    pub fn open(&self, report: &mut dyn FnMut(Event)) -> Result<Opened, Error> {
        let stream = self.stream()?;
        Ok(if is_packed(stream.start()) {
            Opened::Packed(PackedFile::read(self.source.name(), stream)?)
        } else {
            Opened::KeyFile(Box::new(self.build(stream, report)?))
        })
    }

    /// Like `pack`, and prints nothing.
    pub fn pack_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Vec<u8>, Error> {
        packing::check(&self.settings, self.record.as_ref())?;
        let mut file = self.clone();
        file.settings.need_scalars();
        let loaded = file.load(report)?;
        report(Event::Progress {
            doing: "packing",
            keys: loaded.keys().len(),
        });
        packing::bytes(&loaded).map_err(|cause| Error::new(self.about_file(cause)))
    }

    /// Like `generate`, and prints nothing.
    pub fn generate_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Generated, Error> {
        let mut options = self.settings.list().to_vec();
        let (family, seed) = (
            self.family.map(|it| it.to_string()),
            self.seed.map(|it| it.to_string()),
        );
        let valued = [
            ("record", self.record.clone()),
            ("family", family),
            ("seed", seed),
        ];
        options.extend(valued.into_iter().filter(|(_, value)| value.is_some()));
        options.extend(self.compact.then_some(("compact", None)));
        let form = if self.standalone {
            options.push(("standalone", None));
            Form::Standalone
        } else {
            let name = self.name.as_deref().unwrap_or("TABLE").to_owned();
            options.extend((name != "TABLE").then(|| ("name", Some(name.clone()))));
            options.extend(self.crate_path.clone().map(|path| ("phf_path", Some(path))));
            Form::Static {
                name,
                crate_path: self.crate_path.as_deref().unwrap_or("::fks").to_owned(),
            }
        };
        let loaded = self.load(report)?;
        if let Some(advice) = packing::advice(&loaded, &self.settings) {
            report(Event::Note(self.about_file(advice)));
        }
        Ok(Generated {
            loaded,
            header: regenerate::header(self.source.path(), &options),
            source: self.source.clone(),
            form,
        })
    }
}

/// A path to the user's struct, or a name to declare that hides nothing that the source uses.
fn is_record_name(name: &str, caller: Caller) -> bool {
    if name.contains("::") || caller == Caller::Macro {
        return syntax::is_path(name);
    }
    syntax::is_identifier(name) && name.parse::<Scalar>().is_err() && !name.starts_with("fks_")
}

/// Checks the parts of a reading option that become Rust source, and says what was expected.
fn check_rust_in(option: &str, value: &str) -> Result<(), &'static str> {
    let of: Option<CellType> = match (option, value.parse::<Field>()) {
        ("field", Ok(field)) if syntax::field_name(&field.name).is_none() => {
            return Err(
                "an ASCII identifier as the name; the column can have another, \
                        as in alpha_2:str=alpha-2",
            );
        }
        ("field", Ok(field)) => Some(field.of),
        ("value_type", _) => value.parse().ok(),
        _ => None,
    };
    match of.as_ref().map(CellType::scalar) {
        Some(Scalar::Code(name)) if !syntax::is_type(name) => {
            Err("one Rust type after `expr:`, as in expr:crate::Token")
        }
        _ => Ok(()),
    }
}

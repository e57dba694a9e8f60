//! The public methods of [`KeyFile`], which build scripts call. There is one for each option, and
//! `generate` and `pack` make the table.

use std::env;
use std::fmt::Display;
use std::path::Path;

use fks_keyfile::{Caller, Error, Event, Opt};

use super::generated::Generated;
use super::key_file::KeyFile;
use crate::options::Family;

impl KeyFile {
    /// Creates a builder for the key file at `path`, without opening the file yet.
    ///
    /// Cargo runs a build script in its package's root, so a relative path starts there. See
    /// [`KeyFile`] for an example.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::for_caller(Some(path.as_ref().to_owned()), Caller::BuildScript)
    }

    /// Sets the file's format: `"lines"`, `"csv"`, `"tsv"`, `"json"`, `"jsonl"` or `"gperf"`.
    ///
    /// By default the file's extension decides. See [`no_quotes`](Self::no_quotes) for an example.
    pub fn format(&mut self, format: &str) -> &mut Self {
        self.set_deferring_error(Opt::Format, format)
    }

    /// Sets the encoding of a file that has no byte-order mark.
    ///
    /// `label` is from the WHATWG Encoding Standard, such as `"windows-1252"`. The default is
    /// UTF-8.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("prices.csv");
    /// // A spreadsheet's export, with a title and in a legacy encoding.
    /// std::fs::write(&path, b"Prices; in cents\nitem;cents\ncaf\xe9;250\nth\xe9;190\n")?;
    /// let bytes = KeyFile::new(&path)
    ///     .encoding("windows-1252")
    ///     .skip_rows(1)
    ///     .header()
    ///     .delimiter(';')
    ///     .value_type("u32")
    ///     .pack()?;
    /// let prices = fks::Packed::<u32>::try_new(&bytes)?;
    /// assert_eq!(prices.get("café"), Some(250));
    /// assert_eq!(prices.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encoding(&mut self, label: &str) -> &mut Self {
        self.set_deferring_error(Opt::Encoding, label)
    }

    /// Skips this many lines at the top of the file, including blank ones.
    ///
    /// By default fks skips a title if it detects one. See [`encoding`](Self::encoding) for an
    /// example.
    pub fn skip_rows(&mut self, lines: usize) -> &mut Self {
        self.set_deferring_error(Opt::SkipRows, lines)
    }

    /// Skips the lines that start with `prefix`, after any indentation.
    ///
    /// See [`delimiter_text`](Self::delimiter_text) for an example.
    pub fn comment(&mut self, prefix: &str) -> &mut Self {
        self.set_deferring_error(Opt::Comment, prefix)
    }

    /// Lets the prefix of [`comment`](Self::comment) also start a comment later in a row, anywhere
    /// outside quotes.
    ///
    /// See [`delimiter_text`](Self::delimiter_text) for an example.
    pub fn inline_comments(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::InlineComments, true)
    }

    /// Keeps the white space around keys and values, which is trimmed by default.
    ///
    /// See [`no_quotes`](Self::no_quotes) for an example.
    pub fn no_trim(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::NoTrim, true)
    }

    /// Selects the part of a JSON file that has the entries, with a JSON Pointer such as
    /// `"/data/items"`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("countries.json");
    /// let json = r#"{"countries": [
    ///     {"name": "Belgium", "code": "BE", "dial": 32},
    ///     {"name": "Netherlands", "code": "NL", "dial": 31}
    /// ]}"#;
    /// std::fs::write(&path, json)?;
    /// let mut countries = KeyFile::new(&path);
    /// countries.pointer("/countries").key_column("code").ignore_ascii_case();
    ///
    /// let map = countries.clone().value_column("dial").value_type("u16").pack()?;
    /// assert_eq!(fks::Packed::<u16>::try_new(&map)?.get("nl"), Some(31));
    ///
    /// let set = countries.no_values().pack()?;
    /// assert_eq!(fks::Packed::<()>::try_new(&set)?.get("be"), Some(()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pointer(&mut self, pointer: &str) -> &mut Self {
        self.set_deferring_error(Opt::Pointer, pointer)
    }

    /// Sets the ASCII character that separates cells.
    ///
    /// By default it is detected. See [`encoding`](Self::encoding) for an example.
    pub fn delimiter(&mut self, delimiter: char) -> &mut Self {
        self.set_deferring_error(Opt::Delimiter, delimiter)
    }

    /// Sets a delimiter that is not a single character.
    ///
    /// It is either two punctuation marks, such as `"->"`, or `"whitespace"` for any run of spaces
    /// and tabs.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("protocols");
    /// std::fs::write(&path, "# Internet protocols\ntcp   6# reliable\nudp  17\n")?;
    /// let bytes = KeyFile::new(&path)
    ///     .delimiter_text("whitespace")
    ///     .comment("#")
    ///     .inline_comments()
    ///     .no_header()
    ///     .value_type("u8")
    ///     .pack()?;
    /// let protocols = fks::Packed::<u8>::try_new(&bytes)?;
    /// assert_eq!(protocols.get("tcp"), Some(6));
    /// assert_eq!(protocols.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn delimiter_text(&mut self, delimiter: &str) -> &mut Self {
        self.set_deferring_error(Opt::Delimiter, delimiter)
    }

    /// Treats the first row as data, and not as the names of the columns.
    ///
    /// See [`delimiter_text`](Self::delimiter_text) for an example.
    pub fn no_header(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::NoHeader, true)
    }

    /// Confirms that the first row has the names of the columns.
    ///
    /// That is the default, but this silences the warnings about a header that looks like data, and
    /// fks does not look for a title above it. See [`encoding`](Self::encoding) for an example.
    pub fn header(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::Header, true)
    }

    /// Selects the column of the keys, by its name or by its number counted from 1.
    ///
    /// By default it is the first column that is not the [`value_column`](Self::value_column).
    ///
    /// Any option that names a column also takes `"N.."`, which is cell N and all the cells after
    /// it. In a JSON object, `"@key"` is an entry's name and `"@value"` is its value.
    ///
    /// See [`pointer`](Self::pointer) for an example.
    pub fn key_column(&mut self, column: impl Display) -> &mut Self {
        self.set_deferring_error(Opt::KeyColumn, column)
    }

    /// Selects the column of the values, which is named as for [`key_column`](Self::key_column).
    ///
    /// By default it is the first column that is not the key's. See [`pointer`](Self::pointer) for
    /// an example.
    pub fn value_column(&mut self, column: impl Display) -> &mut Self {
        self.set_deferring_error(Opt::ValueColumn, column)
    }

    /// Makes each value a struct, and adds a public field to that struct.
    ///
    /// `field` is `"NAME:TYPE"`, which reads the column called NAME, or `"NAME:TYPE=COLUMN"`. TYPE
    /// is written as for [`value_type`](Self::value_type).
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("animals.csv");
    /// std::fs::write(&path, "name,legs,eats\ncat,4,fish|field mice\n")?;
    /// let source = KeyFile::new(&path)
    ///     .field("legs:u8")
    ///     .field("food:[str]=eats")
    ///     .list_separator('|')
    ///     .record("Animal")
    ///     .generate()?
    ///     .to_string();
    /// assert!(source.contains("pub struct Animal"));
    /// assert!(source.contains(r#"Animal { legs: 4, food: &["fish", "field mice"], }"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn field(&mut self, field: &str) -> &mut Self {
        self.set_deferring_error(Opt::Field, field)
    }

    /// Sets the name of the struct that [`field`](Self::field) adds to.
    ///
    /// The default is `Record`. The generated source declares the struct, unless `name` is a path
    /// to a struct of your own, such as `"crate::Unit"`. See [`field`](Self::field) for an example.
    pub fn record(&mut self, name: &str) -> &mut Self {
        self.set_deferring_error(Opt::Record, name)
    }

    /// Sets the text that separates the items of a list within one cell.
    ///
    /// The default is white space. See [`field`](Self::field) for an example.
    pub fn list_separator(&mut self, separator: impl Display) -> &mut Self {
        self.set_deferring_error(Opt::ListSeparator, separator)
    }

    /// Adds a filter `"COLUMN=A|B"`, which keeps only the rows whose cell in COLUMN is A or B.
    ///
    /// A filter can list any number of texts. A row must pass every filter.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("services.csv");
    /// let rows = "service,protocol,port\n\
    ///             http,tcp,80\n\
    ///             http,tcp,8080\n\
    ///             ,tcp,81\n\
    ///             ntp,udp,123\n";
    /// std::fs::write(&path, rows)?;
    /// let bytes = KeyFile::new(&path)
    ///     .r#where("protocol=tcp|sctp")
    ///     .skip_invalid_keys()
    ///     .on_duplicate("first")
    ///     .value_column("port")
    ///     .value_type("u16")
    ///     .pack()?;
    /// let ports = fks::Packed::<u16>::try_new(&bytes)?;
    /// assert_eq!(ports.get("http"), Some(80));
    /// assert_eq!(ports.len(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn r#where(&mut self, filter: &str) -> &mut Self {
        self.set_deferring_error(Opt::Where, filter)
    }

    /// Skips the rows whose key is empty or not of the key type, which are errors by default.
    ///
    /// See [`r#where`](Self::where) for an example.
    pub fn skip_invalid_keys(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::SkipInvalidKeys, true)
    }

    /// Makes a set of the keys, even if the file has values.
    ///
    /// See [`pointer`](Self::pointer) for an example.
    pub fn no_values(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::NoValues, true)
    }

    /// Treats `"` in CSV and TSV as ordinary text, and not as the start of a quoted cell.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("marks.dat");
    /// std::fs::write(&path, "name\ttext\nquote\t\"\nindent\t  > \tan extra cell\n")?;
    /// let bytes = KeyFile::new(&path).format("tsv").no_quotes().no_trim().allow_ragged().pack()?;
    /// let marks = fks::Packed::<&str>::try_new(&bytes)?;
    /// assert_eq!(marks.get("quote"), Some("\""));
    /// assert_eq!(marks.get("indent"), Some("  > "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn no_quotes(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::NoQuotes, true)
    }

    /// Accepts rows that have more or fewer cells than the first row.
    ///
    /// Extra cells are ignored, and missing ones count as empty. See [`no_quotes`](Self::no_quotes)
    /// for an example.
    pub fn allow_ragged(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::AllowRagged, true)
    }

    /// Sets the type of the keys.
    ///
    /// | `name` | Each key is |
    /// |---|---|
    /// | `"str"` (the default) | A string |
    /// | `"bytes"` | A byte string |
    /// | `"char"`, or an integer type such as `"u32"` | A value of that type |
    /// | `"hex:T"` | A `char` or an integer, written in hexadecimal |
    /// | `"[T]"` | An item of the list in the key's column. All have the row's value |
    ///
    /// See [`standalone`](Self::standalone) for an example.
    pub fn key_type(&mut self, name: &str) -> &mut Self {
        self.set_deferring_error(Opt::KeyType, name)
    }

    /// Sets the type of the values.
    ///
    /// | `name` | Each value is |
    /// |---|---|
    /// | `"str"` (the default), `"bool"`, `"char"` or a number type | A value of that type |
    /// | `"hex:T"` | A `char` or an integer, written in hexadecimal |
    /// | `"T?"` | An `Option`, which is `None` for an empty cell |
    /// | `"[T]"` | A list |
    /// | `"enum:Name"` | A variant of a new enum, which has one for each distinct cell |
    /// | `"enum:crate::Name"` | A variant of an enum of your own |
    /// | `"expr:TYPE"` | Rust code of that type. Use this only on files that you trust |
    ///
    /// With an enum and a file that has only keys, each key is also its own value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("keywords.txt");
    /// std::fs::write(&path, "if\nelse_if\n")?;
    /// let source = KeyFile::new(&path).value_type("enum:Keyword").flat().generate()?.to_string();
    /// assert!(source.contains("pub enum Keyword"));
    /// assert!(source.contains("Keyword::ElseIf"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value_type(&mut self, name: &str) -> &mut Self {
        self.set_deferring_error(Opt::ValueType, name)
    }

    /// Sets what happens to a key that is listed more than once.
    ///
    /// `"error"` is the default. `"first"` and `"last"` keep that one entry, and `"collect"` joins
    /// the key's values, which must have a list type. See [`r#where`](Self::where) for an example.
    pub fn on_duplicate(&mut self, action: &str) -> &mut Self {
        self.set_deferring_error(Opt::OnDuplicate, action)
    }

    /// Makes lookups ignore the ASCII case of string and byte-string keys.
    ///
    /// See [`pointer`](Self::pointer) for an example.
    pub fn ignore_ascii_case(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::IgnoreCase, true)
    }

    /// Makes the smallest index, of 2 to 4 bytes a key, at some cost in speed.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("words.txt");
    /// let words: Vec<_> = (0..1000).map(|number| format!("word{number}")).collect();
    /// std::fs::write(&path, words.join("\n"))?;
    /// let compact = KeyFile::new(&path).compact().pack()?;
    /// assert!(compact.len() < KeyFile::new(&path).pack()?.len());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compact(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::Compact, true)
    }

    /// Makes a table with one collision-free level, as `phf_match!` has, which is faster and
    /// larger.
    ///
    /// A table of more than 100 keys, or in another family than the default, still gets the usual two
    /// levels. It is an error to combine this with [`compact`](Self::compact). See
    /// [`value_type`](Self::value_type) for an example.
    pub fn flat(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::Flat, true)
    }

    /// Sets the family from which the hash functions are drawn.
    ///
    /// See [`seed`](Self::seed) for an example.
    pub fn family(&mut self, family: Family) -> &mut Self {
        self.set_deferring_error(Opt::Family, family)
    }

    /// Sets the seed for drawing hash functions.
    ///
    /// The default is 0. The same keys, options and seed always give the same table.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("colours.txt");
    /// std::fs::write(&path, "red\ngreen\nblue\n")?;
    /// let mut colours = KeyFile::new(&path);
    /// colours.family(fks_codegen::Family::CarterWegman);
    /// let table = colours.seed(1).pack()?;
    /// assert_eq!(colours.seed(1).pack()?, table);
    /// assert_ne!(colours.seed(2).pack()?, table);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn seed(&mut self, seed: u64) -> &mut Self {
        self.set_deferring_error(Opt::Seed, seed)
    }

    /// Sets the name of the generated static.
    ///
    /// The default is `TABLE`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("days.txt");
    /// std::fs::write(&path, "Saturday\nSunday\n")?;
    /// let source = KeyFile::new(&path).name("WEEKEND").phf_path("crate::tables").generate()?;
    /// assert!(source.to_string().contains("pub static WEEKEND: crate::tables::StrSet"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn name(&mut self, name: &str) -> &mut Self {
        self.set_deferring_error(Opt::Name, name)
    }

    /// Sets the path by which the generated code refers to the crate `fks`.
    ///
    /// The default is `::fks`. See [`name`](Self::name) for an example.
    pub fn phf_path(&mut self, path: impl AsRef<str>) -> &mut Self {
        self.set_deferring_error(Opt::PhfPath, path.as_ref())
    }

    /// Generates a `no_std` module that depends on no crate.
    ///
    /// The module has `LEN`, `contains`, `get_index` and `iter`. A map also has `get`, and string
    /// keys also have the lookups by bytes and by prefix. There is no public static, so
    /// [`name`](Self::name) and [`phf_path`](Self::phf_path) have no effect.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("controls.csv");
    /// std::fs::write(&path, "code,name\n0A,line feed\n1B,escape\n")?;
    /// let source = KeyFile::new(&path).key_type("hex:u8").standalone().generate()?.to_string();
    /// assert!(source.contains("pub fn get("));
    /// assert!(!source.contains("::fks::"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn standalone(&mut self) -> &mut Self {
        self.set_deferring_error(Opt::Standalone, true)
    }

    /// Reads the file, builds its table, and returns the table as Rust source.
    ///
    /// In a build script, this also passes warnings to Cargo and tells it to rerun the script when
    /// the file changes. From then on Cargo watches only the files that it is told of, so print
    /// `cargo::rerun-if-changed=PATH` for each file that the script reads by itself.
    ///
    /// See [`KeyFile`] for an example, and [the module's documentation](super) for a build script.
    ///
    /// # Errors
    ///
    /// Fails if an option is invalid, or if the file is unreadable, malformed, ambiguous or past a
    /// limit. [`Error::kind`] tells these apart.
    pub fn generate(&self) -> Result<Generated, Error> {
        self.generate_reporting(&mut self.cargo_reporter())
    }

    /// Reads the file, builds its table, and returns the bytes that `fks::Packed` reads.
    ///
    /// `fks pack` and the builder [`Packed`](crate::Packed) give the same bytes for the same
    /// entries and options. The options that only shape Rust source have no effect. In a build
    /// script, this tells Cargo the same things as [`generate`](Self::generate).
    ///
    /// # Errors
    ///
    /// Fails in the same cases as `generate`. It also fails, before reading the file, if the keys
    /// are not `str`, or if the values are records, lists, enums, optional or Rust code.
    ///
    /// # Examples
    ///
    /// ```
    /// # use fks_codegen::files::KeyFile;
    /// # use fks_runtime as fks;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("ports.csv");
    /// std::fs::write(&path, "service,port\nssh,22\nhttps,443\n")?;
    /// let bytes = KeyFile::new(&path).value_type("u16").pack()?;
    /// assert_eq!(fks::Packed::<u16>::try_new(&bytes)?.get("ssh"), Some(22));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pack(&self) -> Result<Vec<u8>, Error> {
        self.pack_reporting(&mut self.cargo_reporter())
    }

    /// Tells Cargo to watch the file, and returns a callback that passes messages on to Cargo.
    /// Outside a build script, neither prints anything.
    fn cargo_reporter(&self) -> impl FnMut(Event) {
        // `OUT_DIR` is not enough, because Cargo also sets it when it runs tests and programs.
        let in_build_script = ["OUT_DIR", "TARGET", "HOST"]
            .iter()
            .all(|name| env::var_os(name).is_some());
        let path = self.source.path().and_then(Path::to_str);
        // A path that is not UTF-8 or has a line break cannot be passed to Cargo. Nothing is
        // printed for it, so Cargo falls back to watching the whole package.
        if let Some(path) = path.filter(|path| in_build_script && !path.contains('\n')) {
            println!("cargo:rerun-if-changed={path}");
        }
        move |event| match event {
            Event::Note(note) | Event::Summary(note) if in_build_script => eprintln!("{note}"),
            Event::Warning(warning) | Event::Lint(warning) if in_build_script => {
                println!("cargo:warning={warning}");
            }
            Event::Note(_)
            | Event::Summary(_)
            | Event::Warning(_)
            | Event::Lint(_)
            | Event::Progress { .. } => {}
        }
    }

    /// Sets an option. The first error is kept for `generate` or `pack` to return, so that calls
    /// can be chained.
    fn set_deferring_error(&mut self, option: Opt, value: impl Display) -> &mut Self {
        if let Err(error) = self.options.set(option, &value.to_string()) {
            self.option_error.get_or_insert(error);
        }
        self
    }
}

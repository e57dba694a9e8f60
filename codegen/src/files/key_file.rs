//! A key file with its options, and its steps to a table: where every caller starts.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use fks_keyfile::{Caller, Error, ErrorKind, Event, Opt, Source, Stream};

use super::generated::Generated;
use super::loaded::Loaded;
use super::opened::Opened;
use super::options::FileOptions;
use super::output::Destination;
use super::packed_file::{PackedFile, is_packed};
use super::packing;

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
    pub(super) source: Source,
    pub(super) options: FileOptions,
    /// The first option that was refused.
    pub(super) refused: Option<Error>,
}

/// For the command line and the macros. Not a supported interface.
#[doc(hidden)]
#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl KeyFile {
    /// Without a path, the keys come from standard input.
    #[must_use]
    pub fn for_caller(path: Option<PathBuf>, caller: Caller) -> Self {
        Self {
            source: Source::new(path),
            options: FileOptions::new(caller),
            refused: None,
        }
    }

    /// What messages call the file, instead of its path.
    pub fn shown_as(&mut self, name: &str) -> &mut Self {
        self.source.show_as(name);
        self
    }

    /// Sets an option. Flags take `true` or `false`.
    pub fn set_option(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        self.options.set(option, value)
    }

    /// Sets the option that has this name in snake case.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let unknown = || Error::new(ErrorKind::Options, format!("unknown option {name:?}"));
        self.set_option(Opt::named(name).ok_or_else(unknown)?, value)
    }

    /// Refuses a file that has no values, and makes an empty file a map.
    pub fn needs_values(&mut self) -> &mut Self {
        self.options.reading.need_values();
        self
    }

    /// Fails if writing to `path` would overwrite the keys.
    pub fn destination<'a>(&self, path: &'a Path) -> Result<Destination<'a>, Error> {
        Destination::new(path, &self.source)
    }

    /// Reads the file and builds its table, and prints nothing.
    pub fn load(&self, report: &mut dyn FnMut(Event)) -> Result<Loaded, Error> {
        let stream = self.stream()?;
        if is_packed(stream.start(), self.source.path()) {
            return Err(self.source.name().error(
                ErrorKind::Syntax,
                "this is a packed table, not a key file; \
                 name the file that it was packed from, or read it with `fks::Packed`",
            ));
        }
        Loaded::new(stream.into_rows(report)?, &self.options, report)
    }

    /// Like `load`, but also takes a packed table.
    pub fn open(&self, report: &mut dyn FnMut(Event)) -> Result<Opened, Error> {
        let stream = self.stream()?;
        if is_packed(stream.start(), self.source.path()) {
            return PackedFile::read(self.source.name(), stream).map(Opened::Packed);
        }
        let loaded = Loaded::new(stream.into_rows(report)?, &self.options, report)?;
        Ok(Opened::KeyFile(Box::new(loaded)))
    }

    /// Like `generate`, and prints nothing.
    pub fn generate_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Generated, Error> {
        let loaded = self.load(report)?;
        let advice = packing::advice(&loaded, &self.options);
        if let Some(advice) = advice.or_else(|| loaded.rows().advice_on_lists()) {
            report(Event::Note(self.about_file(advice)));
        }
        report(loaded.progress("generating"));
        Ok(Generated {
            source: self.source.clone(),
            options: self.options.clone(),
            loaded,
        })
    }

    /// Like `pack`, and prints nothing.
    pub fn pack_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Vec<u8>, Error> {
        packing::check(&self.options)?;
        let mut file = self.clone();
        file.options.reading.need_scalars();
        let loaded = file.load(report)?;
        report(loaded.progress("packing"));
        packing::bytes(loaded)
    }

    fn stream(&self) -> Result<Stream<'_>, Error> {
        if let Some(error) = &self.refused {
            return Err(error.clone());
        }
        self.options.check()?;
        self.source.open(&self.options.reading)
    }

    fn about_file(&self, message: impl Display) -> String {
        format!("{}: {message}", self.source.name())
    }
}

//! The type `KeyFile`, and the steps from it to a table that all of its callers share.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use fks_keyfile::{Caller, Error, ErrorKind, Event, Opt, Source, Stream};

use super::destination::Destination;
use super::generated::Generated;
use super::loaded::LoadedKeyFile;
use super::opened::OpenedFile;
use super::options::FileOptions;
use super::packed_file::{PackedFile, is_packed, may_be_truncated};
use super::packing;

/// A builder that makes a table from a key file, with the options of `fks generate`.
///
/// Each option is a method, and takes the same text as on the command line. The methods do not
/// fail, so that they can be chained. The first invalid option is reported later, by
/// [`generate`](Self::generate) or [`pack`](Self::pack).
///
/// # Examples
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
    /// The error for the first invalid option that a public method was given.
    pub(super) option_error: Option<Error>,
}

/// The methods that the command and the macros use. They are not a supported interface.
#[doc(hidden)]
#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl KeyFile {
    /// Creates a key file whose messages write options as `caller` does. If `path` is `None`, the
    /// keys come from standard input.
    #[must_use]
    pub fn for_caller(path: Option<PathBuf>, caller: Caller) -> Self {
        Self {
            source: Source::new(path),
            options: FileOptions::new(caller),
            option_error: None,
        }
    }

    /// Sets the name that messages show for the file, in place of its path.
    pub fn display_name(&mut self, name: &str) -> &mut Self {
        self.source.show_as(name);
        self
    }

    /// Checks and sets an option. The value of a flag is `true` or `false`.
    pub fn set_option(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        self.options.set(option, value)
    }

    /// Checks and sets the option called `name`, which is in snake case.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let unknown = || Error::new(ErrorKind::Options, format!("unknown option {name:?}"));
        self.set_option(Opt::named(name).ok_or_else(unknown)?, value)
    }

    /// Requires a map. A file that has only keys is then an error, and an empty file is an empty
    /// map.
    pub fn needs_values(&mut self) -> &mut Self {
        self.options.settings.need_values();
        self
    }

    /// Returns `path` as a destination, or an error if writing to it would overwrite the key file.
    pub fn destination<'a>(&self, path: &'a Path) -> Result<Destination<'a>, Error> {
        Destination::new(path, &self.source)
    }

    /// Parses the file and builds its table. Messages and progress go to `report`.
    pub fn load(&self, report: &mut dyn FnMut(Event)) -> Result<LoadedKeyFile, Error> {
        let stream = self.open_stream()?;
        if is_packed(stream.start()) {
            return Err(self.source.name().error(
                ErrorKind::Syntax,
                "this is a packed table, not a key file; \
                 name the file that it was packed from, or read it with `fks::Packed`",
            ));
        }
        LoadedKeyFile::new(stream.into_rows(report)?, &self.options, report)
    }

    /// Does the same as `load`, but also accepts a packed table.
    pub fn open(&self, report: &mut dyn FnMut(Event)) -> Result<OpenedFile, Error> {
        let stream = self.open_stream()?;
        if is_packed(stream.start()) || may_be_truncated(stream.start(), self.source.path()) {
            return PackedFile::read(self.source.name(), stream).map(OpenedFile::Packed);
        }
        let loaded = LoadedKeyFile::new(stream.into_rows(report)?, &self.options, report)?;
        Ok(OpenedFile::KeyFile(Box::new(loaded)))
    }

    /// Does the same as `generate`, but passes messages to `report` instead of to Cargo.
    pub fn generate_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Generated, Error> {
        let loaded = self.load(report)?;
        let advice = packing::advice_to_pack(&loaded, &self.options);
        if let Some(advice) = advice.or_else(|| loaded.rows().advice_on_lists()) {
            report(Event::Note(self.with_file_name(advice)));
        }
        report(loaded.progress("generating"));
        Ok(Generated {
            source: self.source.clone(),
            options: self.options.clone(),
            loaded,
        })
    }

    /// Does the same as `pack`, but passes messages to `report` instead of to Cargo.
    pub fn pack_reporting(&self, report: &mut dyn FnMut(Event)) -> Result<Vec<u8>, Error> {
        packing::check_options(&self.options)?;
        let mut file = self.clone();
        file.options.settings.need_scalars();
        let loaded = file.load(report)?;
        report(loaded.progress("packing"));
        packing::pack_loaded(loaded)
    }

    /// Reports any error in the options, and then opens the file.
    fn open_stream(&self) -> Result<Stream<'_>, Error> {
        if let Some(error) = &self.option_error {
            return Err(error.clone());
        }
        self.options.check()?;
        self.source.open(&self.options.settings)
    }

    fn with_file_name(&self, message: impl Display) -> String {
        format!("{}: {message}", self.source.name())
    }
}

//! The generated source of a module, which can be printed, written to a file or compared with one.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use fks_keyfile::{Error, Source};

use super::destination::{self, Destination};
use super::loaded::LoadedKeyFile;
use super::options::FileOptions;
use super::regenerate;
use super::{enums, listing};

/// The Rust source of a table, from [`KeyFile::generate`](super::KeyFile::generate).
///
/// Its `Display` impl writes the source piece by piece, so even a large table is never held in one
/// string. The source can be used both as a file for `mod` and with `include!`.
///
/// # Examples
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let (keys, out) = (folder.path().join("days.txt"), folder.path().join("days.rs"));
/// # std::fs::write(&keys, "Saturday\nSunday\n")?;
/// let source = fks_codegen::files::KeyFile::new(keys).name("WEEKEND").generate()?;
/// assert!(source.to_string().contains("pub static WEEKEND: ::fks::StrSet"));
///
/// assert!(!source.is_current(&out)?);
/// source.write(&out)?;
/// assert!(source.is_current(&out)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Generated {
    pub(super) source: Source,
    pub(super) options: FileOptions,
    pub(super) loaded: LoadedKeyFile,
}

impl Generated {
    /// Writes the source to the file at `path`, unless the file already contains it.
    ///
    /// The file is replaced atomically. It keeps its permissions and, where the system allows, its
    /// owner. A symbolic link is followed, and other hard links keep the old content. An open
    /// descriptor such as `/dev/stdout`, a device or a pipe is written in place.
    ///
    /// See [`Generated`] for an example.
    ///
    /// # Errors
    ///
    /// Fails if `path` is the key file, or cannot be written. A file that was to be replaced is
    /// then left unchanged.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Destination::new(path.as_ref(), &self.source)?.write(&|out| write!(out, "{self}"))
    }

    /// Returns whether the file at `path` contains exactly this source, or `false` if it is
    /// missing.
    ///
    /// A test can use this to check that a committed module is up to date. See [`Generated`] for an
    /// example.
    ///
    /// # Errors
    ///
    /// Fails if the file exists but cannot be read.
    pub fn is_current(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        destination::is_current(path.as_ref(), &|out| write!(out, "{self}"))
    }
}

impl Display for Generated {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let options = &self.options;
        writeln!(
            f,
            "{}",
            regenerate::header_comment(self.source.path(), options)
        )?;
        listing::write_entries(&self.loaded, f)?;
        for definition in self.loaded.rows().enums() {
            if definition.is_declared {
                enums::declare(definition, f)?;
            }
        }
        if let Some(values) = &self.loaded.values {
            values.declare_record(options.name(), f)?;
        }
        self.loaded.write_with(f, |module, f| {
            if options.standalone {
                return module.standalone().fmt(f);
            }
            f.write_str(self.loaded.attributes())?;
            let item = module.with_static(options.name(), options.crate_path());
            item.fmt(f)
        })
    }
}

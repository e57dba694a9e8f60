//! The source of a module, ready to be printed, written or compared.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use fks_keyfile::{Error, Source};

use super::loaded::Loaded;
use super::options::FileOptions;
use super::output::{self, Destination};
use super::regenerate;
use super::{enums, listing};

/// The Rust source of a table, from [`KeyFile::generate`](super::KeyFile::generate).
///
/// `Display` gives the text, a piece at a time, so that even a large table is never held as one
/// string. The text works through `mod` and through `include!`.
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
    pub(super) loaded: Loaded,
}

impl Generated {
    /// Replaces the file at `path` atomically, unless it already holds this source. The file
    /// keeps its permissions and, where the system allows, its owner. A symbolic link is followed,
    /// and other hard links keep the old content. An open descriptor such as `/dev/stdout`, a
    /// device or a pipe is written in place.
    ///
    /// # Errors
    ///
    /// If `path` is the key file, or cannot be written. A file that was to be replaced is then as
    /// it was.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Destination::new(path.as_ref(), &self.source)?.write(&|out| write!(out, "{self}"))
    }

    /// Whether the file at `path` holds exactly this source. A missing file does not.
    ///
    /// # Errors
    ///
    /// If the file exists but cannot be read.
    pub fn is_current(&self, path: impl AsRef<Path>) -> Result<bool, Error> {
        output::is_in(path.as_ref(), &|out| write!(out, "{self}"))
    }
}

impl Display for Generated {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let options = &self.options;
        writeln!(f, "{}", regenerate::comment(self.source.path(), options))?;
        listing::write_entries(&self.loaded, f)?;
        for of in self
            .loaded
            .rows()
            .enums()
            .iter()
            .filter(|of| of.is_declared)
        {
            enums::declare(of, f)?;
        }
        if let Some(values) = &self.loaded.values {
            values.declare_record(options.name(), f)?;
        }
        self.loaded.write(f, |module, f| {
            if options.standalone {
                return module.standalone().fmt(f);
            }
            f.write_str(self.loaded.attributes())?;
            let item = module.with_static(options.name(), options.crate_path());
            item.fmt(f)
        })
    }
}

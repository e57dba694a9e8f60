//! The public error type, and the name of the file that an error is about.

use std::fmt::{self, Display, Formatter};
use std::io;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::escape::display_path;

/// The reason why a key file did not become a table.
///
/// It displays as `path:line: cause`, followed by any option that would fix the fault. `Debug`
/// prints the same text, so `?` and `unwrap` in a build script give a readable message. Two errors
/// are equal if their messages are.
///
/// ```
/// use fks_codegen::files::{ErrorKind, KeyFile};
///
/// let path = tempfile::NamedTempFile::with_suffix(".txt")?.into_temp_path();
/// std::fs::write(&path, "red\ngreen\nred\n")?;
///
/// let error = KeyFile::new(path.to_path_buf()).generate().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::DuplicateKey);
/// assert_eq!(error.path(), Some(&*path));
/// assert_eq!(error.line(), Some(3));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    path: Option<PathBuf>,
    line: Option<u32>,
    source: Option<IoCause>,
}

/// An I/O error that can be cloned. It is unwind safe because it is never modified.
pub(crate) type IoCause = Arc<AssertUnwindSafe<io::Error>>;

/// The kind of an [`Error`]. Later releases may add kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file cannot be read or written. The error's `source` is the [`io::Error`].
    Io,
    /// An option is wrong, or does not suit the other options or the file.
    Options,
    /// The file is not text in its encoding.
    Encoding,
    /// The file breaks the rules of its format, or can be read in more than one way.
    Syntax,
    /// A key or a value is missing, or is not of its type.
    Type,
    /// A key is listed twice.
    DuplicateKey,
    /// The file is past a limit, or there is not enough memory for it.
    Limit,
}

impl Error {
    /// Returns what kind of fault this is. See the [example](Self).
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the path of the file that was being read or written. See the [example](Self).
    ///
    /// Returns `None` for standard input, and for an option that is invalid for any file.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Returns the line at fault, counted from 1, or `None` if no single line is. See the
    /// [example](Self).
    #[must_use]
    pub fn line(&self) -> Option<u32> {
        self.line
    }

    #[doc(hidden)]
    #[must_use]
    pub fn new(kind: ErrorKind, message: String) -> Self {
        Self {
            kind,
            message,
            path: None,
            line: None,
            source: None,
        }
    }

    /// Sets what `path` and `line` return. The message is not changed.
    pub(crate) fn with_location(self, file: &FileName, line: Option<u32>) -> Self {
        Self {
            path: file.path.clone(),
            line,
            ..self
        }
    }

    pub(crate) fn caused_by(self, source: Option<IoCause>) -> Self {
        Self { source, ..self }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
    }
}

impl Eq for Error {}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&self.source.as_ref()?.0)
    }
}

/// A file's path, together with the name that messages show for it.
#[derive(Clone, Debug)]
pub struct FileName {
    pub(crate) path: Option<PathBuf>,
    pub(crate) shown: String,
}

impl FileName {
    /// Creates the name of the file at `path`, or of standard input for `None`.
    #[must_use]
    pub fn new(path: Option<PathBuf>) -> Self {
        Self {
            shown: path.as_ref().map_or("<stdin>".to_owned(), display_path),
            path,
        }
    }

    /// Makes an error about the whole file.
    #[must_use]
    pub fn error(&self, kind: ErrorKind, cause: impl Display) -> Error {
        Error::new(kind, format!("{self}: {cause}")).with_location(self, None)
    }

    /// Makes the error for an `action`, such as "write", that failed.
    #[must_use]
    pub fn io_error(&self, action: &str, cause: io::Error) -> Error {
        self.error(ErrorKind::Io, format_args!("cannot {action}: {cause}"))
            .caused_by(Some(Arc::new(AssertUnwindSafe(cause))))
    }
}

impl Display for FileName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown)
    }
}

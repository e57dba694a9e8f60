//! The file that a table is written to, and the errors that users see when writing it fails.

use std::path::Path;
use std::{fs, io};

use fks_keyfile::escape::display_path;
use fks_keyfile::{Error, ErrorKind, FileName, Source};

use super::content::{Content, LineEndings, file_matches};
use super::replace::write_file;

/// An output path that has been checked not to be the key file.
#[derive(Clone, Copy, Debug)]
pub struct Destination<'a>(&'a Path);

#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl<'a> Destination<'a> {
    /// Returns the destination, or an error if writing to `path` would overwrite `source`.
    pub(super) fn new(path: &'a Path, source: &Source) -> Result<Self, Error> {
        if is_key_file(path, source.path()) {
            let cause = "this is the key file; write the table to another";
            return Err(file_name(path).error(ErrorKind::Options, cause));
        }
        Ok(Self(path))
    }

    /// Returns the output path.
    #[must_use]
    pub fn path(self) -> &'a Path {
        self.0
    }

    /// Replaces the file atomically, unless it already contains `content`. An open descriptor, a
    /// device or a pipe is written in place.
    pub fn write(self, content: Content<'_>) -> Result<(), Error> {
        let path = self.0;
        write_file(path, content).map_err(|error| match path.parent() {
            Some(folder)
                if !folder.as_os_str().is_empty() && matches!(folder.try_exists(), Ok(false)) =>
            {
                let cause = format!(
                    "the folder {} does not exist; create it first",
                    display_path(folder)
                );
                io_error("write", path, io::Error::new(error.kind(), cause))
            }
            _ => io_error("write", path, error),
        })
    }

    /// Returns `None` if the file contains exactly `content`. Otherwise returns a phrase, such as
    /// "missing" or "stale", that completes the sentence "The file is ...".
    pub fn staleness(self, content: Content<'_>) -> Result<Option<&'static str>, Error> {
        Ok(if is_current(self.0, content)? {
            None
        } else if !self.0.exists() {
            Some("missing")
        } else if file_matches(self.0, content, LineEndings::LfOrCrlf).unwrap_or(false) {
            Some(
                "stale only in its line endings, \
                 which `-text` in .gitattributes keeps Git from converting",
            )
        } else {
            Some("stale")
        })
    }
}

/// Returns whether the file at `path` contains exactly `content`, or `false` if it is missing.
pub(super) fn is_current(path: &Path, content: Content<'_>) -> Result<bool, Error> {
    file_matches(path, content, LineEndings::Lf).map_err(|error| io_error("read", path, error))
}

fn io_error(action: &str, path: &Path, cause: io::Error) -> Error {
    file_name(path).io_error(action, cause)
}

fn file_name(path: &Path) -> FileName {
    FileName::new(Some(path.to_owned()))
}

/// Returns whether `output` is the same file as `input`, even through a link. If `input` is `None`,
/// the keys come from standard input, which may have been redirected from `output`.
#[cfg(unix)]
fn is_key_file(output: &Path, input: Option<&Path>) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let input = match input {
        Some(path) => fs::metadata(path),
        None => io::stdin()
            .as_fd()
            .try_clone_to_owned()
            .and_then(|fd| fs::File::from(fd).metadata()),
    };
    match (input, fs::metadata(output)) {
        (Ok(input), Ok(output)) => {
            input.is_file() && (input.dev(), input.ino()) == (output.dev(), output.ino())
        }
        _ => false,
    }
}

/// Returns whether `output` resolves to the same path as `input`. This does not detect a hard link,
/// which is safe, because replacing one link leaves the content under the other intact.
#[cfg(not(unix))]
fn is_key_file(output: &Path, input: Option<&Path>) -> bool {
    let resolved = |path| fs::canonicalize(path).ok();
    input
        .and_then(resolved)
        .is_some_and(|input| Some(input) == resolved(output))
}

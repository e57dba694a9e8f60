//! Compares a table with a file, and replaces the file atomically.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use fks_keyfile::escape::shown;
use fks_keyfile::{Error, FileName, Source};

#[cfg(unix)]
use super::descriptor;

const BUFFER_BYTES: usize = 1 << 16;
/// Linux follows as many.
const MAX_LINKS: usize = 40;

/// Writes what a file is to hold, a piece at a time.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// Where a table is to be written, which is not its key file.
#[derive(Clone, Copy, Debug)]
pub struct Destination<'a>(&'a Path);

#[allow(clippy::missing_errors_doc, reason = "each is a message for the user")]
impl<'a> Destination<'a> {
    pub(super) fn new(path: &'a Path, source: &Source) -> Result<Self, Error> {
        if is_input(path, source.path()) {
            let cause = "this is the key file; write the table to another";
            return Err(name_of(path).error(fks_keyfile::ErrorKind::Options, cause));
        }
        Ok(Self(path))
    }

    /// Its path.
    #[must_use]
    pub fn path(self) -> &'a Path {
        self.0
    }

    /// Replaces the file atomically, unless it already holds `content`. An open descriptor, a
    /// device or a pipe is written in place.
    pub fn write(self, content: Content<'_>) -> Result<(), Error> {
        let path = self.0;
        write(path, content).map_err(|error| match path.parent() {
            Some(folder)
                if !folder.as_os_str().is_empty() && matches!(folder.try_exists(), Ok(false)) =>
            {
                let cause = format!(
                    "the folder {} does not exist; create it first",
                    shown(folder)
                );
                failed("write", path, io::Error::new(error.kind(), cause))
            }
            _ => failed("write", path, error),
        })
    }

    /// Why the file does not hold `content`, in words that can follow "is".
    pub fn staleness(self, content: Content<'_>) -> Result<Option<&'static str>, Error> {
        Ok(if is_in(self.0, content)? {
            None
        } else if !self.0.exists() {
            Some("missing")
        } else if holds(self.0, content, Endings::LfOrCrlf).unwrap_or(false) {
            Some(
                "stale only in its line endings, \
                 which `-text` in .gitattributes keeps Git from converting",
            )
        } else {
            Some("stale")
        })
    }
}

/// Whether the file at `path` holds exactly `content`. A missing file does not.
pub(super) fn is_in(path: &Path, content: Content<'_>) -> Result<bool, Error> {
    holds(path, content, Endings::Lf).map_err(|error| failed("read", path, error))
}

fn failed(action: &str, path: &Path, cause: io::Error) -> Error {
    name_of(path).io_error(action, cause)
}

fn name_of(path: &Path) -> FileName {
    FileName::new(Some(path.to_owned()))
}

/// Which line endings in a file match the content's LF.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Endings {
    Lf,
    LfOrCrlf,
}

/// Whether the file at `path` holds `content` and nothing else.
fn holds(path: &Path, content: Content<'_>, endings: Endings) -> io::Result<bool> {
    match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
        Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        // Reading a pipe or a terminal would block.
        Ok(metadata) if !metadata.is_file() => return Ok(false),
        _ => {}
    }
    let file = BufReader::with_capacity(BUFFER_BYTES, File::open(path)?);
    let mut comparison = Comparison {
        file,
        endings,
        differs: false,
    };
    match content(&mut comparison) {
        Ok(()) => Ok(comparison.file.fill_buf()?.is_empty()),
        Err(_) if comparison.differs => Ok(false),
        Err(error) => Err(error),
    }
}

/// Fails at the first byte written that is not the file's next.
struct Comparison {
    file: BufReader<File>,
    endings: Endings,
    differs: bool,
}

impl Write for Comparison {
    fn write(&mut self, mut expected: &[u8]) -> io::Result<usize> {
        if self.endings == Endings::LfOrCrlf {
            if expected.starts_with(b"\n") && self.file.fill_buf()?.starts_with(b"\r") {
                self.file.consume(1);
            }
            // Stop before the next line ending, so that it starts a call.
            if let Some(end) = expected.iter().skip(1).position(|&byte| byte == b'\n') {
                expected = &expected[..=end];
            }
        }
        let found = self.file.fill_buf()?;
        let length = found.len().min(expected.len());
        self.differs = length == 0 || found[..length] != expected[..length];
        if self.differs {
            return Err(ErrorKind::InvalidData.into());
        }
        self.file.consume(length);
        Ok(length)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What a path leads to.
enum Target {
    /// A descriptor, a device or a pipe. Others hold it open, so it must not be renamed away.
    Stream(File),
    /// The name of a regular file, which need not exist yet.
    Name(PathBuf),
}

impl Target {
    /// Unlike `fs::canonicalize`, this also follows a link to a file that does not exist yet.
    fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            #[cfg(unix)]
            if let Some(number) = descriptor::number(&path) {
                return descriptor::open(&path, number).map(Self::Stream);
            }
            if let Ok(target) = fs::read_link(&path) {
                path.pop();
                path.push(target);
            } else if fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
                return File::options().write(true).open(path).map(Self::Stream);
            } else {
                return Ok(Self::Name(path));
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

fn write(path: &Path, content: Content<'_>) -> io::Result<()> {
    match Target::of(path)? {
        Target::Stream(file) => stream(&file, content),
        // A file that cannot be read may still be replaced.
        Target::Name(name) if is_in(&name, content).unwrap_or(false) => Ok(()),
        Target::Name(name) => replace(&name, content),
    }
}

/// Makes the file `target` hold `content`. Others see the old content or the new, never a part.
fn replace(target: &Path, content: Content<'_>) -> io::Result<()> {
    // Only a rename within one file system is atomic. `File::create_new` gives the permissions of
    // any new file, where a temporary one would be private.
    let folder = target.parent().unwrap_or(target);
    let temporary = tempfile::Builder::new()
        .prefix(".fks-")
        .make_in(folder, |path| File::create_new(path))?;
    let file = temporary.as_file();
    if let Ok(old) = fs::metadata(target) {
        // A change of owner clears some permissions, so it comes first.
        #[cfg(unix)]
        keep_owner(file, &old);
        file.set_permissions(old.permissions())?;
    }
    stream(file, content)?;
    file.sync_all()?;
    // Windows cannot rename an open file.
    Ok(temporary.into_temp_path().persist(target)?)
}

fn stream(file: &File, content: Content<'_>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER_BYTES, file);
    content(&mut writer)?;
    writer.flush()
}

/// Gives `file` the owner and the group of `old`, as far as the system allows. Only root may give
/// a file away, but anyone may choose among their own groups.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

/// Whether `output` is the key file under any name. Without a path, keys come from standard input.
#[cfg(unix)]
fn is_input(output: &Path, input: Option<&Path>) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let input = match input {
        Some(path) => fs::metadata(path),
        None => io::stdin()
            .as_fd()
            .try_clone_to_owned()
            .and_then(|fd| File::from(fd).metadata()),
    };
    match (input, fs::metadata(output)) {
        (Ok(input), Ok(output)) => {
            input.is_file() && (input.dev(), input.ino()) == (output.dev(), output.ino())
        }
        _ => false,
    }
}

/// Whether `output` is the key file. Replacing another hard link to it would leave it intact.
#[cfg(not(unix))]
fn is_input(output: &Path, input: Option<&Path>) -> bool {
    let resolved = |path| fs::canonicalize(path).ok();
    input
        .and_then(resolved)
        .is_some_and(|input| Some(input) == resolved(output))
}

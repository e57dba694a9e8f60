//! Writes an output file: atomically if it is a regular file, and otherwise in place.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::content::{BUFFER_BYTES, Content, LineEndings, file_matches};
#[cfg(unix)]
use super::descriptor;

/// The most symbolic links that are followed from one path. Linux has the same limit.
const MAX_LINKS: usize = 40;

/// What an output path refers to, once symbolic links have been followed.
enum Target {
    /// An open descriptor, a device or a pipe. It is written in place, because other processes have
    /// it open and would not see a replacement.
    Stream(File),
    /// The path of a regular file, which need not exist yet.
    RegularFile(PathBuf),
}

impl Target {
    /// Follows the symbolic links from `path`. Unlike `fs::canonicalize`, this also follows a link
    /// to a file that does not exist yet.
    fn resolve(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            #[cfg(unix)]
            if let Some(number) = descriptor::parse_number(&path) {
                return descriptor::open(&path, number).map(Self::Stream);
            }
            if let Ok(target) = fs::read_link(&path) {
                path.pop();
                path.push(target);
            } else if fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
                return File::options().write(true).open(path).map(Self::Stream);
            } else {
                return Ok(Self::RegularFile(path));
            }
        }
        Err(io::Error::other("too many levels of symbolic links"))
    }
}

/// Writes `content` to `path`. A regular file that already has that content is not touched, so its
/// modification time does not trigger a rebuild.
pub(super) fn write_file(path: &Path, content: Content<'_>) -> io::Result<()> {
    match Target::resolve(path)? {
        Target::Stream(file) => write_buffered(&file, content),
        // An error in the comparison is ignored, since an unreadable file may still be replaced.
        Target::RegularFile(path)
            if file_matches(&path, content, LineEndings::Lf).unwrap_or(false) =>
        {
            Ok(())
        }
        Target::RegularFile(path) => replace_atomically(&path, content),
    }
}

/// Writes `content` to a temporary file, and renames that to `target`. A reader sees either the old
/// content or the new, and never a partly written file.
fn replace_atomically(target: &Path, content: Content<'_>) -> io::Result<()> {
    // The temporary file goes beside the target, because only a rename within one file system is
    // atomic. `File::create_new` gives it the usual permissions of a new file, whereas `tempfile`
    // would make it private.
    let folder = target.parent().unwrap_or(target);
    let temporary = tempfile::Builder::new()
        .prefix(".fks-")
        .make_in(folder, |path| File::create_new(path))?;
    let file = temporary.as_file();
    if let Ok(old) = fs::metadata(target) {
        // Changing the owner clears the set-user-ID and set-group-ID bits, so it comes first.
        #[cfg(unix)]
        keep_owner(file, &old);
        file.set_permissions(old.permissions())?;
    }
    write_buffered(file, content)?;
    file.sync_all()?;
    // Windows cannot rename an open file.
    Ok(temporary.into_temp_path().persist(target)?)
}

fn write_buffered(file: &File, content: Content<'_>) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER_BYTES, file);
    content(&mut writer)?;
    writer.flush()
}

/// Gives `file` the owner and the group of `old`, as far as the system allows. They are set
/// separately, because only root may change the owner, but any user may choose one of their own
/// groups.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

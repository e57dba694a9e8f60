//! Recognises the paths that name an open file descriptor, such as `/dev/stdout` and `/dev/fd/3`.
//!
//! Whoever opened the descriptor may write to it before and after us, so its file must be neither
//! replaced nor truncated.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::fd::{AsFd, OwnedFd, RawFd};
use std::os::unix::fs::MetadataExt;
use std::path::{self, Path};

/// Returns the number of the descriptor if `path` is an entry in a folder of descriptors. It does
/// not follow `path` itself, since that link leads to the file's ordinary name.
pub(super) fn number(path: &Path) -> Option<RawFd> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = fs::canonicalize(path::absolute(path).ok()?.parent()?).ok()?;
    // Linux has such a folder for each process and for each thread.
    let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
    (is_in_proc || folder == Path::new("/dev/fd")).then_some(number)
}

/// Opens the descriptor `number`, which `path` names, for writing.
pub(super) fn open(path: &Path, number: RawFd) -> io::Result<File> {
    let named = fs::metadata(path)?;
    // A duplicate shares the descriptor's offset, so later writers continue after our output.
    // The path may name another process's descriptor, which is ours only if we inherited it.
    if let Ok(file) = duplicate(number).map(File::from) {
        let own = file.metadata()?;
        if (own.dev(), own.ino()) == (named.dev(), named.ino()) {
            return Ok(file);
        }
    }
    // Linux would open the file anew in any mode, but shows the descriptor's mode on the link.
    if fs::symlink_metadata(path)?.permissions().readonly() {
        let cause = "the descriptor is not open for writing";
        return Err(io::Error::new(ErrorKind::PermissionDenied, cause));
    }
    File::options().append(true).open(path)
}

fn duplicate(number: RawFd) -> io::Result<OwnedFd> {
    match number {
        0 => io::stdin().as_fd().try_clone_to_owned(),
        1 => {
            // What the program has printed so far must come first.
            io::stdout().flush()?;
            io::stdout().as_fd().try_clone_to_owned()
        }
        2 => io::stderr().as_fd().try_clone_to_owned(),
        _ => duplicate_by_number(number),
    }
}

/// This is the only way to duplicate a descriptor by its number without `unsafe` code.
#[cfg(target_os = "linux")]
fn duplicate_by_number(number: RawFd) -> io::Result<OwnedFd> {
    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    let process = pidfd_open(getpid(), PidfdFlags::empty())?;
    Ok(pidfd_getfd(process, number, PidfdGetfdFlags::empty())?)
}

/// Other systems duplicate a descriptor when its entry in `/dev/fd` is opened.
#[cfg(not(target_os = "linux"))]
fn duplicate_by_number(_: RawFd) -> io::Result<OwnedFd> {
    Err(ErrorKind::Unsupported.into())
}

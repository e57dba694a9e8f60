//! Recognises the paths that name an open file descriptor, such as `/dev/stdout` and `/dev/fd/3`.
//!
//! The process that opened the descriptor, usually a shell, may write to it before and after fks
//! does. Its file must therefore be neither replaced nor truncated.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::fd::{AsFd, OwnedFd, RawFd};
use std::os::unix::fs::MetadataExt;
use std::path::{self, Path};

/// Returns the descriptor's number if `path` is in `/dev/fd` or in an `fd` folder under `/proc`.
///
/// Only the folder is resolved. `path` itself is a link to the file's ordinary name, so following
/// it would hide that it is a descriptor.
pub(super) fn parse_number(path: &Path) -> Option<RawFd> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = fs::canonicalize(path::absolute(path).ok()?.parent()?).ok()?;
    // Linux has such a folder for each process and for each thread.
    let is_in_proc = folder.starts_with("/proc") && folder.ends_with("fd");
    (is_in_proc || folder == Path::new("/dev/fd")).then_some(number)
}

/// Opens the descriptor `number`, which `path` names, for writing.
pub(super) fn open(path: &Path, number: RawFd) -> io::Result<File> {
    let expected = fs::metadata(path)?;
    // A duplicate shares the descriptor's offset, so later writers continue after our output. The
    // path may name a descriptor of another process, so the duplicate is used only if it is the
    // same file.
    if let Ok(file) = duplicate(number).map(File::from) {
        let found = file.metadata()?;
        if (found.dev(), found.ino()) == (expected.dev(), expected.ino()) {
            return Ok(file);
        }
    }
    // Linux reopens the file through this path even if the descriptor is read-only. The permissions
    // of the link show the descriptor's mode, so they are checked first.
    if fs::symlink_metadata(path)?.permissions().readonly() {
        let cause = "the descriptor is not open for writing";
        return Err(io::Error::new(ErrorKind::PermissionDenied, cause));
    }
    File::options().append(true).open(path)
}

/// Returns a duplicate of this process's descriptor `number`.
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

/// Duplicates a descriptor with `pidfd_getfd`, which is the only way that needs no `unsafe` code.
#[cfg(target_os = "linux")]
fn duplicate_by_number(number: RawFd) -> io::Result<OwnedFd> {
    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};

    let process = pidfd_open(getpid(), PidfdFlags::empty())?;
    Ok(pidfd_getfd(process, number, PidfdGetfdFlags::empty())?)
}

/// Always fails, so that the caller opens the path instead. On systems other than Linux, opening an
/// entry of `/dev/fd` duplicates the descriptor.
#[cfg(not(target_os = "linux"))]
fn duplicate_by_number(_: RawFd) -> io::Result<OwnedFd> {
    Err(ErrorKind::Unsupported.into())
}

//! Compares output with an existing file, without holding either in memory.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, ErrorKind, Write};
use std::path::Path;

/// The size of the buffer for reading or writing an output file.
pub(super) const BUFFER_BYTES: usize = 1 << 16;

/// A function that writes a file's content. It may be called more than once, for example to compare
/// the content with a file and then to replace that file.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

/// The line endings in a file that count as equal to an LF in the content.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LineEndings {
    Lf,
    LfOrCrlf,
}

/// Returns whether `path` is a regular file that contains `content` and nothing else.
pub(super) fn file_matches(
    path: &Path,
    content: Content<'_>,
    endings: LineEndings,
) -> io::Result<bool> {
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
        found_difference: false,
    };
    match content(&mut comparison) {
        Ok(()) => Ok(comparison.file.fill_buf()?.is_empty()),
        Err(_) if comparison.found_difference => Ok(false),
        Err(error) => Err(error),
    }
}

/// A writer that compares each byte with the next byte of a file, and fails at the first
/// difference.
struct Comparison {
    file: BufReader<File>,
    endings: LineEndings,
    /// Distinguishes the error that reports a difference from a real I/O error.
    found_difference: bool,
}

impl Write for Comparison {
    fn write(&mut self, mut expected: &[u8]) -> io::Result<usize> {
        if self.endings == LineEndings::LfOrCrlf {
            if expected.starts_with(b"\n") && self.file.fill_buf()?.starts_with(b"\r") {
                self.file.consume(1);
            }
            // Accept only the bytes before the next LF. The caller's next write then starts with
            // that LF, so the check above can skip a CR before it.
            if let Some(end) = expected.iter().skip(1).position(|&byte| byte == b'\n') {
                expected = &expected[..=end];
            }
        }
        let found = self.file.fill_buf()?;
        let length = found.len().min(expected.len());
        self.found_difference = length == 0 || found[..length] != expected[..length];
        if self.found_difference {
            return Err(ErrorKind::InvalidData.into());
        }
        self.file.consume(length);
        Ok(length)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

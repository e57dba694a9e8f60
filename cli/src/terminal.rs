//! Writes to standard output and standard error.
//!
//! A long run shows a progress line on standard error. Every other write erases that line first, so
//! all output should go through this module.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use fks_codegen::files::internal::Event;

/// A table with fewer keys is finished before anyone could read a progress line.
const MIN_KEYS_FOR_PROGRESS: usize = 200_000;

/// The width of the progress line on the screen, or 0 if none is showing.
static PROGRESS_WIDTH: AtomicUsize = AtomicUsize::new(0);

/// Calls `write` with buffered standard output.
///
/// A broken pipe is not an error. It only means that a reader such as `head` has seen enough.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), String> {
    clear_progress();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if the stream is closed.
pub fn eprint_line(message: impl Display) {
    clear_progress();
    let _ = writeln!(io::stderr(), "{message}");
}

/// Shows a note, a warning or the progress of reading a key file and building its table.
pub fn show_event(event: Event) {
    match event {
        Event::Note(note) | Event::Summary(note) => eprint_line(format_args!("note: {note}")),
        Event::Warning(warning) | Event::Lint(warning) => {
            eprint_line(format_args!("warning: {warning}"));
        }
        Event::Progress { step, keys } => show_progress(step, keys),
    }
}

/// Replaces the progress line, if the table is large and standard error is a terminal.
pub fn show_progress(activity: &str, keys: usize) {
    if keys >= MIN_KEYS_FOR_PROGRESS && io::stderr().is_terminal() {
        let line = format!("{activity} {keys} keys...");
        let width = PROGRESS_WIDTH.fetch_max(line.len(), Ordering::Relaxed);
        let _ = io::stderr().write_all(format!("\r{line:width$}").as_bytes());
    }
}

/// Erases the progress line, if one is showing.
pub fn clear_progress() {
    let width = PROGRESS_WIDTH.swap(0, Ordering::Relaxed);
    if width > 0 {
        let _ = io::stderr().write_all(format!("\r{:width$}\r", "").as_bytes());
    }
}

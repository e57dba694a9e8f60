//! Standard output, and the messages and progress on standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use fks_codegen::files::internal::Event;

/// Smaller tables are done before anyone could read a progress line.
const LONG_RUN_KEYS: usize = 200_000;

/// The length of the progress line on the screen.
static PROGRESS_WIDTH: AtomicUsize = AtomicUsize::new(0);

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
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

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn say(message: impl Display) {
    clear_progress();
    let _ = writeln!(io::stderr(), "{message}");
}

/// Shows what the reader of a key file reports.
pub fn report(event: Event) {
    match event {
        Event::Note(note) | Event::Summary(note) => say(format_args!("note: {note}")),
        Event::Warning(warning) | Event::Lint(warning) => say(format_args!("warning: {warning}")),
        Event::Progress { doing, keys } => progress(doing, keys),
    }
}

/// Replaces the progress line, if the run is long and someone is watching.
pub fn progress(doing: &str, keys: usize) {
    if keys >= LONG_RUN_KEYS && io::stderr().is_terminal() {
        let line = format!("{doing} {keys} keys...");
        let width = PROGRESS_WIDTH.fetch_max(line.len(), Ordering::Relaxed);
        let _ = io::stderr().write_all(format!("\r{line:width$}").as_bytes());
    }
}

pub fn clear_progress() {
    let width = PROGRESS_WIDTH.swap(0, Ordering::Relaxed);
    if width > 0 {
        let _ = io::stderr().write_all(format!("\r{:width$}\r", "").as_bytes());
    }
}

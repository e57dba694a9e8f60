//! Reads a table a second time, leniently, if the first attempt fails.
//!
//! Some text is ambiguous. Two spaces may enclose an empty cell or only align a column. A row of
//! `"",` may be the empty key or only a gap. A delimiter at the end of a row may start a cell or be
//! spare. The first attempt takes all of these for cells, and the lenient one ignores them. The
//! lenient one also accepts a header below a title when a name in it looks hexadecimal.
//!
//! One release read such files the first way and another the second, and both must keep working.

use crate::message::{Event, Problem, Reporter, with_buffered_messages};
use crate::option_values::OnDuplicate;
use crate::rows::Rows;
use crate::settings::Settings;

/// A table that can be read more than once.
pub(crate) trait Rereadable {
    /// Reads the whole table with these settings.
    fn read(&mut self, settings: &Settings, report: &mut dyn FnMut(Event)) -> Outcome;

    /// Goes back to the start of the table, or returns `false` if that is impossible.
    fn rewind(&mut self) -> bool;
}

type Outcome = Result<Rows, Problem>;

/// Reads a table, and tries again leniently if it is rejected. Only the messages of the attempt
/// whose result is returned are reported.
pub(crate) fn read_with_fallback(
    table: &mut impl Rereadable,
    settings: &Settings,
    reporter: &mut Reporter,
) -> Outcome {
    let (mut outcome, mut messages) =
        with_buffered_messages(reporter.report, |report| table.read(settings, report));
    if let Some(line) = failed_line(&outcome, settings).filter(|_| table.rewind()) {
        let settings = settings.lenient();
        let second =
            with_buffered_messages(reporter.report, |report| table.read(&settings, report));
        // If both attempts fail, the one that got further has found the real fault.
        if failed_line(&second.0, &settings).is_none_or(|other| other > line) {
            let note = "this row does not fit, so the whole file is read leniently, without any \
                        rows of empty cells, spare delimiters or repeated spaces";
            reporter.note(Problem::at(line, note));
            (outcome, messages) = second;
        }
    }
    messages.into_iter().for_each(&mut *reporter.report);
    outcome
}

/// Returns the line at which an attempt failed, or `None` if it succeeded.
///
/// A second empty key counts as a failure too. It would be rejected later as a duplicate, when it
/// is too late to read the file again.
fn failed_line(outcome: &Outcome, settings: &Settings) -> Option<u32> {
    match outcome {
        Err(problem) => Some(problem.line().unwrap_or(u32::MAX)),
        Ok(rows) if settings.on_duplicate == OnDuplicate::Error => {
            let mut empty_keys = (0..rows.len()).filter(|&at| rows.keys.get(at).is_empty());
            empty_keys.nth(1).map(|repeat| rows.line(repeat))
        }
        Ok(_) => None,
    }
}

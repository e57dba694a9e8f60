//! Gives a table that is refused a second, lenient reading.
//!
//! Two spaces in a row may enclose an empty cell or only align a column. A row of `"",` may be the
//! empty key or only a gap, and a delimiter at the end of a row may start a cell or be spare. The
//! first reading takes all of these for cells, and the lenient one ignores them. It also accepts a
//! header below a title though a name in it looks hexadecimal.

use crate::choices::OnDuplicate;
use crate::message::{Event, Problem, Reporter, holding_messages};
use crate::rows::Rows;
use crate::settings::Settings;

/// A table that can be read more than once.
pub(crate) trait Attempt {
    /// Reads the whole table with these settings.
    fn read(&mut self, settings: &Settings, report: &mut dyn FnMut(Event)) -> Outcome;

    /// Goes back to the start of the table, or returns `false` if that is impossible.
    fn rewind(&mut self) -> bool;
}

type Outcome = Result<Rows, Problem>;

/// Reports only the messages of the reading that is chosen.
pub(crate) fn read_with_fallback(
    table: &mut impl Attempt,
    settings: &Settings,
    reporter: &mut Reporter,
) -> Outcome {
    let (mut outcome, mut messages) =
        holding_messages(reporter.report, |report| table.read(settings, report));
    if let Some(line) = refused_line(&outcome, settings).filter(|_| table.rewind()) {
        let settings = settings.lenient();
        let second = holding_messages(reporter.report, |report| table.read(&settings, report));
        // If both are refused, the one that came further has found the real fault.
        if refused_line(&second.0, &settings).is_none_or(|other| other > line) {
            let note = "this row does not fit, so the whole file is read leniently, without any \
                        rows of empty cells, spare delimiters or repeated spaces";
            reporter.note(Problem::at(line, note));
            (outcome, messages) = second;
        }
    }
    messages.into_iter().for_each(&mut *reporter.report);
    outcome
}

/// The line at which a reading was refused, or will be once duplicates are looked for.
fn refused_line(outcome: &Outcome, settings: &Settings) -> Option<u32> {
    match outcome {
        Err(problem) => Some(problem.line().unwrap_or(u32::MAX)),
        Ok(rows) if settings.on_duplicate == OnDuplicate::Error => {
            let mut empty_keys = (0..rows.len()).filter(|&at| rows.keys.get(at).is_empty());
            empty_keys.nth(1).map(|repeat| rows.line(repeat))
        }
        Ok(_) => None,
    }
}

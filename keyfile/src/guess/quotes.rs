//! Spots two stray quotes that have made one cell of several rows.

use crate::choices::Delimiter;
use crate::message::Problem;
use crate::options::Opt;
use crate::row::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::cells::Cells;

/// Returns a warning if a cell holds both line breaks and delimiters. Prose does have commas and
/// spaces, so with any delimiter but the tab only the key is doubted.
pub(crate) fn doubt(
    row: &Cells,
    selection: &Selection,
    delimiter: Delimiter,
    settings: &Settings,
) -> Option<Problem> {
    let is_doubted = |&at: &usize| delimiter == Delimiter::TAB || selection.key == Column::At(at);
    let holds_rows = |text: &&[u8]| text.contains(&b'\n') && delimiter.find(text).is_some();
    (0..row.width)
        .filter(is_doubted)
        .map(|at| row.text(at))
        .find(holds_rows)?;
    let cause = format!(
        "a quoted cell holds line breaks and delimiters, so {} lines are one row",
        row.lines
    );
    let option = settings.caller.flag(Opt::NoQuotes);
    Some(Problem::at(row.line, cause).advise(format_args!(
        "use {option} if quotes are ordinary text in this file"
    )))
}

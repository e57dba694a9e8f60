//! Detects two stray quotes that have joined several rows into one cell.

use crate::message::Problem;
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::schema::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::row::TextRow;

/// Returns a warning if a cell holds both line breaks and delimiters.
///
/// A value may be prose, which has commas and spaces. So unless the delimiter is a tab, only the
/// key is checked.
pub(crate) fn check_row(
    row: &TextRow,
    selection: &Selection,
    delimiter: Delimiter,
    settings: &Settings,
) -> Option<Problem> {
    let is_checked =
        |&at: &usize| delimiter == Delimiter::TAB || selection.key == Column::Index(at);
    let holds_rows = |text: &&[u8]| text.contains(&b'\n') && delimiter.find(text).is_some();
    (0..row.width)
        .filter(is_checked)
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

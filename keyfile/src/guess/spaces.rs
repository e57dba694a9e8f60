//! Warns of a no-break space, or other white space outside ASCII, where a space is a separator.
//!
//! Text that is copied from a web page or a PDF often has such spaces between its columns. They
//! look like separators but are not, because they also occur within names and numbers.

use crate::escape::excerpt;
use crate::message::Problem;
use crate::option_values::Delimiter;
use crate::schema::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::row::TextRow;
use crate::types::CellType;

/// Returns whether `text` has white space outside ASCII.
pub(crate) fn has_unicode_space(text: &[u8]) -> bool {
    let is_unicode_space = |c: char| !c.is_ascii() && c.is_whitespace();
    !text.is_ascii()
        && text
            .utf8_chunks()
            .any(|chunk| chunk.valid().contains(is_unicode_space))
}

/// Returns a warning if spaces separate the cells of `row`, and an unquoted cell has such a space.
pub(crate) fn check_row(
    row: &TextRow,
    selection: &Selection,
    delimiter: Delimiter,
    settings: &Settings,
) -> Option<Problem> {
    if !matches!(delimiter, Delimiter::Whitespace | Delimiter::Byte(b' ')) {
        return None;
    }
    let mut unquoted =
        (0..separated_cells(row, selection, settings)).filter(|&at| !row.is_quoted(at));
    let index = unquoted.find(|&at| match row.text(at) {
        // Between aligned columns, only such a space can leave a cell that is trimmed to nothing.
        [] => delimiter == Delimiter::Whitespace,
        text => has_unicode_space(text),
    })?;
    let cause = format!(
        "cell {} ({}) has a no-break space or the like, which does not separate cells",
        index + 1,
        excerpt(row.text(index)),
    );
    let advice = "replace it with a plain space, or quote the cell if it belongs there";
    Some(Problem::at(row.line, cause).advise(advice))
}

/// Returns how many cells of `row` are read one by one. In a column `N..` that is not a list, it
/// does not matter where the cells end.
fn separated_cells(row: &TextRow, selection: &Selection, settings: &Settings) -> usize {
    let is_list = |index| settings.cell_type(index).and_then(CellType::item).is_some();
    let values = selection.values.iter().enumerate();
    let values = values.map(|(index, column)| (column, is_list(index)));
    let filters = selection.filters.iter().map(|column| (column, false));
    let columns = values
        .chain(filters)
        .chain([(&selection.key, settings.has_key_list)]);
    let ends = columns.map(|(column, is_list)| match *column {
        Column::Index(index) => index + 1,
        Column::Rest(from) if !is_list => from,
        _ => row.width,
    });
    ends.fold(0, usize::max).min(row.width)
}

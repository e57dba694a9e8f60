//! Splits a cell into the items of a list, whether they are values or keys.

use crate::cell::Cell;
use crate::option_values::ListSeparator;
use crate::settings::Settings;
use crate::text::lines::trim;

/// Returns the items of a list within one cell. A separator at the end adds no empty item.
pub(crate) fn split<'a>(
    text: &'a [u8],
    settings: &'a Settings,
) -> Box<dyn Iterator<Item = Cell<'a>> + 'a> {
    let Some(ListSeparator::Text(separator)) = &settings.list_separator else {
        let words = text.split(u8::is_ascii_whitespace);
        return Box::new(words.filter(|word| !word.is_empty()).map(Cell::unquoted));
    };
    let trimmed = |text| if settings.no_trim { text } else { trim(text) };
    let (mut rest, separator) = (trimmed(text), separator.as_bytes());
    Box::new(std::iter::from_fn(move || {
        if rest.is_empty() {
            return None;
        }
        let end = rest
            .windows(separator.len())
            .position(|window| window == separator);
        let item = &rest[..end.unwrap_or(rest.len())];
        rest = end.map_or(&[], |end| &rest[end + separator.len()..]);
        Some(Cell::unquoted(trimmed(item)))
    }))
}

/// Returns the keys in a cell of the type `[T]`. It stops after `most + 1` keys, which is enough
/// for the caller to see that there are too many.
pub(crate) fn keys<'a>(
    cell: &'a Cell<'_>,
    most: usize,
    settings: &'a Settings,
) -> Result<Vec<Cell<'a>>, String> {
    Ok(match cell {
        Cell::Missing | Cell::Null | Cell::Empty { .. } => Vec::new(),
        Cell::Text(text) => split(text, settings).take(most + 1).collect(),
        Cell::Array(json) => Cell::items_of(json)?
            .take(most + 1)
            .collect::<Result<_, _>>()?,
        Cell::Items(cells) => {
            if let [only @ (Cell::Array(_) | Cell::Null)] = &cells[..] {
                return keys(only, most, settings);
            }
            // The row has already been split into items. They are split further only if the user
            // has named a separator.
            let parts = |cell: &'a Cell<'_>| match (cell.text(), &settings.list_separator) {
                (Ok(text), Some(_)) => split(text, settings),
                _ => Box::new(std::iter::once(cell.clone())),
            };
            cells.iter().flat_map(parts).take(most + 1).collect()
        }
        Cell::Object => vec![Cell::Object],
    })
}

//! Words the error for a row that has more or fewer cells than the first.

use super::comments::possible_prefix_of;
use super::header::has_padding;
use super::layout::Layout;
use crate::escape::excerpt;
use crate::message::{Problem, pluralize};
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::scalar;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::row::TextRow;
use crate::types::CellType;

/// Returns the error for `row`, which should have `width` cells. `first` is the header, or the
/// first row if there is no header.
pub(crate) fn row_error(
    row: &TextRow,
    first: &TextRow,
    width: usize,
    layout: &Layout,
    selection: &Selection,
    settings: &Settings,
) -> Problem {
    // The message compares with a row that has the expected width. That is not the first row if the
    // first ends in a spare delimiter.
    let model = layout
        .rows()
        .iter()
        .find(|row| settings.no_header && row.len() == width);
    let (what, model) = (
        if settings.no_header { "row" } else { "header" },
        model.unwrap_or(first),
    );
    let (start, line) = (excerpt(row.text(0)), model.line);
    let cause = if row.width > width && row.len() <= model.len() {
        let column = row.width;
        format!(
            "the row that starts with {start} fills column {column}, \
             which has no name on line {line}"
        )
    } else {
        let (cells, count) = (pluralize(row.len(), "cell"), model.len());
        format!(
            "the row that starts with {start} has {cells}, \
             but the {what} on line {line} has {count}"
        )
    };
    Problem::at(row.line, cause)
        .advise(remedies(row, first, width, layout, selection, settings).join(", or "))
}

/// Returns each piece of advice that could apply, the likeliest first.
fn remedies(
    row: &TextRow,
    first: &TextRow,
    width: usize,
    layout: &Layout,
    selection: &Selection,
    settings: &Settings,
) -> Vec<String> {
    let caller = settings.caller;
    let is_wider = row.width > width;
    let is_early = layout.rows().iter().any(|early| early.line == row.line);
    let is_aligned = layout.delimiter == Delimiter::Whitespace;
    let mut remedies = Vec::new();

    let prefix = possible_prefix_of(row.text(0)).or(possible_prefix_of(first.text(0)));
    if let (Some(prefix), None) = (prefix, &settings.comment) {
        remedies.push(format!(
            "use {} to skip comments",
            caller.text(Opt::Comment, prefix)
        ));
    }
    if has_padding(layout) {
        let option = caller.delimiter(Delimiter::Whitespace);
        remedies.push(format!("use {option} if the columns are aligned"));
    }
    if is_wider && first.len() == 1 && !is_aligned && !settings.needs_values {
        let options = caller.whole_lines(first.line - u32::from(settings.no_header));
        remedies.push(format!("use {options} if each whole line is a key"));
    } else if is_wider && row.width <= first.len() && !settings.no_header {
        let option = caller.flag(Opt::NoHeader);
        remedies.push(format!("use {option} if line {} is data", first.line));
        remedies.push(format!("name column {} in the header", row.width));
    }
    // Text has spaces and `=` far more often than it has the usual delimiters, so with those the
    // extra cells probably belong to the value. But if some rows have no value at all, the values
    // are more likely lists.
    let has_bare_key = layout.rows().iter().any(|row| row.width == 1);
    let is_in_text = match layout.delimiter {
        Delimiter::Whitespace | Delimiter::Byte(b' ') => !has_bare_key,
        delimiter => matches!(delimiter, Delimiter::Byte(b'=' | b':')),
    };
    let past_chosen = selection.indexes().max().map_or(0, |last| last + 1);
    let rest = selection.option_for_rest(past_chosen, settings);
    let rest = rest
        .filter(|_| !selection.has_rest() && (is_in_text || (is_wider && past_chosen == width)));
    let mut rest = rest.map(|option| format!("use {option} to take the rest of each row"));
    remedies.extend(rest.take_if(|_| is_in_text));
    let could_be_lists = settings
        .first_given(&[Opt::NoValues, Opt::ValueColumn, Opt::Field])
        .is_none();
    let cell_type = settings.value_type.clone().unwrap_or(CellType::STR);
    let is_item = |cell| {
        std::str::from_utf8(cell)
            .is_ok_and(|text| scalar::parse_value(text, cell_type.scalar()).is_ok())
    };
    if could_be_lists
        && !settings.needs_scalars
        && !settings.names_a_column()
        && (settings.no_header || is_early)
        && row.filled().skip(1).all(is_item)
    {
        let mut options = Vec::from_iter((!settings.no_header).then(|| caller.flag(Opt::NoHeader)));
        options.extend(
            cell_type
                .item()
                .is_none()
                .then(|| settings.value_type_option(0, cell_type.list())),
        );
        let options = caller.together(&options);
        remedies.push(format!(
            "use {options} if every row is a key and then a list"
        ));
    }
    remedies.extend(rest);
    if is_wider || is_aligned {
        remedies.push(format!(
            "quote any cell that holds {}",
            layout.delimiter.description()
        ));
    }
    if is_early && is_wider && !is_aligned {
        remedies.push(format!(
            "use {} if the table starts here",
            caller.skip_to_line(row.line)
        ));
    }
    if is_early && !is_aligned {
        remedies.push(format!(
            "name another delimiter with {}",
            caller.name(Opt::Delimiter)
        ));
    }
    let lenient = if is_wider {
        "ignore extra cells"
    } else {
        "take missing cells as empty"
    };
    remedies.push(format!(
        "use {} to {lenient}",
        caller.flag(Opt::AllowRagged)
    ));
    remedies
}

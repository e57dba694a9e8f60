//! Tells the user where a table's layout was guessed, or looks wrong.

use super::Sink;
use super::columns::Columns;
use super::layout::{Layout, looks_like_data};
use super::rows::Row;
use crate::files::error::{Problem, excerpt};
use crate::files::settings::Settings;

/// A title that a blank row sets off gets a note. One directly above the header may be the real
/// header, in which case a row of data is lost, so it gets a warning.
pub(super) fn report_titles(layout: &Layout, settings: &Settings, sink: &mut dyn Sink) {
    let (titles, Some(header)) = (layout.titles(), layout.rows().first()) else {
        return;
    };
    let set_off = if header.after_blank {
        titles.len()
    } else {
        titles
            .iter()
            .rposition(|title| title.after_blank)
            .unwrap_or(0)
    };
    let start_at = |row: &Row| settings.caller.literal("skip_rows", row.line - 1);
    for title in &titles[..set_off] {
        let cause = format!(
            "skipped the title {}; use {} if it is the header",
            excerpt(title.cell(0)),
            start_at(title),
        );
        sink.note(Problem::at(title.line, cause));
    }
    if let Some(title) = titles.get(set_off) {
        let cause = format!(
            "skipped the title {} and took line {}, which starts with {}, for the header; \
             use {} if this is right, or {} if line {} is the header",
            excerpt(title.cell(0)),
            header.line,
            excerpt(header.cell(0)),
            start_at(header),
            start_at(title),
            title.line,
        );
        sink.warn(Problem::at(title.line, cause));
    }
}

/// Warns if the delimiter that the options name splits nothing, and another would.
pub(super) fn doubt_delimiter(layout: &Layout, settings: &Settings, sink: &mut dyn Sink) {
    let Some(rival) = &layout.rival else { return };
    let (delimiter, first) = (char::from(rival.delimiter), &rival.rows()[0]);
    let cause = format!(
        "{:?} splits none of the first rows, but {delimiter:?} splits them evenly; \
         use {}, or {} in its place if each whole line is a key",
        char::from(layout.delimiter),
        settings.caller.delimiter(delimiter),
        settings
            .caller
            .whole_lines(first.line - u32::from(settings.no_header)),
    );
    sink.warn(Problem::at(first.line, cause));
}

/// Warns if the row taken for the header looks like data, or like a title.
pub(super) fn doubt_header(
    header: &Row,
    columns: Columns,
    layout: &Layout,
    settings: &Settings,
    sink: &mut dyn Sink,
) {
    let caller = settings.caller;
    let mut names = [Some(columns.key), columns.value]
        .into_iter()
        .flatten()
        .map(|column| header.cell(column));
    // The first blank row, if the rows below it are not spaced out too.
    let gap = layout
        .rows()
        .windows(2)
        .skip(1)
        .find(|pair| pair[0].after_blank)
        .filter(|pair| !pair[1].after_blank);
    let is_label = header.cell(0).ends_with(b":");
    if let Some([below, _]) = gap
        && (is_label || below.line == layout.rows()[1].line)
        && !below.filled().any(looks_like_data)
    {
        sink.warn(Problem::at(
            header.line,
            format!(
                "took this row for the header; use {} if the header is on line {}, \
             or {} if this is right",
                caller.literal("skip_rows", below.line - 1),
                below.line,
                caller.literal("skip_rows", header.line - 1),
            ),
        ));
    } else if header.cell(0).starts_with(b"# ") {
        let cause = format!(
            "took this row for the header; use {} if it is a comment, or {} if this is right",
            caller.text("comment", "#"),
            caller.literal("skip_rows", header.line - 1),
        );
        sink.warn(Problem::at(header.line, cause));
    } else if let Some(name) = names.find(|name| looks_like_data(name)) {
        sink.warn(Problem::at(
            header.line,
            format!(
                "took this row for the header, though {} looks like data; use {} if it is, \
             or {} if this is right",
                excerpt(name),
                caller.flag("no_header"),
                caller.literal("skip_rows", header.line - 1),
            ),
        ));
    }
}

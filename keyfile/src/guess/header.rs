//! Tells the user where a table's layout was guessed, or looks wrong.

use super::comments::prefix_of_row;
use super::layout::{Layout, looks_like_data};
use super::lints::{is_hash_comment, is_number_or_bool};
use crate::caller::Caller;
use crate::choices::Delimiter;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::row::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::cells::Cells;
use crate::types::CellType;

/// What can be said before the columns are chosen.
pub(crate) fn doubt_layout(
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) -> Result<(), Problem> {
    let caller = settings.caller;
    let is_fence = |top: &&Cells| top.text(0).starts_with(b"```") && !top.is_quoted(0);
    if let Some(top) = layout.top().filter(is_fence) {
        let option = caller.text(Opt::Comment, "```");
        let cause = format!("this is a Markdown code fence; remove it, or use {option}");
        return Err(Problem::at(top.line, cause));
    }
    if let Some(rival) = &layout.rival {
        let line = rival.rows()[0].line;
        let cause = format!(
            "{} splits none of the first rows, but {} splits them evenly; \
             use {}, or {} in its place if each whole line is a key",
            layout.delimiter.described(),
            rival.delimiter.described(),
            caller.delimiter(rival.delimiter),
            caller.whole_lines(line - u32::from(settings.no_header)),
        );
        reporter.lint(Problem::at(line, cause));
    }
    report_titles(layout, settings, reporter);
    let Some(first) = layout.rows().first().filter(|_| !settings.settles_header()) else {
        return Ok(());
    };
    if let Some(prefix) = prefix_of_row(first, layout.delimiter) {
        let comment = format!("{} if it is a comment", caller.text(Opt::Comment, prefix));
        let doubt = took_for_header(first, "", &comment, settings);
        reporter.lint_if(is_hash_comment(first), doubt);
    }
    Ok(())
}

/// A title that a blank row sets off is only counted. One directly above the header may be the
/// real header, in which case a row of data is lost, so it gets a warning.
fn report_titles(layout: &Layout, settings: &Settings, reporter: &mut Reporter) {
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
    let caller = settings.caller;
    if let Some(title) = titles.get(set_off) {
        let cause = format!(
            "skipped the title {} and took line {}, which starts with {}, for the header",
            excerpt(title.text(0)),
            header.line,
            excerpt(header.text(0)),
        );
        let comment =
            prefix_of_row(title, layout.delimiter).filter(|prefix| !starts_data(prefix, layout));
        let comment = comment.map(|prefix| caller.text(Opt::Comment, prefix));
        let advice = format!(
            "use {}{} if this is right, or {} if line {} is the header, or {} if there is none",
            comment.map_or(String::new(), |option| format!(
                "{option} if it is a comment, or "
            )),
            caller.start_at(header.line),
            caller.start_at(title.line),
            title.line,
            caller.together(&[caller.start_at(header.line), caller.flag(Opt::NoHeader)]),
        );
        reporter.lint(Problem::at(title.line, cause).advise(advice));
    }
}

/// Whether rows that fit the table start with `prefix` too, as `#ff0000,red` does with `#`.
fn starts_data(prefix: &str, layout: &Layout) -> bool {
    let rows = layout.rows();
    rows.iter().skip(1).any(|row| {
        row.text(0).starts_with(prefix.as_bytes())
            && row.len() == rows[0].len()
            && prefix_of_row(row, layout.delimiter).is_none()
    })
}

/// Warns if the chosen columns show that the header or the delimiter is not what it was taken for.
pub(crate) fn doubt_columns(
    first: &Cells,
    selection: &Selection,
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) {
    let caller = settings.caller;
    let default_value = match (&selection.values[..], &settings.value_column) {
        ([Column::At(value)], None) => Some(*value),
        _ => None,
    };
    let is_padding = |&column: &usize| {
        let is_empty_in = |row: &Cells| row.text(column).is_empty() && row.width > column;
        has_padding(layout) && layout.rows().iter().all(is_empty_in)
    };
    if let Some(value) = default_value.filter(is_padding) {
        let (number, option) = (value + 1, caller.delimiter(Delimiter::Whitespace));
        let cause = format!(
            "column {number} is empty in the first rows; use {option} if the columns are aligned, \
             or {} if this is right",
            caller.literal(Opt::ValueColumn, number),
        );
        reporter.warn(Problem::at(first.line, cause));
    }
    let is_cut = |&value: &usize| {
        let is_text = settings.fields.is_empty()
            && settings.cell_type(0).is_none_or(|of| *of == CellType::STR);
        // Rows with no value at all are likelier lists, and get an error that says so.
        let goes_on = first.width > value + 1
            && selection
                .columns()
                .all(|column| matches!(column, Column::At(at) if *at <= value))
            && layout.rows().iter().all(|row| row.width > value);
        layout.delimiter == Delimiter::Whitespace && settings.no_header && is_text && goes_on
    };
    if let Some(value) = default_value.filter(is_cut) {
        let cause = format!(
            "took only the word {} for the value; use {} to take the rest of each row, \
             or {} if this is right",
            excerpt(first.text(value)),
            settings.with_rest(0, value),
            caller.literal(Opt::ValueColumn, value + 1),
        );
        reporter.warn(Problem::at(first.line, cause));
    }
    if settings.settles_header() || settings.names_a_column() {
        return;
    }

    // The first blank row, if the rows below it are not spaced out too.
    let mut pairs = layout.rows().windows(2).skip(1);
    let gap = pairs
        .find(|pair| pair[0].after_blank)
        .filter(|pair| !pair[1].after_blank);
    let header_below_gap = gap.map(|pair| &pair[0]).filter(|below| {
        (first.text(0).ends_with(b":") || below.line == layout.rows()[1].line)
            && !below.filled().any(looks_like_data)
    });
    let is_data =
        |&column: &usize| looks_like_data(first.text(column)) || is_like_rows_below(column, layout);
    // A row that groups the columns above the real header has gaps between its names.
    let unnamed_rest = |column: &Column| match *column {
        Column::Rest(from) if from < first.width && first.text(from).is_empty() => Some(from),
        _ => None,
    };
    let no_header = format!("{} if there is no header", caller.flag(Opt::NoHeader));
    let (sign, remedy) = if let Some(below) = header_below_gap {
        let option = caller.start_at(below.line);
        (
            String::new(),
            format!("{option} if the header is on line {}", below.line),
        )
    } else if is_header_commented(first, layout) {
        (
            ", though the comment above it looks like one".to_owned(),
            no_header,
        )
    } else if let Some(column) = selection.positions().find(is_data) {
        (
            format!(", though {} looks like data", excerpt(first.text(column))),
            no_header,
        )
    } else if let Some(from) = selection.columns().find_map(unnamed_rest) {
        let option = caller.literal(Opt::SkipRows, first.line);
        (
            format!(", though column {} has no name in it", from + 1),
            format!("{option} if the header is the next row"),
        )
    } else if let Some(sign) = sign_among_words(selection, layout) {
        (format!(", though {sign}"), no_header)
    } else {
        // Only the command line shows the note that names the header.
        if first.width == 1 && caller != Caller::CommandLine {
            let (name, header) = (excerpt(first.text(0)), caller.flag(Opt::Header));
            let doubt = Problem::at(first.line, format!("took {name} for the header"));
            reporter.warn(doubt.advise(format_args!(
                "use {no_header}, or {header} if this is right"
            )));
        }
        return;
    };
    let has_number = |column| is_number_or_bool(first.text(column));
    let is_lint = (header_below_gap.is_some() || selection.positions().any(has_number))
        && !settings.names_rest_of_row();
    reporter.lint_if(is_lint, took_for_header(first, &sign, &remedy, settings));
}

/// Whether the delimiter is a space or a tab, and the first rows have runs of it.
pub(crate) fn has_padding(layout: &Layout) -> bool {
    matches!(layout.delimiter, Delimiter::Byte(b' ' | b'\t'))
        && layout
            .rows()
            .iter()
            .any(|row| row.filled().count() < row.width)
}

fn took_for_header(row: &Cells, sign: &str, remedy: &str, settings: &Settings) -> Problem {
    let settled = settings.caller.start_at(row.line);
    Problem::at(row.line, format!("took this row for the header{sign}"))
        .advise(format_args!("use {remedy}, or {settled} if this is right"))
}

/// Whether the comment above the first row has cells as that row does.
fn is_header_commented(first: &Cells, layout: &Layout) -> bool {
    let comment = layout
        .comment_above
        .as_deref()
        .unwrap_or_default()
        .trim_ascii();
    let is_delimiter = |at| layout.delimiter.length_at(&comment[at..]).is_some();
    let starts = (1..comment.len()).filter(|&at| is_delimiter(at) && !is_delimiter(at - 1));
    let count = 1 + starts.count();
    // Prose has commas and spaces, but no tabs.
    count > 1 && (count == first.len() || comment.contains(&b'\t'))
}

/// Whether the first row's cell is written as all those below it are, and not as a name is: a
/// code like `AD` above `AE` and `AF`, or `text/css` above `image/png`.
fn is_like_rows_below(column: usize, layout: &Layout) -> bool {
    let [first, below @ ..] = layout.rows() else {
        return false;
    };
    let name = first.text(column);
    let all = |is_alike: &dyn Fn(&[u8]) -> bool| below.iter().all(|row| is_alike(row.text(column)));
    let is_code = |cell: &[u8]| {
        cell.len() == name.len()
            && cell
                .iter()
                .all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
    };
    let has_mark = |mark: &u8| name.contains(mark) && all(&|cell| cell.contains(mark));
    !below.is_empty()
        && ((name.len() > 1 && is_code(name) && all(&is_code)) || b"/@.&".iter().any(has_mark))
}

/// Where names and data are both plain words, what shows that the first row is one of the rest.
fn sign_among_words(selection: &Selection, layout: &Layout) -> Option<String> {
    /// Fewer keys could be in order by chance.
    const FEWEST_SORTED: usize = 20;
    let (rows, &Column::At(key)) = (layout.rows(), &selection.key) else {
        return None;
    };
    let [first, second, ..] = rows else {
        return None;
    };
    // A header that comes again as a whole is that of a second file, joined to the first.
    let others = || rows.iter().filter(|row| row.text(key) != first.text(key));
    let recurs = |&at: &usize| {
        others()
            .filter(|row| row.text(at) == first.text(at))
            .count()
            > 1
    };
    if let Some(column) = selection
        .positions()
        .find(|at| !first.text(*at).is_empty() && recurs(at))
    {
        return Some(format!(
            "the rows below have {} too",
            excerpt(first.text(column))
        ));
    }
    // A name such as `code` may well sort before all keys, and `item` does before `item1`.
    let (name, next) = (first.text(key), second.text(key));
    let after_name = next.strip_prefix(name).and_then(<[u8]>::first);
    let is_close = name.first() == next.first() && after_name.is_none_or(u8::is_ascii_alphabetic);
    let is_sorted = rows.is_sorted_by_key(|row| row.text(key).to_ascii_lowercase());
    (rows.len() >= FEWEST_SORTED && is_close && is_sorted)
        .then(|| format!("{} is in order with the sorted keys below", excerpt(name)))
}

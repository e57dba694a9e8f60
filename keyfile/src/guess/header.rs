//! Warns where a table's title, header or delimiter was guessed and may be wrong.

use super::comments::prefix_of_row;
use super::layout::{Layout, looks_like_data};
use super::lints::{is_hash_comment, is_number_or_bool};
use crate::caller::Caller;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::schema::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::text::row::TextRow;
use crate::types::CellType;

/// Checks the title, the delimiter and the first row, before the columns are chosen.
pub(crate) fn check_layout(
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) -> Result<(), Problem> {
    let caller = settings.caller;
    let is_fence = |top: &&TextRow| top.text(0).starts_with(b"```") && !top.is_quoted(0);
    if let Some(top) = layout.top().filter(is_fence) {
        let option = caller.text(Opt::Comment, "```");
        let cause = format!("this is a Markdown code fence; remove it, or use {option}");
        return Err(Problem::at(top.line, cause));
    }
    if let Some(alternative) = &layout.alternative {
        let line = alternative.rows()[0].line;
        let cause = format!(
            "{} splits none of the first rows, but {} splits them evenly; \
             use {}, or {} in its place if each whole line is a key",
            layout.delimiter.description(),
            alternative.delimiter.description(),
            caller.delimiter(alternative.delimiter),
            caller.whole_lines(line - u32::from(settings.no_header)),
        );
        reporter.lint(Problem::at(line, cause));
    }
    report_titles(layout, settings, reporter);
    let Some(first) = layout
        .rows()
        .first()
        .filter(|_| !settings.specifies_header())
    else {
        return Ok(());
    };
    if let Some(prefix) = prefix_of_row(first, layout.delimiter) {
        let comment = format!("{} if it is a comment", caller.text(Opt::Comment, prefix));
        let warning = took_for_header(first, "", &comment, settings);
        reporter.lint_if(is_hash_comment(first), warning);
    }
    Ok(())
}

/// Warns of a title that is directly above the header.
///
/// Such a title may be the real header, and then the first row of data is lost. A title with a
/// blank row below it is safe to skip, so it is only counted in the summary.
fn report_titles(layout: &Layout, settings: &Settings, reporter: &mut Reporter) {
    let (titles, Some(header)) = (layout.titles(), layout.rows().first()) else {
        return;
    };
    // This many rows of the title have a blank row somewhere between them and the header.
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
            caller.skip_to_line(header.line),
            caller.skip_to_line(title.line),
            title.line,
            caller.together(&[caller.skip_to_line(header.line), caller.flag(Opt::NoHeader)]),
        );
        reporter.lint(Problem::at(title.line, cause).advise(advice));
    }
}

/// Returns whether rows of data start with `prefix` too, as `#ff0000,red` does with `#`. Advice to
/// skip comments would then lose those rows.
fn starts_data(prefix: &str, layout: &Layout) -> bool {
    let rows = layout.rows();
    rows.iter().skip(1).any(|row| {
        row.text(0).starts_with(prefix.as_bytes())
            && row.len() == rows[0].len()
            && prefix_of_row(row, layout.delimiter).is_none()
    })
}

/// Warns if the chosen columns suggest that the delimiter, the value's column or the header is
/// wrong. `first` is the first row below any title.
pub(crate) fn check_columns(
    first: &TextRow,
    selection: &Selection,
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) {
    if let ([Column::Index(value)], None) = (&selection.values[..], &settings.value_column) {
        check_empty_value(*value, first, layout, settings, reporter);
        check_cut_value(*value, first, selection, layout, settings, reporter);
    }
    if !settings.specifies_header() && !settings.names_a_column() {
        check_header(first, selection, layout, settings, reporter);
    }
}

/// Warns if the default column of the values is always empty and more cells follow it. The
/// delimiters then probably align the columns.
fn check_empty_value(
    value: usize,
    first: &TextRow,
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) {
    let caller = settings.caller;
    let is_empty_in = |row: &TextRow| row.text(value).is_empty() && row.width > value;
    if has_padding(layout) && layout.rows().iter().all(is_empty_in) {
        let (number, option) = (value + 1, caller.delimiter(Delimiter::Whitespace));
        let cause = format!(
            "column {number} is empty in the first rows; use {option} if the columns are aligned, \
             or {} if this is right",
            caller.literal(Opt::ValueColumn, number),
        );
        reporter.warn(Problem::at(first.line, cause));
    }
}

/// Warns if spaces separate the columns and more words follow the default column of a text value.
/// Those words probably belong to the value.
fn check_cut_value(
    value: usize,
    first: &TextRow,
    selection: &Selection,
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) {
    let caller = settings.caller;
    let is_text = settings.fields.is_empty()
        && settings
            .cell_type(0)
            .is_none_or(|cell_type| *cell_type == CellType::STR);
    // If some rows have no value at all, the values are more likely lists. Those files get an
    // error about ragged rows, whose advice says so.
    let goes_on = first.width > value + 1
        && selection
            .columns()
            .all(|column| matches!(column, Column::Index(at) if *at <= value))
        && layout.rows().iter().all(|row| row.width > value);
    if layout.delimiter == Delimiter::Whitespace && settings.no_header && is_text && goes_on {
        let cause = format!(
            "took only the word {} for the value; use {} to take the rest of each row, \
             or {} if this is right",
            excerpt(first.text(value)),
            settings.rest_column_option(0, value),
            caller.literal(Opt::ValueColumn, value + 1),
        );
        reporter.warn(Problem::at(first.line, cause));
    }
}

/// Warns if the row that was taken for the header may be data, or a preamble above the header.
fn check_header(
    first: &TextRow,
    selection: &Selection,
    layout: &Layout,
    settings: &Settings,
    reporter: &mut Reporter,
) {
    let caller = settings.caller;
    // A blank row near the top may separate a preamble from the real header. It means nothing if
    // the next row also follows a blank one, as the whole file may be double-spaced.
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
    let (evidence, remedy) = if let Some(below) = header_below_gap {
        let option = caller.skip_to_line(below.line);
        (
            String::new(),
            format!("{option} if the header is on line {}", below.line),
        )
    } else if is_header_commented(first, layout) {
        (
            ", though the comment above it looks like one".to_owned(),
            no_header,
        )
    } else if let Some(column) = selection.indexes().find(is_data) {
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
    } else if let Some(evidence) = evidence_among_words(selection, layout) {
        (format!(", though {evidence}"), no_header)
    } else {
        // A list of words looks the same with and without a header. The command shows a note that
        // names the header, but macros and build scripts do not, so they warn.
        if first.width == 1 && caller != Caller::CommandLine {
            let (name, header) = (excerpt(first.text(0)), caller.flag(Opt::Header));
            let warning = Problem::at(first.line, format!("took {name} for the header"));
            reporter.warn(warning.advise(format_args!(
                "use {no_header}, or {header} if this is right"
            )));
        }
        return;
    };
    let has_number = |column| is_number_or_bool(first.text(column));
    let is_lint = (header_below_gap.is_some() || selection.indexes().any(has_number))
        && !settings.names_rest_of_row();
    reporter.lint_if(
        is_lint,
        took_for_header(first, &evidence, &remedy, settings),
    );
}

/// Returns whether the delimiter is a space or a tab, and the first rows have runs of it.
pub(crate) fn has_padding(layout: &Layout) -> bool {
    matches!(layout.delimiter, Delimiter::Byte(b' ' | b'\t'))
        && layout
            .rows()
            .iter()
            .any(|row| row.filled().count() < row.width)
}

/// Returns the warning that `row` may not be the header. `evidence` is empty or starts with a
/// comma.
fn took_for_header(row: &TextRow, evidence: &str, remedy: &str, settings: &Settings) -> Problem {
    let settled = settings.caller.skip_to_line(row.line);
    Problem::at(row.line, format!("took this row for the header{evidence}"))
        .advise(format_args!("use {remedy}, or {settled} if this is right"))
}

/// Returns whether the comment above the first row looks like the real header, because it splits
/// into cells as that row does.
fn is_header_commented(first: &TextRow, layout: &Layout) -> bool {
    let comment = layout
        .comment_above
        .as_deref()
        .unwrap_or_default()
        .trim_ascii();
    let is_delimiter = |at| layout.delimiter.length_at(&comment[at..]).is_some();
    let starts = (1..comment.len()).filter(|&at| is_delimiter(at) && !is_delimiter(at - 1));
    let count = 1 + starts.count();
    // Prose has commas and spaces, so their count must match. A tab is evidence enough.
    count > 1 && (count == first.len() || comment.contains(&b'\t'))
}

/// Returns whether the first row's cell has the same pattern as all the cells below it, and one
/// that column names seldom have. Examples are `AD` above `AE` and `AF`, or `text/css` above
/// `image/png`.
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

/// Returns evidence that the first row is data, for a table whose cells are all plain words. Either
/// one of its values recurs below, or its key is the start of a sorted sequence.
fn evidence_among_words(selection: &Selection, layout: &Layout) -> Option<String> {
    /// Fewer keys than this could be in order by chance.
    const FEWEST_SORTED: usize = 20;
    let (rows, &Column::Index(key)) = (layout.rows(), &selection.key) else {
        return None;
    };
    let [first, second, ..] = rows else {
        return None;
    };
    // Rows with the same key as the first are ignored. They are likely the header again, from files
    // that were concatenated.
    let others = || rows.iter().filter(|row| row.text(key) != first.text(key));
    let recurs = |&at: &usize| {
        others()
            .filter(|row| row.text(at) == first.text(at))
            .count()
            > 1
    };
    if let Some(column) = selection
        .indexes()
        .find(|at| !first.text(*at).is_empty() && recurs(at))
    {
        return Some(format!(
            "the rows below have {} too",
            excerpt(first.text(column))
        ));
    }
    // A real header may sort first by chance, as `code` often does, and as `item` does before
    // `item1`. So it must also start with the next key's letter, and not be that key's stem.
    let (name, next) = (first.text(key), second.text(key));
    let after_name = next.strip_prefix(name).and_then(<[u8]>::first);
    let is_close = name.first() == next.first() && after_name.is_none_or(u8::is_ascii_alphabetic);
    let is_sorted = rows.is_sorted_by_key(|row| row.text(key).to_ascii_lowercase());
    (rows.len() >= FEWEST_SORTED && is_close && is_sorted)
        .then(|| format!("{} is in order with the sorted keys below", excerpt(name)))
}

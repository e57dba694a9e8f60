//! Reads CSV and TSV.

use super::Sink;
use super::columns::{Choices, Columns};
use super::layout::{Layout, looks_like_data};
use super::lines::Lines;
use super::rows::{Row, Rows};
use crate::files::error::{Problem, counted, excerpt};
use crate::files::settings::{Format, Settings};

pub(super) fn read(
    mut lines: Lines,
    format: Format,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let layout = Layout::find(&mut lines, format, settings)?;
    if let Some(top) = layout.top()
        && top.cell(0).starts_with(b"```")
        && !top.is_quoted(0)
    {
        let option = settings.caller.text("comment", "```");
        let cause = format!("this is a Markdown code fence; remove it, or use {option}");
        return Err(Problem::at(top.line, cause));
    }
    let (mut rows, mut row) = (Rows::new(layout.delimiter, settings), Row::default());
    for _ in 0..layout.titles {
        rows.next(&mut lines, &mut row)?;
        sink.note(Problem::at(
            row.line,
            format!(
                "skipped the title {}; use {} if it is the header",
                excerpt(row.cell(0)),
                settings.caller.literal("skip_rows", row.line - 1),
            ),
        ));
    }
    if !rows.next(&mut lines, &mut row)? {
        return Ok(());
    }
    let table = Table::new(&row, &layout, settings, sink)?;
    if settings.no_header {
        table.take(&row, sink)?;
    }
    while rows.next(&mut lines, &mut row)? {
        table.take(&row, sink)?;
    }
    Ok(())
}

/// The shape that the first row sets for the others.
struct Table<'a> {
    settings: &'a Settings,
    layout: &'a Layout,
    columns: Columns,
    first_line: u32,
    /// Every row has this many cells, and then only empty ones.
    width: usize,
}

impl<'a> Table<'a> {
    fn new(
        first: &Row,
        layout: &'a Layout,
        settings: &'a Settings,
        sink: &mut dyn Sink,
    ) -> Result<Self, Problem> {
        let choices = if settings.no_header {
            // An empty last cell is a value if other rows fill it, and otherwise a spare delimiter.
            let widest = layout
                .rows()
                .iter()
                .map(|row| row.width)
                .fold(first.width, usize::max);
            Choices {
                line: first.line,
                names: Vec::new(),
                width: widest.min(first.len()),
            }
        } else {
            let names = (0..first.len()).map(|column| first.cell(column)).collect();
            Choices {
                line: first.line,
                names,
                width: first.width,
            }
        };
        let columns = choices.choose(settings, sink)?;
        if !settings.no_header && settings.skip_rows.is_none() {
            doubt_header(first, columns, layout, settings, sink);
        }
        let width = choices
            .width
            .max(columns.key + 1)
            .max(columns.value.map_or(0, |value| value + 1));
        Ok(Self {
            settings,
            layout,
            columns,
            first_line: first.line,
            width,
        })
    }

    fn take(&self, row: &Row, sink: &mut dyn Sink) -> Result<(), Problem> {
        if (row.len() < self.width || row.width > self.width) && !self.settings.allow_ragged {
            return Err(self.ragged(row));
        }
        let key = row.cell(self.columns.key);
        if key.is_empty() && !row.is_quoted(self.columns.key) {
            return Err(Problem::at(
                row.line,
                format!(
                    "this row has no key in column {}; write \"\" for the empty key, \
                     or choose another column with {}",
                    self.columns.key + 1,
                    self.settings.caller.name("key_column"),
                ),
            ));
        }
        sink.entry(
            row.line,
            key,
            self.columns.value.map(|value| row.cell(value)),
        )
    }

    fn ragged(&self, row: &Row) -> Problem {
        let caller = self.settings.caller;
        let first = if self.settings.no_header {
            "the first row"
        } else {
            "the header"
        };
        let wider = row.width > self.width;
        let mut fixes = Vec::new();
        if wider {
            fixes.push(format!(
                "quote any cell that holds {:?}",
                char::from(self.layout.delimiter)
            ));
        }
        if self
            .layout
            .rows()
            .iter()
            .any(|early| early.line == row.line)
        {
            if wider {
                fixes.push(format!(
                    "use {} if the table starts here",
                    caller.literal("skip_rows", row.line - 1)
                ));
            }
            fixes.push(format!(
                "name another delimiter with {}",
                caller.name("delimiter")
            ));
        }
        if !wider && matches!(row.cell(0), [b'#' | b'/', ..]) {
            let prefix = char::from(row.cell(0)[0]).to_string();
            fixes.push(format!(
                "use {} to skip such lines",
                caller.text("comment", &prefix)
            ));
        }
        fixes.push(format!(
            "use {} to accept rows of any length",
            caller.flag("allow_ragged")
        ));
        Problem::at(
            row.line,
            format!(
                "the row that starts with {} has {}, but {first} on line {} has {}; {}",
                excerpt(row.cell(0)),
                counted(if wider { row.width } else { row.len() }, "cell"),
                self.first_line,
                self.width,
                fixes.join(", or "),
            ),
        )
    }
}

/// Warns if the row taken for the header looks like data, or like a title.
fn doubt_header(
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

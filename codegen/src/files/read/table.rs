//! Reads CSV and TSV.

use super::Sink;
use super::columns::{Choices, Columns};
use super::doubts;
use super::layout::Layout;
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
    doubts::doubt_delimiter(&layout, settings, sink);
    doubts::report_titles(&layout, settings, sink);
    for _ in layout.titles() {
        rows.next(&mut lines, &mut row)?;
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
    /// The cells in the first row, empty ones included.
    first_len: usize,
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
                is_header: false,
                width: widest.min(first.len()),
            }
        } else {
            let names = (0..first.len()).map(|column| first.cell(column)).collect();
            Choices {
                line: first.line,
                names,
                is_header: true,
                width: first.width,
            }
        };
        let columns = choices.choose(settings, sink)?;
        if !settings.no_header && settings.skip_rows.is_none() {
            doubts::doubt_header(first, columns, layout, settings, sink);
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
            first_len: first.len(),
            width,
        })
    }

    fn take(&self, row: &Row, sink: &mut dyn Sink) -> Result<(), Problem> {
        if (row.len() < self.width || row.width > self.width) && !self.settings.allow_ragged {
            return Err(self.ragged(row));
        }
        if row.width > self.width {
            let extra = (self.width..row.width).filter(|&column| !row.cell(column).is_empty());
            sink.ignore_cells(row.line, extra.count());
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
        if wider && self.first_len == 1 && !self.settings.needs_values {
            let skipped = self.first_line - u32::from(self.settings.no_header);
            fixes.push(format!(
                "use {} if each whole line is a key",
                caller.whole_lines(skipped)
            ));
        } else if wider && row.width <= self.first_len && !self.settings.no_header {
            fixes.push(format!("name column {} in the header", row.width));
        }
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

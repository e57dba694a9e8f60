//! Reads the keywords section of gperf's input.
//!
//! The file has the form `declarations %% keywords %% code`, where the declarations and the code
//! are optional. Each keyword is followed by its fields, which are the rest of a C initialiser.

use crate::account::Omission;
use crate::cell::{Cell, RawRow};
use crate::guess::gperf_rows::GperfChecker;
use crate::guess::gperf_sections::find_sections;
use crate::message::Problem;
use crate::schema::{Column, RowShape, Schema};
use crate::sink::RowSink;
use crate::text::c_syntax::{initializer_items, parse_literal, split_field};
use crate::text::lines::{Lines, trim};
use crate::text::row::TextRow;

/// A C initialiser may omit its last fields, so the first row need not show all the columns. The
/// widest of this many rows decides their number.
const SAMPLE_ROWS: usize = 1000;

pub(super) fn read(lines: &mut Lines, sink: &mut RowSink) -> Result<(), Problem> {
    let mut delimiters = b",".to_vec();
    let sections = lines.look_ahead(find_sections);
    if let Some(warning) = sections.warning {
        sink.reporter.warn(warning);
    }
    if sections.has_declarations {
        read_declarations(lines, &mut delimiters, sink)?;
    }
    let mut row = TextRow::default();
    row.is_untrimmed = sink.settings.no_trim;
    let width = lines.look_ahead(|lines| {
        let mut next_width = || {
            next_row(lines, &delimiters, &mut row)
                .ok()?
                .then_some(row.width)
        };
        std::iter::from_fn(&mut next_width)
            .take(SAMPLE_ROWS)
            .fold(1, usize::max)
    });
    if !next_row(lines, &delimiters, &mut row)? {
        skip_code(lines);
        return Ok(());
    }
    let selection = sink.select(&Schema::unnamed(row.line, RowShape::Numbered, width))?;
    let mut checker = GperfChecker::new(sink.settings);
    loop {
        checker.observe(&row);
        sink.push_row(&selection, row.line_span(), &KeywordRow(&row))?;
        if !next_row(lines, &delimiters, &mut row)? {
            skip_code(lines);
            checker.report(&mut sink.reporter);
            return Ok(());
        }
    }
}

/// Reads up to the first `%%`, and applies `%ignore-case` and `%delimiters`.
fn read_declarations(
    lines: &mut Lines,
    delimiters: &mut Vec<u8>,
    sink: &mut RowSink,
) -> Result<(), Problem> {
    let mut is_code = false;
    while lines.advance()? {
        lines.omit(Omission::Declaration);
        lines.set_among_rows(false);
        match lines.text() {
            [b'%', b'%', ..] => return Ok(()),
            [b'%', brace @ (b'{' | b'}'), ..] => is_code = *brace == b'{',
            _ if is_code => {}
            line if matches!(trim(line), b"%ignore-case" | b"%ignore_case") => sink.ignore_case(),
            line => {
                if let Some(list) = line.strip_prefix(b"%delimiters=") {
                    // gperf ignores white space after the delimiters. If there is nothing but white
                    // space, that is taken for the delimiter.
                    let marks = list.trim_ascii_end();
                    *delimiters = if marks.is_empty() { list } else { marks }.to_vec();
                    delimiters.sort_unstable();
                    delimiters.dedup();
                }
            }
        }
    }
    let cause = "no `%%` line ends the declarations; add one above the keywords";
    Err(Problem::at(lines.number(), cause))
}

/// Counts the lines after the keywords as left out. The table does not depend on them, so a line
/// that cannot be decoded ends the count without an error.
fn skip_code(lines: &mut Lines) {
    while matches!(lines.advance_raw(), Ok(true)) {
        lines.omit(Omission::Declaration);
    }
}

/// Reads the next keyword and its fields into `row`. Returns `false` at the end of the section.
fn next_row(lines: &mut Lines, delimiters: &[u8], row: &mut TextRow) -> Result<bool, Problem> {
    let is_among_rows = lines.is_among_rows();
    while lines.advance_to_code()? {
        let line = lines.number();
        match lines.text() {
            [b'#', ..] => {
                lines.set_among_rows(is_among_rows);
                lines.omit_comment();
            }
            [b'%', b'%', ..] => {
                lines.step_back();
                break;
            }
            [b'%', ..] => {
                let cause = "a declaration cannot stand among the keywords; \
                             put a keyword that starts with `%` in double quotes";
                return Err(Problem::at(line, cause));
            }
            text => {
                row.restart(line);
                return split(text, delimiters, row).map(|()| true);
            }
        }
    }
    Ok(false)
}

/// Splits a line into its keyword and fields, and appends them to `row`.
fn split(text: &[u8], delimiters: &[u8], row: &mut TextRow) -> Result<(), Problem> {
    let line = row.line;
    let fault = |cause| Problem::at(line, cause);
    let ends_keyword = |byte: &u8| delimiters.contains(byte);
    row.source.extend_from_slice(text);
    row.starts.push(0);
    let mut rest = if text.starts_with(b"\"") {
        let (keyword, rest) = parse_literal(text).map_err(fault)?;
        let end = rest.iter().position(ends_keyword).unwrap_or(rest.len());
        if !trim(&rest[..end]).is_empty() {
            return Err(fault("a quoted keyword goes on after its closing quote"));
        }
        row.push(&keyword, true)?;
        &rest[end..]
    } else {
        let end = text.iter().position(ends_keyword).unwrap_or(text.len());
        push_bare(&text[..end], row)?;
        &text[end..]
    };
    while let [_delimiter, after @ ..] = rest {
        // Spaces before a field do not make empty fields, even if the space is a delimiter.
        let after = if row.is_untrimmed {
            after
        } else {
            after.trim_ascii_start()
        };
        row.starts.push(text.len() - after.len());
        let source;
        (source, rest) = split_field(after, delimiters).map_err(fault)?;
        match parse_literal(trim(&source)) {
            Ok((text, [])) => row.push(&text, true)?,
            _ => push_bare(&source, row)?,
        }
    }
    Ok(())
}

/// Appends a cell that is not a C literal.
fn push_bare(text: &[u8], row: &mut TextRow) -> Result<(), Problem> {
    row.push(if row.is_untrimmed { text } else { trim(text) }, false)
}

/// A keyword with its fields. Unlike in other rows, a field in braces can be read as a list.
struct KeywordRow<'a>(&'a TextRow);

impl RawRow for KeywordRow<'_> {
    fn width(&self) -> usize {
        self.0.width
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        self.0.cell(column)
    }

    fn list(&self, column: &Column) -> Result<Cell<'_>, String> {
        let at = match *column {
            Column::Rest(from) if from + 1 == self.0.width => from,
            Column::Index(at) => at,
            _ => return self.0.list(column),
        };
        match trim(self.0.text(at)) {
            [b'{', inside @ .., b'}'] if at > 0 && !self.0.is_quoted(at) => {
                Ok(Cell::Items(initializer_items(inside)?))
            }
            _ => self.0.list(column),
        }
    }
}

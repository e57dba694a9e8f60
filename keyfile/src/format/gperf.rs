//! Reads the keywords section of gperf's input.
//!
//! The file is `declarations %% keywords %% code`, where the first and the last are optional. A
//! keyword's fields are the rest of a C initialiser.

use crate::account::Omission;
use crate::guess::gperf::{GperfSigns, find_sections};
use crate::intake::Intake;
use crate::limits::MAX_LIST_ITEMS;
use crate::message::Problem;
use crate::row::{Cell, Column, Head, Row, Shape};
use crate::text::cells::Cells;
use crate::text::lines::{Lines, trim};

/// C lets an initialiser stop early, so the columns are those of the widest of this many rows.
const SAMPLE_ROWS: usize = 1000;

pub(super) fn read(lines: &mut Lines, intake: &mut Intake) -> Result<(), Problem> {
    let mut delimiters = b",".to_vec();
    let sections = lines.look_ahead(find_sections);
    if let Some(doubt) = sections.doubt {
        intake.reporter.warn(doubt);
    }
    if sections.has_declarations {
        read_declarations(lines, &mut delimiters, intake)?;
    }
    let mut row = Cells::default();
    row.is_untrimmed = intake.settings.no_trim;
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
        pass_code(lines);
        return Ok(());
    }
    let selection = intake.select(&Head::unnamed(row.line, Shape::Numbered, width))?;
    let mut signs = GperfSigns::new(intake.settings);
    loop {
        signs.observe(&row);
        intake.take(&selection, row.extent(), &Keyword(&row))?;
        if !next_row(lines, &delimiters, &mut row)? {
            pass_code(lines);
            signs.report(&mut intake.reporter);
            return Ok(());
        }
    }
}

/// Reads up to the `%%`, and heeds the two declarations that bear on the keywords.
fn read_declarations(
    lines: &mut Lines,
    delimiters: &mut Vec<u8>,
    intake: &mut Intake,
) -> Result<(), Problem> {
    let mut is_code = false;
    while lines.advance()? {
        lines.omit(Omission::Declaration);
        lines.set_among_rows(false);
        match lines.text() {
            [b'%', b'%', ..] => return Ok(()),
            [b'%', brace @ (b'{' | b'}'), ..] => is_code = *brace == b'{',
            _ if is_code => {}
            line if matches!(trim(line), b"%ignore-case" | b"%ignore_case") => intake.ignore_case(),
            line => {
                if let Some(list) = line.strip_prefix(b"%delimiters=") {
                    // gperf ends the list at white space, which is meant only if it is all there is.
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

/// Counts the lines from the `%%` that ends the keywords. The table does not depend on them, so
/// one that cannot be read only ends the count.
fn pass_code(lines: &mut Lines) {
    while matches!(lines.advance_raw(), Ok(true)) {
        lines.omit(Omission::Declaration);
    }
}

/// Returns `false` at the end of the section.
fn next_row(lines: &mut Lines, delimiters: &[u8], row: &mut Cells) -> Result<bool, Problem> {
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

fn split(text: &[u8], delimiters: &[u8], row: &mut Cells) -> Result<(), Problem> {
    let line = row.line;
    let fault = |cause| Problem::at(line, cause);
    let ends_keyword = |byte: &u8| delimiters.contains(byte);
    row.written.extend_from_slice(text);
    row.starts.push(0);
    let mut rest = if text.starts_with(b"\"") {
        let (keyword, rest) = literal(text).map_err(fault)?;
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
        // Spaces before a field are no delimiters, even if a space is one.
        let after = if row.is_untrimmed {
            after
        } else {
            after.trim_ascii_start()
        };
        row.starts.push(text.len() - after.len());
        let source;
        (source, rest) = field(after, delimiters).map_err(fault)?;
        match literal(trim(&source)) {
            Ok((text, [])) => row.push(&text, true)?,
            _ => push_bare(&source, row)?,
        }
    }
    Ok(())
}

fn push_bare(text: &[u8], row: &mut Cells) -> Result<(), Problem> {
    row.push(if row.is_untrimmed { text } else { trim(text) }, false)
}

/// A keyword with its fields, of which one in braces is a list.
struct Keyword<'a>(&'a Cells);

impl Row for Keyword<'_> {
    fn width(&self) -> usize {
        self.0.width
    }

    fn cell(&self, column: &Column) -> Result<Cell<'_>, String> {
        self.0.cell(column)
    }

    fn list(&self, column: &Column) -> Result<Cell<'_>, String> {
        let at = match *column {
            Column::Rest(from) if from + 1 == self.0.width => from,
            Column::At(at) => at,
            _ => return self.0.list(column),
        };
        match trim(self.0.text(at)) {
            [b'{', inside @ .., b'}'] if at > 0 && !self.0.is_quoted(at) => {
                Ok(Cell::Several(initializer_items(inside)?))
            }
            _ => self.0.list(column),
        }
    }
}

/// Returns the items between the braces of a C initialiser. A comma at the end adds none.
fn initializer_items(mut rest: &[u8]) -> Result<Vec<Cell<'static>>, &'static str> {
    let mut items = Vec::new();
    while !rest.trim_ascii_start().is_empty() && items.len() <= MAX_LIST_ITEMS {
        let (source, after) = field(rest, &[])?;
        let text = match literal(trim(&source)) {
            Ok((text, [])) => text,
            _ => trim(&source).to_vec(),
        };
        items.push(Cell::Text(text.into()));
        rest = after.get(1..).unwrap_or_default();
    }
    Ok(items)
}

/// One field without its comments, and the rest from the comma or the delimiter that ends it.
fn field<'a>(mut rest: &'a [u8], delimiters: &[u8]) -> Result<(Vec<u8>, &'a [u8]), &'static str> {
    let (mut source, mut depth) = (Vec::new(), 0_usize);
    while let [byte, after @ ..] = rest {
        match (byte, after) {
            (b'"' | b'\'', _) => {
                let after = literal(rest)?.1;
                source.extend_from_slice(&rest[..rest.len() - after.len()]);
                rest = after;
                continue;
            }
            (b'/', [b'/', ..]) => return Ok((source, &[])),
            (b'/', [b'*', inside @ ..]) => {
                let end = inside.windows(2).position(|pair| pair == b"*/");
                rest = &inside[end.ok_or("a comment is not closed on its line")? + 2..];
                continue;
            }
            (b'(' | b'[' | b'{', _) => depth += 1,
            (b')' | b']' | b'}', _) => depth = depth.saturating_sub(1),
            _ if depth == 0 && (*byte == b',' || delimiters.contains(byte)) => break,
            _ => {}
        }
        source.push(*byte);
        rest = after;
    }
    match depth {
        0 => Ok((source, rest)),
        _ => Err("a bracket is not closed on its line"),
    }
}

/// The content of the C string or character literal that starts `text`, and what follows it.
fn literal(text: &[u8]) -> Result<(Vec<u8>, &[u8]), &'static str> {
    let [quote @ (b'"' | b'\''), rest @ ..] = text else {
        return Err("expected a quote");
    };
    let (mut content, mut rest) = (Vec::new(), rest);
    loop {
        match take_byte(&mut rest) {
            None => return Err("a quote is not closed on its line"),
            Some(byte) if byte == *quote => return Ok((content, rest)),
            Some(b'\\') => {
                content.push(escape(&mut rest).ok_or("a `\\` starts no C escape of one byte")?);
            }
            Some(byte) => content.push(byte),
        }
    }
}

/// Takes what follows a backslash.
fn escape(rest: &mut &[u8]) -> Option<u8> {
    let (radix, most_digits) = match rest.first()? {
        b'0'..=b'7' => (8, 3),
        b'x' => take_byte(rest).map(|_| (16, usize::MAX))?,
        _ => {
            let letter = take_byte(rest)?;
            let position = b"abfnrtv\\'\"?".iter().position(|&known| known == letter)?;
            return Some(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[position]);
        }
    };
    let digits = rest.iter().take(most_digits);
    let count = digits
        .take_while(|&&digit| char::from(digit).is_digit(radix))
        .count();
    let (digits, after) = rest.split_at(count);
    *rest = after;
    u8::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()
}

/// Removes the first byte of `rest` and returns it.
fn take_byte(rest: &mut &[u8]) -> Option<u8> {
    let (&first, after) = rest.split_first()?;
    *rest = after;
    Some(first)
}

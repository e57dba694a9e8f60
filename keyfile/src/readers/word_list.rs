//! Reads a word list, which is the format `lines`: one key on each line.

use crate::account::LineSpan;
use crate::cell::{Cell, RawRow};
use crate::guess::word_list::{FormatDetector, wants_columns};
use crate::message::Problem;
use crate::options::Opt;
use crate::schema::{Column, RowShape, Schema};
use crate::sink::RowSink;
use crate::text::comments;
use crate::text::lines::Lines;
use crate::types::{KeyType, Notation};

/// After an error, this many more lines are inspected. They may show that the file has another
/// format, which makes for better advice.
const LINES_PAST_FAULT: usize = 10_000;

pub(super) fn read(lines: &mut Lines, sink: &mut RowSink) -> Result<(), Problem> {
    let mut detector = FormatDetector::default();
    let outcome = if wants_columns(sink.settings) {
        Ok(())
    } else {
        read_keys(lines, &mut detector, sink)
    };
    for _ in 0..LINES_PAST_FAULT {
        match lines.advance_to_text() {
            Ok(true) => detector.observe(lines.number(), lines.text()),
            _ => break,
        }
    }
    detector.report(outcome, sink.settings, &mut sink.reporter)
}

fn read_keys(
    lines: &mut Lines,
    detector: &mut FormatDetector,
    sink: &mut RowSink,
) -> Result<(), Problem> {
    let settings = sink.settings;
    let selection = sink.select(&Schema::unnamed(1, RowShape::Keys, 1))?;
    while lines.advance()? {
        lines.cut_comment(comments::in_plain_text);
        let (line, key) = (lines.number(), lines.trimmed());
        if !key.is_empty() {
            detector.observe(line, lines.text());
            detector.keys.observe(key);
            sink.push_row(&selection, LineSpan::one_line(line), &LineRow(key))?;
        } else if settings.key_type == KeyType::Char(Notation::Plain) && !lines.text().is_empty() {
            // When keys are characters, a line with a space may well be meant as a key.
            let option = settings.caller.flag(Opt::NoTrim);
            let cause = format!("skipped a line of white space; use {option} if it is a key");
            sink.reporter.lint(Problem::at(line, cause));
        }
    }
    Ok(())
}

/// A row whose only cell is the whole line.
struct LineRow<'a>(&'a [u8]);

impl RawRow for LineRow<'_> {
    fn width(&self) -> usize {
        1
    }

    fn cell(&self, _: &Column) -> Result<Cell<'_>, String> {
        Ok(Cell::Text(self.0.into()))
    }
}

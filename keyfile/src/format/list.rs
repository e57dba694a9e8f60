//! Reads one key a line.

use crate::account::Extent;
use crate::guess::list::{ListSigns, wants_columns};
use crate::intake::Intake;
use crate::message::Problem;
use crate::options::Opt;
use crate::row::{Cell, Column, Head, Row, Shape};
use crate::text::comments;
use crate::text::lines::Lines;
use crate::types::{KeyType, Notation};

/// How many lines past a fault may still show that the file is no list.
const LINES_PAST_FAULT: usize = 10_000;

pub(super) fn read(lines: &mut Lines, intake: &mut Intake) -> Result<(), Problem> {
    let mut signs = ListSigns::default();
    let outcome = if wants_columns(intake.settings) {
        Ok(())
    } else {
        read_keys(lines, &mut signs, intake)
    };
    for _ in 0..LINES_PAST_FAULT {
        match lines.advance_to_text() {
            Ok(true) => signs.observe(lines.number(), lines.text()),
            _ => break,
        }
    }
    signs.report(outcome, intake.settings, &mut intake.reporter)
}

fn read_keys(lines: &mut Lines, signs: &mut ListSigns, intake: &mut Intake) -> Result<(), Problem> {
    let settings = intake.settings;
    let selection = intake.select(&Head::unnamed(1, Shape::Keys, 1))?;
    while lines.advance()? {
        lines.cut_comment(comments::in_plain_text);
        let (line, key) = (lines.number(), lines.trimmed());
        if !key.is_empty() {
            signs.observe(line, lines.text());
            signs.keys.observe(key);
            intake.take(&selection, Extent::one_line(line), &Line(key))?;
        } else if settings.key_type == KeyType::Char(Notation::Plain) && !lines.text().is_empty() {
            // Among characters, a space is as likely a key as an accident.
            let option = settings.caller.flag(Opt::NoTrim);
            let cause = format!("skipped a line of white space; use {option} if it is a key");
            intake.reporter.lint(Problem::at(line, cause));
        }
    }
    Ok(())
}

struct Line<'a>(&'a [u8]);

impl Row for Line<'_> {
    fn width(&self) -> usize {
        1
    }

    fn cell(&self, _: &Column) -> Result<Cell<'_>, String> {
        Ok(Cell::Text(self.0.into()))
    }
}

//! Reads one key a line.

use super::lines::Lines;
use super::{Sink, trim};
use crate::files::error::Problem;
use crate::files::settings::Settings;
use crate::files::types::KeyType;

pub(super) fn read(
    mut lines: Lines,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let mut signs = Signs::default();
    while lines.advance()? {
        let key = if settings.no_trim {
            lines.text()
        } else {
            trim(lines.text())
        };
        if !key.is_empty() {
            signs.observe(lines.number(), key);
            sink.entry(lines.number(), key, None)?;
        } else if settings.key_type == KeyType::Char && !lines.text().is_empty() {
            // Among characters, a space is as likely a key as an accident.
            let option = settings.caller.flag("no_trim");
            let cause = format!("skipped a line of white space; use {option} if it is a key");
            sink.warn(Problem::at(lines.number(), cause));
        }
    }
    if settings.format.is_none() {
        signs.report(settings, sink)
    } else {
        Ok(())
    }
}

/// Signs that a file which nobody called a list is a table or JSON.
#[derive(Default)]
struct Signs {
    keys: usize,
    first_line: u32,
    with_tab: usize,
    /// The separators that every line so far holds.
    separators: Vec<u8>,
    opens_json: bool,
    closes_json: bool,
}

impl Signs {
    fn observe(&mut self, line: u32, key: &[u8]) {
        if self.keys == 0 {
            self.first_line = line;
            self.separators = b",;".to_vec();
            self.opens_json = matches!(key, [b'[' | b'{', ..]);
        }
        self.keys += 1;
        self.with_tab += usize::from(key.contains(&b'\t') && trim(key).contains(&b'\t'));
        self.closes_json = matches!(key, [.., b']' | b'}']);
        if !self.separators.is_empty() {
            let inside = trim(key)
                .get(1..)
                .and_then(<[u8]>::split_last)
                .map_or(&[][..], |(_, inside)| inside);
            self.separators
                .retain(|separator| inside.contains(separator));
        }
    }

    fn report(&self, settings: &Settings, sink: &mut dyn Sink) -> Result<(), Problem> {
        let doubt = |sign: &str, format: &str| {
            Problem::at(
                self.first_line,
                format!(
                    "{sign}; use {} to read it so, or {} if each whole line is a key",
                    settings.caller.text("format", format),
                    settings.caller.text("format", "lines"),
                ),
            )
        };
        if self.opens_json && self.closes_json {
            sink.warn(doubt("this looks like JSON", "json"));
        } else if self.keys > 1 && self.with_tab == self.keys {
            // Spreadsheets save such tables as `.txt`, and real keys hardly ever look like this.
            return Err(doubt("every line holds a tab, as in a table", "tsv"));
        } else if self.keys > 1 && 2 * self.with_tab > self.keys {
            let sign = format!(
                "{} of {} lines hold a tab, as in a table",
                self.with_tab, self.keys
            );
            sink.warn(doubt(&sign, "tsv"));
        } else if self.keys > 1 && !self.separators.is_empty() {
            sink.warn(doubt(
                "every line holds a comma or a semicolon, as in a table",
                "csv",
            ));
        }
        Ok(())
    }
}

//! Reads JSON Lines.

use serde_json::value::RawValue;

use super::entry::EntryReader;
use crate::cell::json_error_cause;
use crate::escape::excerpt;
use crate::guess::json::{check_first_line, line_advice};
use crate::message::Problem;
use crate::sink::RowSink;
use crate::text::lines::Lines;

pub(crate) fn read(lines: &mut Lines, sink: &mut RowSink) -> Result<(), Problem> {
    let settings = sink.settings;
    let mut entries = EntryReader::default();
    // A first line that looks like a whole table is an error only if no other line follows.
    let (mut is_first, mut error_if_alone) = (true, None);
    while lines.advance_to_code()? {
        let (line, text) = (lines.number(), lines.text());
        let entry: &RawValue = serde_json::from_slice(text).map_err(|error| {
            let advice = line_advice(text, &error, is_first, settings);
            let (text, cause) = (excerpt(text), json_error_cause(&error));
            Problem::at(line, format!("{text} is not valid JSON: {cause}{advice}"))
        })?;
        error_if_alone = if std::mem::take(&mut is_first) {
            check_first_line(line, entry, settings)?
        } else {
            None
        };
        entries.push(line, None, entry, sink)?;
    }
    entries.finish()?;
    error_if_alone.map_or(Ok(()), Err)
}

//! Reads JSON Lines.

use serde_json::value::RawValue;

use super::entry::Entries;
use crate::escape::excerpt;
use crate::guess::json::{doubt_first_line, line_advice};
use crate::intake::Intake;
use crate::message::Problem;
use crate::row::cause_of;
use crate::text::lines::Lines;

pub(crate) fn read(lines: &mut Lines, intake: &mut Intake) -> Result<(), Problem> {
    let settings = intake.settings;
    let mut entries = Entries::default();
    let (mut is_first, mut if_alone) = (true, None);
    while lines.advance_to_code()? {
        let (line, text) = (lines.number(), lines.text());
        let entry: &RawValue = serde_json::from_slice(text).map_err(|error| {
            let advice = line_advice(text, &error, is_first, settings);
            let (text, cause) = (excerpt(text), cause_of(&error));
            Problem::at(line, format!("{text} is not valid JSON: {cause}{advice}"))
        })?;
        if_alone = if std::mem::take(&mut is_first) {
            doubt_first_line(line, entry, settings)?
        } else {
            None
        };
        entries.take(line, None, entry, intake)?;
    }
    entries.finish()?;
    if_alone.map_or(Ok(()), Err)
}

//! One reader for each format. It tells the intake the file's columns, and then each row.
//!
//! A new format also needs its row in `formats`.

mod gperf;
mod json;
mod list;
mod table;

use std::io::Read;

use crate::formats::Format;
use crate::guess;
use crate::guess::foreign::ForeignFormat;
use crate::intake::Intake;
use crate::message::Problem;
use crate::text::decode::Decoder;
use crate::text::lines::Lines;

/// `start` is the chunk that was already taken from `input`.
pub(crate) fn read(
    mut start: Vec<u8>,
    input: &mut dyn Read,
    format: Format,
    intake: &mut Intake,
) -> Result<(), Problem> {
    let settings = intake.settings;
    let encoding = guess::encoding::find(&mut start, format, settings)?;
    let text = Decoder::new(start, input, encoding, settings.caller);
    // The warning about a list also says which options would read it as a table.
    let foreign = ForeignFormat::of(intake.reporter.name.path.as_deref(), settings);
    if let Some(foreign) = foreign.filter(|_| format != Format::Lines) {
        intake.reporter.warn(foreign.doubt(format, settings));
    }
    let read_lines = match format {
        Format::Json => return json::document::read(text, intake),
        Format::Lines => list::read,
        Format::Csv => table::read_csv,
        Format::Tsv => table::read_tsv,
        Format::JsonLines => json::lines::read,
        Format::Gperf => gperf::read,
    };
    let mut lines = Lines::new(text, settings);
    read_lines(&mut lines, intake)?;
    intake.account().merge(lines.account());
    Ok(())
}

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
    match format {
        Format::Lines => list::read(Lines::new(text, settings), intake),
        Format::Csv | Format::Tsv => table::read(Lines::new(text, settings), format, intake),
        Format::Json => json::document::read(text, intake),
        Format::JsonLines => json::lines::read(Lines::new(text, settings), intake),
        Format::Gperf => gperf::read(Lines::new(text, settings), intake),
    }
}

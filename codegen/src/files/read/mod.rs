//! Streams the entries of a key file as text, whatever its format.
//!
//! Bytes go through `decode`, then `lines` or `json`; lines go to `list`, or through `rows` to
//! `table`. Nothing here keeps more than a few rows.

mod columns;
mod decode;
mod doubts;
mod json;
mod json_entry;
mod layout;
mod lines;
mod list;
mod rows;
mod table;

use std::io::Read;

use super::error::Problem;
use super::settings::{Format, Settings};
use decode::Decoder;
use lines::Lines;

/// Takes what a reader finds.
pub(super) trait Sink {
    /// A key, and its value if the file has values.
    fn entry(&mut self, line: u32, key: &[u8], value: Option<&[u8]>) -> Result<(), Problem>;
    /// The file has values, even if no entry follows.
    fn expect_values(&mut self) {}
    /// A row has this many cells more than the first, and the options allow that.
    fn ignore_cells(&mut self, line: u32, count: usize);
    /// A choice that the reader made.
    fn note(&mut self, _: Problem) {}
    /// A sign that the file is not what the options say.
    fn warn(&mut self, _: Problem) {}
}

pub(super) fn read(
    input: &mut dyn Read,
    format: Format,
    settings: &Settings,
    sink: &mut dyn Sink,
) -> Result<(), Problem> {
    let text = Decoder::new(input, format, settings)?;
    match format {
        Format::Lines => list::read(Lines::new(text, settings), settings, sink),
        Format::Csv | Format::Tsv => {
            table::read(Lines::new(text, settings), format, settings, sink)
        }
        Format::Json => json::read_document(text, settings, sink),
        Format::JsonLines => json::read_lines(Lines::new(text, settings), settings, sink),
    }
}

/// Removes white space, which in text includes the no-break space.
fn trim(bytes: &[u8]) -> &[u8] {
    match bytes {
        // Nearly every key, so spare unoptimised builds the rest.
        [b'!'..=b'~', .., b'!'..=b'~'] => bytes,
        _ => str::from_utf8(bytes).map_or(bytes.trim_ascii(), |text| text.trim().as_bytes()),
    }
}

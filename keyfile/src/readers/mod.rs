//! One reader for each format. A reader gives the `RowSink` the file's columns, and then each row.
//!
//! A new format also needs a row in the table in `formats.rs`.

mod gperf;
mod json;
mod table;
mod word_list;

use std::io::Read;

use crate::formats::Format;
use crate::guess;
use crate::guess::foreign::ForeignFormat;
use crate::message::Problem;
use crate::sink::RowSink;
use crate::text::decode::Decoder;
use crate::text::lines::Lines;

/// Reads a whole file into `sink`. `start` is the chunk that was already read from `input`.
pub(crate) fn read(
    mut start: Vec<u8>,
    input: &mut dyn Read,
    format: Format,
    sink: &mut RowSink,
) -> Result<(), Problem> {
    let settings = sink.settings;
    let encoding = guess::encoding::find(&mut start, format, settings)?;
    let text = Decoder::new(start, input, encoding, settings.caller);
    // A word list gets this warning from `guess::word_list` instead, which can add the options that
    // would read it as a table.
    let foreign = ForeignFormat::of_path(sink.reporter.name.path.as_deref(), settings);
    if let Some(foreign) = foreign.filter(|_| format != Format::Lines) {
        sink.reporter.warn(foreign.warning(format, settings));
    }
    let read_lines = match format {
        Format::Json => return json::document::read(text, sink),
        Format::Lines => word_list::read,
        Format::Csv => table::read_csv,
        Format::Tsv => table::read_tsv,
        Format::JsonLines => json::jsonl::read,
        Format::Gperf => gperf::read,
    };
    let mut lines = Lines::new(text, settings);
    read_lines(&mut lines, sink)?;
    sink.account().merge(lines.account());
    Ok(())
}

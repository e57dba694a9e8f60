//! Tells which sections a gperf file has, and spots C that is read as something else.

use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::settings::Settings;
use crate::text::cells::Cells;
use crate::text::lines::{Lines, trim};
use crate::types::{Notation, Scalar, ValueType};

/// Whether the text before the first `%%` is declarations rather than keywords.
///
/// A single `%%` could stand on either side of the keywords. gperf then goes by its option `-t`,
/// which is not known here, so the C code that this option needs takes its place.
pub(crate) fn has_declarations(lines: &mut Lines) -> bool {
    let (mut has_text, mut has_code, mut is_past_separator) = (false, false, false);
    while matches!(lines.advance_to_text(), Ok(true)) {
        match lines.text() {
            [b'%', b'%', ..] if is_past_separator || has_code || !has_text => return true,
            [b'%', b'%', ..] => is_past_separator = true,
            _ if is_past_separator => {}
            [b'%', ..] => return true,
            [b'#', ..] => {}
            line => {
                has_text = true;
                has_code |= looks_like_code(trim(line));
            }
        }
    }
    false
}

/// Whether a line starts a C comment or a type, which `//` or `struct, 1` alone does not.
fn looks_like_code(line: &[u8]) -> bool {
    let starts: [&[u8]; 5] = [b"/*", b"//", b"struct ", b"typedef ", b"enum "];
    let mut rests = starts.iter().filter_map(|start| line.strip_prefix(*start));
    rests.any(|rest| !matches!(trim(rest), [] | [b',', ..]))
}

/// The first keyword that looks like code, and the first number that C would read in octal.
pub(crate) struct GperfSigns {
    reads_decimal: bool,
    code: Option<Problem>,
    octal: Option<Problem>,
}

impl GperfSigns {
    pub fn new(settings: &Settings) -> Self {
        let value_type = settings.value_type();
        let mut cells = value_type.iter().flat_map(ValueType::cells);
        Self {
            reads_decimal: cells.any(|of| {
                matches!(
                    of.scalar(),
                    Scalar::Integer(_, Notation::Plain) | Scalar::Code(_)
                )
            }),
            code: None,
            octal: None,
        }
    }

    pub fn observe(&mut self, row: &Cells) {
        if self.code.is_none() && !row.is_quoted(0) && looks_like_code(row.text(0)) {
            let cause = format!("took {} for a keyword, as gperf does", excerpt(row.text(0)));
            let advice = "start a comment with `#`, or quote the keyword if it is one";
            self.code = Some(Problem::at(row.line, cause).advise(advice));
        }
        if self.octal.is_none() && self.reads_decimal {
            let bare = (1..row.width).filter(|&column| !row.is_quoted(column));
            let octal = bare
                .map(|column| row.text(column))
                .find(|text| is_octal(text));
            self.octal = octal.map(|text| {
                let cause = format!("{} is octal in C, but is not read so", excerpt(text));
                Problem::at(row.line, cause).advise("write it in decimal or with 0x")
            });
        }
    }

    pub fn report(self, reporter: &mut Reporter) {
        for doubt in [self.code, self.octal].into_iter().flatten() {
            reporter.warn(doubt);
        }
    }
}

/// Like `010`. Below that, octal and decimal agree.
fn is_octal(text: &[u8]) -> bool {
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    zeros > 0 && text.len() > zeros + 1 && text.iter().all(|digit| matches!(digit, b'0'..=b'7'))
}

//! Warns of C among the keywords of a gperf file that is not read as a C compiler would read it.

use super::gperf_sections::looks_like_code;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::settings::Settings;
use crate::text::row::TextRow;
use crate::types::{Notation, Scalar, ValueType};

/// Finds the first keyword that looks like C code, and the first number that C would read as octal.
pub(crate) struct GperfChecker {
    /// Whether any field is a decimal integer or a Rust expression, where `010` means ten.
    reads_decimal: bool,
    code: Option<Problem>,
    octal: Option<Problem>,
}

impl GperfChecker {
    pub fn new(settings: &Settings) -> Self {
        let value_type = settings.value_type();
        let mut cells = value_type.iter().flat_map(ValueType::cells);
        Self {
            reads_decimal: cells.any(|cell_type| {
                matches!(
                    cell_type.scalar(),
                    Scalar::Integer(_, Notation::Plain) | Scalar::Code(_)
                )
            }),
            code: None,
            octal: None,
        }
    }

    pub fn observe(&mut self, row: &TextRow) {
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
        for warning in [self.code, self.octal].into_iter().flatten() {
            reporter.warn(warning);
        }
    }
}

/// Returns whether `text` is an octal literal of at least `010`. Smaller ones have the same value
/// in decimal.
fn is_octal(text: &[u8]) -> bool {
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    zeros > 0 && text.len() > zeros + 1 && text.iter().all(|digit| matches!(digit, b'0'..=b'7'))
}

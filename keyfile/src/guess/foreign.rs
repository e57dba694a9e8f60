//! Recognises, by its extension, a file in a format that fks does not read.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use crate::formats::Format;
use crate::message::Problem;
use crate::options::Opt;
use crate::settings::Settings;

/// The advice for a file that no option can read correctly.
pub(crate) const CONVERT: &str = "convert the file to CSV or JSON";

/// A format that fks does not read. It displays as the first clause of a warning.
pub(crate) struct ForeignFormat {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Whether a simple file of this format can be read as a table.
    pub has_rows: bool,
}

#[rustfmt::skip]
static FORMATS: [ForeignFormat; 7] = [
    ForeignFormat { name: "TOML", extensions: &["toml"], has_rows: false },
    ForeignFormat { name: "YAML", extensions: &["yaml", "yml"], has_rows: false },
    ForeignFormat { name: "XML", extensions: &["xml"], has_rows: false },
    ForeignFormat { name: "INI files", extensions: &["ini"], has_rows: false },
    ForeignFormat { name: "Java properties", extensions: &["properties"], has_rows: true },
    ForeignFormat { name: "dictionaries", extensions: &["dict", "dic"], has_rows: true },
    ForeignFormat {
        name: "workbooks", extensions: &["xls", "xlsx", "xlsm", "ods"], has_rows: false,
    },
];

impl ForeignFormat {
    /// Returns the format that the extension of `path` stands for, unless the option `format` is
    /// set.
    pub fn of_path(path: Option<&Path>, settings: &Settings) -> Option<&'static Self> {
        let extension = path?.extension()?.to_str()?.to_ascii_lowercase();
        let found = FORMATS
            .iter()
            .find(|format| format.extensions.contains(&&*extension));
        found.filter(|_| settings.format.is_none())
    }

    /// Returns the warning for a file of this format that is read as the format `taken`.
    pub fn warning(&self, taken: Format, settings: &Settings) -> Problem {
        let option = settings.caller.text(Opt::Format, taken);
        Problem::whole_file(self.to_string()).advise(format_args!(
            "{CONVERT}, or use {option} if this reading is right"
        ))
    }
}

impl Display for ForeignFormat {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let name = self.name;
        write!(
            f,
            "fks does not read {name}, so any markup and escapes stay as they are written"
        )
    }
}

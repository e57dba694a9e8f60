//! The table of file formats, with the name and the extensions of each. The code that reads them is
//! in `readers/`.

use std::fmt::{self, Display, Formatter};
use std::path::Path;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Lines,
    Csv,
    Tsv,
    Json,
    JsonLines,
    Gperf,
}

/// A feature that only some formats have. An option that needs it is an error in the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feature {
    /// The file is read a line at a time, so lines can be skipped.
    Lines,
    /// Rows are split at a delimiter, and the first row may be a header.
    Table,
    /// The entries may lie within a larger document.
    Nesting,
}

/// One row of the table of formats.
struct Info {
    format: Format,
    name: &'static str,
    /// The format's file extensions, apart from its name, which is always one.
    extensions: &'static [&'static str],
    features: &'static [Feature],
}

#[rustfmt::skip]
const FORMATS: [Info; 6] = {
    use Feature::{Lines, Nesting, Table};
    [
        Info { format: Format::Lines, name: "lines", extensions: &[], features: &[Lines] },
        Info { format: Format::Csv, name: "csv", extensions: &[], features: &[Lines, Table] },
        Info { format: Format::Tsv, name: "tsv", extensions: &["tab"], features: &[Lines, Table] },
        Info { format: Format::Json, name: "json", extensions: &[], features: &[Nesting] },
        Info {
            format: Format::JsonLines, name: "jsonl", extensions: &["ndjson"], features: &[Lines],
        },
        Info { format: Format::Gperf, name: "gperf", extensions: &[], features: &[Lines] },
    ]
};

impl Format {
    /// The name of each format. Building this list also checks that a format can index `FORMATS`.
    pub const NAMES: [&str; FORMATS.len()] = {
        let (mut names, mut index) = ([""; FORMATS.len()], 0);
        while index < FORMATS.len() {
            assert!(
                FORMATS[index].format as usize == index,
                "the rows are in the enum's order"
            );
            names[index] = FORMATS[index].name;
            index += 1;
        }
        names
    };

    /// Returns the format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }

    pub fn has(self, feature: Feature) -> bool {
        FORMATS[self as usize].features.contains(&feature)
    }
}

/// Parses a format's name or one of its extensions, in any letter case.
impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let name = &*name.to_ascii_lowercase();
        let mut formats = FORMATS.iter();
        let found = formats.find(|row| row.name == name || row.extensions.contains(&name));
        found.map(|row| row.format).ok_or_else(|| {
            let [others @ .., last] = Self::NAMES;
            format!("expected {} or {last}", others.join(", "))
        })
    }
}

impl Display for Format {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(FORMATS[*self as usize].name)
    }
}

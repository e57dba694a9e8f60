//! The table of formats, with the name and the extensions of each. Their readers are in `format/`.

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

/// A feature that only some formats have. An option for it is refused in the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Feature {
    /// The file is read a line at a time, so lines can be skipped.
    Lines,
    /// Rows are cut at a delimiter, and the first may be a header.
    Table,
    /// The entries may lie within a larger document.
    Nesting,
}

struct Description {
    format: Format,
    name: &'static str,
    /// The extensions other than its name.
    extensions: &'static [&'static str],
    features: &'static [Feature],
}

#[rustfmt::skip]
const FORMATS: [Description; 6] = {
    use Feature::{Lines, Nesting, Table};
    [
        Description { format: Format::Lines, name: "lines", extensions: &[], features: &[Lines] },
        Description { format: Format::Csv, name: "csv", extensions: &[], features: &[Lines, Table] },
        Description { format: Format::Tsv, name: "tsv", extensions: &["tab"], features: &[Lines, Table] },
        Description { format: Format::Json, name: "json", extensions: &[], features: &[Nesting] },
        Description { format: Format::JsonLines, name: "jsonl", extensions: &["ndjson"], features: &[Lines] },
        Description { format: Format::Gperf, name: "gperf", extensions: &[], features: &[Lines] },
    ]
};

impl Format {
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

/// Takes a name or an extension, in any case.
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

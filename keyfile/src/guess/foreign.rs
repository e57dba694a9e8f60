//! Spots, by its extension, a file in a format that fks does not read.

use std::path::Path;

use crate::message::Problem;
use crate::options::Opt;
use crate::settings::Settings;

const FORMATS: [(&str, &[&str]); 7] = [
    ("TOML", &["toml"]),
    ("YAML", &["yaml", "yml"]),
    ("XML", &["xml"]),
    ("INI files", &["ini"]),
    ("Java properties", &["properties"]),
    ("dictionaries", &["dict", "dic"]),
    ("workbooks", &["xls", "xlsx", "xlsm", "ods"]),
];

/// Returns what to say of such a file, unless the options name a format for it.
pub(crate) fn sign(path: Option<&Path>, settings: &Settings) -> Option<String> {
    let extension = path?.extension()?.to_str()?.to_ascii_lowercase();
    let (name, _) = FORMATS
        .iter()
        .find(|(_, known)| known.contains(&&*extension))?;
    settings.format.is_none().then(|| {
        format!("fks does not read {name}, so any markup and escapes stay as they are written")
    })
}

/// The warning for such a file that is read as the format `taken`.
pub(crate) fn doubt(sign: &str, taken: impl std::fmt::Display, settings: &Settings) -> Problem {
    let option = settings.caller.text(Opt::Format, taken);
    Problem::whole_file(sign).advise(format_args!(
        "convert the file to CSV or JSON, or use {option} if this reading is right"
    ))
}

//! The options of a key file. All three callers set them by name, here.

use std::ffi::OsStr;
use std::path::Path;
use std::str::FromStr;

use encoding_rs::Encoding;

use super::error::{Caller, Problem, excerpt};
use super::types::{KeyType, ValueType};
use crate::options::{Family, Options};

const FORMATS: &str = "expected lines, csv, tsv, json or jsonl";
const NAMES: &str = "format, encoding, delimiter, no_header, skip_rows, key_column, value_column, \
    no_values, key_type, value_type, no_trim, no_quotes, allow_ragged, comment, on_duplicate, \
    ignore_case, family, seed";

#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools, reason = "independent flags")]
pub(super) struct Settings {
    pub caller: Caller,
    pub format: Option<Format>,
    pub encoding: Option<&'static Encoding>,
    pub delimiter: Option<u8>,
    pub no_header: bool,
    pub skip_rows: Option<u32>,
    pub key_column: Option<String>,
    pub value_column: Option<String>,
    pub no_values: bool,
    /// The caller can only use a map.
    pub needs_values: bool,
    pub key_type: KeyType,
    pub value_type: Option<ValueType>,
    pub no_trim: bool,
    pub no_quotes: bool,
    pub allow_ragged: bool,
    pub comment: Option<String>,
    pub on_duplicate: OnDuplicate,
    pub ignore_case: bool,
    pub family: Option<Family>,
    pub seed: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    Lines,
    Csv,
    Tsv,
    Json,
    JsonLines,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum OnDuplicate {
    #[default]
    Error,
    First,
    Last,
}

impl Format {
    /// By name or by file extension.
    fn named(name: &str) -> Option<Self> {
        Some(match &*name.to_ascii_lowercase() {
            "lines" => Self::Lines,
            "csv" => Self::Csv,
            "tsv" | "tab" => Self::Tsv,
            "json" => Self::Json,
            "jsonl" | "ndjson" => Self::JsonLines,
            _ => return None,
        })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lines => "lines",
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::JsonLines => "jsonl",
        }
    }

    pub fn is_json(self) -> bool {
        matches!(self, Self::Json | Self::JsonLines)
    }
}

impl Settings {
    /// Flags take `true` or `false`.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), String> {
        match self.try_set(option, value) {
            Ok(true) => Ok(()),
            Ok(false) => Err(format!(
                "unknown option {}; the options are {NAMES}",
                excerpt(option)
            )),
            Err(cause) => Err(self.invalid(option, value, &cause)),
        }
    }

    pub fn invalid(&self, option: &str, value: &str, cause: &str) -> String {
        format!(
            "invalid value {} for {}: {cause}",
            excerpt(value),
            self.caller.name(option)
        )
    }

    fn try_set(&mut self, option: &str, value: &str) -> Result<bool, String> {
        let flag = || parse::<bool>(value, "true or false");
        let text = || {
            if value.is_empty() {
                Err("expected some text")
            } else {
                Ok(Some(value.to_owned()))
            }
        };
        match option {
            "format" => self.format = Some(Format::named(value).ok_or(FORMATS)?),
            "encoding" => self.encoding = Some(encoding(value)?),
            "delimiter" => self.delimiter = Some(delimiter(value)?),
            "no_header" => self.no_header = flag()?,
            "skip_rows" => self.skip_rows = Some(parse(value, "a number of lines")?),
            "key_column" => self.key_column = text()?,
            "value_column" => self.value_column = text()?,
            "no_values" => self.no_values = flag()?,
            "key_type" => self.key_type = KeyType::named(value)?,
            "value_type" => self.value_type = Some(ValueType::named(value)?),
            "no_trim" => self.no_trim = flag()?,
            "no_quotes" => self.no_quotes = flag()?,
            "allow_ragged" => self.allow_ragged = flag()?,
            "comment" => self.comment = text()?,
            "on_duplicate" => {
                self.on_duplicate = match value {
                    "error" => OnDuplicate::Error,
                    "first" => OnDuplicate::First,
                    "last" => OnDuplicate::Last,
                    _ => return Err("expected error, first or last".to_owned()),
                };
            }
            "ignore_case" | "ignore_ascii_case" => self.ignore_case = flag()?,
            "family" => self.family = Some(parse(value, "multiply-shift or carter-wegman")?),
            "seed" => self.seed = Some(parse(value, "a whole number below 2^64")?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The options that are set, in a fixed order and spelling; a flag has no value.
    pub fn list(&self) -> Vec<(&'static str, Option<String>)> {
        let flag = |set: bool| set.then_some(None);
        let delimiter = |byte| {
            if byte == b'\t' {
                "tab".to_owned()
            } else {
                char::from(byte).to_string()
            }
        };
        let on_duplicate = match self.on_duplicate {
            OnDuplicate::Error => None,
            OnDuplicate::First => Some("first"),
            OnDuplicate::Last => Some("last"),
        };
        let all = [
            ("format", valued(self.format.map(Format::name))),
            (
                "encoding",
                valued(
                    self.encoding
                        .map(|encoding| encoding.name().to_ascii_lowercase()),
                ),
            ),
            ("delimiter", valued(self.delimiter.map(delimiter))),
            ("no_header", flag(self.no_header)),
            ("skip_rows", valued(self.skip_rows)),
            ("key_column", valued(self.key_column.as_ref())),
            ("value_column", valued(self.value_column.as_ref())),
            ("no_values", flag(self.no_values)),
            (
                "key_type",
                valued(Some(self.key_type).filter(|&key_type| key_type != KeyType::Str)),
            ),
            ("value_type", valued(self.value_type.as_ref())),
            ("no_trim", flag(self.no_trim)),
            ("no_quotes", flag(self.no_quotes)),
            ("allow_ragged", flag(self.allow_ragged)),
            ("comment", valued(self.comment.as_ref())),
            ("on_duplicate", valued(on_duplicate)),
            ("ignore_case", flag(self.ignore_case)),
            ("family", valued(self.family)),
            ("seed", valued(self.seed)),
        ];
        all.into_iter()
            .filter_map(|(option, value)| Some((option, value?)))
            .collect()
    }

    /// The format to read `path` in, once the options are known to suit it and each other.
    pub fn format_for(&self, path: Option<&Path>) -> Result<Format, Problem> {
        let by_extension = || Format::named(path?.extension().and_then(OsStr::to_str)?);
        let fallback = if self.delimiter.is_some() {
            Format::Csv
        } else {
            Format::Lines
        };
        let format = self.format.or_else(by_extension).unwrap_or(fallback);

        let caller = self.caller;
        let unsuited: &[&str] = match format {
            Format::Csv | Format::Tsv => &[],
            Format::Lines => &["delimiter", "key_column", "value_column", "value_type"],
            Format::JsonLines => &["delimiter"],
            Format::Json => &["delimiter", "skip_rows", "comment"],
        };
        let set = self.list();
        let first_of = |options: &[&str]| {
            set.iter()
                .map(|&(option, _)| option)
                .find(|option| options.contains(option))
        };
        if let Some(option) = first_of(unsuited) {
            let name = if format == Format::Lines {
                "a list of one key a line"
            } else {
                "JSON"
            };
            return Err(Problem::whole_file(format!(
                "{} does not apply to {name}; leave it out, or name the file's format, as in {}",
                caller.name(option),
                caller.text("format", "csv"),
            )));
        }
        if let (true, Some(option)) = (self.no_values, first_of(&["value_column", "value_type"])) {
            return Err(Problem::whole_file(format!(
                "{} does not apply to a set, which has no values",
                caller.name(option)
            )));
        }
        if self.ignore_case && !matches!(self.key_type, KeyType::Str | KeyType::Bytes) {
            return Err(Problem::whole_file(format!(
                "only str and bytes keys can ignore case, not those of {}",
                caller.text("key_type", &self.key_type.to_string()),
            )));
        }
        Ok(format)
    }

    pub fn search_options(&self) -> Options {
        Options {
            family: self.family,
            seed: self.seed.unwrap_or(Options::default().seed),
            ignore_ascii_case: self.ignore_case,
        }
    }

    /// An option that is set and chooses a column.
    pub fn column_option(&self) -> Option<&'static str> {
        let key = self.key_column.as_ref().map(|_| "key_column");
        key.or(self.value_column.as_ref().map(|_| "value_column"))
    }
}

#[allow(
    clippy::option_option,
    reason = "unset, or set with or without a value"
)]
fn valued(value: Option<impl ToString>) -> Option<Option<String>> {
    value.map(|value| Some(value.to_string()))
}

fn parse<T: FromStr>(value: &str, expected: &str) -> Result<T, String> {
    value.parse().map_err(|_| format!("expected {expected}"))
}

/// By its label in the WHATWG Encoding Standard, or the name that Windows or Python gives it.
fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    let label = label.to_ascii_lowercase();
    let standard = match &*label {
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        "mac-roman" | "macroman" => "macintosh",
        "utf-8-sig" => "utf-8",
        "utf16" | "utf16le" | "utf-16-le" => "utf-16le",
        "utf16be" | "utf-16-be" => "utf-16be",
        label => label,
    };
    Encoding::for_label_no_replacement(standard.as_bytes())
        .ok_or("expected an encoding such as utf-8, utf-16le, windows-1252, shift_jis or gbk")
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("expected `tab`, or one ASCII character other than a quote or a line break"),
    }
}

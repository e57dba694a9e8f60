//! The options that say how to read a key file. Every caller sets them by name, here.

use std::ffi::OsStr;
use std::fmt::Display;
use std::path::Path;

use encoding_rs::Encoding;

use crate::caller::Caller;
use crate::choices::{Delimiter, Filter, Format, ListSeparator, OnDuplicate, Pointer, encoding};
use crate::limits::MAX_FIELDS;
use crate::message::{Error, Problem};
use crate::types::{CellType, Field, KeyType, Scalar, ValueType};

/// The options that choose columns.
pub(crate) const COLUMN_OPTIONS: [&str; 4] = ["key_column", "value_column", "field", "where"];

/// How to read a key file.
#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools, reason = "independent flags")]
pub struct Settings {
    pub(crate) caller: Caller,
    /// The caller can only use a map.
    pub(crate) needs_values: bool,
    /// The caller can use no list and no optional type, so none is advised.
    pub(crate) needs_scalars: bool,
    /// This is a table's second reading, which `guess::lenient` describes. No option sets it.
    pub(crate) is_lenient: bool,
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) pointer: Option<Pointer>,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) no_header: bool,
    pub(crate) skip_rows: Option<u32>,
    pub(crate) key_column: Option<String>,
    pub(crate) value_column: Option<String>,
    pub(crate) no_values: bool,
    pub(crate) key_type: KeyType,
    pub(crate) value_type: Option<CellType>,
    pub(crate) fields: Vec<Field>,
    pub(crate) list_separator: Option<ListSeparator>,
    pub(crate) filters: Vec<Filter>,
    pub(crate) skip_invalid_keys: bool,
    pub(crate) no_trim: bool,
    pub(crate) no_quotes: bool,
    pub(crate) allow_ragged: bool,
    pub(crate) comment: Option<String>,
    pub(crate) on_duplicate: OnDuplicate,
    pub(crate) ignore_case: bool,
    /// What `list` gives.
    given: Vec<(&'static str, Option<String>)>,
}

/// What setting an option adds to the list of options.
enum Given {
    /// Nothing, as this is the default.
    Default,
    Flag,
    Text(String),
}

impl Settings {
    /// Every option, in snake case.
    #[rustfmt::skip]
    pub const NAMES: [&str; 21] = [
        "format", "encoding", "pointer", "delimiter", "no_header", "skip_rows", "key_column",
        "value_column", "no_values", "key_type", "value_type", "field", "list_separator", "where",
        "skip_invalid_keys", "no_trim", "no_quotes", "allow_ragged", "comment", "on_duplicate",
        "ignore_case",
    ];

    /// The options that add to their earlier values instead of replacing them.
    pub const REPEATED: [&str; 2] = ["field", "where"];

    /// The defaults.
    #[must_use]
    pub fn new(caller: Caller) -> Self {
        Self {
            caller,
            ..Self::default()
        }
    }

    /// Who sets the options.
    #[must_use]
    pub fn caller(&self) -> Caller {
        self.caller
    }

    /// Refuses a file that has no values, and makes an empty file a map.
    pub fn need_values(&mut self) {
        self.needs_values = true;
    }

    /// Keeps lists and optional types out of all advice.
    pub fn need_scalars(&mut self) {
        self.needs_scalars = true;
    }

    /// Sets one of [`NAMES`](Self::NAMES). Flags take `true` or `false`.
    pub fn set(&mut self, option: &'static str, value: &str) -> Result<(), Error> {
        let given = self
            .assign(option, value)
            .map_err(|cause| self.caller.invalid(option, value, &cause))?;
        if !Self::REPEATED.contains(&option) {
            self.given.retain(|&(earlier, _)| earlier != option);
        }
        match given {
            Given::Default => {}
            Given::Flag => self.given.push((option, None)),
            Given::Text(text) => self.given.push((option, Some(text))),
        }
        self.given
            .sort_by_key(|(option, _)| Self::NAMES.iter().position(|name| name == option));
        Ok(())
    }

    /// The options that are set, in a fixed order and spelling. A flag has no value.
    #[must_use]
    pub fn list(&self) -> &[(&'static str, Option<String>)] {
        &self.given
    }

    /// The type of the values, if the options ask for any.
    #[must_use]
    pub fn value_type(&self) -> Option<ValueType> {
        if !self.fields.is_empty() {
            return Some(ValueType::Record(self.fields.clone()));
        }
        let text = self.needs_values.then_some(CellType::STR);
        self.value_type.clone().or(text).map(ValueType::Cell)
    }

    fn assign(&mut self, option: &str, value: &str) -> Result<Given, String> {
        let flag = |flag: &mut bool| {
            *flag = value.parse().map_err(|_| "expected true or false")?;
            Ok(if *flag { Given::Flag } else { Given::Default })
        };
        let text = || match value {
            "" => Err("expected some text"),
            _ => Ok(value.to_owned()),
        };
        let spelled: &dyn Display = match option {
            "no_header" => return flag(&mut self.no_header),
            "no_values" => return flag(&mut self.no_values),
            "skip_invalid_keys" => return flag(&mut self.skip_invalid_keys),
            "no_trim" => return flag(&mut self.no_trim),
            "no_quotes" => return flag(&mut self.no_quotes),
            "allow_ragged" => return flag(&mut self.allow_ragged),
            "ignore_case" => return flag(&mut self.ignore_case),
            "format" => self.format.insert(value.parse()?),
            "encoding" => &self.encoding.insert(encoding(value)?).name().to_lowercase(),
            "pointer" => self.pointer.insert(value.parse()?),
            "delimiter" => self.delimiter.insert(value.parse()?),
            "skip_rows" => {
                let count = value.parse().map_err(|_| "expected a number of lines")?;
                self.skip_rows.insert(count)
            }
            "key_column" => self.key_column.insert(text()?),
            "value_column" => self.value_column.insert(text()?),
            "comment" => self.comment.insert(text()?),
            "value_type" => self.value_type.insert(value.parse()?),
            "key_type" => {
                self.key_type = value.parse()?;
                &value
            }
            "list_separator" => {
                self.list_separator = Some(ListSeparator::new(text()?));
                &value
            }
            "field" => &self.add_field(value.parse()?)?,
            "where" => {
                self.filters.push(value.parse()?);
                &value
            }
            "on_duplicate" => {
                self.on_duplicate = value.parse()?;
                &value
            }
            _ => return Err("there is no such option".to_owned()),
        };
        Ok(match (option, value) {
            ("key_type", "str") | ("on_duplicate", "error") => Given::Default,
            _ => Given::Text(spelled.to_string()),
        })
    }

    fn add_field(&mut self, field: Field) -> Result<Field, String> {
        if self.fields.iter().any(|other| other.name == field.name) {
            return Err("an earlier field has this name; keep one, or rename one".to_owned());
        } else if self.fields.len() == MAX_FIELDS {
            return Err(format!(
                "there are more fields than the limit of {MAX_FIELDS}"
            ));
        }
        self.fields.push(field.clone());
        Ok(field)
    }

    pub(crate) fn lenient(&self) -> Self {
        Self {
            is_lenient: true,
            ..self.clone()
        }
    }

    /// The first of `options` that is set.
    pub(crate) fn first_of(&self, options: &[&str]) -> Option<&'static str> {
        let mut given = self.given.iter().map(|&(option, _)| option);
        given.find(|option| options.contains(option))
    }

    /// Whether some column is asked for by a name, which only a header can give it.
    pub(crate) fn names_a_column(&self) -> bool {
        let fields = self.fields.iter().map(Field::column);
        let filters = self.filters.iter().map(|filter| &*filter.column);
        let plain = [&self.key_column, &self.value_column].into_iter().flatten();
        let mut columns = plain.map(String::as_str).chain(fields).chain(filters);
        columns.any(|column| column.parse::<usize>().is_err())
    }

    /// Whether the caller or an option wants a map.
    pub(crate) fn asks_for_values(&self) -> bool {
        self.value_column.is_some() || self.value_type().is_some()
    }

    /// Whether the value is a list that no column is named for.
    pub(crate) fn wants_rest_of_row(&self) -> bool {
        self.value_column.is_none()
            && self
                .value_type
                .as_ref()
                .is_some_and(|of| of.item().is_some())
    }

    /// The type of this cell of the value, if the options give one.
    pub(crate) fn cell_type(&self, cell: usize) -> Option<&CellType> {
        let field = self.fields.get(cell).map(|field| &field.of);
        field.or(self.value_type.as_ref())
    }

    /// The prefix of a comment that may end a cell of this type.
    pub(crate) fn comment_after(&self, of: Option<&Scalar>) -> Option<&str> {
        self.comment
            .as_deref()
            .filter(|_| of.is_some_and(|of| !of.is_text()))
    }

    /// The option that gives a type to this cell of the value.
    pub(crate) fn retyped(&self, cell: usize, of: CellType) -> String {
        match self.fields.get(cell).cloned() {
            Some(field) => self.caller.text("field", Field { of, ..field }),
            None => self.caller.text("value_type", of),
        }
    }

    /// The format to read `path` in, once the options are known to suit it and each other.
    pub(crate) fn format_for(&self, path: Option<&Path>) -> Result<Format, Problem> {
        let by_extension = || path?.extension().and_then(OsStr::to_str)?.parse().ok();
        let by_options = match (&self.delimiter, &self.pointer) {
            (Some(_), _) => Format::Csv,
            (_, Some(_)) => Format::Json,
            _ => Format::Lines,
        };
        let format = self.format.or_else(by_extension).unwrap_or(by_options);
        let unsuited: &[&str] = match format {
            Format::Csv | Format::Tsv => &["pointer"],
            Format::Lines | Format::JsonLines | Format::Gperf => &["pointer", "delimiter"],
            Format::Json => &["delimiter", "skip_rows", "comment"],
        };
        if let Some(option) = self.first_of(unsuited) {
            return Err(Problem::whole_file(format!(
                "{} does not apply to the format {format}; \
                 leave it out, or name the file's format, as in {}",
                self.caller.name(option),
                self.caller
                    .text("format", if option == "pointer" { "json" } else { "csv" }),
            )));
        }
        match self.conflict() {
            Some(cause) => Err(Problem::whole_file(cause)),
            None => Ok(format),
        }
    }

    /// Why the options do not go together.
    fn conflict(&self) -> Option<String> {
        let caller = self.caller;
        let value_type = self.value_type();
        let cells = value_type.as_ref().map_or(Vec::new(), ValueType::cells);
        let needs_list = |option: String| {
            let of = cells.first().map_or(CellType::STR, |&of| of.clone());
            let example = self.retyped(0, of.item().unwrap_or(&of).clone().list());
            format!("{option} needs a list to fill, as in {example}")
        };
        let of_values = ["value_column", "value_type", "field"];
        let of_one_cell = self.first_of(&of_values[..2]);
        if let Some(option) = self.first_of(&of_values).filter(|_| self.no_values) {
            let option = caller.name(option);
            Some(format!(
                "{option} does not apply to a set, which has no values"
            ))
        } else if let Some(option) = of_one_cell.filter(|_| !self.fields.is_empty()) {
            let (option, field) = (caller.name(option), caller.name("field"));
            Some(format!(
                "{option} does not apply to a record; each {field} has its own type and column"
            ))
        } else if self.ignore_case && !matches!(self.key_type, KeyType::Str | KeyType::Bytes) {
            let option = caller.text("key_type", self.key_type);
            Some(format!(
                "only str and bytes keys can ignore case, not those of {option}"
            ))
        } else if self.on_duplicate == OnDuplicate::Collect
            && !cells.iter().any(|of| matches!(of, CellType::List(_)))
        {
            Some(needs_list(caller.text("on_duplicate", "collect")))
        } else if self.list_separator.is_some() && cells.iter().all(|of| of.item().is_none()) {
            Some(needs_list(caller.name("list_separator")))
        } else {
            None
        }
    }
}

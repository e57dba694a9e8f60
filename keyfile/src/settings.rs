//! The parsed options that say how to read a key file. The command, the macros and build scripts
//! all set them here.

use std::fmt::Display;

use encoding_rs::Encoding;

use crate::caller::Caller;
use crate::error::Error;
use crate::formats::Format;
use crate::limits::MAX_FIELDS;
use crate::option_values::{
    Delimiter, Filter, ListSeparator, OnDuplicate, Pointer, encoding, start_of_rest,
};
use crate::options::{GivenOptions, Opt};
use crate::types::{CellType, Field, KeyType, Scalar, ValueType};

/// The settings for reading one key file. Most fields hold the option of the same name.
#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools, reason = "independent flags")]
pub struct Settings {
    pub(crate) caller: Caller,
    /// Whether the caller can only use a map, as `include_map!` can.
    pub(crate) needs_values: bool,
    /// Whether the caller cannot use lists or optional types, so that advice must not offer them.
    pub(crate) needs_scalars: bool,
    /// Whether this is the second attempt that `guess::lenient` describes. No option sets it.
    pub(crate) is_lenient: bool,
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) pointer: Option<Pointer>,
    pub(crate) delimiter: Option<Delimiter>,
    pub(crate) no_header: bool,
    pub(crate) header: bool,
    pub(crate) skip_rows: Option<u32>,
    pub(crate) key_column: Option<String>,
    pub(crate) value_column: Option<String>,
    pub(crate) no_values: bool,
    pub(crate) key_type: KeyType,
    /// Whether the key type was `[T]`. A row then has a list of keys, and `key_type` is `T`.
    pub(crate) has_key_list: bool,
    pub(crate) value_type: Option<CellType>,
    pub(crate) fields: Vec<Field>,
    pub(crate) list_separator: Option<ListSeparator>,
    pub(crate) filters: Vec<Filter>,
    pub(crate) skip_invalid_keys: bool,
    pub(crate) no_trim: bool,
    pub(crate) no_quotes: bool,
    pub(crate) allow_ragged: bool,
    pub(crate) comment: Option<String>,
    pub(crate) inline_comments: bool,
    pub(crate) on_duplicate: OnDuplicate,
    pub(crate) ignore_case: bool,
    given: GivenOptions,
}

impl Settings {
    /// Returns the default settings.
    #[must_use]
    pub fn new(caller: Caller) -> Self {
        Self {
            caller,
            ..Self::default()
        }
    }

    /// Returns the interface through which the options are set.
    #[must_use]
    pub fn caller(&self) -> Caller {
        self.caller
    }

    /// Returns whether the generated source declares the enum that `enum:PATH` names.
    pub(crate) fn declares_enum(&self, path: &str) -> bool {
        self.caller != Caller::Macro && !path.contains("::")
    }

    /// Requires a map. A file with only keys is then an error, and an empty file is an empty map.
    pub fn need_values(&mut self) {
        self.needs_values = true;
    }

    /// Keeps lists and optional types out of all advice, for a caller that cannot use them.
    pub fn need_scalars(&mut self) {
        self.needs_scalars = true;
    }

    /// Sets an option. Flags take `true` or `false`.
    ///
    /// An option that does not affect reading is only recorded, for the code that builds the table.
    pub fn set(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        let canonical = self
            .assign(option, value)
            .map_err(|cause| self.caller.invalid(option, value, &cause))?;
        self.given.record(option, &canonical);
        Ok(())
    }

    /// Returns the options that are set, in a fixed order and in their canonical form.
    #[must_use]
    pub fn given(&self) -> &GivenOptions {
        &self.given
    }

    /// Returns the type of the values, or `None` if neither an option nor the caller asks for any.
    #[must_use]
    pub fn value_type(&self) -> Option<ValueType> {
        if !self.fields.is_empty() {
            return Some(ValueType::Record(self.fields.clone()));
        }
        let text = self.needs_values.then_some(CellType::STR);
        self.value_type.clone().or(text).map(ValueType::Cell)
    }

    /// Parses and stores an option's value, and returns the value in its canonical form.
    fn assign(&mut self, option: Opt, value: &str) -> Result<String, String> {
        let flag = |flag: &mut bool| {
            *flag = value.parse().map_err(|_| "expected true or false")?;
            Ok(value.to_owned())
        };
        let text = || match value {
            "" => Err("expected some text"),
            _ => Ok(value.to_owned()),
        };
        let canonical: &dyn Display = match option {
            Opt::NoHeader => return flag(&mut self.no_header),
            Opt::Header => return flag(&mut self.header),
            Opt::InlineComments => return flag(&mut self.inline_comments),
            Opt::NoValues => return flag(&mut self.no_values),
            Opt::SkipInvalidKeys => return flag(&mut self.skip_invalid_keys),
            Opt::NoTrim => return flag(&mut self.no_trim),
            Opt::NoQuotes => return flag(&mut self.no_quotes),
            Opt::AllowRagged => return flag(&mut self.allow_ragged),
            Opt::IgnoreCase => return flag(&mut self.ignore_case),
            Opt::Format => self.format.insert(value.parse()?),
            Opt::Encoding => &self.encoding.insert(encoding(value)?).name().to_lowercase(),
            Opt::Pointer => self.pointer.insert(value.parse()?),
            Opt::Delimiter => self.delimiter.insert(value.parse()?),
            Opt::SkipRows => {
                let count = value.parse().map_err(|_| "expected a number of lines")?;
                self.skip_rows.insert(count)
            }
            Opt::KeyColumn => self.key_column.insert(text()?),
            Opt::ValueColumn => self.value_column.insert(text()?),
            Opt::Comment => self.comment.insert(text()?),
            Opt::ValueType => self.value_type.insert(value.parse()?),
            Opt::KeyType => {
                let item = value
                    .strip_prefix('[')
                    .and_then(|rest| rest.strip_suffix(']'));
                self.key_type = item.unwrap_or(value).parse()?;
                self.has_key_list = item.is_some();
                &value
            }
            Opt::ListSeparator => {
                self.list_separator = Some(ListSeparator::new(text()?));
                &value
            }
            Opt::Field => &self.add_field(value.parse()?)?,
            Opt::Where => {
                self.filters.push(value.parse()?);
                &value
            }
            Opt::OnDuplicate => {
                self.on_duplicate = value.parse()?;
                &value
            }
            Opt::Record
            | Opt::Family
            | Opt::Seed
            | Opt::Compact
            | Opt::Flat
            | Opt::Standalone
            | Opt::Name
            | Opt::PhfPath => &value,
        };
        Ok(canonical.to_string())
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

    /// Returns a copy of the settings for the second, lenient attempt at a table.
    pub(crate) fn lenient(&self) -> Self {
        Self {
            is_lenient: true,
            ..self.clone()
        }
    }

    /// Returns the first option that is set and is among `options`.
    pub(crate) fn first_given(&self, options: &[Opt]) -> Option<Opt> {
        let mut given = self.given.iter().map(|(option, _)| option);
        given.find(|option| options.contains(option))
    }

    /// Returns every column that an option names, as the user wrote it.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        let fields = self.fields.iter().map(Field::column);
        let filters = self.filters.iter().map(|filter| &*filter.column);
        let plain = [&self.key_column, &self.value_column].into_iter().flatten();
        plain.map(String::as_str).chain(fields).chain(filters)
    }

    /// Returns whether an option chooses a column by name, which shows that there is a header.
    pub(crate) fn names_a_column(&self) -> bool {
        self.columns()
            .any(|column| column.parse::<usize>().is_err() && start_of_rest(column).is_none())
    }

    /// Returns whether an option names a column of the form `N..`.
    pub(crate) fn names_rest_of_row(&self) -> bool {
        self.columns().any(|column| start_of_rest(column).is_some())
    }

    /// Returns whether the options expect rows of any length.
    pub(crate) fn expects_ragged_rows(&self) -> bool {
        self.wants_rest_of_row() || self.names_rest_of_row()
    }

    /// Returns whether the options say which row is the header, or that there is none.
    pub(crate) fn specifies_header(&self) -> bool {
        self.header || self.no_header || self.skip_rows.is_some()
    }

    /// Returns whether each key is to be its own value if the file has only keys.
    pub(crate) fn takes_keys_as_values(&self) -> bool {
        let is_enum = matches!(self.value_type, Some(CellType::Scalar(Scalar::Enum(_))));
        is_enum && self.value_column.is_none()
    }

    /// Returns whether duplicate keys concatenate their values of this type. A row may then lack
    /// the value, and adds no item.
    pub(crate) fn collects(&self, cell_type: &CellType) -> bool {
        self.on_duplicate == OnDuplicate::Collect && matches!(cell_type, CellType::List(_))
    }

    /// Returns the comment prefix, if it also ends a row anywhere outside quotes.
    pub(crate) fn inline_comment(&self) -> Option<&[u8]> {
        self.comment
            .as_ref()
            .filter(|_| self.inline_comments)
            .map(String::as_bytes)
    }

    /// Formats the option that reads a field of the value from all the cells from `index` on. A
    /// value that is not a record has only field 0.
    pub(crate) fn rest_column_option(&self, field_index: usize, index: usize) -> String {
        let column = format!("{}..", index + 1);
        match self.fields.get(field_index).cloned() {
            Some(field) => self.caller.text(
                Opt::Field,
                Field {
                    column: Some(column),
                    ..field
                },
            ),
            None => self.caller.text(Opt::ValueColumn, column),
        }
    }

    /// Returns whether the caller or an option asks for a map.
    pub(crate) fn asks_for_values(&self) -> bool {
        self.value_column.is_some() || self.value_type().is_some()
    }

    /// Returns whether the value is a list and no option names its column. In a table without a
    /// header, the list then takes all the cells after the key.
    pub(crate) fn wants_rest_of_row(&self) -> bool {
        self.value_column.is_none()
            && self
                .value_type
                .as_ref()
                .is_some_and(|cell_type| cell_type.item().is_some())
    }

    /// Returns the type of a field of the value, if the options give one. A value that is not a
    /// record has only field 0.
    pub(crate) fn cell_type(&self, field_index: usize) -> Option<&CellType> {
        let field = self.fields.get(field_index).map(|field| &field.cell_type);
        field.or(self.value_type.as_ref())
    }

    /// Returns the prefix of a comment that may end a cell of this type. Text could contain the
    /// prefix, so only types such as numbers allow a comment.
    pub(crate) fn comment_after(&self, scalar: Option<&Scalar>) -> Option<&str> {
        self.comment
            .as_deref()
            .filter(|_| scalar.is_some_and(|scalar| !scalar.is_text()))
    }

    /// Formats the option that changes the key type. A list of keys stays a list.
    pub(crate) fn key_type_option(&self, key_type: impl Display) -> String {
        if self.has_key_list {
            return self.caller.text(Opt::KeyType, format_args!("[{key_type}]"));
        }
        self.caller.text(Opt::KeyType, key_type)
    }

    /// Formats the option that changes the type of a field of the value.
    pub(crate) fn value_type_option(&self, field_index: usize, cell_type: CellType) -> String {
        match self.fields.get(field_index).cloned() {
            Some(field) => self.caller.text(Opt::Field, Field { cell_type, ..field }),
            None => self.caller.text(Opt::ValueType, cell_type),
        }
    }
}

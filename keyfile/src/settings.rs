//! The options that say how to read a key file. Every caller sets them here.

use std::fmt::Display;

use encoding_rs::Encoding;

use crate::caller::Caller;
use crate::choices::{
    Delimiter, Filter, ListSeparator, OnDuplicate, Pointer, encoding, start_of_rest,
};
use crate::error::Error;
use crate::formats::Format;
use crate::limits::MAX_FIELDS;
use crate::options::{GivenOptions, Opt};
use crate::types::{CellType, Field, KeyType, Scalar, ValueType};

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
    pub(crate) header: bool,
    pub(crate) skip_rows: Option<u32>,
    pub(crate) key_column: Option<String>,
    pub(crate) value_column: Option<String>,
    pub(crate) no_values: bool,
    pub(crate) key_type: KeyType,
    /// A row has a list of keys of that type, which share its value.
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

    /// Returns whether the generated source declares the enum that `enum:PATH` names.
    #[must_use]
    pub fn declares_enum(&self, path: &str) -> bool {
        self.caller != Caller::Macro && !path.contains("::")
    }

    /// Refuses a file that has no values, and makes an empty file a map.
    pub fn need_values(&mut self) {
        self.needs_values = true;
    }

    /// Keeps lists and optional types out of all advice.
    pub fn need_scalars(&mut self) {
        self.needs_scalars = true;
    }

    /// Sets an option. Flags take `true` or `false`.
    ///
    /// An option that does not bear on reading is only recorded, for whoever builds the table.
    pub fn set(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        let spelled = self
            .assign(option, value)
            .map_err(|cause| self.caller.invalid(option, value, &cause))?;
        self.given.record(option, &spelled);
        Ok(())
    }

    /// The options that are set, in a fixed order and spelling.
    #[must_use]
    pub fn given(&self) -> &GivenOptions {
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

    /// Returns the value in its standard spelling.
    fn assign(&mut self, option: Opt, value: &str) -> Result<String, String> {
        let flag = |flag: &mut bool| {
            *flag = value.parse().map_err(|_| "expected true or false")?;
            Ok(value.to_owned())
        };
        let text = || match value {
            "" => Err("expected some text"),
            _ => Ok(value.to_owned()),
        };
        let spelled: &dyn Display = match option {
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
        Ok(spelled.to_string())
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
    pub(crate) fn first_of(&self, options: &[Opt]) -> Option<Opt> {
        let mut given = self.given.iter().map(|(option, _)| option);
        given.find(|option| options.contains(option))
    }

    /// Every column that an option names, as it is written.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        let fields = self.fields.iter().map(Field::column);
        let filters = self.filters.iter().map(|filter| &*filter.column);
        let plain = [&self.key_column, &self.value_column].into_iter().flatten();
        plain.map(String::as_str).chain(fields).chain(filters)
    }

    /// Whether some column is asked for by a name, which only a header can give it.
    pub(crate) fn names_a_column(&self) -> bool {
        self.columns()
            .any(|column| column.parse::<usize>().is_err() && start_of_rest(column).is_none())
    }

    /// Whether some column is written `N..`.
    pub(crate) fn names_rest_of_row(&self) -> bool {
        self.columns().any(|column| start_of_rest(column).is_some())
    }

    /// Whether the options expect rows of any length.
    pub(crate) fn expects_ragged_rows(&self) -> bool {
        self.wants_rest_of_row() || self.names_rest_of_row()
    }

    /// Whether the options say which row is the header, or that none is.
    pub(crate) fn settles_header(&self) -> bool {
        self.header || self.no_header || self.skip_rows.is_some()
    }

    /// Whether each key is to be its own value, if the file has no other.
    pub(crate) fn takes_keys_as_values(&self) -> bool {
        let is_enum = matches!(self.value_type, Some(CellType::Scalar(Scalar::Enum(_))));
        is_enum && self.value_column.is_none()
    }

    /// Whether a key's values of this type are collected, so that a row may have none to add.
    pub(crate) fn collects(&self, of: &CellType) -> bool {
        self.on_duplicate == OnDuplicate::Collect && matches!(of, CellType::List(_))
    }

    /// The prefix of a comment that ends a row anywhere outside quotes.
    pub(crate) fn inline_comment(&self) -> Option<&[u8]> {
        self.comment
            .as_ref()
            .filter(|_| self.inline_comments)
            .map(String::as_bytes)
    }

    /// The option that reads this cell of the value from all the cells from `position` on.
    pub(crate) fn with_rest(&self, cell: usize, position: usize) -> String {
        let column = format!("{}..", position + 1);
        match self.fields.get(cell).cloned() {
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

    /// The option that gives the keys another type, and keeps any list of them.
    pub(crate) fn with_key_type(&self, of: impl Display) -> String {
        if self.has_key_list {
            return self.caller.text(Opt::KeyType, format_args!("[{of}]"));
        }
        self.caller.text(Opt::KeyType, of)
    }

    /// The option that gives a type to this cell of the value.
    pub(crate) fn retyped(&self, cell: usize, of: CellType) -> String {
        match self.fields.get(cell).cloned() {
            Some(field) => self.caller.text(Opt::Field, Field { of, ..field }),
            None => self.caller.text(Opt::ValueType, of),
        }
    }
}

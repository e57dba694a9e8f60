//! Finds the columns that the options name, and chooses defaults for the key and the value.

use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::limits::MAX_COLUMNS;
use crate::message::{Problem, Reporter, join_first_few, pluralize};
use crate::option_values::start_of_rest;
use crate::options::Opt;
use crate::schema::{AT_KEY, AT_VALUE, Column, RowShape, Schema, is_same_name};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::CellType;

/// Resolves the options against a file's columns, and tells the user in a note which columns were
/// chosen.
pub(crate) fn select(
    schema: &Schema<'_>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Selection, Problem> {
    let resolver = ColumnResolver { schema, settings };
    let names_member_column = settings
        .columns()
        .any(|name| name == AT_KEY || name == AT_VALUE);
    match schema.shape {
        RowShape::Keys => {
            resolver.without_columns("a list of keys has no columns", Column::Index(0), None)
        }
        RowShape::Members if !names_member_column => {
            let value = (!settings.no_values).then_some(Column::Index(0));
            let cause = "this JSON object has no columns but @key and @value";
            resolver.without_columns(cause, Column::MemberName, value)
        }
        _ => {
            let mut selection = resolver.choose()?;
            selection.extra_from = resolver.extra_from(&selection);
            reporter.note(Problem::whole_file(resolver.summary(&selection)));
            Ok(selection)
        }
    }
}

/// Returns whichever of `@key` and `@value` is not already `taken`.
fn other_member_column(taken: Option<&Column>) -> Column {
    match taken {
        Some(Column::AtKey) => Column::AtValue,
        _ => Column::AtKey,
    }
}

/// Resolves the names and numbers in the options to the columns of one file.
struct ColumnResolver<'a> {
    schema: &'a Schema<'a>,
    settings: &'a Settings,
}

impl ColumnResolver<'_> {
    /// Selects the key and the value of a file that has no columns to choose from. Fails with
    /// `cause` if an option names a column even so.
    fn without_columns(
        &self,
        cause: &str,
        key: Column,
        value: Option<Column>,
    ) -> Result<Selection, Problem> {
        if let Some(option) = self.settings.first_given(&Opt::COLUMN_OPTIONS) {
            let option = self.settings.caller.name(option);
            let problem = Problem::at(self.schema.line, cause).with_kind(ErrorKind::Options);
            return Err(problem.advise(format_args!("leave out {option}")));
        }
        Ok(Selection {
            key,
            has_keys_as_values: value.is_none() && self.settings.takes_keys_as_values(),
            values: value.into_iter().collect(),
            filters: Vec::new(),
            extra_from: None,
        })
    }

    /// Selects the columns of a file that has some. The caller fills in `extra_from`.
    fn choose(&self) -> Result<Selection, Problem> {
        let (schema, settings) = (self.schema, self.settings);
        let value = settings.value_column.as_ref();
        let value = value
            .map(|name| self.find(Opt::ValueColumn, name))
            .transpose()?;
        let key = match &settings.key_column {
            Some(name) => self.find(Opt::KeyColumn, name)?,
            None if schema.shape == RowShape::NamedRecords => Column::MemberName,
            None if schema.shape == RowShape::Members => other_member_column(value.as_ref()),
            None => {
                self.default_column(Opt::KeyColumn, self.first_free(value.as_ref()).unwrap_or(0))?
            }
        };

        let fields = settings.fields.iter();
        let fields = fields.map(|field| self.find(Opt::Field, field.column()));
        let mut values = fields.chain(value.map(Ok)).collect::<Result<Vec<_>, _>>()?;
        if values.is_empty() && !settings.no_values {
            values.extend(self.default_value(&key)?);
        }

        let filters = settings.filters.iter();
        let filters = filters.map(|filter| self.find(Opt::Where, &filter.column));
        Ok(Selection {
            key,
            has_keys_as_values: values.is_empty() && settings.takes_keys_as_values(),
            values,
            filters: filters.collect::<Result<_, _>>()?,
            extra_from: None,
        })
    }

    /// Returns the value's column when no option names one, or `None` if the file has only keys.
    fn default_value(&self, key: &Column) -> Result<Option<Column>, Problem> {
        match (self.schema.shape, key) {
            (RowShape::Members, _) => Ok(Some(other_member_column(Some(key)))),
            (RowShape::Numbered, Column::Index(key)) if self.settings.wants_rest_of_row() => {
                Ok(Some(Column::Rest(key + 1)))
            }
            _ => {
                let free = self.first_free(Some(key));
                free.map(|free| self.default_column(Opt::ValueColumn, free))
                    .transpose()
            }
        }
    }

    /// Returns the index of the first column that is not `taken`. The key and the value each
    /// default to the first column that the other does not use.
    fn first_free(&self, taken: Option<&Column>) -> Option<usize> {
        (0..self.schema.width).find(|&at| match taken {
            Some(&Column::Rest(from)) => at < from,
            _ => Some(&self.column_at(at)) != taken,
        })
    }

    /// Returns the index from which a row's cells count as extra, or `None` if none can.
    fn extra_from(&self, selection: &Selection) -> Option<usize> {
        if self.has_records() || selection.has_rest() || self.schema.shape == RowShape::Members {
            return None;
        }
        let past_chosen = selection.indexes().max().map_or(0, |last| last + 1);
        // Without a header or a fixed width, only the options show which cells are columns.
        if self.schema.shape == RowShape::Numbered && self.settings.allow_ragged {
            return Some(past_chosen);
        }
        Some(past_chosen.max(self.schema.width))
    }

    fn has_records(&self) -> bool {
        matches!(
            self.schema.shape,
            RowShape::Records | RowShape::NamedRecords
        )
    }

    /// Returns the column with this index. A JSON record's field is identified by its name instead,
    /// because later records may have their fields in another order.
    fn column_at(&self, index: usize) -> Column {
        match self.schema.names.get(index) {
            Some(name) if self.has_records() => {
                let name = String::from_utf8_lossy(name).into_owned();
                let is_alike =
                    |other: &&&[u8]| is_same_name(&String::from_utf8_lossy(other), &name);
                let in_any_case = self.schema.names.iter().filter(is_alike).count() == 1;
                Column::Field { name, in_any_case }
            }
            _ => Column::Index(index),
        }
    }

    /// Returns the column with this index as the default for `option`.
    ///
    /// Fails if the header has no name for it. That usually means that the row is not the header,
    /// or that the column only numbers the rows.
    fn default_column(&self, option: Opt, index: usize) -> Result<Column, Problem> {
        let (schema, caller) = (self.schema, self.settings.caller);
        if schema.shape != RowShape::Header || !schema.names[index].is_empty() {
            return Ok(self.column_at(index));
        }
        let cause = format!(
            "column {} has no name in the header; choose a column with {}, \
             or use {} if the header is further down, or {} if there is none",
            index + 1,
            caller.name(option),
            caller.literal(Opt::SkipRows, schema.line),
            caller.flag(Opt::NoHeader),
        );
        Err(Problem::at(schema.line, cause))
    }

    /// Returns the column that `wanted` names or numbers.
    ///
    /// A valid number wins over a column that is named with digits, so that every column can be
    /// chosen by its number.
    fn find(&self, option: Opt, wanted: &str) -> Result<Column, Problem> {
        let schema = self.schema;
        let number = wanted.parse::<usize>().ok();
        if let Some(number) = number.filter(|number| {
            (1..=schema.selectable_width).contains(number) && schema.shape != RowShape::Members
        }) {
            return Ok(self.column_at(number - 1));
        }
        let matching = |matches: &dyn Fn(&[u8]) -> bool| -> Vec<usize> {
            let positions = 0..schema.names.len();
            positions.filter(|&at| matches(schema.names[at])).collect()
        };
        let mut found = matching(&|name| name == wanted.as_bytes());
        if found.is_empty() {
            found = matching(&|name| is_same_name(&String::from_utf8_lossy(name), wanted));
        }
        if let Some(column) = self.special_column(wanted).filter(|_| found.is_empty()) {
            return Ok(column);
        }
        let (option_name, name) = (self.settings.caller.name(option), excerpt(wanted));
        let cause = match found[..] {
            [index] => return Ok(self.column_at(index)),
            [] if self.has_records() && self.may_be_absent(option, wanted) => {
                return Ok(Column::LaterField(wanted.to_owned()));
            }
            [] => format!(
                "there is no column {name} for {option_name}; {}",
                self.describe_columns(option, wanted)
            ),
            [first, second, ..] => format!(
                "columns {} and {} are both named {name}; give {option_name} a number",
                first + 1,
                second + 1,
            ),
        };
        Err(Problem::at(schema.line, cause).with_kind(ErrorKind::Options))
    }

    /// Returns the column that `N..`, `@key` or `@value` stands for, where the file has one.
    fn special_column(&self, wanted: &str) -> Option<Column> {
        match (self.schema.shape, wanted) {
            (RowShape::Members | RowShape::NamedRecords, AT_KEY) => Some(Column::AtKey),
            (RowShape::Members | RowShape::NamedRecords, AT_VALUE) => Some(Column::AtValue),
            (RowShape::Header | RowShape::Numbered, _) => start_of_rest(wanted)
                .filter(|&from| from < MAX_COLUMNS)
                .map(Column::Rest),
            _ => None,
        }
    }

    /// Returns whether the options allow the first JSON record to lack the field `wanted`.
    fn may_be_absent(&self, option: Opt, wanted: &str) -> bool {
        let settings = self.settings;
        let is_optional = |cell_type: &CellType| {
            matches!(cell_type, CellType::Optional(_)) || settings.collects(cell_type)
        };
        let mut fields = settings.fields.iter();
        // A filter or a missing key may leave the first record out of the table altogether.
        !settings.filters.is_empty()
            || settings.skip_invalid_keys
            || (option == Opt::KeyColumn && settings.has_key_list)
            || (option == Opt::ValueColumn && settings.value_type.as_ref().is_some_and(is_optional))
            || fields.any(|field| field.column() == wanted && is_optional(&field.cell_type))
    }

    /// Lists the file's columns and gives advice, for the error that there is no column `wanted`.
    fn describe_columns(&self, option: Opt, wanted: &str) -> String {
        let schema = self.schema;
        if schema.shape == RowShape::Members {
            return "the columns of this JSON object are @key and @value".to_owned();
        } else if schema.shape == RowShape::Numbered {
            let count = pluralize(schema.selectable_width, "column");
            let form = if option == Opt::Field {
                ", as in NAME:TYPE=2"
            } else {
                ""
            };
            return format!("the file has {count} without names, numbered from 1{form}");
        }
        let names = schema.names.iter().zip(1..);
        let names =
            join_first_few(names.map(|(name, number)| format!("{number} {}", excerpt(name))));
        if !self.has_records() {
            let option = self.settings.caller.literal(Opt::SkipRows, schema.line);
            return format!("the columns are {names}; use {option} if the header is the next row");
        }
        let settings = self.settings;
        let remedy = if option == Opt::KeyColumn {
            settings.caller.flag(Opt::SkipInvalidKeys)
        } else if settings.needs_scalars {
            return format!("the columns are {names}");
        } else {
            let mut fields = settings.fields.iter();
            let field_index = fields
                .position(|field| field.column() == wanted)
                .unwrap_or(0);
            let cell_type = settings
                .cell_type(field_index)
                .cloned()
                .unwrap_or(CellType::STR);
            settings.value_type_option(field_index, cell_type.optional())
        };
        format!("the columns are {names}; use {remedy} if only some records have it")
    }

    /// Returns the note that says where the keys and the values come from.
    fn summary(&self, selection: &Selection) -> String {
        let settings = self.settings;
        let values = match &selection.values[..] {
            [] if selection.has_keys_as_values => "each its own value".to_owned(),
            [] => "no values".to_owned(),
            [Column::Rest(_)] if settings.wants_rest_of_row() => {
                "values from all the cells after it".to_owned()
            }
            [value] if settings.fields.is_empty() => {
                format!("values from {}", self.describe(value))
            }
            values => {
                let fields = settings.fields.iter().zip(values);
                join_first_few(
                    fields.map(|(field, at)| format!("{} from {}", field.name, self.describe(at))),
                )
            }
        };
        let keys = format!("keys from {}, {values}", self.describe(&selection.key));
        if self.schema.shape != RowShape::Header {
            return keys;
        }
        let (line, option) = (self.schema.line, settings.caller.flag(Opt::NoHeader));
        format!("{keys}; names are from the header on line {line} (use {option} if it is data)")
    }

    fn describe(&self, column: &Column) -> String {
        let names = &self.schema.names;
        let index = match column {
            Column::MemberName | Column::AtKey => return "the object's names".to_owned(),
            Column::AtValue => return "the object's values".to_owned(),
            Column::Rest(from) => return format!("column {} and all after it", from + 1),
            Column::LaterField(name) => return format!("the field {}", excerpt(name)),
            Column::Field { name, .. } => names
                .iter()
                .take_while(|&&other| other != name.as_bytes())
                .count(),
            Column::Index(index) => *index,
        };
        match names.get(index) {
            Some(name) if !name.is_empty() => {
                format!("column {} ({})", index + 1, excerpt(name))
            }
            _ => format!("column {}", index + 1),
        }
    }
}

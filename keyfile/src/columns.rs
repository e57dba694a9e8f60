//! Finds the columns that the options name, and chooses those that they leave open.

use crate::choices::start_of_rest;
use crate::error::ErrorKind;
use crate::escape::excerpt;
use crate::limits::MAX_COLUMNS;
use crate::message::{Problem, Reporter, counted, listed};
use crate::options::Opt;
use crate::row::{AT_KEY, AT_VALUE, Column, Head, Shape, is_same_name};
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::CellType;

/// Applies the options, and says what was taken.
pub(crate) fn select(
    head: &Head<'_>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Selection, Problem> {
    let chooser = Chooser { head, settings };
    let names_a_part = settings
        .columns()
        .any(|name| name == AT_KEY || name == AT_VALUE);
    match head.shape {
        Shape::Keys => {
            chooser.without_columns("a list of keys has no columns", Column::At(0), None)
        }
        Shape::Members if !names_a_part => {
            let value = (!settings.no_values).then_some(Column::At(0));
            let cause = "this JSON object has no columns but @key and @value";
            chooser.without_columns(cause, Column::MemberName, value)
        }
        _ => {
            let mut selection = chooser.choose()?;
            selection.extra_from = chooser.extra_from(&selection);
            reporter.note(Problem::whole_file(chooser.summary(&selection)));
            Ok(selection)
        }
    }
}

/// Returns the part of a JSON object's member that `taken` leaves free.
fn other_part(taken: Option<&Column>) -> Column {
    match taken {
        Some(Column::AtKey) => Column::AtValue,
        _ => Column::AtKey,
    }
}

struct Chooser<'a> {
    head: &'a Head<'a>,
    settings: &'a Settings,
}

impl Chooser<'_> {
    fn without_columns(
        &self,
        cause: &str,
        key: Column,
        value: Option<Column>,
    ) -> Result<Selection, Problem> {
        if let Some(option) = self.settings.first_of(&Opt::OF_COLUMNS) {
            let option = self.settings.caller.name(option);
            let problem = Problem::at(self.head.line, cause).of_kind(ErrorKind::Options);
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

    fn choose(&self) -> Result<Selection, Problem> {
        let (head, settings) = (self.head, self.settings);
        let value = settings.value_column.as_ref();
        let value = value
            .map(|name| self.find(Opt::ValueColumn, name))
            .transpose()?;
        let key = match &settings.key_column {
            Some(name) => self.find(Opt::KeyColumn, name)?,
            None if head.shape == Shape::NamedRecords => Column::MemberName,
            None if head.shape == Shape::Members => other_part(value.as_ref()),
            None => {
                self.by_default(Opt::KeyColumn, self.first_free(value.as_ref()).unwrap_or(0))?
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

    fn default_value(&self, key: &Column) -> Result<Option<Column>, Problem> {
        match (self.head.shape, key) {
            (Shape::Members, _) => Ok(Some(other_part(Some(key)))),
            (Shape::Numbered, Column::At(key)) if self.settings.wants_rest_of_row() => {
                Ok(Some(Column::Rest(key + 1)))
            }
            _ => {
                let free = self.first_free(Some(key));
                free.map(|free| self.by_default(Opt::ValueColumn, free))
                    .transpose()
            }
        }
    }

    /// Each of the key and the value defaults to the first column that the other leaves free.
    fn first_free(&self, taken: Option<&Column>) -> Option<usize> {
        (0..self.head.width).find(|&at| match taken {
            Some(&Column::Rest(from)) => at < from,
            _ => Some(&self.at(at)) != taken,
        })
    }

    fn extra_from(&self, selection: &Selection) -> Option<usize> {
        if self.has_records() || selection.has_rest() || self.head.shape == Shape::Members {
            return None;
        }
        let past_chosen = selection.positions().max().map_or(0, |last| last + 1);
        // Where rows have any length and there is no header, nothing shows which cells are columns.
        if self.head.shape == Shape::Numbered && self.settings.allow_ragged {
            return Some(past_chosen);
        }
        Some(past_chosen.max(self.head.width))
    }

    fn has_records(&self) -> bool {
        matches!(self.head.shape, Shape::Records | Shape::NamedRecords)
    }

    fn at(&self, position: usize) -> Column {
        match self.head.names.get(position) {
            Some(name) if self.has_records() => {
                let name = String::from_utf8_lossy(name).into_owned();
                let is_alike =
                    |other: &&&[u8]| is_same_name(&String::from_utf8_lossy(other), &name);
                let in_any_case = self.head.names.iter().filter(is_alike).count() == 1;
                Column::Field { name, in_any_case }
            }
            _ => Column::At(position),
        }
    }

    /// A default column must have a name: a gap in the header means that the row is no header,
    /// or that the column is only a row count.
    fn by_default(&self, option: Opt, position: usize) -> Result<Column, Problem> {
        let (head, caller) = (self.head, self.settings.caller);
        if head.shape != Shape::Header || !head.names[position].is_empty() {
            return Ok(self.at(position));
        }
        let cause = format!(
            "column {} has no name in the header; choose a column with {}, \
             or use {} if the header is further down, or {} if there is none",
            position + 1,
            caller.name(option),
            caller.literal(Opt::SkipRows, head.line),
            caller.flag(Opt::NoHeader),
        );
        Err(Problem::at(head.line, cause))
    }

    /// A number comes before a name, so that every column can be reached.
    fn find(&self, option: Opt, wanted: &str) -> Result<Column, Problem> {
        let head = self.head;
        let number = wanted.parse::<usize>().ok();
        if let Some(number) = number
            .filter(|number| (1..=head.reach).contains(number) && head.shape != Shape::Members)
        {
            return Ok(self.at(number - 1));
        }
        let matching = |matches: &dyn Fn(&[u8]) -> bool| -> Vec<usize> {
            let positions = 0..head.names.len();
            positions.filter(|&at| matches(head.names[at])).collect()
        };
        let mut found = matching(&|name| name == wanted.as_bytes());
        if found.is_empty() {
            found = matching(&|name| is_same_name(&String::from_utf8_lossy(name), wanted));
        }
        if let Some(column) = self.by_notation(wanted).filter(|_| found.is_empty()) {
            return Ok(column);
        }
        let (spelled, name) = (self.settings.caller.name(option), excerpt(wanted));
        let cause = match found[..] {
            [position] => return Ok(self.at(position)),
            [] if self.has_records() && self.may_be_absent(option, wanted) => {
                return Ok(Column::LaterField(wanted.to_owned()));
            }
            [] => format!(
                "there is no column {name} for {spelled}; {}",
                self.list(option, wanted)
            ),
            [first, second, ..] => format!(
                "columns {} and {} are both named {name}; give {spelled} a number",
                first + 1,
                second + 1,
            ),
        };
        Err(Problem::at(head.line, cause).of_kind(ErrorKind::Options))
    }

    /// Returns the column that `N..`, `@key` or `@value` stands for, where the file has one.
    fn by_notation(&self, wanted: &str) -> Option<Column> {
        match (self.head.shape, wanted) {
            (Shape::Members | Shape::NamedRecords, AT_KEY) => Some(Column::AtKey),
            (Shape::Members | Shape::NamedRecords, AT_VALUE) => Some(Column::AtValue),
            (Shape::Header | Shape::Numbered, _) => start_of_rest(wanted)
                .filter(|&from| from < MAX_COLUMNS)
                .map(Column::Rest),
            _ => None,
        }
    }

    /// Whether the options make sense of a record that lacks this field.
    fn may_be_absent(&self, option: Opt, wanted: &str) -> bool {
        let settings = self.settings;
        let is_optional =
            |of: &CellType| matches!(of, CellType::Optional(_)) || settings.collects(of);
        let mut fields = settings.fields.iter();
        // A filter or a missing key may leave the first record out.
        !settings.filters.is_empty()
            || settings.skip_invalid_keys
            || (option == Opt::KeyColumn && settings.has_key_list)
            || (option == Opt::ValueColumn && settings.value_type.as_ref().is_some_and(is_optional))
            || fields.any(|field| field.column() == wanted && is_optional(&field.of))
    }

    fn list(&self, option: Opt, wanted: &str) -> String {
        let head = self.head;
        if head.shape == Shape::Members {
            return "the columns of this JSON object are @key and @value".to_owned();
        } else if head.shape == Shape::Numbered {
            let count = counted(head.reach, "column");
            let form = if option == Opt::Field {
                ", as in NAME:TYPE=2"
            } else {
                ""
            };
            return format!("the file has {count} without names, numbered from 1{form}");
        }
        let names = head.names.iter().zip(1..);
        let names = listed(names.map(|(name, number)| format!("{number} {}", excerpt(name))));
        if !self.has_records() {
            let option = self.settings.caller.literal(Opt::SkipRows, head.line);
            return format!("the columns are {names}; use {option} if the header is the next row");
        }
        let settings = self.settings;
        let remedy = if option == Opt::KeyColumn {
            settings.caller.flag(Opt::SkipInvalidKeys)
        } else if settings.needs_scalars {
            return format!("the columns are {names}");
        } else {
            let mut fields = settings.fields.iter();
            let cell = fields
                .position(|field| field.column() == wanted)
                .unwrap_or(0);
            let of = settings.cell_type(cell).cloned().unwrap_or(CellType::STR);
            settings.retyped(cell, of.optional())
        };
        format!("the columns are {names}; use {remedy} if only some records have it")
    }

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
                listed(
                    fields.map(|(field, at)| format!("{} from {}", field.name, self.describe(at))),
                )
            }
        };
        let keys = format!("keys from {}, {values}", self.describe(&selection.key));
        if self.head.shape != Shape::Header {
            return keys;
        }
        let (line, option) = (self.head.line, settings.caller.flag(Opt::NoHeader));
        format!("{keys}; names are from the header on line {line} (use {option} if it is data)")
    }

    fn describe(&self, column: &Column) -> String {
        let names = &self.head.names;
        let position = match column {
            Column::MemberName | Column::AtKey => return "the object's names".to_owned(),
            Column::AtValue => return "the object's values".to_owned(),
            Column::Rest(from) => return format!("column {} and all after it", from + 1),
            Column::LaterField(name) => return format!("the field {}", excerpt(name)),
            Column::Field { name, .. } => names
                .iter()
                .take_while(|&&other| other != name.as_bytes())
                .count(),
            Column::At(position) => *position,
        };
        match names.get(position) {
            Some(name) if !name.is_empty() => {
                format!("column {} ({})", position + 1, excerpt(name))
            }
            _ => format!("column {}", position + 1),
        }
    }
}

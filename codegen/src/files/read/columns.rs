//! Chooses the key and value columns of a table or of JSON records.

use super::Sink;
use crate::files::error::{Problem, counted, excerpt};
use crate::files::settings::Settings;

/// Positions from 0.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub key: usize,
    pub value: Option<usize>,
}

/// What there is to choose from.
pub(super) struct Choices<'a> {
    pub line: u32,
    /// Empty if the columns have no names.
    pub names: Vec<&'a [u8]>,
    /// Whether the names are a row of the file, which could also be data.
    pub is_header: bool,
    /// How many columns are in use. `names` may go on with empty ones.
    pub width: usize,
}

impl Choices<'_> {
    /// Applies the options, and says what was taken.
    pub fn choose(&self, settings: &Settings, sink: &mut dyn Sink) -> Result<Columns, Problem> {
        let find = |option, wanted: Option<&str>| {
            wanted
                .map(|wanted| self.find(option, wanted, settings))
                .transpose()
        };
        let key = find("key_column", settings.key_column.as_deref())?;
        let value = find("value_column", settings.value_column.as_deref())?;

        // Each defaults to the first column that the other leaves free.
        let free = |taken: Option<usize>| (0..self.width).find(|&column| Some(column) != taken);
        let key = match key {
            Some(key) => key,
            None => self.named("key_column", free(value).unwrap_or(0), settings)?,
        };
        let value = match (value, free(Some(key))) {
            (None, Some(free)) if !settings.no_values => {
                Some(self.named("value_column", free, settings)?)
            }
            _ => value,
        };

        let values = match value {
            Some(value) => {
                sink.expect_values();
                format!("values from {}", self.describe(value))
            }
            None => "no values".to_owned(),
        };
        let origin = if self.is_header {
            let option = settings.caller.flag("no_header");
            format!(
                "; names are from the header on line {} (use {option} if it is data)",
                self.line
            )
        } else {
            String::new()
        };
        sink.note(Problem::whole_file(format!(
            "keys from {}, {values}{origin}",
            self.describe(key)
        )));
        Ok(Columns { key, value })
    }

    pub fn describe(&self, column: usize) -> String {
        match self.names.get(column) {
            Some(name) if !name.is_empty() => format!("column {} ({})", column + 1, excerpt(name)),
            _ => format!("column {}", column + 1),
        }
    }

    /// A default column must have a name: a gap in the header means that the row is no header,
    /// or that the column is only a row count.
    fn named(&self, option: &str, column: usize, settings: &Settings) -> Result<usize, Problem> {
        if self.names.get(column).is_none_or(|name| !name.is_empty()) {
            return Ok(column);
        }
        Err(Problem::at(
            self.line,
            format!(
                "column {} has no name in the header; choose a column with {}, \
                 or use {} if the header is further down, or {} if there is none",
                column + 1,
                settings.caller.name(option),
                settings.caller.literal("skip_rows", self.line),
                settings.caller.flag("no_header"),
            ),
        ))
    }

    /// A number comes before a name, so that every column can be reached.
    fn find(&self, option: &str, wanted: &str, settings: &Settings) -> Result<usize, Problem> {
        let count = self.width.max(self.names.len());
        if let Ok(number) = wanted.parse::<usize>()
            && (1..=count).contains(&number)
        {
            return Ok(number - 1);
        }
        let matching = |matches: &dyn Fn(&[u8]) -> bool| -> Vec<usize> {
            (0..self.names.len())
                .filter(|&column| matches(self.names[column]))
                .collect()
        };
        let mut found = matching(&|name| name == wanted.as_bytes());
        if found.is_empty() {
            let wanted = wanted.trim().to_lowercase();
            found = matching(&|name| String::from_utf8_lossy(name).trim().to_lowercase() == wanted);
        }
        let (option, wanted) = (settings.caller.name(option), excerpt(wanted));
        Err(Problem::at(
            self.line,
            match found[..] {
                [column] => return Ok(column),
                [first, second, ..] => format!(
                    "columns {} and {} are both named {wanted}; give {option} a number",
                    first + 1,
                    second + 1,
                ),
                [] => format!(
                    "there is no column {wanted} for {option}; {}",
                    self.list(count)
                ),
            },
        ))
    }

    fn list(&self, count: usize) -> String {
        const SHOWN: usize = 20;
        if self.names.is_empty() {
            return format!(
                "the file has {} without names, numbered from 1",
                counted(count, "column")
            );
        }
        let names = self.names.iter().take(SHOWN).enumerate();
        let names: Vec<_> = names
            .map(|(column, name)| format!("{} {}", column + 1, excerpt(name)))
            .collect();
        format!(
            "the columns are {}{}",
            names.join(", "),
            if count > SHOWN { ", ..." } else { "" }
        )
    }
}

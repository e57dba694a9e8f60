//! A key file with its table built.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::KeyView;

use super::entries::Entries;
use super::error::{Error, Problem, counted, excerpt};
use super::keys;
use super::settings::Settings;
use super::source::{Event, Source};
use super::types::{KeyType, ValueType};
use super::values::Values;
use crate::emit::literal::Written;
use crate::emit::module::{self, Module};
use crate::keys::Keys;
use crate::options::Options;
use crate::table::Table;

/// The entries of a key file, and their table.
#[derive(Debug)]
pub struct Loaded {
    entries: Entries,
    key_type: KeyType,
    options: Options,
    table: Table,
}

impl Loaded {
    pub(super) fn new(
        source: &Source,
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<Self, Error> {
        let about_file = |text: String| Problem::whole_file(text).in_file(&source.name);
        let mut entries = source
            .read(settings, report)
            .map_err(|problem| problem.in_file(&source.name))?;
        if entries.keys.is_empty() {
            report(Event::Warning(
                about_file("there are no keys, so the table is empty".to_owned()).0,
            ));
        }

        report(Event::Progress {
            doing: "hashing",
            keys: entries.keys.len(),
        });
        let options = settings.search_options();
        // The search looks for duplicates anyway, so a clean file is not checked twice.
        let table = match Table::search(&entries.keys, &options).map_err(|error| error.to_string())
        {
            Ok(table) => table,
            Err(cause) => {
                let duplicates = entries.keys.duplicates(&options);
                if duplicates.is_empty() {
                    return Err(about_file(cause));
                }
                entries = entries.without(&duplicates, &source.name, settings)?;
                report(Event::Note(
                    about_file(format!(
                        "dropped {}",
                        counted(duplicates.len(), "duplicate")
                    ))
                    .0,
                ));
                drop(duplicates);
                Table::search(&entries.keys, &options)
                    .map_err(|error| about_file(error.to_string()))?
            }
        };
        Ok(Self {
            entries,
            key_type: settings.key_type,
            options,
            table,
        })
    }

    /// The keys, in the file's order.
    #[must_use]
    pub fn keys(&self) -> &Keys {
        &self.entries.keys
    }

    /// Their type.
    #[must_use]
    pub fn key_type(&self) -> module::KeyType {
        self.key_type.for_emitter()
    }

    /// The options of the search.
    #[must_use]
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The table.
    #[must_use]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// For a map, the value at `position` as plain text.
    #[must_use]
    pub fn value(&self, position: usize) -> Option<&str> {
        self.entries
            .values
            .as_ref()
            .map(|values| values.get(position))
    }

    /// For a map, the Rust type of the values.
    #[must_use]
    pub fn value_type(&self) -> Option<String> {
        self.entries.values.as_ref().map(Values::rust_type)
    }

    /// Reads a key as the file's keys were read.
    ///
    /// # Errors
    ///
    /// If `text` is not of the key type.
    pub fn parse_key<'a>(&self, text: &'a [u8]) -> Result<KeyView<'a>, Error> {
        keys::parse(text, self.key_type)
            .map_err(|mismatch| Error(format!("the key {} {}", excerpt(text), mismatch.cause)))
    }

    /// A key for people to read: a number in decimal, or the start of its text in quotes.
    #[must_use]
    pub fn spell_key(&self, key: KeyView<'_>) -> String {
        keys::spell(key, self.key_type)
    }

    /// The table as one expression, which names the crate `fks` by `crate_path`.
    #[must_use]
    pub fn expression(&self, crate_path: &str) -> impl Display {
        Written(move |f| self.write(f, |module, f| module.expression(crate_path).fmt(f)))
    }

    /// Lends the emitter's view of the table to `write`.
    pub(super) fn write(
        &self,
        f: &mut Formatter<'_>,
        write: impl FnOnce(Module<'_>, &mut Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let set = Module {
            table: &self.table,
            keys: self.keys(),
            key_type: self.key_type(),
            values: None,
        };
        let Some(values) = &self.entries.values else {
            return write(set, f);
        };
        let values = module::Values {
            type_name: &values.rust_type(),
            is_copied: !matches!(values.value_type(), ValueType::Expr(_)),
            write: &|position, f| values.write_source(position, f),
        };
        write(
            Module {
                values: Some(values),
                ..set
            },
            f,
        )
    }

    pub(super) fn has_floats(&self) -> bool {
        let values = self.entries.values.as_ref();
        values.is_some_and(|values| matches!(values.value_type(), ValueType::F32 | ValueType::F64))
    }
}

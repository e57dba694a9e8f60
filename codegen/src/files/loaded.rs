//! Builds the table for a key file's rows, and passes both to the emitter.

use std::fmt::{self, Display, Formatter};

use fks_keyfile::escape::excerpt;
use fks_keyfile::{Error, ErrorKind, Event, Key, Opt, Rows, Settings, Value, ValueType};

use super::options::FileOptions;
use super::syntax;
use super::values::RustValues;
use crate::emit::literal::DisplayFn;
use crate::emit::module::{Module, ModuleValues, key_storage};
use crate::keys::Keys;
use crate::storage::Storage;
use crate::table::Table;

/// The rows of a key file and their table. Duplicates have been resolved, so there is one row for
/// each key.
#[derive(Debug)]
pub struct LoadedKeyFile {
    rows: Rows,
    keys: Keys,
    seed: u64,
    table: Table,
    /// How to write the values as source. This is `None` for a set.
    pub(super) values: Option<RustValues>,
}

impl LoadedKeyFile {
    /// Searches for the table of `rows`, and resolves any duplicate keys as the options say.
    pub(super) fn new(
        mut rows: Rows,
        file_options: &FileOptions,
        report: &mut dyn FnMut(Event),
    ) -> Result<Self, Error> {
        check_expressions(&rows, &file_options.settings)?;
        let options = file_options.for_search(rows.ignores_case());
        report(Event::Progress {
            step: "hashing",
            keys: rows.len(),
        });

        let mut keys = collect_keys(&rows);
        let mut table = Table::search(&keys, &options);
        // The search detects duplicates anyway, so they are taken from its error. A file without
        // any then needs no separate pass.
        let duplicates = table
            .as_ref()
            .err()
            .map_or(&[][..], |error| error.duplicates());
        if !duplicates.is_empty() {
            let pairs = duplicates.iter();
            let pairs: Vec<_> = pairs.map(|pair| (pair.first, pair.second)).collect();
            rows.resolve_duplicates(&pairs, &file_options.settings, report)?;
            keys = collect_keys(&rows);
            table = Table::search(&keys, &options);
        }
        rows.summarize(&file_options.settings, report);
        let values = |value_type| RustValues::new(value_type, file_options.record());
        Ok(Self {
            table: table.map_err(|cause| rows.error(ErrorKind::Limit, cause))?,
            values: rows.value_type().map(values),
            rows,
            keys,
            seed: options.seed,
        })
    }

    /// Returns the keys and the typed values, in the file's order.
    #[must_use]
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// Returns the keys in the form that the search takes.
    #[must_use]
    pub fn keys(&self) -> &Keys {
        &self.keys
    }

    /// Returns the seed that the search used.
    #[must_use]
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// Returns the table.
    #[must_use]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Returns the rows, the keys and the table, so that the caller can free each separately.
    pub(super) fn into_parts(self) -> (Rows, Keys, Table) {
        (self.rows, self.keys, self.table)
    }

    /// Returns the layout that the table has in a generated static.
    #[must_use]
    pub fn storage(&self) -> Storage<'_> {
        let key_storage = key_storage(self.rows.key_type());
        Storage::new(&self.table, &self.keys, key_storage, self.values.is_some())
    }

    /// Returns the table as one constant expression, which refers to the crate `fks` as
    /// `crate_path`.
    ///
    /// The expression states its type. The keys and values were checked against that type, and
    /// their literals could wrap around if rustc inferred a narrower one.
    #[must_use]
    pub fn expression(&self, crate_path: &str) -> impl Display {
        // The type is stated with `identity` in a `const` block, because a `const` item could not
        // refer to `Self`. The inner block gives the arrays a static lifetime.
        DisplayFn(move |f| {
            self.write_with(f, |module, f| {
                write!(
                    f,
                    "{{ {}const {{ ::core::convert::identity::<{crate_path}::{}>(\
                     const {{ {} }}) }} }}",
                    self.attributes(),
                    module.collection(),
                    module.expression(crate_path),
                )
            })
        })
    }

    /// Returns the event that announces a `step`, such as "packing".
    pub(super) fn progress(&self, step: &'static str) -> Event {
        let keys = self.keys.len();
        Event::Progress { step, keys }
    }

    /// Returns the attributes to write before the item or the expression that holds the table.
    pub(super) fn attributes(&self) -> &str {
        self.values.as_ref().map_or("", RustValues::attributes)
    }

    /// Calls `write` with the table as the emitter's `Module`. The module borrows local values, so
    /// it cannot be returned.
    pub(super) fn write_with(
        &self,
        f: &mut Formatter<'_>,
        write: impl FnOnce(Module<'_>, &mut Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let set = Module {
            table: &self.table,
            keys: &self.keys,
            key_type: self.rows.key_type(),
            values: None,
        };
        let Some(values) = &self.values else {
            return write(set, f);
        };
        let values = ModuleValues {
            type_name: &values.type_name(),
            is_copied: values.is_copied(),
            write: &|entry_index, f| {
                values.write_entry_value(
                    entry_index,
                    &self.rows.value(entry_index).ok_or(fmt::Error)?,
                    f,
                )
            },
        };
        let values = Some(values);
        write(Module { values, ..set }, f)
    }
}

fn collect_keys(rows: &Rows) -> Keys {
    let mut keys = Keys::default();
    for entry_index in 0..rows.len() {
        match rows.key(entry_index) {
            Key::Bytes(bytes) => keys.push_bytes(bytes),
            Key::Bits(bits) => keys.push_integer(bits),
        }
    }
    keys
}

/// Checks that each value of a type `expr:TYPE` is an expression, and reports the first that is
/// not.
fn check_expressions(rows: &Rows, settings: &Settings) -> Result<(), Error> {
    let Some(value_type) = rows.value_type().filter(|value_type| value_type.has_code()) else {
        return Ok(());
    };
    for entry_index in 0..rows.len() {
        let mut first_error = None;
        rows.value(entry_index).inspect(|value| {
            value.walk(&mut |part| {
                if let (Value::Code(code), None) = (part, &first_error) {
                    first_error = syntax::check_expression(code)
                        .err()
                        .map(|cause| (excerpt(code), cause));
                }
            });
        });
        if let Some((code, cause)) = first_error {
            let option = settings.caller().name(match value_type {
                ValueType::Cell(_) => Opt::ValueType,
                ValueType::Record(_) => Opt::Field,
            });
            let cause = format!("the value {code} {cause}; mend it, or give {option} the type str");
            return Err(rows.error_at(entry_index, ErrorKind::Type, cause));
        }
    }
    Ok(())
}

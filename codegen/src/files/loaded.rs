//! A key file with its table built: the one place where rows meet the search and the emitter.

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

/// The rows of a key file, one for each key, and their table.
#[derive(Debug)]
pub struct Loaded {
    rows: Rows,
    keys: Keys,
    seed: u64,
    table: Table,
    /// Absent for a set.
    pub(super) values: Option<RustValues>,
}

impl Loaded {
    pub(super) fn new(
        mut rows: Rows,
        given: &FileOptions,
        report: &mut dyn FnMut(Event),
    ) -> Result<Self, Error> {
        check_code(&rows, &given.reading)?;
        let options = given.for_search(rows.ignores_case());
        report(Event::Progress {
            doing: "hashing",
            keys: rows.len(),
        });

        let mut keys = keys_of(&rows);
        let mut table = Table::search(&keys, &options);
        // The search looks for duplicates anyway, so a clean file is not checked twice.
        let duplicates = table
            .as_ref()
            .err()
            .map_or(&[][..], |error| error.duplicates());
        if !duplicates.is_empty() {
            let repeats = duplicates.iter();
            let repeats: Vec<_> = repeats.map(|pair| (pair.first, pair.second)).collect();
            rows.settle_duplicates(&repeats, &given.reading, report)?;
            keys = keys_of(&rows);
            table = Table::search(&keys, &options);
        }
        rows.summarize(&given.reading, report);
        let values = |of| RustValues::new(of, given.record());
        Ok(Self {
            table: table.map_err(|cause| rows.error(ErrorKind::Limit, cause))?,
            values: rows.value_type().map(values),
            rows,
            keys,
            seed: options.seed,
        })
    }

    /// The keys and the typed values, in the file's order.
    #[must_use]
    pub fn rows(&self) -> &Rows {
        &self.rows
    }

    /// The same keys, as the table knows them.
    #[must_use]
    pub fn keys(&self) -> &Keys {
        &self.keys
    }

    /// The seed of the search.
    #[must_use]
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The table.
    #[must_use]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// Gives up the rows, the keys and the table, so that each can be freed once it has served.
    pub(super) fn into_parts(self) -> (Rows, Keys, Table) {
        (self.rows, self.keys, self.table)
    }

    /// How its static stores it.
    #[must_use]
    pub fn storage(&self) -> Storage<'_> {
        let key_storage = key_storage(self.rows.key_type());
        Storage::new(&self.table, &self.keys, key_storage, self.values.is_some())
    }

    /// The table as one constant expression of a stated type, which names the crate `fks` by
    /// `crate_path`. The keys and values were checked against that type, and could wrap around in
    /// another.
    #[must_use]
    pub fn expression(&self, crate_path: &str) -> impl Display {
        // Unlike a `const` item, a block sees `Self`. The inner one makes the arrays static.
        DisplayFn(move |f| {
            self.write(f, |module, f| {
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

    pub(super) fn progress(&self, doing: &'static str) -> Event {
        let keys = self.keys.len();
        Event::Progress { doing, keys }
    }

    /// What must stand before the item or the expression that holds the table.
    pub(super) fn attributes(&self) -> &str {
        self.values.as_ref().map_or("", RustValues::attributes)
    }

    /// Lends the emitter's view of the table to `write`.
    pub(super) fn write(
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
            write: &|position, f| {
                values.write_row(position, &self.rows.value(position).ok_or(fmt::Error)?, f)
            },
        };
        let values = Some(values);
        write(Module { values, ..set }, f)
    }
}

fn keys_of(rows: &Rows) -> Keys {
    let mut keys = Keys::default();
    for position in 0..rows.len() {
        match rows.key(position) {
            Key::Bytes(bytes) => keys.push_bytes(bytes),
            Key::Bits(bits) => keys.push_integer(bits),
        }
    }
    keys
}

/// Refuses the first value of type `expr:` that is no expression.
fn check_code(rows: &Rows, settings: &Settings) -> Result<(), Error> {
    let Some(of) = rows.value_type().filter(|of| of.has_code()) else {
        return Ok(());
    };
    for position in 0..rows.len() {
        let mut fault = None;
        rows.value(position).inspect(|value| {
            value.walk(&mut |part| {
                if let (Value::Code(code), None) = (part, &fault) {
                    fault = syntax::check_expression(code)
                        .err()
                        .map(|cause| (excerpt(code), cause));
                }
            });
        });
        if let Some((code, cause)) = fault {
            let option = settings.caller().name(match of {
                ValueType::Cell(_) => Opt::ValueType,
                ValueType::Record(_) => Opt::Field,
            });
            let cause = format!("the value {code} {cause}; mend it, or give {option} the type str");
            return Err(rows.error_at(position, ErrorKind::Type, cause));
        }
    }
    Ok(())
}

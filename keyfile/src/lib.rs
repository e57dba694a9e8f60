//! Reads the key files of [`fks`](https://docs.rs/fks) into typed rows. It hashes
//! nothing and writes no Rust source.
//!
//! This is not a supported interface. Use `fks_codegen::files`, `fks::include_map!` or the `fks`
//! command.
//!
//! ```
//! use fks_keyfile::{Caller, Key, Opt, Settings, Source};
//!
//! let mut settings = Settings::new(Caller::CommandLine);
//! settings.set(Opt::Field, "number:u8")?;
//! let source = Source::new(Some("tests/elements.csv".into()));
//! let rows = source.open(&settings)?.into_rows(&mut drop)?;
//! assert_eq!(rows.key(1), Key::Bytes(b"Helium"));
//! assert_eq!(rows.value(1).unwrap().to_string(), "{ number: 2 }");
//! # Ok::<(), fks_keyfile::Error>(())
//! ```
//!
//! A file is made of *rows*, and a row of *cells*. Each row that is kept gives one *entry*, which
//! is a key with its value, or several entries if it has a list of keys. These are the steps from
//! the options to the entries:
//!
//! | Step | Modules |
//! |---|---|
//! | The options are parsed and checked | `options`, `option_values`, `settings`, `conflicts` |
//! | The types in them are parsed | `types`, `type_syntax` |
//! | The file is opened, and its format is chosen | `source`, `rewind`, `formats` |
//! | Bytes become lines and cells | `text/` |
//! | The format's reader finds the columns, and then each row | `readers/`, `schema`, `cell` |
//! | The options choose among the columns | `columns`, `selection` |
//! | Each row is filtered, and checked against the limits | `sink/mod.rs`, `limits` |
//! | Its key is parsed and stored | `sink/entries.rs`, `scalar` |
//! | Its value's cells are parsed as their types | `cell_parser`, `scalar`, `list_items`, `enums` |
//! | Its entries are stored | `rows`, `pool`, `value` |
//! | Duplicate keys are rejected, dropped or merged | `duplicates` |
//! | Everything that was left out is summarised | `account` |
//!
//! `guess/` has the heuristics for what the file and the options leave open, and words the advice
//! in messages. `message`, `error`, `caller` and `escape` format those messages.

#![allow(
    clippy::missing_errors_doc,
    reason = "every error is a message for the user"
)]

mod account;
mod caller;
mod cell;
mod cell_parser;
mod columns;
mod conflicts;
mod duplicates;
mod enums;
mod error;
pub mod escape;
mod formats;
mod guess;
mod limits;
mod list_items;
mod message;
mod option_values;
mod options;
mod pool;
mod readers;
mod rewind;
mod rows;
mod scalar;
mod schema;
mod selection;
mod settings;
mod sink;
mod source;
mod text;
mod type_syntax;
mod types;
mod value;

pub use account::{Account, Count, Omission};
pub use caller::Caller;
pub use enums::{Enum, Variant};
pub use error::{Error, ErrorKind, FileName};
pub use fks_runtime::__generator::Integer;
pub use message::Event;
pub use options::{Argument, GivenOptions, Opt, Topic};
pub use rows::Rows;
pub use settings::Settings;
pub use source::{Source, Stream};
pub use types::{CellType, Field, IntegerType, KeyType, Notation, Scalar, ValueType};
pub use value::{Key, Value};

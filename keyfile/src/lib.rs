//! Reads the key files of [`fks`](https://docs.rs/fks) into typed rows. It knows nothing of
//! hashing or of Rust source.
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
//! A row's way through the files:
//!
//! | Step | Where |
//! |---|---|
//! | The options are set and checked | `options`, `settings`, `conflicts` |
//! | The file is opened | `source`, `rewind` |
//! | Bytes become lines and cells | `text/` |
//! | The format's reader finds the columns, and then each row | `format/`, `row` |
//! | The options pick their columns | `columns`, `selection` |
//! | The row is filtered and counted | `intake/`, `limits` |
//! | Its cells get their types | `typing`, `scalar`, `lists`, `enums` |
//! | It is kept | `rows`, `store` |
//! | If its key repeats, it is refused, dropped or collected | `duplicates` |
//! | Whatever is left out on the way is counted | `account` |
//!
//! Whatever the file and the options leave open is guessed in `guess/`, which also words the
//! advice that settles it.

#![allow(
    clippy::missing_errors_doc,
    reason = "every error is a message for the user"
)]

mod account;
mod caller;
mod choices;
mod columns;
mod conflicts;
mod duplicates;
mod enums;
mod error;
pub mod escape;
mod format;
mod formats;
mod guess;
mod intake;
mod limits;
mod lists;
mod message;
mod options;
mod rewind;
mod row;
mod rows;
mod scalar;
mod selection;
mod settings;
mod source;
mod store;
mod text;
mod types;
mod typing;
mod value;

pub use account::{Account, Count, Omission};
pub use caller::Caller;
pub use enums::{Enum, Variant};
pub use error::{Error, ErrorKind, FileName};
pub use message::Event;
pub use options::{Argument, GivenOptions, Opt, Topic};
pub use rows::Rows;
pub use settings::Settings;
pub use source::{Source, Stream};
pub use types::{CellType, Field, IntegerType, KeyType, Notation, Scalar, ValueType};
pub use value::{Integer, Key, Value};

//! Makes tables from key files: lines, CSV, TSV, aligned columns, JSON, JSON Lines and gperf.
//!
//! [`KeyFile`] does in `build.rs` everything that `fks generate` and `fks pack` do. It also tells
//! Cargo to rerun the script when the file changes:
//!
//! ```
//! use fks_codegen::files::KeyFile;
//!
//! # let folder = tempfile::tempdir()?;
//! # let out_dir = folder.path();
//! # std::env::set_current_dir(out_dir)?;
//! # std::fs::write("codes.csv", "country,dial\nNL,31\nBE,32\n")?;
//! println!("cargo::rerun-if-changed=build.rs");
//! // `out_dir` is the path in the environment variable `OUT_DIR`.
//! KeyFile::new("codes.csv")
//!     .value_type("u16")
//!     .name("CODES")
//!     .generate()?
//!     .write(out_dir.join("codes.rs"))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! In the crate, `include!(concat!(env!("OUT_DIR"), "/codes.rs"));` then declares
//! `pub static CODES: fks::StrMap<u16>`.
//!
//! Once a build script names one file to watch, Cargo watches only the files that it names. So a
//! script that also reads a file by itself must print `cargo::rerun-if-changed=PATH` for that file.
//! Otherwise editing the file leaves a stale table.
//!
//! The page `docs/key-files.md` of the crate `fks` has the rules of each format, and the limits.

// The modules, in the order in which a key file passes through them:
//
// - `key_file` is the entry point, and `builder` has its public methods. `options` holds and checks
//   the options, and `syntax` checks any text that becomes code.
// - The package `fks-keyfile` parses the rows, and `loaded` builds their table.
// - `generated` writes the table as source, using `regenerate` and `listing` for the comments at
//   the top, and `enums`, `records`, `values`, `type_names` and `lints` for the values.
// - `packing` writes the table as bytes instead, `packed_file` reads such bytes back, and
//   `packed_type` lists the value types for both. `opened` queries either kind of file.
// - `destination` saves the output, using `content`, `replace` and `descriptor`.
mod builder;
mod content;
#[cfg(unix)]
mod descriptor;
mod destination;
mod enums;
mod generated;
mod key_file;
mod lints;
mod listing;
mod loaded;
mod opened;
mod options;
mod packed_file;
mod packed_type;
mod packing;
mod records;
mod regenerate;
mod replace;
mod syntax;
mod type_names;
mod values;

pub use fks_keyfile::{Error, ErrorKind};
pub use generated::Generated;
pub use key_file::KeyFile;

/// The items that the macros and the command use. This is not a supported interface.
#[doc(hidden)]
pub mod internal {
    pub use fks_keyfile::{
        Account, Argument, Caller, CellType, Event, KeyType, Omission, Opt, Scalar, Topic, Value,
        ValueType, escape,
    };

    pub use super::content::Content;
    pub use super::destination::Destination;
    pub use super::loaded::LoadedKeyFile;
    pub use super::opened::OpenedFile;
    pub use super::packed_file::PackedFile;
    pub use crate::emit::module::{Module, ModuleValues};
}

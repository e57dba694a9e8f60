//! Makes tables from key files: lines, CSV, TSV, aligned columns, JSON, JSON Lines and gperf.
//!
//! This does in `build.rs` all that `fks generate` and `fks pack` do, and tells Cargo to rerun when
//! the file changes:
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
//! Once it is told of one file, Cargo watches only those that it is told of. So a script that also
//! reads a file by itself must print `cargo::rerun-if-changed=PATH` for it, or its table goes stale.
//!
//! The page `docs/key-files.md` of the crate `fks` has the rules of each format, and the limits.

// `builder` sets the `options` of a `key_file`, whose rows the package `fks-keyfile` reads. `loaded`
// adds their table, which `generated` writes as source and `packing` as bytes, for `output` to put
// in a file. `packed_file` reads such bytes back.
mod builder;
#[cfg(unix)]
mod descriptor;
mod enums;
mod generated;
mod key_file;
mod listing;
mod loaded;
mod opened;
mod options;
mod output;
mod packed_file;
mod packing;
mod regenerate;
mod syntax;
mod values;

pub use fks_keyfile::{Error, ErrorKind};
pub use generated::Generated;
pub use key_file::KeyFile;

/// What the macros and the command line build on. Not a supported interface.
#[doc(hidden)]
pub mod internal {
    pub use fks_keyfile::{
        Account, Argument, Caller, CellType, Event, KeyType, Omission, Opt, Scalar, Topic, Value,
        ValueType, escape,
    };

    pub use super::loaded::Loaded;
    pub use super::opened::Opened;
    pub use super::output::{Content, Destination};
    pub use super::packed_file::PackedFile;
    pub use crate::emit::module::{Module, ModuleValues};
}

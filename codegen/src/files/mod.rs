//! Makes tables from key files: lines, CSV, TSV, JSON and JSON Lines.
//!
//! This does in `build.rs` all that `fks generate` does, and tells Cargo to rerun when the file
//! changes:
//!
//! ```
//! use fks_codegen::files::KeyFile;
//!
//! # let folder = tempfile::tempdir()?;
//! # let out_dir = folder.path();
//! # std::env::set_current_dir(out_dir)?;
//! # std::fs::write("codes.csv", "country,dial\nNL,31\nBE,32\n")?;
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
//! The page `docs/key-files.md` of the crate `fks` has the rules of each format, and the limits.

// An entry goes from `source` through `read` into `entries`; `loaded` adds the table, and
// `generated` writes it.
mod entries;
mod error;
mod expression;
mod generated;
mod key_file;
mod keys;
mod limits;
mod loaded;
mod output;
mod read;
mod regenerate;
mod scalar;
mod settings;
mod source;
mod types;
mod values;

pub use error::Error;
pub use generated::Generated;
pub use key_file::KeyFile;

/// What the macros and the command line build on. Not a supported interface.
#[doc(hidden)]
pub mod internal {
    pub use super::error::Caller;
    pub use super::loaded::Loaded;
    pub use super::source::Event;
}

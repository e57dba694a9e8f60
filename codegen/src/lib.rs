//! Generates [`fks`](https://docs.rs/fks) tables as Rust source, from a build script.
//!
//! In `build.rs`, write the table's expression to a file:
//!
//! ```
//! // And one such line for each file that the script reads.
//! println!("cargo::rerun-if-changed=build.rs");
//! let mut colours = fks_codegen::Map::new();
//! colours.entry("red", "0xff_00_00").entry("teal", "0x00_80_80");
//! let source = format!("static COLOURS: fks::Map<&str, u32> = {};", colours.build());
//! # let folder = tempfile::tempdir()?;
//! # let out_dir = folder.path();
//! // `out_dir` is the path in the environment variable `OUT_DIR`.
//! std::fs::write(out_dir.join("colours.rs"), source)?;
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! In the crate, `include!(concat!(env!("OUT_DIR"), "/colours.rs"));` brings it in.
//!
//! For many string keys choose [`StrMap`] or [`StrSet`], which compile several times faster. For
//! hundreds of thousands, or for a table that is made at run time, choose [`Packed`].
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `String` and `Vec` as key types, under Cargo's first resolver; later ones always have them |
//! | `quote` | `ToTokens` for the result of `build` |
//! | `files` | The module `files`, which makes tables from key files |

mod builders;
mod emit;
mod entries;
mod error;
#[cfg(feature = "files")]
pub mod files;
#[cfg(feature = "_inspect")]
mod inspect;
mod keys;
mod options;
mod packed;
mod packer;
mod small_tables;
mod storage;
mod table;
mod threads;

pub use builders::{Map, OrderedMap, OrderedSet, Set, StrMap, StrSet};
pub use entries::{DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet, DisplayTable};
pub use error::Error;
pub use fks_runtime::{FmtConst, PhfHash};
pub use options::Family;
pub use packed::{Packable, Packed};

/// What the macros and the command line build on. Not a supported interface.
#[doc(hidden)]
pub mod internal {
    pub use fks_runtime::__generator::{
        FieldPath, Integer, KeyShape, KeyView, carter_wegman, polynomial,
    };

    pub use crate::emit::expression::{Expression, KeyArray, KeySource, SearchedKeys};
    pub use crate::emit::literal::ByteString;
    pub use crate::emit::widths::Widths;
    pub use crate::error::Duplicate;
    #[cfg(feature = "_inspect")]
    pub use crate::inspect::{BucketSize, Levels, Route, Summary};
    pub use crate::keys::Keys;
    pub use crate::options::Options;
    pub use crate::small_tables::Purpose;
    pub use crate::storage::{KeyStorage, Storage};
    pub use crate::table::Table;
}

//! Generates [`fks`](https://docs.rs/fks) tables as Rust source, from a build script.
//!
//! In `build.rs`, write the table's expression to a file:
//!
//! ```
//! // Print one such line for each file that the script reads, too.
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
//! # Options
//!
//! Every builder has the same five options. These examples use [`Packed`], because a program can
//! open its result at once.
//!
//! ## Ignoring case
//!
//! `ignore_ascii_case` is the only option that changes what a lookup returns.
//!
//! ```
//! # use fks_runtime as fks;
//! let bytes = fks_codegen::Packed::new().entry("Host", 1_u8).ignore_ascii_case().build();
//! assert_eq!(fks::Packed::<u8>::new(&bytes).get("HOST"), Some(1));
//! ```
//!
//! ## Size and speed
//!
//! `compact` gives up some speed for a smaller table, and `flat` does the opposite.
//!
//! ```
//! let words: fks_codegen::Packed<()> = (0..80).map(|n| (format!("word{n}"), ())).collect();
//! let default_size = words.build().len();
//! assert!(words.clone().compact().build().len() < default_size);
//! assert!(words.clone().flat().build().len() > default_size);
//! ```
//!
//! ## Hash functions
//!
//! `family` and `seed` decide which hash functions the search tries. They change the table's bytes,
//! but not its answers.
//!
//! ```
//! # use fks_runtime as fks;
//! use fks_codegen::{Family, Packed};
//!
//! let mut legs = Packed::<u8>::from_iter([("ant", 6), ("cat", 4), ("hen", 2)]);
//! let default = legs.build();
//! let reseeded = legs.seed(7).build();
//! let textbook = legs.family(Family::CarterWegman).build();
//!
//! assert!(default != reseeded && reseeded != textbook);
//! for bytes in [default, reseeded, textbook] {
//!     assert_eq!(fks::Packed::<u8>::new(&bytes).get("cat"), Some(4));
//! }
//! ```
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `String` and `Vec` as key types. With Cargo's `resolver = "2"` or later, they work without this feature too |
//! | `quote` | `ToTokens` for the result of `build` |
//! | `files` | The module `files`, which makes tables from key files |

#![cfg_attr(docsrs, feature(doc_cfg))]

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

/// The items that the macros and the command use. Not a supported interface.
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

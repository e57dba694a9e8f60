//! The lookup: hash the query, read one bucket, read one slot, and compare.
//!
//! | Step | Files |
//! |---|---|
//! | Find the sections of the table's data | `header`, `layout` |
//! | Turn the query into words, and hash them | `integer`, `tiny`, `text` and `long`, or `polynomial` |
//! | Go from the hash to a bucket, and on to a slot | `multiply_shift` or `carter_wegman`, with `bucket` and `byte_bucket` |
//! | Compare the query with the key in that slot | The file that hashed it or, for a key that the slot does not hold, `pool` and `string` |
//!
//! `docs/how-it-works.md` defines the terms and argues the collision bounds.
//!
//! A standalone module holds a copy of each item here that its lookup can reach, all in one module
//! and without their `use` lines. That sets four rules for these files:
//!
//! - They hold only the hashes and the lookup. Searching and validation are elsewhere.
//! - Items are found by name. So names are unique across the files, except for methods of different
//!   types, and a function is used only by calling it.
//! - They import single items through `super`, and use nothing else but the prelude of `core`.
//! - They compile in editions 2018 to 2024.
//!
//! The structs derive `PartialEq`, because a copy may have no other reader for some field, and
//! rustc would warn the user of that.

pub mod bucket;
pub mod byte_bucket;
pub mod bytes;
pub mod carter_wegman;
pub mod header;
pub mod integer;
pub mod layout;
pub mod long;
pub mod multiply_shift;
pub mod polynomial;
pub mod pool;
pub mod prefix;
pub mod probe;
pub mod string;
pub mod text;
pub mod tiny;

/// The source of every file above, in the order in which a standalone module has their items.
pub const SOURCES: &[&str] = &[
    include_str!("probe.rs"),
    include_str!("integer.rs"),
    include_str!("tiny.rs"),
    include_str!("text.rs"),
    include_str!("long.rs"),
    include_str!("polynomial.rs"),
    include_str!("multiply_shift.rs"),
    include_str!("carter_wegman.rs"),
    include_str!("bucket.rs"),
    include_str!("byte_bucket.rs"),
    include_str!("pool.rs"),
    include_str!("string.rs"),
    include_str!("prefix.rs"),
    include_str!("layout.rs"),
    include_str!("header.rs"),
    include_str!("bytes.rs"),
];

#[cfg(test)]
mod tests {
    #[test]
    fn every_module_is_among_the_sources() {
        let lines = include_str!("mod.rs").lines();
        let modules = lines.filter(|line| line.starts_with("pub mod "));
        assert_eq!(modules.count(), super::SOURCES.len());
    }
}

//! Writes a table as one expression. Macros, builders and the command line all come through here.
//!
//! The parts that are the user's are `Display`s. A macro gives placeholder names for them, parses
//! the result and puts the user's tokens in their place, which keeps the spans.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::data_capacity;

use super::literal::{ByteString, List, TextPool, Written, pool_ends};
use crate::keys::Keys;
use crate::options::Options;
use crate::table::{Table, position_in};

/// Values are the user's text, and may have been put in parentheses.
pub(super) const VALUE_LINTS: &str =
    "#[allow(unused_parens, clippy::double_parens, clippy::unreadable_literal)]";

/// A `Map` or a `Set`. They are struct literals because only those give their arrays a static
/// lifetime whatever the element type.
pub struct Expression<'a> {
    /// The path of the crate `fks`.
    pub crate_path: &'a dyn Display,
    /// The keys and their index.
    pub keys: KeySource<'a>,
    /// For a map, the elements of the array of values.
    pub values: Option<&'a dyn Display>,
}

/// How an expression gets its keys and index.
pub enum KeySource<'a> {
    /// The elements of the array of keys.
    Listed(&'a Table, &'a dyn Display),
    /// Keys whose index the compiler has to search for.
    Searched(SearchedKeys<'a>),
}

/// Keys that only the compiler knows.
pub struct SearchedKeys<'a> {
    /// The options.
    pub options: &'a Options,
    /// The number of keys, at least one.
    pub count: usize,
    /// The elements of the array of keys.
    pub keys: &'a dyn Display,
    /// A string literal for each key, which names it in the error for a duplicate.
    pub labels: &'a dyn Display,
}

/// Writes the value at a position as Rust source.
pub type ValueWriter<'a> = &'a dyn Fn(usize, &mut Formatter<'_>) -> fmt::Result;

/// A `StrMap` or a `StrSet`.
pub(crate) struct PooledExpression<'a> {
    pub crate_path: &'a str,
    pub table: &'a Table,
    pub keys: &'a Keys,
    pub values: Option<ValueWriter<'a>>,
}

impl Display for PooledExpression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let path = self.crate_path;
        let set = Written(|f| {
            write!(
                f,
                "const {{ {path}::StrSet::v1(\n{},\n{},\n{}) }}",
                ByteString(&self.table.data),
                TextPool(self.keys),
                ByteString(&pool_ends(self.keys)),
            )
        });
        let Some(write_value) = self.values else {
            return set.fmt(f);
        };
        let index = self.table.index();
        let by_slot = List(index.layout().slot_count, |slot, f| {
            write_value(position_in(&index, slot), f)
        });
        write_map(&format_args!("{path}::StrMap"), &set, &by_slot, f)
    }
}

fn write_map(
    name: &dyn Display,
    set: &dyn Display,
    values: &dyn Display,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    write!(
        f,
        "{name} {{\nset: {set},\n{VALUE_LINTS}\nvalues: &[{values}],\n}}"
    )
}

impl Display for Expression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let path = self.crate_path;
        let set = Written(|f| self.keys.write_set(path, f));
        match self.values {
            None => set.fmt(f),
            Some(values) => write_map(&format_args!("{path}::Map"), &set, values, f),
        }
    }
}

impl KeySource<'_> {
    fn write_set(&self, path: &dyn Display, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Listed(table, keys) => write!(
                f,
                "{path}::Set {{\nindex: const {{ {path}::__private::Index::v1(\n{}) }},\n\
                 keys: &[{keys}],\n}}",
                ByteString(&table.data),
            ),
            Self::Searched(keys) => keys.write_set(path, f),
        }
    }
}

impl SearchedKeys<'_> {
    fn write_set(&self, path: &dyn Display, f: &mut Formatter<'_>) -> fmt::Result {
        const SMALLEST_SIZE: usize = 128;
        let count = self.count;
        let largest = data_capacity(count);
        write!(
            f,
            "{path}::__private::searched_set! {{ count: {count}, sizes: ["
        )?;
        // Steps of a quarter bound the padding that reaches the binary.
        std::iter::successors(Some(SMALLEST_SIZE), |size| Some(size + size / 4))
            .take_while(|&size| size < largest)
            .try_for_each(|size| write!(f, "{size} "))?;
        write!(
            f,
            "] {largest}, request: {:?}, ignore_case: {}, draws: {}, labels: [{}], keys: [{}], }}",
            self.options.request(),
            self.options.ignore_ascii_case,
            ByteString(&*self.options.draw_bytes()),
            self.labels,
            self.keys,
        )
    }
}

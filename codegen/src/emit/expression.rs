//! Writes a table as one expression. Macros, builders and the command line all come through here.
//!
//! The user's keys and values come in as `Display`s. A macro passes placeholder names for them,
//! parses the result, and replaces the placeholders with the user's tokens, which keeps their spans.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::bytes::read_array;
use fks_runtime::__generator::encode::max_encoded_len;
use fks_runtime::__generator::header::HEADER_BYTES;
use fks_runtime::__generator::literal::write_integer;
use fks_runtime::__generator::{HashFamily, Integer};

use super::literal::{ByteString, DisplayFn, TextPool};
use super::widths::Widths;
use crate::keys::QueryKind;
use crate::options::Options;
use crate::storage::{Storage, four_bytes};

/// The source of a map or a set.
///
/// It is a struct literal rather than a call, because only a literal gives the borrowed arrays a
/// static lifetime whatever their element type is.
pub struct Expression<'a> {
    /// The path of the crate `fks`.
    pub crate_path: &'a dyn Display,
    /// The keys and their index.
    pub keys: KeySource<'a>,
    /// For a map, the elements of the array of values, in the storage's order.
    pub values: Option<&'a dyn Display>,
}

/// How an expression gets its keys and index.
pub enum KeySource<'a> {
    /// The keys are in a pool, and make a `StrSet`.
    Pooled(&'a Storage<'a>),
    /// The keys are in an array, and make a `Set`.
    Listed(&'a Storage<'a>, KeyArray<'a>),
    /// The keys are in an array, and rustc searches for their `Set`'s hash functions.
    Searched(SearchedKeys<'a>, KeyArray<'a>),
}

/// The source of an array of keys.
#[derive(Clone, Copy)]
pub struct KeyArray<'a> {
    /// The elements of the array.
    pub elements: &'a dyn Display,
    /// The widest integers among them.
    pub widths: &'a Widths,
}

/// What rustc needs to search for keys whose values only it knows, such as named constants.
pub struct SearchedKeys<'a> {
    /// The table's options.
    pub options: &'a Options,
    /// The number of keys, at least one.
    pub count: usize,
    /// A string literal for each key, which names it in the error for a duplicate.
    pub labels: &'a dyn Display,
}

impl Display for Expression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let path = self.crate_path;
        let set = DisplayFn(|f| self.keys.write_set(path, f));
        let map = match self.keys {
            KeySource::Pooled(_) => "StrMap",
            _ => "Map",
        };
        match self.values {
            None => set.fmt(f),
            Some(values) => write!(f, "{path}::{map} {{\nset: {set},\nvalues: &[{values}],\n}}"),
        }
    }
}

impl KeySource<'_> {
    fn write_set(&self, path: &dyn Display, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pooled(storage) => {
                let data = &storage.data();
                write!(
                    f,
                    "const {{ {path}::StrSet::v2::<{}>(\n{},\n{},\n{}) }}",
                    const_header(path, storage, data),
                    ByteString(data),
                    TextPool(storage),
                    ByteString(&storage.ends()),
                )
            }
            Self::Listed(storage, KeyArray { elements, widths }) => {
                let data = &storage.data();
                let constructor = match storage.table.query_kind {
                    QueryKind::Strings => "v2_strings",
                    QueryKind::Integers => "v2_integers",
                    QueryKind::Composites => "v2_composites",
                    QueryKind::Custom => "v2_own",
                };
                write!(
                    f,
                    "{path}::Set {{\nindex: const {{ {path}::__private::Index::{constructor}::<{}>(\n\
                     {}){widths} }},\nkeys: &[{elements}],\n}}",
                    const_header(path, storage, data),
                    ByteString(data),
                )
            }
            Self::Searched(search, keys) => search.write_set(path, *keys, f),
        }
    }
}

/// Returns the `ConstHeader` type that passes a table's header to its lookup. For a table that shares
/// its lookup with others, that has only the header's first four bytes.
fn const_header(path: &dyn Display, storage: &Storage<'_>, data: &[u8]) -> impl Display {
    DisplayFn(move |f| {
        if !storage.has_own_lookup {
            let shape = u32::from_le_bytes(read_array(data, 0));
            write!(f, "{path}::__private::Shaped<")?;
            write_integer(f, Integer::unsigned(shape.into()))?;
            return f.write_str(">");
        }
        write!(f, "{path}::__private::Header<")?;
        let header = [
            &data[..HEADER_BYTES],
            &four_bytes(storage.keys.shortest_len()),
        ]
        .concat();
        for bytes in header.chunks(size_of::<u128>()) {
            let word = (bytes.iter().rev()).fold(0, |word, &byte| word << 8 | u128::from(byte));
            f.write_str("\n")?;
            write_integer(f, Integer::unsigned(word))?;
            f.write_str(",")?;
        }
        f.write_str(">")
    })
}

impl SearchedKeys<'_> {
    fn write_set(
        &self,
        path: &dyn Display,
        keys: KeyArray<'_>,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        const SMALLEST_SIZE: usize = 128;
        let Self {
            options,
            count,
            labels,
        } = *self;
        let largest = max_encoded_len(count);
        write!(
            f,
            "{path}::__private::searched_set! {{ count: {count}, sizes: ["
        )?;
        // Each size is a quarter above the last, which limits the padding that reaches the binary.
        std::iter::successors(Some(SMALLEST_SIZE), |size| Some(size + size / 4))
            .take_while(|&size| size < largest)
            .try_for_each(|size| write!(f, "{size} "))?;
        write!(
            f,
            "] {largest}, family: {:?}, ignore_case: {}, compact: {}, draws: {}, \
             widest: {:?}, labels: [{labels}], keys: [{}], }}",
            options.hash_family().map_or("", HashFamily::name),
            options.ignore_ascii_case,
            options.compact,
            ByteString(&*options.draw_bytes()),
            keys.widths.of_whole_key().unwrap_or_default(),
            keys.elements,
        )
    }
}

//! Writes a table as one expression. Macros, builders and the command line all come through here.
//!
//! The parts that are the user's are `Display`s. A macro gives placeholder names for them, parses
//! the result and puts the user's tokens in their place, which keeps the spans.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::bytes::piece;
use fks_runtime::__generator::encode::capacity;
use fks_runtime::__generator::header::HEADER_BYTES;
use fks_runtime::__generator::literal::write_integer;

use super::literal::{ByteString, TextPool, Written};
use super::widths::Widths;
use crate::keys::Query;
use crate::options::Options;
use crate::storage::{Storage, four_bytes};

/// A collection. They are struct literals because only those give their arrays a static lifetime
/// whatever the element type.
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
    /// A `StrSet`.
    Pooled(&'a Storage<'a>),
    /// A `Set`.
    Listed(&'a Storage<'a>, KeyArray<'a>),
    /// A `Set` whose index the compiler has to search for.
    Searched(SearchedKeys<'a>, KeyArray<'a>),
}

/// Keys as source.
#[derive(Clone, Copy)]
pub struct KeyArray<'a> {
    /// The elements of the array.
    pub elements: &'a dyn Display,
    /// The widest integers among them.
    pub widths: &'a Widths,
}

/// Keys that only the compiler knows.
pub struct SearchedKeys<'a> {
    /// The options.
    pub options: &'a Options,
    /// The number of keys, at least one.
    pub count: usize,
    /// A string literal for each key, which names it in the error for a duplicate.
    pub labels: &'a dyn Display,
}

impl Display for Expression<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let path = self.crate_path;
        let set = Written(|f| self.keys.write_set(path, f));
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
                    header(path, storage, data),
                    ByteString(data),
                    TextPool(storage),
                    ByteString(&storage.ends()),
                )
            }
            Self::Listed(storage, KeyArray { elements, widths }) => {
                let data = &storage.data();
                let constructor = match storage.table.query {
                    Query::Strings => "v2_strings",
                    Query::Integers => "v2_integers",
                    Query::Composites => "v2_composites",
                    Query::Own => "v2_own",
                };
                write!(
                    f,
                    "{path}::Set {{\nindex: const {{ {path}::__private::Index::{constructor}::<{}>(\n\
                     {}){widths} }},\nkeys: &[{elements}],\n}}",
                    header(path, storage, data),
                    ByteString(data),
                )
            }
            Self::Searched(search, keys) => search.write_set(path, *keys, f),
        }
    }
}

/// The type that tells a lookup its table's header, or only the shape that it shares with others.
fn header(path: &dyn Display, storage: &Storage<'_>, data: &[u8]) -> impl Display {
    Written(move |f| {
        if !storage.has_own_lookup {
            let shape = u32::from_le_bytes(piece(data, 0));
            write!(f, "{path}::__private::Shaped<")?;
            write_integer(f, false, shape.into())?;
            return f.write_str(">");
        }
        write!(f, "{path}::__private::Header<")?;
        let header = [&data[..HEADER_BYTES], &four_bytes(storage.shortest())].concat();
        for bytes in header.chunks(size_of::<u128>()) {
            let word = (bytes.iter().rev()).fold(0, |word, &byte| word << 8 | u128::from(byte));
            f.write_str("\n")?;
            write_integer(f, false, word)?;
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
        let largest = capacity(count);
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
            "] {largest}, request: {:?}, ignore_case: {}, compact: {}, draws: {}, \
             widest: {:?}, labels: [{labels}], keys: [{}], }}",
            options.request(),
            options.ignore_ascii_case,
            options.compact,
            ByteString(&*options.draw_bytes()),
            keys.widths.of_whole().unwrap_or_default(),
            keys.elements,
        )
    }
}

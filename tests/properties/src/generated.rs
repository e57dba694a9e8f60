//! The tables that the build script wrote, and the types that hold them.

#![allow(
    clippy::all,
    clippy::pedantic,
    reason = "the macros' input is generated"
)]

use fks::__private::Index;
use fks::{Map, Packed, StrMap, StrSet};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use crate::built::{Constructor, PooledConstructor};
use crate::samples::composites::Note;
use crate::samples::custom::{Chunked, Unchunked};
use crate::text_checker::Standalone;

/// The name of a way to make a table, and the map from each key to its entry index that it made.
type Named<K> = (&'static str, Map<K, usize>);

type Maps<K> = &'static [Named<K>];

/// The tables of one sample of text, made in every way that there is.
pub struct TextForms {
    pub bytes: Maps<&'static [u8]>,
    pub matches: fn(&[u8]) -> Option<usize>,
    pub standalone: Standalone<[u8]>,
    pub utf8: Option<(Named<&'static str>, PooledForms)>,
}

pub struct PooledForms {
    pub map: StrMap<usize>,
    pub set: StrSet,
    pub packed: Packed<'static, usize>,
    pub standalone: Standalone<str>,
}

pub struct ScalarForms<K: 'static> {
    pub maps: Maps<K>,
    pub standalone: fn(K) -> Option<usize>,
}

/// Collects the functions of a standalone module. The names of those that take bytes depend on its
/// key type, so the caller gives them.
macro_rules! functions {
    ($module:ident, $get_bytes:ident, $contains_bytes:ident) => {
        Standalone {
            get: $module::get,
            get_index: $module::get_index,
            contains: $module::contains,
            get_bytes: $module::$get_bytes,
            contains_bytes: $module::$contains_bytes,
            longest_prefix: |text| {
                $module::longest_prefix(text).map(|(key, at)| (key.as_ref(), at))
            },
            entries: || {
                $module::iter()
                    .map(|(key, at)| (key.as_ref(), at))
                    .collect()
            },
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

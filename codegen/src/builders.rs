//! The builders that a build script calls.

use std::marker::PhantomData;

use fks_runtime::{FmtConst, PhfHash};

use crate::entries::{Collection, DisplayTable, Entries};
use crate::error::Error;
use crate::options::option_setters;

/// Builds an `fks::Map`. A key type of your own needs [`PhfHash`] and [`FmtConst`].
///
/// ```
/// use fks_codegen::{Family, Map};
///
/// let mut ports = Map::new();
/// ports.entry("ssh", "22").entry("https", 443.to_string());
/// ports.ignore_ascii_case().family(Family::CarterWegman).seed(7).phf_path("::phf");
/// assert!(ports.build().to_string().starts_with("::phf::Map"));
///
/// assert!(ports.entry("SSH", "2222").try_build().is_err());
/// ```
// The lifetime is there for code that names `phf_codegen`'s types.
pub struct Map<'a, K>(Entries, PhantomData<(&'a (), K)>);

/// Builds an `fks::Set`. A key type of your own needs [`PhfHash`] and [`FmtConst`].
///
/// ```
/// let squares: fks_codegen::Set<u32> = (1..=100).map(|n| n * n).collect();
/// let item = format!("static SQUARES: fks::Set<u32> = {};", squares.build());
/// assert!(item.contains("10000"));
/// ```
pub struct Set<'a, K>(Entries, PhantomData<(&'a (), K)>);

/// Builds an `fks::OrderedMap`, which is the same as a [`Map`].
pub type OrderedMap<'a, K> = Map<'a, K>;

/// Builds an `fks::OrderedSet`, which is the same as a [`Set`].
pub type OrderedSet<'a, K> = Set<'a, K>;

/// Builds an `fks::StrMap`, the best choice for many string keys.
///
/// ```
/// let words = "one two three".split(' ');
/// let lengths: fks_codegen::StrMap = words.map(|word| (word, word.len().to_string())).collect();
/// let item = format!("static LENGTHS: fks::StrMap<u8> = {};", lengths.build());
/// assert!(item.contains("three"));
/// ```
pub struct StrMap(Entries, PhantomData<()>);

/// Builds an `fks::StrSet`, the best choice for many string keys.
///
/// ```
/// let mut words = fks_codegen::StrSet::new();
/// words.entry("one").entry(String::from("two"));
/// let item = format!("static WORDS: fks::StrSet = {};", words.build());
/// assert!(item.contains("two"));
/// ```
pub struct StrSet(Entries, PhantomData<()>);

macro_rules! builder {
    ($name:ident $(<$life:lifetime, $parameter:ident>)?, keys: $key:ty) => {
        impl<$($parameter)?> $name<$($life, $parameter)?> {
            /// A builder with no entries.
            #[must_use]
            pub fn new() -> Self {
                Self(Entries::new(Collection::$name), PhantomData)
            }

            /// Sets the path by which the generated code names the crate `fks`. The default is
            /// `::fks`.
            pub fn phf_path(&mut self, path: impl AsRef<str>) -> &mut Self {
                path.as_ref().clone_into(&mut self.0.crate_path);
                self
            }

            option_setters!(0 .options);

            /// Searches for the table.
            ///
            /// # Panics
            ///
            /// With the message of the error that [`try_build`](Self::try_build) would return.
            #[must_use]
            #[track_caller]
            pub fn build(&self) -> DisplayTable<'_, $key> {
                match self.try_build() {
                    Ok(table) => table,
                    Err(error) => panic!("{error}"),
                }
            }

            /// Searches for the table.
            ///
            /// # Errors
            ///
            /// If a key is listed twice, there are more than 16,000,000 keys or 4 GiB of them, case
            /// is to be ignored in keys that are not text, or the table is both flat and compact.
            pub fn try_build(&self) -> Result<DisplayTable<'_, $key>, Error> {
                self.0.build()
            }
        }

        impl<$($parameter)?> Default for $name<$($life, $parameter)?> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<Item $(, $parameter)?> FromIterator<Item> for $name<$($life, $parameter)?>
        where
            Self: Extend<Item>,
        {
            fn from_iter<I: IntoIterator<Item = Item>>(items: I) -> Self {
                let mut builder = Self::new();
                builder.extend(items);
                builder
            }
        }
    };
}

builder!(Map<'_, K>, keys: K);
builder!(Set<'_, K>, keys: K);
builder!(StrMap, keys: &'static str);
builder!(StrSet, keys: &'static str);

#[allow(clippy::needless_pass_by_value, reason = "as in `phf_codegen`")]
impl<K: PhfHash + FmtConst> Map<'_, K> {
    /// Adds a key, and its value as Rust source.
    pub fn entry(&mut self, key: K, source: impl AsRef<str>) -> &mut Self {
        self.0.push_key(&key);
        self.0.push_value(source.as_ref());
        self
    }
}

#[allow(clippy::needless_pass_by_value, reason = "as in `phf_codegen`")]
impl<K: PhfHash + FmtConst> Set<'_, K> {
    /// Adds a key.
    pub fn entry(&mut self, key: K) -> &mut Self {
        self.0.push_key(&key);
        self
    }
}

impl StrMap {
    /// Adds a key, and its value as Rust source.
    pub fn entry(&mut self, key: impl AsRef<str>, source: impl AsRef<str>) -> &mut Self {
        self.0.push_pooled_key(key.as_ref());
        self.0.push_value(source.as_ref());
        self
    }
}

impl StrSet {
    /// Adds a key.
    pub fn entry(&mut self, key: impl AsRef<str>) -> &mut Self {
        self.0.push_pooled_key(key.as_ref());
        self
    }
}

impl<K: PhfHash + FmtConst, S: AsRef<str>> Extend<(K, S)> for Map<'_, K> {
    fn extend<I: IntoIterator<Item = (K, S)>>(&mut self, entries: I) {
        for (key, source) in entries {
            self.entry(key, source);
        }
    }
}

impl<K: PhfHash + FmtConst> Extend<K> for Set<'_, K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.entry(key);
        }
    }
}

impl<K: AsRef<str>, S: AsRef<str>> Extend<(K, S)> for StrMap {
    fn extend<I: IntoIterator<Item = (K, S)>>(&mut self, entries: I) {
        for (key, source) in entries {
            self.entry(key, source);
        }
    }
}

impl<K: AsRef<str>> Extend<K> for StrSet {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.entry(key);
        }
    }
}

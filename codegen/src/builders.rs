//! The builders that a build script calls.

use std::marker::PhantomData;

use fks_runtime::{FmtConst, PhfHash};

use crate::entries::{Collection, DisplayTable, Entries};
use crate::error::Error;
use crate::options::option_setters;

/// A builder that generates the source of an `fks::Map`.
///
/// Add entries with [`entry`](Self::entry), `extend` or `collect`, set any
/// [options](crate#options), and call [`build`](Self::build). A custom key type must implement
/// [`PhfHash`] and [`FmtConst`].
///
/// ```
/// let mut ports = fks_codegen::Map::new();
/// ports.entry("ssh", "22").entry("https", "443").ignore_ascii_case();
/// let item = format!("static PORTS: fks::Map<&str, u16> = {};", ports.build());
/// assert!(item.contains(r#""https""#));
/// ```
// The lifetime is unused. `phf_codegen`'s builders have one, and code that names them passes it.
pub struct Map<'a, K>(Entries, PhantomData<(&'a (), K)>);

/// A builder that generates the source of an `fks::Set`.
///
/// Add keys with [`entry`](Self::entry), `extend` or `collect`, set any [options](crate#options),
/// and call [`build`](Self::build). A custom key type must implement [`PhfHash`] and [`FmtConst`].
///
/// ```
/// let squares: fks_codegen::Set<u32> = (1..=100).map(|n| n * n).collect();
/// let item = format!("static SQUARES: fks::Set<u32> = {};", squares.build());
/// assert!(item.contains("10000"));
/// ```
pub struct Set<'a, K>(Entries, PhantomData<(&'a (), K)>);

/// Another name for [`Map`], for code that was written for `phf_codegen`.
pub type OrderedMap<'a, K> = Map<'a, K>;

/// Another name for [`Set`], for code that was written for `phf_codegen`.
pub type OrderedSet<'a, K> = Set<'a, K>;

/// A builder that generates the source of an `fks::StrMap`, the best map for many string keys.
///
/// Add entries with [`entry`](Self::entry), `extend` or `collect`, set any
/// [options](crate#options), and call [`build`](Self::build).
///
/// ```
/// let words = "one two three".split(' ');
/// let lengths: fks_codegen::StrMap = words.map(|word| (word, word.len().to_string())).collect();
/// let item = format!("static LENGTHS: fks::StrMap<u8> = {};", lengths.build());
/// assert!(item.contains("three"));
/// ```
pub struct StrMap(Entries, PhantomData<()>);

/// A builder that generates the source of an `fks::StrSet`, the best set for many string keys.
///
/// Add keys with [`entry`](Self::entry), `extend` or `collect`, set any [options](crate#options),
/// and call [`build`](Self::build).
///
/// ```
/// let mut words = fks_codegen::StrSet::new();
/// words.entry("one").entry(String::from("two"));
/// let item = format!("static WORDS: fks::StrSet = {};", words.build());
/// assert!(item.contains("two"));
/// ```
pub struct StrSet(Entries, PhantomData<()>);

/// Implements the methods that all four builders share. `keys` is the key type of the finished
/// table, and `example` is the arguments of `entry` in the examples.
macro_rules! builder {
    (
        $name:ident $(<$life:lifetime, $parameter:ident>)?,
        keys: $key:ty,
        example: $example:literal
    ) => {
        impl<$($parameter)?> $name<$($life, $parameter)?> {
            /// Returns a builder with no entries and the default options.
            ///
            /// ```
            #[doc = concat!("let mut builder = fks_codegen::", stringify!($name), "::new();")]
            #[doc = concat!("builder.entry(", $example, ");")]
            /// assert!(builder.build().to_string().contains("ssh"));
            /// ```
            #[must_use]
            pub fn new() -> Self {
                Self(Entries::new(Collection::$name), PhantomData)
            }

            /// Sets the path by which the generated code refers to the crate `fks`, and returns the
            /// builder.
            ///
            /// The default is `::fks`. Change it if Cargo.toml renames the dependency, or if you
            /// reach it through another crate.
            ///
            /// ```
            #[doc = concat!("let mut builder = fks_codegen::", stringify!($name), "::new();")]
            #[doc = concat!("builder.entry(", $example, ");")]
            /// builder.phf_path("::phf");
            /// assert!(builder.build().to_string().contains("::phf::"));
            /// ```
            pub fn phf_path(&mut self, path: impl AsRef<str>) -> &mut Self {
                path.as_ref().clone_into(&mut self.0.crate_path);
                self
            }

            option_setters!(0 .options);

            /// Searches for a perfect hash, and returns the table, which displays as a Rust
            /// expression.
            ///
            /// ```
            #[doc = concat!("let mut builder = fks_codegen::", stringify!($name), "::new();")]
            #[doc = concat!("builder.entry(", $example, ");")]
            /// let expression = builder.build().to_string();
            #[doc = concat!("assert!(expression.contains(\"::fks::", stringify!($name), "\"));")]
            /// ```
            ///
            /// # Panics
            ///
            /// Panics if [`try_build`](Self::try_build) would return an error, with that error's
            /// message.
            #[must_use]
            #[track_caller]
            pub fn build(&self) -> DisplayTable<'_, $key> {
                match self.try_build() {
                    Ok(table) => table,
                    Err(error) => panic!("{error}"),
                }
            }

            /// Searches for a perfect hash, and returns the table or the reason why none can be
            /// made.
            ///
            /// ```
            #[doc = concat!("let mut builder = fks_codegen::", stringify!($name), "::new();")]
            #[doc = concat!("builder.entry(", $example, ");")]
            /// assert!(builder.try_build().is_ok());
            ///
            #[doc = concat!("builder.entry(", $example, ");")]
            /// let error = builder.try_build().unwrap_err();
            /// assert!(error.to_string().starts_with("duplicate key"));
            /// ```
            ///
            /// # Errors
            ///
            /// Returns an error if:
            ///
            /// - a key was added twice;
            /// - there are more than 16,000,000 keys, or more than 4 GiB of them;
            /// - `ignore_ascii_case` is set, but the keys are not strings or byte strings; or
            /// - both `flat` and `compact` are set.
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

builder!(Map<'_, K>, keys: K, example: r#""ssh", "22""#);
builder!(Set<'_, K>, keys: K, example: r#""ssh""#);
builder!(StrMap, keys: &'static str, example: r#""ssh", "22""#);
builder!(StrSet, keys: &'static str, example: r#""ssh""#);

#[allow(clippy::needless_pass_by_value, reason = "as in `phf_codegen`")]
impl<K: PhfHash + FmtConst> Map<'_, K> {
    /// Adds a key and its value, and returns the builder.
    ///
    /// `source` is the value as a Rust expression, so a string value needs its own quotes. A
    /// duplicate key is reported when the table is built.
    ///
    /// ```
    /// let mut names = fks_codegen::Map::new();
    /// names.entry(1_u8, r#""one""#).entry(2, format!("{:?}", "two"));
    /// assert!(names.build().to_string().contains(r#""two""#));
    /// ```
    pub fn entry(&mut self, key: K, source: impl AsRef<str>) -> &mut Self {
        self.0.push_key(&key);
        self.0.push_value(source.as_ref());
        self
    }
}

#[allow(clippy::needless_pass_by_value, reason = "as in `phf_codegen`")]
impl<K: PhfHash + FmtConst> Set<'_, K> {
    /// Adds a key, and returns the builder. A duplicate key is reported when the table is built.
    ///
    /// ```
    /// let mut brackets = fks_codegen::Set::new();
    /// brackets.entry('<').entry('>');
    /// assert!(brackets.build().to_string().contains("'<'"));
    /// ```
    pub fn entry(&mut self, key: K) -> &mut Self {
        self.0.push_key(&key);
        self
    }
}

impl StrMap {
    /// Adds a key and its value, and returns the builder.
    ///
    /// `source` is the value as a Rust expression, so a string value needs its own quotes. A
    /// duplicate key is reported when the table is built.
    ///
    /// ```
    /// let mut tokens = fks_codegen::StrMap::new();
    /// tokens.entry("if", "Token::If").entry(String::from("else"), "Token::Else");
    /// assert!(tokens.build().to_string().contains("Token::Else"));
    /// ```
    pub fn entry(&mut self, key: impl AsRef<str>, source: impl AsRef<str>) -> &mut Self {
        self.0.push_pooled_key(key.as_ref());
        self.0.push_value(source.as_ref());
        self
    }
}

impl StrSet {
    /// Adds a key, and returns the builder. A duplicate key is reported when the table is built.
    ///
    /// ```
    /// let mut words = fks_codegen::StrSet::new();
    /// words.entry("if").entry(String::from("else"));
    /// assert!(words.build().to_string().contains("else"));
    /// ```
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

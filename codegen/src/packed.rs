//! The builder of packed tables.

use std::marker::PhantomData;

use fks_runtime::__generator::{Stored, ValueKind};

use crate::error::Error;
use crate::keys::Keys;
use crate::options::{Options, option_setters};
use crate::packer::{PackedValues, pack};
use crate::table::Table;

/// A builder for the bytes that `fks::Packed` reads. It works in a build script or in a running
/// program.
///
/// Add entries with [`entry`](Self::entry), `extend` or `collect`, set any
/// [options](crate#options), and call [`build`](Self::build). The bytes are the same that
/// `fks pack` writes for the same entries and options.
///
/// ```
/// let mut counts = fks_codegen::Packed::<u32>::new();
/// counts.entry("cat", 3).entry(String::from("dog"), 5);
/// let bytes: Vec<u8> = counts.build();
///
/// # use fks_runtime as fks;
/// let table = fks::Packed::<u32>::try_new(&bytes)?;
/// assert_eq!(table.get("dog"), Some(5));
/// # Ok::<(), fks::packed::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packed<V> {
    options: Options,
    keys: Keys,
    values: PackedValues,
    value_type: PhantomData<fn(V)>,
}

/// A type that the values of a [`Packed`] can have: a number type, `char`, `bool`, `()` for a set,
/// or a `&str` or `String`, which the finished table returns as a `&str`.
///
/// This trait is sealed, so other types cannot implement it. See [`Packed::entry`] for an example.
#[diagnostic::on_unimplemented(
    message = "a packed table cannot hold a `{Self}`",
    note = "its values are `&str`, `String`, a number type, `char`, `bool` or `()`"
)]
pub trait Packable: Sealed {}

impl<V: Sealed> Packable for V {}

/// Encodes a value for a block. Users cannot name this trait, which seals [`Packable`].
pub trait Sealed {
    const KIND: ValueKind;

    fn push_to(self, values: &mut PackedValues);
}

/// Implements [`Sealed`]. Each row has the type that the builder takes, the type that the finished
/// table returns, and the call on [`PackedValues`] that stores the value.
macro_rules! packable {
    ($($given:ty as $read:ty, |$value:pat_param| $push:ident($argument:expr);)*) => {$(
        #[allow(clippy::cast_lossless, clippy::cast_sign_loss, reason = "only the bits matter")]
        impl Sealed for $given {
            const KIND: ValueKind = <$read as Stored<'_>>::KIND;

            fn push_to(self, values: &mut PackedValues) {
                let $value = self;
                values.$push($argument);
            }
        }
    )*};
    ($($scalar:ty),*) => {
        packable!($($scalar as $scalar, |scalar| push_bits(scalar as u128);)*);
    };
}

packable!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, char, bool
);

packable! {
    () as (), |()| push_bits(0);
    f32 as f32, |float| push_bits(float.to_bits().into());
    f64 as f64, |float| push_bits(float.to_bits().into());
    &str as &str, |text| push_text(text);
    String as &str, |text| push_text(&text);
    &String as &str, |text| push_text(text);
}

impl<V: Packable> Packed<V> {
    /// Returns a builder with no entries and the default options.
    ///
    /// ```
    /// # use fks_runtime as fks;
    /// let bytes = fks_codegen::Packed::<u32>::new().build();
    /// assert!(fks::Packed::<u32>::new(&bytes).is_empty());
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self {
            options: Options::default(),
            keys: Keys::default(),
            values: PackedValues::new(V::KIND),
            value_type: PhantomData,
        }
    }

    /// Adds a key and its value, and returns the builder. A duplicate key is reported when the
    /// table is built.
    ///
    /// ```
    /// # use fks_runtime as fks;
    /// let mut french = fks_codegen::Packed::new();
    /// french.entry("cat", "chat").entry("dog", "chien");
    /// let bytes = french.build();
    /// assert_eq!(fks::Packed::<&str>::new(&bytes).get("dog"), Some("chien"));
    /// ```
    pub fn entry(&mut self, key: impl AsRef<str>, value: V) -> &mut Self {
        self.keys.push_bytes(key.as_ref().as_bytes());
        value.push_to(&mut self.values);
        self
    }

    option_setters!(options);

    /// Searches for a perfect hash, and returns the table's bytes.
    ///
    /// ```
    /// # use fks_runtime as fks;
    /// let bytes = fks_codegen::Packed::new().entry("cat", 3_u8).build();
    /// assert_eq!(fks::Packed::<u8>::new(&bytes).get("cat"), Some(3));
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if [`try_build`](Self::try_build) would return an error, with that error's message.
    #[must_use]
    #[track_caller]
    pub fn build(&self) -> Vec<u8> {
        match self.try_build() {
            Ok(bytes) => bytes,
            Err(error) => panic!("{error}"),
        }
    }

    /// Searches for a perfect hash, and returns the table's bytes or the reason why none can be
    /// made.
    ///
    /// ```
    /// let mut words = fks_codegen::Packed::new();
    /// assert!(words.entry("cat", ()).try_build().is_ok());
    ///
    /// let error = words.entry("cat", ()).try_build().unwrap_err();
    /// assert!(error.to_string().starts_with("duplicate key"));
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if:
    ///
    /// - a key was added twice;
    /// - there are more than 16,000,000 keys, or more than 4 GiB of keys or of string values; or
    /// - both `flat` and `compact` are set.
    pub fn try_build(&self) -> Result<Vec<u8>, Error> {
        let table = Table::search(&self.keys, &self.options)
            .map_err(|error| error.with_key_texts(|entry_index| self.keys.quoted(entry_index)))?;
        pack(&table, &self.keys, &self.values)
    }
}

impl<V: Packable> Default for Packed<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: AsRef<str>, V: Packable> Extend<(K, V)> for Packed<V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.entry(key, value);
        }
    }
}

impl<K: AsRef<str>, V: Packable> FromIterator<(K, V)> for Packed<V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut builder = Self::new();
        builder.extend(entries);
        builder
    }
}

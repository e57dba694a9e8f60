//! The builders of `fks-codegen` with the signatures of `phf_codegen`, naming the crate `::phf`.
//!
//! The signatures are exact, because callers rely on them to coerce and infer their arguments.

#![allow(
    clippy::must_use_candidate,
    reason = "a dependency must get no warning that phf does not give"
)]

/// Declares the four builders. `$text` is the type in which they take Rust source.
macro_rules! builders {
    ($(<$life:lifetime>)? text: $text:ty) => {
        use fks_codegen::{FmtConst, PhfHash};
        pub use fks_codegen::{DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet};

        builders!(Map $(<$life>)? -> DisplayMap, $text, value);
        builders!(OrderedMap $(<$life>)? -> DisplayOrderedMap, $text, value);
        builders!(Set $(<$life>)? -> DisplaySet, $text);
        builders!(OrderedSet $(<$life>)? -> DisplayOrderedSet, $text);
    };
    ($name:ident $(<$life:lifetime>)? -> $built:ident, $text:ty $(, $value:ident)?) => {
        #[doc = concat!("Builds a `phf::", stringify!($name), "`.")]
        pub struct $name<$($life,)? K>(
            fks_codegen::$name<'static, K>,
            std::marker::PhantomData<($(&$life (),)?)>,
        );

        impl<$($life,)? K: PhfHash + FmtConst> $name<$($life,)? K> {
            /// A builder with no entries.
            #[allow(clippy::new_without_default, reason = "as in `phf_codegen`")]
            pub fn new() -> Self {
                let mut builder = fks_codegen::$name::new();
                builder.phf_path("::phf");
                Self(builder, std::marker::PhantomData)
            }

            /// Sets the path by which the generated code names the crate `phf`.
            pub fn phf_path(&mut self, path: $text) -> &mut Self {
                self.0.phf_path(Into::<std::borrow::Cow<str>>::into(path));
                self
            }

            /// Adds a key and, in a map, its value as Rust source.
            pub fn entry(&mut self, key: K $(, $value: $text)?) -> &mut Self {
                self.0.entry(key $(, Into::<std::borrow::Cow<str>>::into($value))?);
                self
            }

            /// Searches for the table.
            ///
            /// # Panics
            ///
            /// If a key is listed twice, or the keys are more than a table holds.
            #[track_caller]
            pub fn build(&self) -> $built<'_, K> {
                self.0.build()
            }
        }
    };
}

/// The builders of `phf_codegen` 0.11.
pub mod v0_11 {
    builders!(text: &str);
}

/// The builders of `phf_codegen` 0.13 and 0.14.
pub mod v0_13 {
    use std::borrow::Cow;

    builders!(<'a> text: impl Into<Cow<'a, str>>);

    impl<'a, K: PhfHash + FmtConst, V: Into<Cow<'a, str>>> FromIterator<(K, V)> for Map<'a, K> {
        fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
            let mut map = Self::new();
            for (key, value) in entries {
                map.entry(key, value);
            }
            map
        }
    }
}

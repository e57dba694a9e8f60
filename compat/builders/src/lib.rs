//! Wraps the builders of `fks-codegen` in the signatures of `phf_codegen`, for the stand-in
//! packages. The generated code refers to the crate as `::phf`.
//!
//! The signatures match exactly, because callers rely on them for coercion and type inference.

#![allow(
    clippy::must_use_candidate,
    reason = "a dependency must get no warning that phf does not give"
)]

use fks_codegen::PhfHash;
use fks_codegen::internal::KeyView;

/// Returns whether the option `compact` shrinks a table of `count` keys of the same type as `key`.
///
/// An application that is patched to use fks cannot set options, and should not grow, so the
/// builders choose for it. `compact` shrinks everything but a small table of strings. There the
/// compact lookup has to compare two strings, and inlining that adds more code than the option
/// saves in data.
fn is_smaller_if_compact(key: &impl PhfHash, count: usize) -> bool {
    const MAX_STRINGS_IN_SLOTS: usize = 32;
    count > MAX_STRINGS_IN_SLOTS || !matches!(key.key_view(), Some(KeyView::Bytes(_)))
}

/// Declares the four builders. `$text` is the type of the parameters that take Rust source.
macro_rules! builders {
    ($(<$lifetime:lifetime>)? text: $text:ty) => {
        use fks_codegen::{FmtConst, PhfHash};
        pub use fks_codegen::{DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet};

        builders!(Map $(<$lifetime>)? -> DisplayMap, $text, value);
        builders!(OrderedMap $(<$lifetime>)? -> DisplayOrderedMap, $text, value);
        builders!(Set $(<$lifetime>)? -> DisplaySet, $text);
        builders!(OrderedSet $(<$lifetime>)? -> DisplayOrderedSet, $text);
    };
    ($name:ident $(<$lifetime:lifetime>)? -> $built:ident, $text:ty $(, $value:ident)?) => {
        #[doc = concat!("Builds a `phf::", stringify!($name), "`.")]
        pub struct $name<$($lifetime,)? K> {
            builder: fks_codegen::$name<'static, K>,
            entry_count: usize,
            /// Uses the lifetime parameter that some versions of `phf_codegen` have.
            lifetime: std::marker::PhantomData<($(&$lifetime (),)?)>,
        }

        impl<$($lifetime,)? K: PhfHash + FmtConst> $name<$($lifetime,)? K> {
            /// Creates a builder with no entries.
            #[allow(clippy::new_without_default, reason = "as in `phf_codegen`")]
            pub fn new() -> Self {
                let mut builder = fks_codegen::$name::new();
                builder.phf_path("::phf");
                Self { builder, entry_count: 0, lifetime: std::marker::PhantomData }
            }

            /// Sets the path by which the generated code names the crate `phf`.
            pub fn phf_path(&mut self, path: $text) -> &mut Self {
                self.builder.phf_path(Into::<std::borrow::Cow<str>>::into(path));
                self
            }

            /// Adds a key and, in a map, its value as Rust source.
            pub fn entry(&mut self, key: K $(, $value: $text)?) -> &mut Self {
                self.entry_count += 1;
                if $crate::is_smaller_if_compact(&key, self.entry_count) {
                    self.builder.compact();
                }
                self.builder.entry(key $(, Into::<std::borrow::Cow<str>>::into($value))?);
                self
            }

            /// Searches for the hash functions, and returns a value that displays as Rust source.
            ///
            /// # Panics
            ///
            /// Panics if a key is listed twice, or if there are more keys than a table can hold.
            #[track_caller]
            pub fn build(&self) -> $built<'_, K> {
                self.builder.build()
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

#[cfg(test)]
mod tests {
    use fks_codegen::FmtConst;

    use super::*;

    /// Returns whether the stand-in's output equals that of fks's builder with `compact`, and
    /// whether it equals that without.
    fn matches_compact_and_plain<K: PhfHash + FmtConst + Clone>(keys: &[K]) -> (bool, bool) {
        let mut stand_in = v0_13::Set::new();
        for key in keys {
            stand_in.entry(key.clone());
        }
        let built = stand_in.build().to_string();
        let mut builder: fks_codegen::Set<K> = keys.iter().cloned().collect();
        let plain = builder.phf_path("::phf").build().to_string();
        (
            built == builder.compact().build().to_string(),
            built == plain,
        )
    }

    #[test]
    fn all_but_small_tables_of_strings_are_compact() {
        let words: Vec<_> = (0..33).map(|number| format!("word {number}")).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        assert_eq!(matches_compact_and_plain(&words), (true, false));
        assert_eq!(matches_compact_and_plain(&words[..32]), (false, true));
        assert_eq!(
            matches_compact_and_plain(&[7_u32, 700, 70_000]),
            (true, false)
        );
    }
}

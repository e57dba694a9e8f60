//! The builders of `fks-codegen` with the signatures of `phf_codegen`, naming the crate `::phf`.
//!
//! The signatures are exact, because callers rely on them to coerce and infer their arguments.

#![allow(
    clippy::must_use_candidate,
    reason = "a dependency must get no warning that phf does not give"
)]

use fks_codegen::PhfHash;
use fks_codegen::internal::KeyView;

/// Returns whether a table of `count` keys like this one is smaller with the option `compact`. A
/// patched application cannot choose, and should not grow.
///
/// Only a small table of strings is not. Its compact lookup compares two strings, and where that
/// is inlined, it takes more code than the slots would take data.
fn is_smaller_if_compact(key: &impl PhfHash, count: usize) -> bool {
    const MOST_STRINGS_IN_SLOTS: usize = 32;
    count > MOST_STRINGS_IN_SLOTS || !matches!(key.key_view(), Some(KeyView::Bytes(_)))
}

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
            /// The number of entries.
            usize,
            std::marker::PhantomData<($(&$life (),)?)>,
        );

        impl<$($life,)? K: PhfHash + FmtConst> $name<$($life,)? K> {
            /// A builder with no entries.
            #[allow(clippy::new_without_default, reason = "as in `phf_codegen`")]
            pub fn new() -> Self {
                let mut builder = fks_codegen::$name::new();
                builder.phf_path("::phf");
                Self(builder, 0, std::marker::PhantomData)
            }

            /// Sets the path by which the generated code names the crate `phf`.
            pub fn phf_path(&mut self, path: $text) -> &mut Self {
                self.0.phf_path(Into::<std::borrow::Cow<str>>::into(path));
                self
            }

            /// Adds a key and, in a map, its value as Rust source.
            pub fn entry(&mut self, key: K $(, $value: $text)?) -> &mut Self {
                self.1 += 1;
                if $crate::is_smaller_if_compact(&key, self.1) {
                    self.0.compact();
                }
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

#[cfg(test)]
mod tests {
    use fks_codegen::FmtConst;

    use super::*;

    /// Returns whether the stand-in writes what fks's own builder does with `compact`, and without.
    fn choice<K: PhfHash + FmtConst + Clone>(keys: &[K]) -> (bool, bool) {
        let mut stand_in = v0_13::Set::new();
        for key in keys {
            stand_in.entry(key.clone());
        }
        let built = stand_in.build().to_string();
        let mut own: fks_codegen::Set<K> = keys.iter().cloned().collect();
        let plain = own.phf_path("::phf").build().to_string();
        (built == own.compact().build().to_string(), built == plain)
    }

    #[test]
    fn all_but_small_tables_of_strings_are_compact() {
        let words: Vec<_> = (0..33).map(|number| format!("word {number}")).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        assert_eq!(choice(&words), (true, false));
        assert_eq!(choice(&words[..32]), (false, true));
        assert_eq!(choice(&[7_u32, 700, 70_000]), (true, false));
    }
}

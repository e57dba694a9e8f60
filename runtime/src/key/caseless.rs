//! Implements the key traits for the case-insensitive strings of the crates `unicase` and
//! `uncased`.
//!
//! Their own `Hash` implementations are not used. Those may change with the version of the crate,
//! but a committed table must keep working.
//!
//! Each `impl` repeats its module's `cfg`. On the pages of `fks`, which re-exports the traits,
//! rustdoc shows the feature only if the attribute is on the `impl` itself.

use core::fmt;
use core::hash::Hasher;

use super::literal::write_str;
use super::shape::KeyShape;
use super::stream::write_string;
use super::traits::{FmtConst, PhfBorrow, PhfHash};
use super::view::KeyView;

/// Implements `PhfHash` for a string type whose equality ignores ASCII case.
macro_rules! hash_ignoring_ascii_case {
    ($feature:literal, [$($generics:tt)*] $text:ty) => {
        #[cfg(feature = $feature)]
        impl<$($generics)*> PhfHash for $text {
            const KEY_SHAPE: KeyShape = KeyShape::Caseless;

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                write_string(AsRef::<str>::as_ref(self).as_bytes(), true, state);
            }

            #[inline(always)]
            fn key_view(&self) -> Option<KeyView<'_>> {
                Some(KeyView::Bytes(AsRef::<str>::as_ref(self).as_bytes()))
            }
        }
    };
}

/// Writes the Rust expression `function("text")`.
fn write_call(function: &str, text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{function}(")?;
    write_str(f, text)?;
    f.write_str(")")
}

#[cfg(feature = "uncased")]
mod uncased_keys {
    use uncased::UncasedStr;

    use super::{
        FmtConst, Hasher, KeyShape, KeyView, PhfBorrow, PhfHash, fmt, write_call, write_string,
    };

    hash_ignoring_ascii_case!("uncased", [] UncasedStr);

    #[cfg(feature = "uncased")]
    impl PhfBorrow<UncasedStr> for &UncasedStr {
        #[inline(always)]
        fn borrow(&self) -> &UncasedStr {
            self
        }
    }

    #[cfg(feature = "uncased")]
    impl FmtConst for UncasedStr {
        fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write_call("UncasedStr::new", self.as_str(), f)
        }
    }
}

#[cfg(feature = "unicase")]
mod unicase_keys {
    use unicase::{Ascii, UniCase};

    use super::{
        FmtConst, Hasher, KeyShape, KeyView, PhfBorrow, PhfHash, fmt, write_call, write_string,
    };
    use crate::key::case_folding::{folded, write_folded, write_folded_utf8};
    use crate::key::string_buffer::StringBuffer;
    use crate::key::traits::PhfEq;
    use crate::lookup::string::same_bytes;

    hash_ignoring_ascii_case!("unicase", [S: AsRef<str>] Ascii<S>);

    #[cfg(feature = "unicase")]
    impl<S: AsRef<str>> PhfHash for UniCase<S> {
        const KEY_SHAPE: KeyShape = KeyShape::Folded;

        #[inline]
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            write_folded(self.as_ref(), state);
        }

        /// Probes with the query's case-folded text.
        ///
        /// The table itself ignores ASCII case, so ASCII text needs no folding. `UniCase::ascii`
        /// can wrap any text, so its claim to be ASCII may be false. Checking that would slow every
        /// hit down, so it is checked only after a miss.
        #[inline]
        fn probe_as_string<T>(
            &self,
            mut probe: impl FnMut(&[u8]) -> Option<T>,
        ) -> Option<Option<T>> {
            let text: &str = self.as_ref();
            if self.is_ascii() || text.is_ascii() {
                let found = probe(text.as_bytes());
                if found.is_some() || text.is_ascii() {
                    return Some(found);
                }
            }
            let mut buffer = StringBuffer::EMPTY;
            write_folded_utf8(text, &mut buffer);
            buffer.string().map(probe)
        }
    }

    #[cfg(feature = "unicase")]
    impl<'query, 'key: 'query, S: ?Sized> PhfBorrow<Ascii<&'query S>> for Ascii<&'key S> {
        #[inline(always)]
        fn borrow(&self) -> &Ascii<&'query S> {
            self
        }
    }

    /// Compares as `unicase` does, but with the case folding that fks hashes by. A newer `unicase`
    /// may treat more letters as equal, and those would then match only if their hashes happened to
    /// lead to the same slot.
    #[cfg(feature = "unicase")]
    impl<S: AsRef<str> + ?Sized> PhfEq<UniCase<&S>> for UniCase<&S> {
        #[inline]
        fn phf_eq(&self, other: &UniCase<&S>) -> bool {
            let (key, query): (&str, &str) = (self.as_ref(), other.as_ref());
            same_bytes(key.as_bytes(), query.as_bytes(), true)
                || !(self.is_ascii() && other.is_ascii()) && folded(key).eq(folded(query))
        }
    }

    #[cfg(feature = "unicase")]
    impl<S: AsRef<str>> FmtConst for Ascii<S> {
        fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write_call("Ascii::new", self.as_ref(), f)
        }
    }

    #[cfg(feature = "unicase")]
    impl<S: AsRef<str>> FmtConst for UniCase<S> {
        fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let function = if self.is_ascii() {
                "UniCase::ascii"
            } else {
                "UniCase::unicode"
            };
            write_call(function, self.as_ref(), f)
        }
    }
}

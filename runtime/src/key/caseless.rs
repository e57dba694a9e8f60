//! The case-insensitive strings of the crates `unicase` and `uncased` as keys.
//!
//! Their own `Hash` is not used: it may change with their version, and a table must not.

use core::fmt;
use core::hash::Hasher;

use super::literal::write_str;
use super::shape::KeyShape;
use super::stream::write_string;
use super::traits::{FmtConst, PhfBorrow, PhfHash};
use super::view::KeyView;

macro_rules! hash_ignoring_ascii_case {
    ([$($generics:tt)*] $text:ty) => {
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

    hash_ignoring_ascii_case!([] UncasedStr);

    impl PhfBorrow<UncasedStr> for &UncasedStr {
        #[inline(always)]
        fn borrow(&self) -> &UncasedStr {
            self
        }
    }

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
    use crate::key::case_folding::{folded, spell_folded, write_folded};
    use crate::key::spelling::Spelling;
    use crate::key::traits::PhfEq;
    use crate::lookup::string::same_bytes;

    hash_ignoring_ascii_case!([S: AsRef<str>] Ascii<S>);

    impl<S: AsRef<str>> PhfHash for UniCase<S> {
        const KEY_SHAPE: KeyShape = KeyShape::Folded;

        #[inline]
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            write_folded(self.as_ref(), state);
        }

        /// The table ignores ASCII case, so only other text has to be folded. Text that claims to
        /// be ASCII is tried first, and examined only if it is not found.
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
            let mut spelling = Spelling::EMPTY;
            spell_folded(text, &mut spelling);
            spelling.string().map(probe)
        }
    }

    impl<'query, 'key: 'query, S: ?Sized> PhfBorrow<Ascii<&'query S>> for Ascii<&'key S> {
        #[inline(always)]
        fn borrow(&self) -> &Ascii<&'query S> {
            self
        }
    }

    /// Compares as `unicase` does, but by our own folding: a newer `unicase` may pair letters that
    /// the hash does not, and they must not match by chance.
    impl<S: AsRef<str> + ?Sized> PhfEq<UniCase<&S>> for UniCase<&S> {
        #[inline]
        fn phf_eq(&self, other: &UniCase<&S>) -> bool {
            let (key, query): (&str, &str) = (self.as_ref(), other.as_ref());
            same_bytes(key.as_bytes(), query.as_bytes(), true)
                || !(self.is_ascii() && other.is_ascii()) && folded(key).eq(folded(query))
        }
    }

    impl<S: AsRef<str>> FmtConst for Ascii<S> {
        fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write_call("Ascii::new", self.as_ref(), f)
        }
    }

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

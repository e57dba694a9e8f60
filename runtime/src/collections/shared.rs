//! The macros and the helper function that several collections use.

/// Declares a public iterator that wraps a private one, and forwards the iterator traits to it.
///
/// The type parameters after `debug if` are those that must implement `Debug` for the iterator to
/// do so.
macro_rules! iterator {
    (
        $(#[$attribute:meta])*
        $name:ident<$life:lifetime $(, $parameter:ident $(: $bound:lifetime)?)*>($inner:ty)
            -> $item:ty,
        debug if $($shown:ident),*
    ) => {
        $(#[$attribute])*
        #[must_use = "iterators do nothing unless consumed"]
        pub struct $name<$life $(, $parameter $(: $bound)?)*>(
            $inner,
            core::marker::PhantomData<&$life ($($parameter,)*)>,
        );

        impl<$life $(, $parameter)*> $name<$life $(, $parameter)*> {
            #[inline]
            fn new(inner: $inner) -> Self {
                Self(inner, core::marker::PhantomData)
            }
        }

        impl<$life $(, $parameter)*> Iterator for $name<$life $(, $parameter)*> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next()
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.0.nth(n)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$life $(, $parameter)*> DoubleEndedIterator for $name<$life $(, $parameter)*> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back()
            }
        }

        impl<$($parameter),*> ExactSizeIterator for $name<'_ $(, $parameter)*> {}

        impl<$($parameter),*> core::iter::FusedIterator for $name<'_ $(, $parameter)*> {}

        impl<$($parameter),*> Clone for $name<'_ $(, $parameter)*> {
            #[inline]
            fn clone(&self) -> Self {
                Self::new(self.0.clone())
            }
        }

        impl<$($parameter),*> core::fmt::Debug for $name<'_ $(, $parameter)*>
        where
            $($shown: core::fmt::Debug),*
        {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

/// Declares the operations on two sets, for a type that has the methods `iter` and `has_key`.
///
/// `item` is the type that `iter` yields. The other arguments complete the examples: `setup` is the
/// lines that declare the sets `work` and `gym`, and `expected_prefix` is `"&"` if an array of the
/// expected keys must be borrowed to yield that type.
macro_rules! set_operations {
    (item: $item:ty, expected_prefix: $ref:literal, setup: [$($setup:literal,)*],) => {
        /// Returns an iterator over this set's keys, and then over those that only `other` has.
        ///
        /// Each set gives its keys in declaration order. In all set operations, a set decides by
        /// its own lookup whether it has a key, which matters if only one of them ignores case.
        ///
        /// ```
        $(#[doc = $setup])*
        #[doc = concat!("assert!(work.union(&gym).eq(", $ref,
            r#"["Mon", "Tue", "Wed", "Fri"]));"#)]
        /// ```
        pub fn union<'a>(
            &'a self,
            other: &'a Self,
        ) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().chain(other.difference(self))
        }

        /// Returns an iterator over this set's keys that `other` also has, in declaration order.
        ///
        /// ```
        $(#[doc = $setup])*
        #[doc = concat!("assert!(work.intersection(&gym).eq(", $ref,
            r#"["Wed"]));"#)]
        /// ```
        pub fn intersection<'a>(
            &'a self,
            other: &'a Self,
        ) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().filter(|key| other.has_key(key))
        }

        /// Returns an iterator over this set's keys that `other` lacks, in declaration order.
        ///
        /// ```
        $(#[doc = $setup])*
        #[doc = concat!("assert!(work.difference(&gym).eq(", $ref,
            r#"["Mon", "Tue"]));"#)]
        /// ```
        pub fn difference<'a>(
            &'a self,
            other: &'a Self,
        ) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().filter(|key| !other.has_key(key))
        }

        /// Returns an iterator over the keys that only this set has, and then over those that only
        /// `other` has.
        ///
        /// ```
        $(#[doc = $setup])*
        #[doc = concat!("assert!(work.symmetric_difference(&gym).eq(", $ref,
            r#"["Mon", "Tue", "Fri"]));"#)]
        /// ```
        pub fn symmetric_difference<'a>(
            &'a self,
            other: &'a Self,
        ) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.difference(other).chain(other.difference(self))
        }

        /// Returns `true` if `other` has none of this set's keys.
        ///
        /// ```
        $(#[doc = $setup])*
        /// assert!(!work.is_disjoint(&gym));
        /// assert!(work.is_disjoint(&Default::default()));
        /// ```
        #[must_use]
        pub fn is_disjoint(&self, other: &Self) -> bool {
            self.intersection(other).next().is_none()
        }

        /// Returns `true` if `other` has all of this set's keys.
        ///
        /// ```
        $(#[doc = $setup])*
        /// assert!(!gym.is_subset(&work));
        /// assert!(gym.is_subset(&gym));
        /// ```
        #[must_use]
        pub fn is_subset(&self, other: &Self) -> bool {
            self.difference(other).next().is_none()
        }

        /// Returns `true` if this set has all of `other`'s keys.
        ///
        /// ```
        $(#[doc = $setup])*
        /// assert!(!work.is_superset(&gym));
        /// assert!(work.is_superset(&Default::default()));
        /// ```
        #[must_use]
        pub fn is_superset(&self, other: &Self) -> bool {
            other.is_subset(self)
        }
    };
}

/// Returns `items.get(at?)`. A `const fn` can use neither `get` nor `?`.
#[inline(always)]
pub const fn item_at<T>(items: &[T], at: Option<usize>) -> Option<&T> {
    match at {
        Some(at) if at < items.len() => Some(&items[at]),
        _ => None,
    }
}

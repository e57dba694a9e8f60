//! What the collections have in common.

/// Declares an iterator that forwards to an inner one.
macro_rules! iterator {
    (
        $(#[$attribute:meta])*
        $name:ident<$life:lifetime $(, $parameter:ident $(: $bound:lifetime)?)*>($inner:ty) -> $item:ty,
        debug if $($shown:ident),*
    ) => {
        $(#[$attribute])*
        #[must_use = "iterators do nothing unless consumed"]
        pub struct $name<$life $(, $parameter $(: $bound)?)*>($inner, core::marker::PhantomData<&$life ($($parameter,)*)>);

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

/// Declares the operations on two sets, for a type with `iter` and `holds`. The lines are an
/// example of them all.
macro_rules! set_operations {
    ($item:ty; $($example:literal),*) => {
        /// This set's keys, then those that only `other` has. Each set gives its keys in
        /// declaration order, and decides by its own lookup which it has.
        ///
        /// ```
        $(#[doc = $example])*
        /// ```
        pub fn union<'a>(&'a self, other: &'a Self) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().chain(other.difference(self))
        }

        /// This set's keys that `other` has too.
        pub fn intersection<'a>(&'a self, other: &'a Self) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().filter(|key| other.holds(key))
        }

        /// This set's keys that `other` lacks.
        pub fn difference<'a>(&'a self, other: &'a Self) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.iter().filter(|key| !other.holds(key))
        }

        /// The keys that only this set has, then those that only `other` has.
        pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> impl DoubleEndedIterator<Item = $item> + Clone {
            self.difference(other).chain(other.difference(self))
        }

        /// Whether `other` has none of this set's keys.
        #[must_use]
        pub fn is_disjoint(&self, other: &Self) -> bool {
            self.intersection(other).next().is_none()
        }

        /// Whether `other` has all of this set's keys.
        #[must_use]
        pub fn is_subset(&self, other: &Self) -> bool {
            self.difference(other).next().is_none()
        }

        /// Whether this set has all of `other`'s keys.
        #[must_use]
        pub fn is_superset(&self, other: &Self) -> bool {
            other.is_subset(self)
        }
    };
}

/// `items.get(at?)`, which a `const fn` cannot write.
#[inline(always)]
pub const fn item_at<T>(items: &[T], at: Option<usize>) -> Option<&T> {
    match at {
        Some(at) if at < items.len() => Some(&items[at]),
        _ => None,
    }
}

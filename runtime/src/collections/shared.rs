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

/// The value at a position that a lookup found.
#[inline(always)]
pub const fn value_at<V>(values: &[V], position: Option<usize>) -> Option<&V> {
    match position {
        Some(position) if position < values.len() => Some(&values[position]),
        _ => None,
    }
}

/// Whether two lists of distinct keys hold the same ones, and `agree` holds for the two
/// positions of each. Every search starts where the last one ended, so this is linear for lists
/// in the same order.
pub fn same_keys<K: PartialEq>(
    left: &[K],
    right: &[K],
    agree: impl Fn(usize, usize) -> bool,
) -> bool {
    let mut next = 0;
    left.len() == right.len()
        && left.iter().enumerate().all(|(position, key)| {
            let found = (next..right.len())
                .chain(0..next)
                .find(|&at| right[at] == *key);
            found.is_some_and(|at| {
                next = at + 1;
                agree(position, at)
            })
        })
}

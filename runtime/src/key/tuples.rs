//! Implements the key traits for tuples of up to 12 fields.

use core::fmt;
use core::hash::Hasher;

use super::shape::{FieldPath, KeyShape};
use super::traits::{FmtConst, IntegerSink, PhfEq, PhfHash};

/// Compares one field of a stored tuple with the same field of a query.
///
/// Unlike `PhfBorrow`, this accepts several query types for one stored type, and references that
/// live less long than the stored ones, at any depth of nesting.
#[diagnostic::on_unimplemented(
    message = "a part `{Self}` of a tuple key cannot be compared with `{Query}`",
    note = "a type of your own needs `impl PhfBorrow<Self>` to be part of a tuple key"
)]
pub trait FieldEq<Query> {
    /// Returns whether this field equals the query's.
    fn field_eq(&self, query: &Query) -> bool;
}

impl<K: PhfEq<Q>, Q> FieldEq<Q> for K {
    #[inline]
    fn field_eq(&self, query: &Q) -> bool {
        self.phf_eq(query)
    }
}

/// Implements [`FieldEq`] with `==`, for pairs of a stored type and a query type.
macro_rules! fields_by_partial_eq {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $stored:ty, $query:ty;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> FieldEq<$query> for $stored {
            #[inline]
            fn field_eq(&self, query: &$query) -> bool {
                *self == *query
            }
        }
    )*};
}

fields_by_partial_eq! {
    [] &str, &str;
    [T: PartialEq] &[T], &[T];
    [T: PartialEq, const N: usize] &[T], &[T; N];
    [T: PartialEq, const N: usize] [T; N], [T; N];
    [T: PartialEq, const N: usize] &[T; N], &[T; N];
    [T: PartialEq, const N: usize] [T; N], &[T];
    [T: PartialEq, const N: usize] &[T; N], &[T];
    [T: PartialEq, const N: usize] &[T], [T; N];
    #[cfg(feature = "uncased")]
    [] &uncased::UncasedStr, &uncased::UncasedStr;
}

/// Implements the key traits for a tuple, and then for each shorter one by dropping the first
/// field. Each group names a field's stored type and variable, and its query type and variable.
macro_rules! tuple_keys {
    () => {};
    ($(($stored:ident $field:ident $query:ident $other:ident))+) => {
        impl<$($stored: PhfHash),+> PhfHash for ($($stored,)+) {
            const WRITES_AS_KEY: bool =
                $(($stored::WRITES_AS_KEY || !$stored::KEY_SHAPE.has_custom_part()))&&+;
            const KEY_SHAPE: KeyShape = KeyShape::Tuple(&[$($stored::KEY_SHAPE),+]);

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                let ($($field,)+) = self;
                $($field.phf_hash(state);)+
            }
        }

        impl<$($stored: FieldEq<$query>, $query),+> PhfEq<($($query,)+)> for ($($stored,)+) {
            #[inline]
            fn phf_eq(&self, other: &($($query,)+)) -> bool {
                let ($($field,)+) = self;
                let ($($other,)+) = other;
                $($field.field_eq($other))&&+
            }
        }

        impl<$($stored: FmtConst),+> FmtConst for ($($stored,)+) {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let ($($field,)+) = self;
                write_tuple(&[$($field),+], f)
            }

            fn for_each_integer(&self, path: FieldPath, sink: IntegerSink<'_>) {
                let ($($field,)+) = self;
                let fields: &[&dyn FmtConst] = &[$($field),+];
                for (number, &field) in fields.iter().enumerate() {
                    field.for_each_integer(path.field(number), sink);
                }
            }
        }

        tuple_keys!(@shorter $(($stored $field $query $other))+);
    };
    (@shorter $first:tt $($rest:tt)*) => {
        tuple_keys!($($rest)*);
    };
}

tuple_keys! {
    (K1 k1 Q1 q1) (K2 k2 Q2 q2) (K3 k3 Q3 q3) (K4 k4 Q4 q4) (K5 k5 Q5 q5) (K6 k6 Q6 q6)
    (K7 k7 Q7 q7) (K8 k8 Q8 q8) (K9 k9 Q9 q9) (K10 k10 Q10 q10) (K11 k11 Q11 q11) (K12 k12 Q12 q12)
}

fn write_tuple(fields: &[&dyn FmtConst], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    for (at, &field) in fields.iter().enumerate() {
        f.write_str(if at == 0 { "(" } else { ", " })?;
        field.fmt_const(f)?;
    }
    f.write_str(if fields.len() == 1 { ",)" } else { ")" })
}

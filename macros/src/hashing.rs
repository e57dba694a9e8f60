//! Passes a literal key to the search as the Rust value that it stands for.
//!
//! The runtime's own `PhfHash` impls then hash it, so the macro and the lookup cannot disagree.

use std::hash::Hasher;

use fks_codegen::PhfHash;
use fks_codegen::internal::{FieldPath, KeyShape, Keys, Widths};

use crate::literal::{CaselessType, Literal};

/// An operation that is generic over the key type, which a closure cannot be.
trait Visitor {
    fn visit<K: PhfHash + ?Sized>(self, key: &K);
}

impl Visitor for &mut Keys {
    fn visit<K: PhfHash + ?Sized>(self, key: &K) {
        self.push(key);
    }
}

/// Feeds the visited key to a hasher.
struct HashVisitor<'a, H>(&'a mut H);

impl<H: Hasher> Visitor for HashVisitor<'_, H> {
    fn visit<K: PhfHash + ?Sized>(self, key: &K) {
        key.phf_hash(self.0);
    }
}

/// The shape reported for every literal. Its real shape is not known at compile time, and the
/// search only needs to know that it contains no custom key type.
const BUILT_IN_SHAPE: KeyShape = KeyShape::Tuple(&[]);

/// The fields of a tuple of any length. It hashes as a Rust tuple does, one field after another.
struct Tuple<'a>(&'a [Literal]);

impl PhfHash for Tuple<'_> {
    const KEY_SHAPE: KeyShape = BUILT_IN_SHAPE;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|field| field.phf_hash(state));
    }
}

impl PhfHash for Literal {
    const KEY_SHAPE: KeyShape = BUILT_IN_SHAPE;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.accept(HashVisitor(state));
    }
}

impl Literal {
    /// Appends this key to `keys`.
    pub fn push_to(&self, keys: &mut Keys) {
        self.accept(keys);
    }

    /// Adds each integer in the literal to `widths`, from which the emitter writes a check that the
    /// integers fit the key type. `path` says where this literal is within the whole key.
    pub fn record_widths(&self, path: FieldPath, widths: &mut Widths) {
        match self {
            Self::Integer(integer) => widths.add(path, *integer),
            Self::Array(items) => items
                .iter()
                .for_each(|item| item.record_widths(path, widths)),
            Self::Tuple(fields) => (fields.iter().enumerate())
                .for_each(|(number, field)| field.record_widths(path.field(number), widths)),
            Self::Str(_) | Self::Bytes(_) | Self::Char(_) | Self::Bool(_) | Self::Caseless(..) => {}
        }
    }

    /// Calls `visitor` with a Rust value that hashes as this key does.
    fn accept(&self, visitor: impl Visitor) {
        match self {
            Self::Str(text) => visitor.visit(text.as_str()),
            Self::Bytes(bytes) => visitor.visit(bytes.as_slice()),
            Self::Integer(integer) => visitor.visit(&integer.bits()),
            Self::Char(character) => visitor.visit(character),
            Self::Bool(boolean) => visitor.visit(boolean),
            // The runtime hashes a slice of scalars differently from a slice of other keys.
            Self::Array(items) => {
                match items
                    .iter()
                    .map(Self::scalar_bits)
                    .collect::<Option<Vec<_>>>()
                {
                    Some(scalars) => visitor.visit(scalars.as_slice()),
                    None => visitor.visit(items.as_slice()),
                }
            }
            Self::Tuple(fields) => visitor.visit(&Tuple(fields)),
            #[cfg(feature = "unicase")]
            Self::Caseless(CaselessType::UniCase, text) => {
                visitor.visit(&unicase::UniCase::new(text));
            }
            #[cfg(feature = "unicase")]
            Self::Caseless(CaselessType::Ascii, text) => visitor.visit(&unicase::Ascii::new(text)),
            #[cfg(feature = "uncased")]
            Self::Caseless(CaselessType::UncasedStr, text) => {
                visitor.visit(uncased::UncasedStr::new(text));
            }
            #[allow(unreachable_patterns)]
            Self::Caseless(
                CaselessType::UniCase | CaselessType::Ascii | CaselessType::UncasedStr,
                text,
            ) => {
                unreachable!("{text:?} is rejected without its wrapper's feature")
            }
        }
    }

    /// Returns the sign-extended bits of an integer, `char` or `bool`, or `None` for other keys.
    fn scalar_bits(&self) -> Option<u128> {
        match *self {
            Self::Integer(integer) => Some(integer.bits()),
            Self::Char(character) => Some(character.into()),
            Self::Bool(boolean) => Some(boolean.into()),
            Self::Str(_)
            | Self::Bytes(_)
            | Self::Array(_)
            | Self::Tuple(_)
            | Self::Caseless(..) => None,
        }
    }
}

//! Hands a literal to the search as the Rust value it stands for, so that the runtime's own
//! `PhfHash` impls decide its hash.

use std::hash::Hasher;

use fks_codegen::PhfHash;
use fks_codegen::internal::{FieldPath, KeyShape, Keys, Widths};

use crate::literal::{Literal, Wrapper};

/// Something to do with a value of any key type.
trait Visitor {
    fn visit<K: PhfHash + ?Sized>(self, key: &K);
}

impl Visitor for &mut Keys {
    fn visit<K: PhfHash + ?Sized>(self, key: &K) {
        self.push(key);
    }
}

struct Hashing<'a, H>(&'a mut H);

impl<H: Hasher> Visitor for Hashing<'_, H> {
    fn visit<K: PhfHash + ?Sized>(self, key: &K) {
        key.phf_hash(self.0);
    }
}

/// Says only that no part of a literal has a type of the user's.
const BUILT_IN: KeyShape = KeyShape::Tuple(&[]);

/// The parts of a tuple of any length.
struct Tuple<'a>(&'a [Literal]);

impl PhfHash for Tuple<'_> {
    const KEY_SHAPE: KeyShape = BUILT_IN;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|part| part.phf_hash(state));
    }
}

impl PhfHash for Literal {
    const KEY_SHAPE: KeyShape = BUILT_IN;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.accept(Hashing(state));
    }
}

impl Literal {
    pub fn push_to(&self, keys: &mut Keys) {
        self.accept(keys);
    }

    /// Takes note of each integer in the literal, which stands in `part` of a key.
    pub fn note_widths(&self, part: FieldPath, widths: &mut Widths) {
        match self {
            Self::Integer(integer) => widths.add(part, *integer),
            Self::Array(items) => items.iter().for_each(|item| item.note_widths(part, widths)),
            Self::Tuple(fields) => (fields.iter().enumerate())
                .for_each(|(number, field)| field.note_widths(part.field(number), widths)),
            _ => {}
        }
    }

    fn accept(&self, visitor: impl Visitor) {
        match self {
            Self::Str(text) => visitor.visit(text.as_str()),
            Self::Bytes(bytes) => visitor.visit(bytes.as_slice()),
            Self::Integer(integer) => visitor.visit(&integer.bits()),
            Self::Char(character) => visitor.visit(character),
            Self::Bool(truth) => visitor.visit(truth),
            // Slices of scalars have a hash of their own.
            Self::Array(items) => {
                match items.iter().map(Self::scalar).collect::<Option<Vec<_>>>() {
                    Some(scalars) => visitor.visit(scalars.as_slice()),
                    None => visitor.visit(items.as_slice()),
                }
            }
            Self::Tuple(parts) => visitor.visit(&Tuple(parts)),
            #[cfg(feature = "unicase")]
            Self::Caseless(Wrapper::UniCase, text) => visitor.visit(&unicase::UniCase::new(text)),
            #[cfg(feature = "unicase")]
            Self::Caseless(Wrapper::Ascii, text) => visitor.visit(&unicase::Ascii::new(text)),
            #[cfg(feature = "uncased")]
            Self::Caseless(Wrapper::UncasedStr, text) => {
                visitor.visit(uncased::UncasedStr::new(text));
            }
            #[allow(unreachable_patterns)]
            Self::Caseless(Wrapper::UniCase | Wrapper::Ascii | Wrapper::UncasedStr, text) => {
                unreachable!("{text:?} is refused without its wrapper's feature")
            }
        }
    }

    /// An integer, `char` or `bool`, sign-extended.
    fn scalar(&self) -> Option<u128> {
        match *self {
            Self::Integer(integer) => Some(integer.bits()),
            Self::Char(character) => Some(character.into()),
            Self::Bool(truth) => Some(truth.into()),
            _ => None,
        }
    }
}

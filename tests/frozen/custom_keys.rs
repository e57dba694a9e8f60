//! The custom key types of the frozen tables. The calls that they make to the hasher must never
//! change.

use std::hash::Hasher;

use fks::{PhfEq, PhfHash};

/// A word that is written byte by byte.
pub struct Letters<'a>(pub &'a str);

impl PhfHash for Letters<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.bytes().for_each(|byte| state.write_u8(byte));
    }
}

impl PhfEq<Letters<'_>> for Letters<'_> {
    fn phf_eq(&self, query: &Letters<'_>) -> bool {
        self.0 == query.0
    }
}

/// A word that is written byte by byte, between two integers that are not bytes.
pub struct Framed<'a>(pub &'a str);

impl PhfHash for Framed<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write_u16(300);
        Letters(self.0).phf_hash(state);
        state.write_i8(-1);
    }
}

impl PhfEq<Framed<'_>> for Framed<'_> {
    fn phf_eq(&self, query: &Framed<'_>) -> bool {
        self.0 == query.0
    }
}

/// A built-in string, a number and a bare `write`.
pub struct Numbered<'a>(pub &'a str);

impl PhfHash for Numbered<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
        state.write_i32(1000);
        state.write(b"end");
    }
}

impl PhfEq<Numbered<'_>> for Numbered<'_> {
    fn phf_eq(&self, query: &Numbered<'_>) -> bool {
        self.0 == query.0
    }
}

/// A query that writes the bytes of a [`Letters`] in one call, so only the second probe finds it.
pub struct Whole<'a>(pub &'a str);

impl PhfHash for Whole<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.as_bytes());
    }
}

impl PhfEq<Whole<'_>> for Letters<'_> {
    fn phf_eq(&self, query: &Whole<'_>) -> bool {
        self.0 == query.0
    }
}

/// A key that hashes its text in one call.
pub struct Name(pub &'static str);

impl PhfHash for Name {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.as_bytes());
    }
}

/// A query for a [`Name`]. It hashes its text in one call, or one byte at a time.
pub struct Query<'a, const BYTE_BY_BYTE: bool>(pub &'a str);

impl<const BYTE_BY_BYTE: bool> PhfHash for Query<'_, BYTE_BY_BYTE> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if BYTE_BY_BYTE {
            self.0.bytes().for_each(|byte| state.write_u8(byte));
        } else {
            state.write(self.0.as_bytes());
        }
    }
}

impl<const BYTE_BY_BYTE: bool> PhfEq<Query<'_, BYTE_BY_BYTE>> for Name {
    fn phf_eq(&self, query: &Query<'_, BYTE_BY_BYTE>) -> bool {
        self.0 == query.0
    }
}

//! Keys and key types that build.rs and the tests share.

use std::fmt;
use std::hash::Hasher;

use phf::{FmtConst, PhfBorrow, PhfHash};
use uncased::UncasedStr;

#[derive(Debug, PartialEq, Eq)]
pub struct Version {
    pub name: &'static str,
    pub number: usize,
}

impl PhfHash for Version {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.name.phf_hash(state);
        self.number.phf_hash(state);
    }
}

impl PhfBorrow<Version> for Version {
    fn borrow(&self) -> &Version {
        self
    }
}

impl FmtConst for Version {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "Version {{ name: {:?}, number: {} }}",
            self.name, self.number
        )
    }
}

/// A key that is looked up by a type which ignores case.
pub struct Header(pub &'static UncasedStr);

impl PhfHash for Header {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
    }
}

impl PhfBorrow<UncasedStr> for Header {
    fn borrow(&self) -> &UncasedStr {
        self.0
    }
}

impl FmtConst for Header {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Header(UncasedStr::new({:?}))", self.0.as_str())
    }
}

/// The derive has to find this crate under the name `phf`.
#[derive(phf::Key)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
}

/// Text that would end a literal or a comment, or reorder the source, if it were not escaped.
pub const AWKWARD: [&str; 12] = [
    "",
    "\"",
    "\\",
    "\0",
    "*/",
    "/*",
    "a\nb",
    "\r",
    "\u{202e}abc",
    "\u{2066}",
    "\"#, {}",
    "日本語",
];

/// Returns keys that differ only at the end, and one that is far longer than the rest.
pub fn uneven_keys() -> Vec<String> {
    let prefix = "sample/".repeat(20);
    let alike = (0..500).map(|number| format!("{prefix}{number}"));
    alike.chain(["x".repeat(60_000)]).collect()
}

/// A key that writes `bytes` in one call, as it might for phf, and is looked up as a `Q`.
pub struct Raw<Q: 'static + ?Sized> {
    pub bytes: &'static [u8],
    pub query: &'static Q,
}

impl<Q: ?Sized> PhfHash for Raw<Q> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.bytes);
    }
}

impl<Q: ?Sized> PhfBorrow<Q> for Raw<Q> {
    fn borrow(&self) -> &Q {
        self.query
    }
}

impl<Q: fmt::Debug + ?Sized> FmtConst for Raw<Q> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { bytes, query } = self;
        write!(f, "Raw {{ bytes: &{bytes:?}, query: &{query:?} }}")
    }
}

/// A query that writes its bytes one at a time.
#[derive(Debug, PartialEq, Eq)]
pub struct Bytewise<'a>(pub &'a str);

impl PhfHash for Bytewise<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.bytes().for_each(|byte| state.write_u8(byte));
    }
}

/// Text that is shorter than, as long as and longer than the seven bytes which the hash takes as
/// one term of its polynomial.
pub const BYTEWISE_WORDS: [Bytewise; 4] = [
    Bytewise(""),
    Bytewise("a"),
    Bytewise("seventh"),
    Bytewise("more than two terms"),
];

//! The error that the builders and the search return.

use std::fmt;

use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::attempts::MAX_KEYS;
use fks_runtime::__generator::draws::ATTEMPTS;

/// The most duplicates that a message lists.
const MAX_LISTED: usize = 100;

/// Two entries that have the same key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duplicate {
    /// The entry index of the key's first occurrence.
    pub first: usize,
    /// The entry index of a later occurrence.
    pub second: usize,
}

/// The reason why a table could not be built, or why the name of a [`Family`](crate::Family) could
/// not be parsed. Its message describes the cause.
///
/// ```
/// let error = fks_codegen::Set::new().entry(7).entry(8).entry(7).try_build().unwrap_err();
/// assert_eq!(error.to_string(), "duplicate key `7`: entry 3 repeats entry 1 (`7`)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// All the duplicates, and the text of both keys for those that the message lists. The second
    /// list is empty until [`Error::with_key_texts`] fills it.
    Duplicates(Vec<Duplicate>, Vec<[String; 2]>),
    TooManyKeys(usize),
    TooMuchText,
    TooMuchValueText,
    CaseOfNonText,
    FlatAndCompact,
    UnknownFamily(String),
    SearchExhausted,
    FailedCheck,
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl Error {
    /// Returns every repeated key, in order, or nothing if the error has another cause. The macros
    /// and the key-file reader use this to point at the duplicates in their own input.
    #[doc(hidden)]
    #[must_use]
    pub fn duplicates(&self) -> &[Duplicate] {
        match &self.0 {
            Cause::Duplicates(pairs, _) => pairs,
            _ => &[],
        }
    }

    /// Adds the text of the duplicate keys to the message. `key_text` returns a key as the user
    /// wrote it, given its entry index.
    pub(crate) fn with_key_texts(mut self, key_text: impl Fn(usize) -> String) -> Self {
        if let Cause::Duplicates(pairs, key_texts) = &mut self.0 {
            let shown = pairs.iter().take(MAX_LISTED);
            key_texts.extend(shown.map(|pair| [key_text(pair.first), key_text(pair.second)]));
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Duplicates(pairs, key_texts) => write_duplicates(pairs, key_texts, f),
            Cause::TooManyKeys(count) => {
                write!(f, "{count} keys are too many: a table holds {MAX_KEYS}")
            }
            Cause::TooMuchText => f.write_str("the keys are too long: a table holds 4 GiB of them"),
            Cause::TooMuchValueText => {
                f.write_str("the values are too long: a packed table holds 4 GiB of them")
            }
            Cause::CaseOfNonText => {
                f.write_str("only string and byte-string keys can ignore ASCII case")
            }
            Cause::FlatAndCompact => f.write_str(
                "`flat` makes a table larger and `compact` makes it smaller; remove one of them",
            ),
            Cause::UnknownFamily(name) => {
                let known = HashFamily::NAMES.join("\" or \"");
                write!(f, "unknown hash family {name:?}; use \"{known}\"")
            }
            Cause::SearchExhausted => write!(
                f,
                "no perfect hash was found in {ATTEMPTS} attempts; try another seed"
            ),
            Cause::FailedCheck => {
                f.write_str("the finished table misses a key, which is a bug in fks")
            }
        }
    }
}

fn write_duplicates(
    pairs: &[Duplicate],
    key_texts: &[[String; 2]],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    for (at, pair) in pairs.iter().take(MAX_LISTED).enumerate() {
        if at > 0 {
            writeln!(f)?;
        }
        let (first, second) = (pair.first + 1, pair.second + 1);
        match key_texts.get(at) {
            Some([original, repeat]) => write!(
                f,
                "duplicate key `{repeat}`: entry {second} repeats entry {first} (`{original}`)"
            )?,
            None => write!(f, "duplicate key: entry {second} repeats entry {first}")?,
        }
    }
    if pairs.len() > MAX_LISTED {
        write!(f, "\nand {} more", pairs.len() - MAX_LISTED)?;
    }
    Ok(())
}

impl std::error::Error for Error {}

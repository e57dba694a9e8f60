//! Why no table could be made.

use std::fmt;

use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::attempts::MAX_KEYS;
use fks_runtime::__generator::draws::ATTEMPTS;

/// The most duplicates that a message lists.
const SHOWN: usize = 100;

/// The positions of a key's first occurrence and of a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duplicate {
    /// Where the key first stands.
    pub first: usize,
    /// Where it stands again.
    pub second: usize,
}

/// Why no table could be made. Its message names the cause and the remedy.
///
/// ```
/// let error = fks_codegen::Set::new().entry(7).entry(8).entry(7).try_build().unwrap_err();
/// assert_eq!(error.to_string(), "duplicate key `7`: entry 3 repeats entry 1 (`7`)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The pairs and, where they are known, the spellings of those that are shown.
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
    /// Every repeat of a key, in order, for a front end that reports them in its own way.
    #[doc(hidden)]
    #[must_use]
    pub fn duplicates(&self) -> &[Duplicate] {
        match &self.0 {
            Cause::Duplicates(pairs, _) => pairs,
            _ => &[],
        }
    }

    /// Adds how each duplicate key is written, given its position.
    pub(crate) fn with_spellings(mut self, spelling: impl Fn(usize) -> String) -> Self {
        if let Cause::Duplicates(pairs, spellings) = &mut self.0 {
            let shown = pairs.iter().take(SHOWN);
            spellings.extend(shown.map(|pair| [spelling(pair.first), spelling(pair.second)]));
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Duplicates(pairs, spellings) => write_duplicates(pairs, spellings, f),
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
    spellings: &[[String; 2]],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    for (at, pair) in pairs.iter().take(SHOWN).enumerate() {
        if at > 0 {
            writeln!(f)?;
        }
        let (first, second) = (pair.first + 1, pair.second + 1);
        match spellings.get(at) {
            Some([original, repeat]) => write!(
                f,
                "duplicate key `{repeat}`: entry {second} repeats entry {first} (`{original}`)"
            )?,
            None => write!(f, "duplicate key: entry {second} repeats entry {first}")?,
        }
    }
    if pairs.len() > SHOWN {
        write!(f, "\nand {} more", pairs.len() - SHOWN)?;
    }
    Ok(())
}

impl std::error::Error for Error {}

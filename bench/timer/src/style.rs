//! What differs between key types when queries are generated and checked.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::near_miss;

/// Filler for prefix queries. A random suffix of it separates each entity from the next.
const PROSE: &str = "s were printed in the margin, <em>as before</em>, on page 12 &";

/// How keys are written as text, and what it means for a query to match one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Strings, compared exactly.
    Exact,
    /// Strings, ignoring ASCII case.
    AsciiCaseless,
    /// Strings, ignoring case. Each letter must have one upper and one lower form.
    Caseless,
    /// Two strings with a tab between them.
    Pair,
    /// Unsigned integers of this many bits, in decimal.
    Integer(u32),
    /// A query is the rest of a text, and matches the longest key that is a prefix of it. A parser
    /// also needs that key's length, so the result is the value plus the length.
    Prefix,
    /// Strings, compared exactly with the words of a real text.
    Token,
}

impl Style {
    /// Returns a small random edit of `key`. Any new character is taken from the key `donor`.
    pub(crate) fn near_miss(self, rng: &mut Rng, key: &str, donor: &str) -> String {
        match self {
            Self::Pair => near_miss::pair(rng, key, donor),
            Self::Integer(bits) => near_miss::integer(rng, key, bits),
            Self::Exact | Self::AsciiCaseless | Self::Caseless | Self::Prefix | Self::Token => {
                near_miss::string(rng, key, donor)
            }
        }
    }

    /// Returns the query as a real program might receive it: in another case if case is ignored, or
    /// followed by more text if it is a prefix query.
    pub(crate) fn vary(self, rng: &mut Rng, query: String) -> String {
        match self {
            Self::AsciiCaseless | Self::Caseless => match rng.u8(..4) {
                0 => query,
                1 => self.with_case(&query, || false),
                2 => self.with_case(&query, || true),
                _ => self.with_case(&query, || rng.bool()),
            },
            Self::Prefix => query + &PROSE[rng.usize(..PROSE.len())..],
            Self::Exact | Self::Pair | Self::Integer(_) | Self::Token => query,
        }
    }

    /// Changes the case of each letter whose case this style ignores. `upper` chooses the new case,
    /// letter by letter.
    fn with_case(self, text: &str, mut upper: impl FnMut() -> bool) -> String {
        let mut cased = String::new();
        for c in text.chars() {
            let ignored = self == Self::Caseless || (self == Self::AsciiCaseless && c.is_ascii());
            match ignored.then(&mut upper) {
                Some(true) => cased.extend(c.to_uppercase()),
                Some(false) => cased.extend(c.to_lowercase()),
                None => cased.push(c),
            }
        }
        cased
    }

    /// Returns the form of `text` that all its equivalent spellings share.
    pub(crate) fn fold_case(self, text: &str) -> String {
        self.with_case(text, || false)
    }

    /// Returns the correct result for `query`. `model` maps each case-folded key to its value.
    pub(crate) fn expected_result(self, model: &BTreeMap<String, u32>, query: &str) -> Option<u32> {
        if self != Self::Prefix {
            return model.get(&self.fold_case(query)).copied();
        }
        let prefixes = (0..=query.len()).map(|len| query.get(..len));
        let results = prefixes
            .zip(0..)
            .filter_map(|(prefix, len)| Some(model.get(prefix?)? + len));
        results.last()
    }
}

//! Seeded queries, with the answers that a `BTreeMap` gives to them.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::edits;

/// Too many for a branch predictor to learn.
const MIN_QUERIES: usize = 100_000;
const SEED: u64 = 1;
/// In running text, some tail of this lies between one entity and the next.
const PROSE: &str = "s were printed in the margin, <em>as before</em>, on page 12 &";

/// Where queries come from, and how many of them are keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    /// Every query is a key.
    Hits,
    /// Half are keys and half are near misses.
    Half,
    /// Every query is a small edit of a key, and no key itself.
    Misses,
    /// The words of a real text, which were found beforehand.
    Split,
    /// The same words, inside a loop that scans the text for them.
    Scanning,
}

impl Mix {
    /// The mixes that are drawn from the keys.
    pub const DRAWN: [Self; 3] = [Self::Hits, Self::Half, Self::Misses];
    /// The mixes that a real text gives.
    pub const STREAMED: [Self; 2] = [Self::Split, Self::Scanning];

    /// The mix's name in the report.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Hits => "hits",
            Self::Half => "half",
            Self::Misses => "misses",
            Self::Split => "split",
            Self::Scanning => "scanning",
        }
    }
}

/// How keys are written, and when a query finds one.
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
    /// A query is the rest of a text, and finds the longest key that starts it. A parser needs that
    /// key's length too, so the answer is the sum of value and length.
    Prefix,
    /// Strings, compared exactly with the words of a real text.
    Token,
}

impl Style {
    fn near_miss(self, rng: &mut Rng, key: &str, donor: &str) -> String {
        match self {
            Self::Pair => edits::pair(rng, key, donor),
            Self::Integer(bits) => edits::integer(rng, key, bits),
            _ => edits::string(rng, key, donor),
        }
    }

    /// The query as it would arrive: in any case, or with text after it.
    fn in_use(self, rng: &mut Rng, query: String) -> String {
        match self {
            Self::AsciiCaseless | Self::Caseless => match rng.u8(..4) {
                0 => query,
                1 => self.with_case(&query, || false),
                2 => self.with_case(&query, || true),
                _ => self.with_case(&query, || rng.bool()),
            },
            Self::Prefix => query + &PROSE[rng.usize(..PROSE.len())..],
            _ => query,
        }
    }

    /// Sets the case of the letters whose case is ignored.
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

    fn fold(self, text: &str) -> String {
        self.with_case(text, || false)
    }

    fn answer(self, reference: &BTreeMap<String, u32>, query: &str) -> Option<u32> {
        if self != Self::Prefix {
            return reference.get(&self.fold(query)).copied();
        }
        let prefixes = (0..=query.len()).map(|len| query.get(..len));
        let answers = prefixes
            .zip(0..)
            .filter_map(|(prefix, len)| Some(reference.get(prefix?)? + len));
        answers.last()
    }
}

/// Queries in the order they are asked, and the answer to each: zero for a miss.
pub struct Queries<K> {
    pub keys: Vec<K>,
    pub answers: Vec<u64>,
}

/// Draws queries as text, from which `parse` makes the key type. The text is laid out in query
/// order, as a parser's input is, and is never the table's own copy of a key.
pub fn draw<K>(
    entries: &[(&str, u32)],
    style: Style,
    mix: Mix,
    parse: fn(&'static str) -> K,
) -> Queries<K> {
    let reference = entries.iter().map(|&(k, v)| (style.fold(k), v)).collect();
    let mut rng = Rng::with_seed(SEED);
    let mut hits: Vec<bool> = (0..entries.len().max(MIN_QUERIES))
        .map(|i| mix == Mix::Hits || (mix == Mix::Half && i % 2 == 0))
        .collect();
    rng.shuffle(&mut hits);
    let queries = hits.into_iter().map(|hit| {
        // An edit may land on a key, and is then drawn again.
        loop {
            let [key, donor] = [(); 2].map(|()| entries[rng.usize(..entries.len())].0);
            let query = if hit {
                key.to_owned()
            } else {
                style.near_miss(&mut rng, key, donor)
            };
            let query = style.in_use(&mut rng, query);
            let answer = style.answer(&reference, &query);
            if answer.is_some() == hit {
                break (query, u64::from(answer.unwrap_or(0)));
            }
        }
    });
    let (texts, answers): (Vec<String>, _) = queries.unzip();

    let mut rest: &'static str = texts.concat().leak();
    let keys = texts.iter().map(|text| {
        let (own, after) = rest.split_at(text.len());
        let query = if style == Style::Prefix { rest } else { own };
        rest = after;
        parse(query)
    });
    Queries {
        keys: keys.collect(),
        answers,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const ENTRIES: [(&str, u32); 4] = [("a", 1), ("ab", 2), ("Ba", 3), ("né", 4)];

    #[test]
    fn each_mix_has_its_share_of_hits_and_the_right_answers() {
        for (mix, hits) in Mix::DRAWN.into_iter().zip([100_000, 50_000, 0]) {
            let queries = draw(&ENTRIES, Style::Exact, mix, |key| key);
            assert_eq!(queries.answers.iter().filter(|&&v| v != 0).count(), hits);
            for (query, answer) in queries.keys.iter().zip(queries.answers) {
                let entry = ENTRIES.iter().find(|(key, _)| key == query);
                assert_eq!(entry.map_or(0, |entry| u64::from(entry.1)), answer);
            }
        }
    }

    #[test]
    fn ignoring_case_varies_hits_and_keeps_misses_absent() {
        let queries = draw(&ENTRIES, Style::AsciiCaseless, Mix::Half, |key| key);
        for spelling in ["ab", "aB", "Ab", "AB"] {
            assert!(queries.keys.contains(&spelling));
        }
        for (query, answer) in queries.keys.iter().zip(queries.answers) {
            let entry = ENTRIES.iter().find(|e| e.0.eq_ignore_ascii_case(query));
            assert_eq!(entry.map_or(0, |entry| u64::from(entry.1)), answer);
        }
    }

    #[test]
    fn letters_beyond_ascii_change_case_too() {
        let queries = draw(&ENTRIES, Style::Caseless, Mix::Hits, |key| key);
        let at = queries.keys.iter().position(|&key| key == "NÉ").unwrap();
        assert_eq!(queries.answers[at], 4);
    }

    #[test]
    fn the_longest_key_that_starts_the_text_answers() {
        let queries = draw(&ENTRIES, Style::Prefix, Mix::Half, |key| key);
        assert!(queries.keys[0].ends_with(queries.keys[1]));
        for (query, answer) in queries.keys.iter().zip(queries.answers) {
            let entry = ENTRIES.iter().rfind(|(key, _)| query.starts_with(key));
            assert_eq!(
                entry.map_or(0, |e| e.0.len() as u64 + u64::from(e.1)),
                answer
            );
        }
    }

    #[test]
    fn dense_integers_have_near_misses_that_fit_the_type() {
        let keys: Vec<_> = (0..256).map(|key| key.to_string()).collect();
        let entries: Vec<_> = keys.iter().map(String::as_str).zip(1..).collect();
        let queries = draw(&entries, Style::Integer(16), Mix::Misses, str::parse::<u16>);
        assert!(queries.keys.into_iter().all(|key| key.unwrap() >= 256));
    }
}

//! Generates random queries from a set of keys, along with the result that each must give.

use fastrand::Rng;

use crate::mix::Mix;
use crate::style::Style;

/// The fewest queries in a sequence. This many are too many for a branch predictor to memorise.
const MIN_QUERIES: usize = 100_000;
const SEED: u64 = 1;

/// A sequence of queries, and the result that each must give.
pub struct Queries<K> {
    pub keys: Vec<K>,
    /// The expected result of each query, which is 0 for a miss.
    pub answers: Vec<u64>,
}

/// Returns a sequence of queries that is the same in every run. Each is generated as text, which
/// `parse` converts to the query type.
///
/// The text is stored in one buffer in query order, as a parser's input would be. A query never
/// points to the table's own copy of a key, which would make comparing them unrealistically cheap.
pub fn generate<K>(
    entries: &[(&str, u32)],
    style: Style,
    mix: Mix,
    parse: fn(&'static str) -> K,
) -> Queries<K> {
    let model = entries
        .iter()
        .map(|&(k, v)| (style.fold_case(k), v))
        .collect();
    let mut rng = Rng::with_seed(SEED);
    let mut hits: Vec<bool> = (0..entries.len().max(MIN_QUERIES))
        .map(|i| mix == Mix::Hits || (mix == Mix::Half && i % 2 == 0))
        .collect();
    rng.shuffle(&mut hits);
    let queries = hits.into_iter().map(|hit| {
        // Editing a key may by chance give another key. The loop then tries again.
        loop {
            let [key, donor] = [(); 2].map(|()| entries[rng.usize(..entries.len())].0);
            let query = if hit {
                key.to_owned()
            } else {
                style.near_miss(&mut rng, key, donor)
            };
            let query = style.vary(&mut rng, query);
            let answer = style.expected_result(&model, &query);
            if answer.is_some() == hit {
                break (query, u64::from(answer.unwrap_or(0)));
            }
        }
    });
    let (texts, answers): (Vec<String>, _) = queries.unzip();

    let mut rest: &'static str = texts.concat().leak();
    let keys = texts.iter().map(|text| {
        let (own_text, after) = rest.split_at(text.len());
        let query = if style == Style::Prefix {
            rest
        } else {
            own_text
        };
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
        for (mix, hits) in Mix::RANDOM.into_iter().zip([100_000, 50_000, 0]) {
            let queries = generate(&ENTRIES, Style::Exact, mix, |key| key);
            assert_eq!(queries.answers.iter().filter(|&&v| v != 0).count(), hits);
            for (query, answer) in queries.keys.iter().zip(queries.answers) {
                let entry = ENTRIES.iter().find(|(key, _)| key == query);
                assert_eq!(entry.map_or(0, |entry| u64::from(entry.1)), answer);
            }
        }
    }

    #[test]
    fn ignoring_case_varies_hits_and_keeps_misses_absent() {
        let queries = generate(&ENTRIES, Style::AsciiCaseless, Mix::Half, |key| key);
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
        let queries = generate(&ENTRIES, Style::Caseless, Mix::Hits, |key| key);
        let at = queries.keys.iter().position(|&key| key == "NÉ").unwrap();
        assert_eq!(queries.answers[at], 4);
    }

    #[test]
    fn the_longest_key_that_starts_the_text_answers() {
        let queries = generate(&ENTRIES, Style::Prefix, Mix::Half, |key| key);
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
        let queries = generate(&entries, Style::Integer(16), Mix::Misses, str::parse::<u16>);
        assert!(queries.keys.into_iter().all(|key| key.unwrap() >= 256));
    }
}

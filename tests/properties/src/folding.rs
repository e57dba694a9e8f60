//! `UniCase` keys, and the copy of Unicode's case folding by which they are hashed.

use fks::PhfHash;
use fks_runtime::__generator::spelling::SPELLING_MAX;
use fks_runtime::__generator::stream::ByValue;
use unicase::UniCase;

use crate::built::Listed;
use crate::questions::Questions;
use crate::samples::{Sample, distinct, variants};

/// The characters in a key's stream: each term is a 1, then 21 bits for each of up to two.
fn hashed_characters(key: UniCase<&str>) -> String {
    let mut characters = String::new();
    let push = |term: u128| {
        for place in (0..term.ilog2() / 21).rev() {
            let code_point = u32::try_from(term >> (21 * place) & 0x1f_ffff).unwrap();
            characters.push(char::from_u32(code_point).unwrap());
        }
    };
    key.phf_hash(&mut ByValue::<_>::new(push));
    characters
}

#[test]
fn every_character_folds_as_in_unicase() {
    let all: Vec<char> = ('\0'..=char::MAX).collect();
    for characters in all.chunks(20) {
        let text: String = characters.iter().collect();
        let key = UniCase::unicode(text.as_str());
        let folded = key.to_folded_case();
        assert_eq!(hashed_characters(key), folded, "{text:?}");
        let is_spelled =
            key.probe_as_string(|spelled| (spelled == folded.as_bytes()).then_some(()));
        assert!(text.is_ascii() || is_spelled == Some(Some(())), "{text:?}");
    }
}

/// Texts around the limit, which folding makes longer or shorter or leaves as long as they are.
fn texts_around_the_limit() -> Vec<UniCase<&'static str>> {
    let marks = [
        "", "k", "K", "\u{212a}", "ss", "ẞ", "é", "É", "İ", "i\u{307}", "ΐ", "𐐀", "𐐨",
    ];
    let mut texts = vec!["k".repeat(SPELLING_MAX), "\u{212a}".repeat(SPELLING_MAX)];
    texts.extend([
        "ΐ".repeat(SPELLING_MAX / 6),
        "ΐ".repeat(SPELLING_MAX / 6 + 1),
    ]);
    for len in SPELLING_MAX - 6..=SPELLING_MAX + 1 {
        for mark in marks {
            texts.extend(["x".repeat(len) + mark, mark.to_owned() + &"X".repeat(len)]);
        }
    }
    let wrap = |text: String| UniCase::new(&*text.leak());
    texts.into_iter().map(wrap).collect()
}

/// A table reads its keys as strings only if a query has room to spell every one.
#[test]
fn keys_around_the_longest_spelling() {
    let texts = texts_around_the_limit();
    for longest in [SPELLING_MAX - 1, SPELLING_MAX, SPELLING_MAX + 1, usize::MAX] {
        let fitting = texts
            .iter()
            .filter(|text| text.to_folded_case().len() <= longest);
        // From the other end, a key is another spelling of itself.
        for keys in [fitting.clone().collect::<Vec<_>>(), fitting.rev().collect()] {
            let keys = distinct(keys.into_iter().copied(), Clone::clone);
            let [fastest, _, textbook, ..] = variants(false, 0);
            let options = if keys[0] == texts[0] {
                fastest
            } else {
                textbook
            };
            let sample = Sample::new("long UniCase", keys, options);
            let parts = Listed::new(&sample.search(), &sample, true);
            assert_eq!(
                parts.constructor.ends_with("strings"),
                longest <= SPELLING_MAX
            );
            let map = parts.map(&sample.keys);
            let questions = Questions::new(&sample, texts.clone());
            questions.ask("new", |key| map.get(key).copied());
            questions.ask("unicode", |key| map.get(&UniCase::unicode(**key)).copied());
        }
    }
}

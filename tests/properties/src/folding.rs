//! `UniCase` keys, and the copy of Unicode's case folding by which they are hashed.

use fks::PhfHash;
use fks_runtime::__generator::stream::ValueHasher;
use fks_runtime::__generator::string_buffer::STRING_BUFFER_BYTES;
use unicase::UniCase;

use crate::built::ListedParts;
use crate::queries::Queries;
use crate::samples::{Sample, distinct, variants};

/// Decodes the characters in the stream that a key gives the hasher. Each integer of the stream is
/// a 1 bit, followed by 21 bits for each of up to two characters.
fn hashed_characters(key: UniCase<&str>) -> String {
    let mut characters = String::new();
    let push = |term: u128| {
        for index in (0..term.ilog2() / 21).rev() {
            let code_point = u32::try_from(term >> (21 * index) & 0x1f_ffff).unwrap();
            characters.push(char::from_u32(code_point).unwrap());
        }
    };
    key.phf_hash(&mut ValueHasher::<_>::new(push));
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
        let is_folded = key.probe_as_string(|probed| (probed == folded.as_bytes()).then_some(()));
        assert!(text.is_ascii() || is_folded == Some(Some(())), "{text:?}");
    }
}

/// Returns texts of about `STRING_BUFFER_BYTES` bytes. Case folding makes some longer and some shorter.
fn texts_around_the_limit() -> Vec<UniCase<&'static str>> {
    let marks = [
        "", "k", "K", "\u{212a}", "ss", "ẞ", "é", "É", "İ", "i\u{307}", "ΐ", "𐐀", "𐐨",
    ];
    let mut texts = vec![
        "k".repeat(STRING_BUFFER_BYTES),
        "\u{212a}".repeat(STRING_BUFFER_BYTES),
    ];
    texts.extend([
        "ΐ".repeat(STRING_BUFFER_BYTES / 6),
        "ΐ".repeat(STRING_BUFFER_BYTES / 6 + 1),
    ]);
    for len in STRING_BUFFER_BYTES - 6..=STRING_BUFFER_BYTES + 1 {
        for mark in marks {
            texts.extend(["x".repeat(len) + mark, mark.to_owned() + &"X".repeat(len)]);
        }
    }
    let wrap = |text: String| UniCase::new(&*text.leak());
    texts.into_iter().map(wrap).collect()
}

/// A lookup folds its query into a buffer of `STRING_BUFFER_BYTES` bytes. A table may therefore treat its
/// keys as strings only if every folded key fits in that.
#[test]
fn keys_around_the_size_of_the_folding_buffer() {
    let texts = texts_around_the_limit();
    for longest in [
        STRING_BUFFER_BYTES - 1,
        STRING_BUFFER_BYTES,
        STRING_BUFFER_BYTES + 1,
        usize::MAX,
    ] {
        let fitting = texts
            .iter()
            .filter(|text| text.to_folded_case().len() <= longest);
        // Of the texts that fold alike, the first becomes the key. Reversing them picks another.
        for keys in [fitting.clone().collect::<Vec<_>>(), fitting.rev().collect()] {
            let keys = distinct(keys.into_iter().copied(), Clone::clone);
            let [fastest, _, carter_wegman, ..] = variants(false, 0);
            let options = if keys[0] == texts[0] {
                fastest
            } else {
                carter_wegman
            };
            let sample = Sample::new("long UniCase", keys, options);
            let parts = ListedParts::new(&sample.search(), &sample, true);
            assert_eq!(
                parts.constructor.ends_with("strings"),
                longest <= STRING_BUFFER_BYTES
            );
            let map = parts.map(&sample.keys);
            let queries = Queries::new(&sample, texts.clone());
            queries.check("new", |key| map.get(key).copied());
            queries.check("unicode", |key| map.get(&UniCase::unicode(**key)).copied());
        }
    }
}

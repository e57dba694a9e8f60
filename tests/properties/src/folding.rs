//! The copy of Unicode's case folding by which `UniCase` keys are hashed.

use fks_runtime::__generator::stream_of;
use unicase::UniCase;

/// The characters in a key's stream: each term is a 1, then 21 bits for each of up to two.
fn hashed_characters(key: UniCase<&str>) -> String {
    let mut characters = String::new();
    stream_of(&key, false, |term| {
        for place in (0..term.ilog2() / 21).rev() {
            let code_point = u32::try_from(term >> (21 * place) & 0x1f_ffff).unwrap();
            characters.push(char::from_u32(code_point).unwrap());
        }
    });
    characters
}

#[test]
fn every_character_folds_as_in_unicase() {
    let all: Vec<char> = ('\0'..=char::MAX).collect();
    for characters in all.chunks(64) {
        let text: String = characters.iter().collect();
        let key = UniCase::unicode(text.as_str());
        assert_eq!(hashed_characters(key), key.to_folded_case(), "{text:?}");
    }
}

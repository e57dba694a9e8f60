//! The integers that composite keys hand to the polynomial, in both formats.

use fks_runtime::__generator::polynomial::PRIME;
use fks_runtime::__generator::stream::{ByteHasher, ValueHasher};
use fks_runtime::PhfHash;

fn stream(key: &impl PhfHash) -> Vec<u128> {
    let mut items = Vec::new();
    key.phf_hash(&mut ValueHasher::<_>::new(|item| items.push(item)));
    items
}

/// Returns the stream of bytes, which is the second way in which format 2 indexes a custom key
/// type.
fn stream_of_bytes(key: &impl PhfHash) -> Vec<u128> {
    let mut items = Vec::new();
    let mut stream = ByteHasher::start(|item| items.push(item));
    key.phf_hash(&mut stream);
    _ = stream.end();
    items
}

#[test]
fn streams_of_composite_keys() {
    assert_eq!(
        stream(&("ab", -1_i8, 'é', true)),
        [2, 0x6261, u128::MAX, 0xe9, 1]
    );
    assert_eq!(stream(&"12345678"), [8, 0x37_3635_3433_3231, 0x38]);
    assert_eq!(stream(&[1_u64, 2]), [2, 0x0201]);
    assert_eq!(stream(&[1_u8, 2]), [2, 0x0201]);
    assert_eq!(stream(&[1_u16, 256]), [(1 << 56) + 2, 1, 256]);
    assert_eq!(stream(&["a", ""]), [2, 1, 0x61, 0]);
}

#[cfg(feature = "unicase")]
#[test]
fn streams_of_caseless_keys() {
    // `ß` folds to `ss`, and `Σ` to `σ`. A leading 1 stands before up to two code points.
    let pair = |left: char, right: char| 1 << 42 | u128::from(left) << 21 | u128::from(right);
    assert_eq!(
        stream(&unicase::UniCase::new("AßΣ")),
        [pair('a', 's'), pair('s', 'σ'), 1]
    );
    assert_eq!(stream(&unicase::Ascii::new("Ab")), [2, 0x6261]);
}

#[cfg(feature = "unicase")]
#[test]
fn the_string_that_format_2_has_for_a_folded_key() {
    let folded = unicase::UniCase::new("AßΣ").probe_as_string(|text| Some(text.to_vec()));
    assert_eq!(folded, Some(Some("assσ".into())));
}

/// The stream starts with a marker. Each term is then a 1 followed by up to seven bytes, of which
/// the first is the highest.
#[test]
fn streams_of_bytes() {
    let mark = u128::from(PRIME - 2);
    assert_eq!(stream_of_bytes(&(0x0102_u16, -2_i8)), [mark, 0x0102_01fe]);
    assert_eq!(
        stream_of_bytes(&(1_u32, 2_u16, true)),
        [mark, 0x0101_0000_0002_0001, 1]
    );
    // A length has eight bytes on every machine.
    assert_eq!(
        stream_of_bytes(&"ab"),
        [mark, 0x0102_0000_0000_0000, 0x0100_6162]
    );
    assert_eq!(
        stream_of_bytes(&[7_u16]),
        [mark, 0x0101_0000_0000_0000, 0x0100_0700]
    );
}

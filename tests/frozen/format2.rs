//! The tables of format 2, and packed ones.

use std::hash::Hasher;

use fks::{Packed, PhfEq, PhfHash};

use crate::answers::{assert_prefixes, assert_scalars, assert_strings};
use crate::keys;

mod listed {
    use super::Name;

    include!("format2/listed.rs");
}
mod module {
    include!("format2/module.rs");
}
pub mod pooled {
    include!("format2/pooled.rs");
}
// It needs the compiler that its release needed.
#[rustversion::since(1.88)]
mod standalone {
    include!("format2/standalone.rs");
}

/// A key type of the user's, which writes its text in one call.
pub struct Name(&'static str);

impl PhfHash for Name {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.0.as_bytes());
    }
}

/// A query that writes as a `Name` does, or else `BYTE_BY_BYTE`.
struct Query<'a, const BYTE_BY_BYTE: bool>(&'a str);

impl<const BYTE_BY_BYTE: bool> PhfHash for Query<'_, BYTE_BY_BYTE> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if BYTE_BY_BYTE {
            self.0.bytes().for_each(|byte| state.write_u8(byte));
        } else {
            state.write(self.0.as_bytes());
        }
    }
}

impl<const BYTE_BY_BYTE: bool> PhfEq<Query<'_, BYTE_BY_BYTE>> for Name {
    fn phf_eq(&self, query: &Query<'_, BYTE_BY_BYTE>) -> bool {
        self.0 == query.0
    }
}

#[test]
fn pooled_strings() {
    for (table, keys) in [
        (&pooled::FEW, keys::few_strings()),
        (&pooled::TINY, keys::tiny_strings()),
        (&pooled::ONE_LENGTH, keys::strings_of_one_length()),
        (&pooled::SHORT, keys::short_strings()),
        (&pooled::TEXT, keys::strings_of_all_lengths()),
        (&pooled::TWO_LEVELS, keys::numerals(70)),
        (&pooled::TINY_COMPACT, keys::tiny_strings()),
        (&pooled::TEXT_COMPACT, keys::short_strings()),
        (&pooled::CARTER_WEGMAN, keys::short_strings()),
    ] {
        assert_strings(&keys, |key| table.get(key).copied());
        assert_strings(&keys, |key| table.get_const(key).copied());
        assert_prefixes(&keys, |text| Some(table.longest_prefix(text)?.0));
        assert!(table.keys().eq(&keys));
        assert!(table.values().copied().eq(0..keys.len()));
    }
    assert_eq!(pooled::TINY.get("BX"), None);
    assert_strings(&keys::short_strings(), |key| pooled::SET.get_index(key));
    assert_eq!((pooled::EMPTY.len(), pooled::EMPTY.get("")), (0, None));
}

#[test]
fn pooled_strings_in_any_case() {
    for (table, keys) in [
        (&pooled::TINY_ANY_CASE, keys::tiny_strings()),
        (&pooled::TEXT_ANY_CASE, keys::strings_of_all_lengths()),
        (&pooled::CARTER_WEGMAN_ANY_CASE, keys::short_strings()),
    ] {
        assert_strings(&keys, |key| table.get(&key.to_ascii_uppercase()).copied());
        assert_strings(&keys, |key| table.get(&key.to_ascii_lowercase()).copied());
        assert_prefixes(&keys, |text| {
            Some(table.longest_prefix(text.to_ascii_uppercase())?.0)
        });
    }
}

/// These have further keys, whose hashes were equal under the first draws.
#[test]
fn keys_that_are_read_by_digest() {
    let strings: Vec<_> = pooled::BY_DIGEST.iter().map(String::from).collect();
    assert!(strings.starts_with(&keys::numerals(70)));
    assert_strings(&strings, |key| pooled::BY_DIGEST.get_index(key));
    let integers: Vec<_> = listed::WIDE_BY_DIGEST.keys().copied().collect();
    assert!(integers.starts_with(&keys::wide()));
    assert_scalars(&integers, &listed::WIDE_BY_DIGEST, |key| key ^ 1 << 70);
}

#[test]
fn listed_strings() {
    for (table, keys) in [
        (&listed::TEXT, keys::short_strings()),
        (&listed::TEXT_COMPACT, keys::short_strings()),
        (&listed::TWO_LEVELS, keys::numerals(70)),
    ] {
        assert_strings(&keys, |key| table.get(key).copied());
        assert_prefixes(&keys, |text| Some(table.longest_prefix(text)?.0));
    }
    assert_strings(&keys::tiny_strings(), |key| {
        listed::BYTES.get(key.as_bytes()).copied()
    });
    assert!(listed::EMPTY.is_empty() && !listed::EMPTY.contains(""));
}

#[test]
fn integers_and_chars() {
    assert_scalars(&keys::dense(), &listed::DIRECT, |key| key + 1);
    assert_scalars(&keys::signed(), &listed::SIGNED, |key| key ^ 1 << 40);
    for table in [
        &listed::NARROW,
        &listed::NARROW_COMPACT,
        &listed::NARROW_CARTER_WEGMAN,
    ] {
        assert_scalars(&keys::narrow(), table, |key| key ^ 1);
    }
    for table in [&listed::WIDE, &listed::WIDE_CARTER_WEGMAN] {
        assert_scalars(&keys::wide(), table, |key| key ^ 1 << 70);
    }
    assert_scalars(&keys::many_integers(), &listed::BY_SLOT, |key| key + 1);
    assert!(listed::BY_SLOT.values().copied().eq(0..256));
    assert_eq!(
        keys::CHARS.map(|key| listed::CHARS.get_index(&key)),
        [0, 1, 2, 3].map(Some)
    );
    assert!(!listed::CHARS.contains(&'b'));
}

#[test]
fn tuples_and_arrays() {
    for table in [&listed::TUPLES, &listed::TUPLES_CARTER_WEGMAN] {
        assert_scalars(&keys::TUPLES, table, |(text, (number, flag))| {
            (text, (number, !flag))
        });
    }
    assert_eq!(keys::ARRAYS.map(|key| listed::ARRAYS[&key[..]]), [0, 1, 2]);
    assert_eq!(listed::ARRAYS.get(&[1, 1]), None);
}

#[test]
fn keys_of_the_users_own_type() {
    let keys = keys::few_strings();
    assert_strings(&keys, |key| listed::OWN.get(&Query::<false>(key)).copied());
    assert_strings(&keys, |key| listed::OWN.get(&Query::<true>(key)).copied());
}

#[test]
fn modules_from_key_files() {
    assert_scalars(&keys::signed(), &module::TABLE, |key| key ^ 1);
}

#[rustversion::since(1.88)]
#[test]
fn a_standalone_module() {
    assert_strings(&keys::short_strings(), standalone::get_index);
    assert_prefixes(&keys::short_strings(), |text| {
        standalone::longest_prefix(text)
    });
}

#[test]
fn packed_tables() {
    static TEXT: Packed<'static, &str> = Packed::new(include_bytes!("format2/text.fks"));
    static NUMBERS: Packed<'static, i64> = Packed::new(include_bytes!("format2/numbers.fks"));
    // So many keys that only the long ones are pooled.
    static SET: Packed<'static, ()> = Packed::new(include_bytes!("format2/set.fks"));
    assert_eq!([TEXT.verify(), NUMBERS.verify(), SET.verify()], [Ok(()); 3]);

    let keys = keys::numerals(70);
    let values = keys::few_strings();
    let values = values.iter().map(String::as_str).cycle();
    assert!(
        TEXT.entries()
            .eq(keys.iter().map(String::as_str).zip(values))
    );
    assert_strings(&keys, |key| TEXT.get_index(key));
    assert_prefixes(&keys, |text| Some(TEXT.longest_prefix(text)?.0));

    let keys = keys::short_strings();
    assert!(
        NUMBERS
            .entries()
            .eq(keys.iter().map(String::as_str).zip(keys::signed()))
    );
    assert_strings(&keys, |key| NUMBERS.get_index(&key.to_ascii_uppercase()));

    let keys = keys::numerals(4097);
    assert!(SET.entries().map(|entry| entry.0).eq(&keys));
    assert!(
        keys.iter()
            .map(|key| SET.get_index(key))
            .eq((0..4097).map(Some))
    );
    assert_prefixes(&keys, |text| Some(SET.longest_prefix(text)?.0));
}

#[cfg(all(feature = "macros", feature = "uncased", feature = "unicase"))]
#[test]
fn keys_of_other_crates() {
    mod foreign {
        use uncased::UncasedStr;
        use unicase::{Ascii, UniCase};

        #[derive(fks::Key)]
        pub enum Suit {
            Clubs,
            Diamonds,
            Hearts,
            Spades,
        }

        include!("format2/foreign.rs");
    }
    use foreign::{ASCII, SUITS, Suit, UNCASED, UNICASE, UNICASE_BY_DIGEST};
    use unicase::{Ascii, UniCase};

    let folded = [
        "STRASSE",
        "οδος",
        "\u{212a}ELVIN",
        "content-security-policy",
    ];
    for table in [&UNICASE, &UNICASE_BY_DIGEST] {
        assert_eq!(folded.map(|key| table[&UniCase::new(key)]), [0, 1, 2, 3]);
        assert_eq!(table.get(&UniCase::new("strase")), None);
    }
    assert!(UNICASE_BY_DIGEST.contains_key(&UniCase::new(&*"K".repeat(257))));
    for (position, key) in keys::CASELESS.iter().enumerate() {
        let key = key.to_ascii_uppercase();
        assert_eq!(ASCII.get(&Ascii::new(key.as_str())), Some(&position));
        assert_eq!(UNCASED.get(key.as_str().into()), Some(&position));
    }
    assert_eq!(ASCII.get(&Ascii::new("οδος")), None);

    let suits = [Suit::Clubs, Suit::Diamonds, Suit::Hearts, Suit::Spades];
    assert_eq!(
        suits.map(|suit| SUITS.get(&suit).copied()),
        [Some(1), None, Some(2), Some(0)]
    );
}

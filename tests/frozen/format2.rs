//! The tables of format 2, and packed ones.

use fks::Packed;

use crate::checks::{
    assert_caseless_str_map, assert_prefixes, assert_scalars, assert_str_map, assert_strings,
};
use crate::custom_keys::Query;
use crate::keys;

mod listed {
    use crate::custom_keys::Name;

    include!("format2/listed.rs");
}
mod module {
    include!("format2/module.rs");
}
pub mod pooled {
    include!("format2/pooled.rs");
}
// fks 0.1.0 wrote this module, so it needs Rust 1.88, as that release did.
#[rustversion::since(1.88)]
mod standalone {
    include!("format2/standalone.rs");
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
        assert_str_map(&keys, table);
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
        assert_caseless_str_map(&keys, table);
    }
}

/// These tables have extra keys whose hashes collided, which made the search fall back on digests.
#[test]
fn tables_that_fell_back_on_digests() {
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
fn custom_key_types() {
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
    // This set has so many keys that only the long ones are in its pool.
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
    use unicase::UniCase;

    use crate::checks::{assert_ascii_caseless, assert_unicase};

    assert_unicase(&UNICASE);
    assert_unicase(&UNICASE_BY_DIGEST);
    assert!(UNICASE_BY_DIGEST.contains_key(&UniCase::new(&*"K".repeat(257))));
    assert_ascii_caseless(&ASCII, &UNCASED);

    let suits = [Suit::Clubs, Suit::Diamonds, Suit::Hearts, Suit::Spades];
    assert_eq!(
        suits.map(|suit| SUITS.get(&suit).copied()),
        [Some(1), None, Some(2), Some(0)]
    );
}

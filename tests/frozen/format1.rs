//! The tables of format 1.

use crate::checks::{
    assert_caseless_str_map, assert_prefixes, assert_scalars, assert_str_map, assert_strings,
};
use crate::keys;

mod listed {
    include!("format1/listed.rs");
}
mod module {
    include!("format1/module.rs");
}
mod pooled {
    include!("format1/pooled.rs");
}
// fks 0.1.0 wrote this module, so it needs Rust 1.88, as that release did.
#[rustversion::since(1.88)]
mod standalone {
    include!("format1/standalone.rs");
}

#[test]
fn pooled_strings() {
    for (table, keys) in [
        (&pooled::FEW, keys::few_strings()),
        (&pooled::TINY, keys::tiny_strings()),
        (&pooled::SHORT, keys::short_strings()),
        (&pooled::WITH_FREE_SLOTS, keys::short_strings()),
        (&pooled::TEXT, keys::strings_of_all_lengths()),
        (&pooled::CARTER_WEGMAN, keys::strings_of_all_lengths()),
    ] {
        assert_str_map(&keys, table);
        assert_eq!(table.get(&keys[1].to_ascii_uppercase()), None);
    }
    let third = const { pooled::FEW.index(2) };
    assert_eq!(third, Some(("cx2", &2)));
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

#[test]
fn listed_strings() {
    let (all, short) = (keys::strings_of_all_lengths(), keys::short_strings());
    assert_strings(&all, |key| listed::TEXT.get(key).copied());
    assert_strings(&short, |key| listed::TEXT_BY_DIGEST.get(key).copied());
    assert_prefixes(&all, |text| Some(listed::TEXT.longest_prefix(text)?.0));
    assert_prefixes(&short, |text| {
        Some(listed::TEXT_BY_DIGEST.longest_prefix(text)?.0)
    });
    assert_strings(&short, |key| {
        listed::TEXT_BY_DIGEST.get_bytes(key.as_bytes()).copied()
    });
    assert_strings(&short, |key| listed::BYTES.get(key.as_bytes()).copied());
}

#[test]
fn integers_and_chars() {
    assert_scalars(&keys::dense(), &listed::DIRECT, |key| key + 1);
    assert_scalars(&keys::signed(), &listed::SIGNED, |key| key ^ 1 << 40);
    for table in [&listed::NARROW, &listed::NARROW_CARTER_WEGMAN] {
        assert_scalars(&keys::narrow(), table, |key| key ^ 1);
    }
    for table in [&listed::WIDE, &listed::WIDE_CARTER_WEGMAN] {
        assert_scalars(&keys::wide(), table, |key| key ^ 1 << 70);
    }
    assert_eq!(
        keys::CHARS.map(|key| listed::CHARS.get_index(&key)),
        [0, 1, 2, 3].map(Some)
    );
    assert!(!listed::CHARS.contains(&'b'));
}

#[test]
fn tuples_and_arrays() {
    assert_scalars(&keys::TUPLES, &listed::TUPLES, |(text, (number, flag))| {
        (text, (number, !flag))
    });
    assert_eq!(keys::ARRAYS.map(|key| listed::ARRAYS[&key[..]]), [0, 1, 2]);
    assert_eq!(listed::ARRAYS.get(&[1, 1]), None);
}

#[test]
fn modules_from_the_command_line() {
    assert_scalars(&keys::signed(), &module::TABLE, |key| key ^ 1);
}

#[rustversion::since(1.88)]
#[test]
fn a_standalone_module() {
    assert_strings(&keys::strings_of_all_lengths(), standalone::get_index);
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

        include!("format1/foreign.rs");
    }
    use foreign::{ASCII, SUITS, Suit, UNCASED, UNICASE};

    use crate::checks::{assert_ascii_caseless, assert_unicase};

    assert_unicase(&UNICASE);
    assert_ascii_caseless(&ASCII, &UNCASED);

    let suits = [Suit::Clubs, Suit::Diamonds, Suit::Hearts, Suit::Spades];
    assert_eq!(
        suits.map(|suit| SUITS.get(&suit).copied()),
        [Some(1), None, Some(2), Some(0)]
    );
}

//! The family of Carter and Wegman: known answers, and tables that follow its formula.

#![cfg(feature = "_inspect")]

use fks_codegen::Family;
use fks_codegen::internal::{KeyView, Keys, Options, Table};
use fks_runtime::__generator::carter_wegman::carter_wegman;
use fks_runtime::__generator::polynomial::{PRIME, digest_bytes, digest_integer};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// Returns `(a·k + b) mod p`, computed by plain division.
fn residue(a: u64, b: u64, p: u64, key: u64) -> u64 {
    let exact = u128::from(a) * u128::from(key) + u128::from(b);
    u64::try_from(exact % u128::from(p)).unwrap()
}

fn integers(values: impl IntoIterator<Item = u128>) -> Keys {
    let mut keys = Keys::default();
    for value in values {
        keys.push_integer(value);
    }
    keys
}

fn search(keys: &Keys, family: Option<Family>) -> Table {
    let options = Options {
        family,
        ..Options::default()
    };
    Table::search(keys, &options).unwrap()
}

#[test]
fn known_answer_with_a_large_prime() {
    assert_eq!(carter_wegman(34, 2, 10_000_019, 1000, 1_482_567), 185);
}

#[test]
fn known_answers_with_nine_buckets() {
    let buckets = [10, 60, 72, 75, 70, 22, 37, 40, 52].map(|key| carter_wegman(3, 42, 101, 9, key));
    assert_eq!(buckets, [0, 2, 2, 2, 5, 7, 7, 7, 7]);
}

#[test]
fn every_pair_collides_under_at_most_one_function_in_m() {
    let (p, m) = (17, 6);
    for left in 0..p {
        for right in 0..left {
            let functions = (1..p).flat_map(|a| (0..p).map(move |b| (a, b)));
            let collisions: u64 = functions
                .map(|(a, b)| [left, right].map(|key| carter_wegman(a, b, p, m, key)))
                .map(|[left, right]| u64::from(left == right))
                .sum();
            assert!(collisions * m <= p * (p - 1), "{left} and {right}");
        }
    }
}

#[test]
fn the_mersenne_shortcut_agrees_with_division() {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut values = vec![0, 1, 2, 1 << 60, PRIME - 1, PRIME, PRIME + 1, u64::MAX];
    values.extend((0..24).map(|_| generator.random_range(0..PRIME)));
    for &a in &values {
        for &b in &values {
            for &key in &values {
                let found = carter_wegman(a, b, PRIME, u64::MAX, key);
                assert_eq!(found, residue(a, b, PRIME, key), "{a}·{key} + {b}");
            }
        }
    }
}

#[test]
fn only_strings_and_wide_integers_go_through_the_polynomial() {
    let point = 1_000_003;
    assert_eq!(digest_integer(point, 1_482_567), 1_482_567);
    assert_ne!(
        digest_integer(point, u128::from(PRIME) + 5),
        digest_integer(point, 5)
    );

    // The polynomial starts with the point itself. Its terms are the length, and then seven bytes
    // at a time.
    let terms = [9, u64::from_le_bytes(*b"abcdefg\0"), 0x6968];
    let horner = |value, term| residue(value, term, PRIME, point);
    assert_eq!(
        digest_bytes(point, b"abcdefghi", false),
        terms.into_iter().fold(point, horner)
    );
}

#[test]
fn both_levels_of_a_table_follow_the_formula() {
    let values = (0..500).map(|step: u64| step * step * 7919);
    let keys = integers(values.clone().map(u128::from));
    let table = search(&keys, Some(Family::CarterWegman));
    let layout = &table.layout();
    let first = layout.header.first_level;
    for (entry_index, value) in values.enumerate() {
        let bucket = residue(first.multiplier, first.offset, PRIME, value) % 500;
        let second = table.secondary_table(bucket.try_into().unwrap()).unwrap();
        let slot = residue(second.multiplier, second.offset, PRIME, value) % second.slot_count;
        let stored_slot = second.start + usize::try_from(slot).unwrap();
        assert_eq!(table.occupant(stored_slot), Some(entry_index));
    }
}

#[test]
fn keys_that_are_equal_modulo_the_prime_are_told_apart() {
    let multiple = |factor: u128| 5 + factor * u128::from(PRIME);
    let keys = integers((0..100).map(multiple));
    let table = search(&keys, Some(Family::CarterWegman));
    for factor in 0..200 {
        let query = KeyView::integer(multiple(factor));
        let entry_index = usize::try_from(factor).ok().filter(|&at| at < 100);
        assert_eq!(table.find(&keys, query), entry_index);
    }
}

#[test]
fn keys_that_fill_half_their_range_are_addressed_directly_unless_a_family_is_named() {
    let family_of = |keys: &Keys, family| search(keys, family).summary().family;
    let half = integers([100, 101, 102, 107]);
    assert_eq!(family_of(&half, None), "direct");
    for family in [Family::MultiplyShift, Family::CarterWegman] {
        assert_eq!(family_of(&half, Some(family)), family.to_string());
    }
    let less = integers([100, 101, 102, 108]);
    assert_eq!(family_of(&less, None), "multiply-shift");
}

//! The tables of format 2 that have one-byte buckets, one flat level, a shared shape, joined values
//! or a call pattern.

use fks::Packed;

use crate::checks::{assert_scalars, assert_str_map, assert_strings};
use crate::custom_keys::{Framed, Letters, Numbered, Whole};
use crate::keys;

mod compact {
    include!("format2/byte_buckets.rs");
}
mod flat {
    include!("format2/flat.rs");
}
mod custom {
    use crate::custom_keys::{Framed, Letters, Numbered};

    include!("format2/own_keys.rs");
}
mod standalone {
    include!("format2/byte_buckets_standalone.rs");
}

#[test]
fn pooled_strings() {
    for (table, keys) in [
        (&compact::TINY, keys::tiny_strings()),
        (&compact::TEXT, keys::short_strings()),
        (&compact::WIDE_POSITIONS, keys::words(300, 6)),
        (&compact::CARTER_WEGMAN, keys::short_strings()),
        (&flat::TINY, keys::words(14, 8)),
        (&flat::TEXT, keys::words(14, 20)),
    ] {
        assert_str_map(&keys, table);
    }
    assert_strings(&keys::short_strings(), standalone::get_index);
}

#[test]
fn listed_keys() {
    let any_case = |key: &str| compact::ANY_CASE.get(&key.to_uppercase()).copied();
    assert_strings(&keys::short_strings(), any_case);
    assert_strings(&keys::words(14, 8), |key| flat::LISTED.get(key).copied());
    assert_scalars(&keys::narrow(), &compact::NARROW, |key| key ^ 1);
    assert_scalars(&keys::signed(), &compact::SIGNED, |key| key ^ 1);
    assert_scalars(&keys::wide(), &compact::WIDE, |key| key ^ 1);
    assert_scalars(&keys::TUPLES, &compact::TUPLES, |(text, (number, flag))| {
        (text, (number, !flag))
    });
}

#[test]
fn custom_key_types() {
    let keys = keys::words(14, 20);
    assert_strings(&keys, |key| custom::LETTERS.get(&Letters(key)).copied());
    assert_strings(&keys, |key| custom::LETTERS.get(&Whole(key)).copied());
    assert_strings(&keys, |key| custom::FRAMED.get(&Framed(key)).copied());
    assert_strings(&keys, |key| custom::NUMBERED.get(&Numbered(key)).copied());
}

#[test]
fn packed_tables() {
    for (file, keys) in [
        (
            &include_bytes!("format2/compact.fks")[..],
            keys::words(300, 20),
        ),
        // A table gets this layout only from half a million keys on. To keep the file small, the
        // generator was made to use it for fewer.
        (
            include_bytes!("format2/byte_buckets_by_slot.fks"),
            keys::words(300, 20),
        ),
    ] {
        let table = Packed::<usize>::new(file);
        assert_eq!(table.verify(), Ok(()));
        assert_strings(&keys, |key| table.get(key));
        assert!(table.entries().eq(keys.iter().map(String::as_str).zip(0..)));
    }
}

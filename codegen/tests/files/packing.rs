//! Packing a key file, and opening a packed file in place of a key file.

use std::fs;

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::OpenedFile;
use fks_codegen::{Family, Packable, Packed};
use fks_runtime::__generator::KeyView;
use fks_runtime::__generator::block::{CHECKSUM_AT, KIND_AT, checksum};

use crate::file;

fn numbered_keys(count: usize) -> Vec<String> {
    let key = |at: usize| format!("Key{at:0width$}", width = at % 20);
    (0..count).map(key).collect()
}

#[test]
fn pack_gives_the_builders_bytes_for_every_kind_of_value() {
    fn check<V: Packable + ToString + Copy>(value_type: &str, values: [V; 2]) {
        let [a, b] = values.map(|value| value.to_string());
        let keys = file(".csv", &format!("k,v\na,{a}\nb,{b}\n"));
        let packed = KeyFile::new(&keys).value_type(value_type).pack().unwrap();
        let builder: Packed<V> = ["a", "b"].into_iter().zip(values).collect();
        assert_eq!(packed, builder.build(), "{value_type}");
    }
    macro_rules! check_bounds {
        ($($number:ident)*) => {$(check(stringify!($number), [$number::MIN, $number::MAX]);)*};
    }
    check_bounds!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);
    check("isize", [-1_isize, 1]);
    check("str", ["", "é"]);
    check("bool", [true, false]);
    check("char", ['a', char::MAX]);
}

#[test]
fn pack_gives_the_builders_bytes_under_every_option() {
    for count in [0, 5, 40, 5000] {
        let keys = numbered_keys(count);
        let list = file(".txt", &keys.join("\n"));
        let mut from_file = KeyFile::new(&list);
        let mut builder: Packed<()> = keys.iter().map(|key| (key, ())).collect();
        // Each option is added to those before it, and must change the bytes.
        let mut earlier = Vec::new();
        macro_rules! check_with {
            ($($option:ident($($argument:expr)?)),*) => {$(
                let packed = from_file.$option($($argument)?).pack().unwrap();
                assert!(packed == builder.$option($($argument)?).build(), "{count} keys");
                assert!(count == 0 || packed != std::mem::replace(&mut earlier, packed.clone()));
            )*};
        }
        check_with!(
            seed(0),
            seed(9),
            compact(),
            ignore_ascii_case(),
            family(Family::CarterWegman)
        );
    }
}

/// How far a packed file gets on its way through `fks explain`.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Outcome {
    RefusedOnOpening,
    RefusedOnUnpacking,
    ValueIsDamaged,
    Accepted,
}

/// Opens and unpacks a table of `count` keys, and checks all that `fks explain` relies on.
fn inspect(bytes: &[u8], count: usize) -> Outcome {
    let path = file(".fks", "");
    fs::write(&path, bytes).unwrap();
    let opened = match KeyFile::new(&path).open(&mut drop) {
        Ok(opened) => opened,
        Err(error) => {
            assert!(error.to_string().contains("packed table"), "{error}");
            return Outcome::RefusedOnOpening;
        }
    };
    let OpenedFile::Packed(packed) = &opened else {
        panic!("a packed table was taken for a key file");
    };
    let found = opened.find(KeyView::Bytes(b"Key1"));
    assert!(found.is_none_or(|entry_index| entry_index < count));

    let Ok((table, keys)) = packed.unpack() else {
        return Outcome::RefusedOnUnpacking;
    };
    let sizes = table.summary().bucket_sizes;
    let keys_in_buckets: usize = sizes.iter().map(|size| size.keys * size.buckets).sum();
    assert_eq!((keys_in_buckets, keys.iter().count()), (count, count));
    for (entry_index, key) in keys.iter().enumerate() {
        assert_eq!(opened.find(key), Some(entry_index));
        let route = table.route(key).unwrap();
        assert!(route.secondary_slot < route.bucket_keys.pow(2));
    }
    if (0..count).all(|entry_index| opened.value(entry_index).is_ok()) {
        Outcome::Accepted
    } else {
        Outcome::ValueIsDamaged
    }
}

/// The checksum would stop all of this damage, so the test computes it again, as a forger could.
#[test]
fn a_damaged_table_with_a_right_checksum_is_refused_or_consistent() {
    for (count, family) in [
        (3, Family::MultiplyShift),
        (12, Family::MultiplyShift),
        (6, Family::CarterWegman),
    ] {
        let entries = numbered_keys(count).into_iter().map(|key| (key, "é"));
        let whole = entries.collect::<Packed<&str>>().family(family).build();
        assert_eq!(inspect(&whole, count), Outcome::Accepted);

        let flips = (KIND_AT..whole.len()).flat_map(|at| [(at, 1), (at, 0x94)]);
        let outcomes = flips.map(|(at, flip)| {
            let mut bytes = whole.clone();
            bytes[at] ^= flip;
            let sum = checksum(&bytes).to_le_bytes();
            bytes[CHECKSUM_AT..KIND_AT].copy_from_slice(&sum);
            inspect(&bytes, count)
        });
        let outcomes: Vec<_> = outcomes.collect();
        for (outcome, minimum) in [
            (Outcome::RefusedOnOpening, 30),
            (Outcome::RefusedOnUnpacking, 30),
            (Outcome::ValueIsDamaged, 10),
            (Outcome::Accepted, 30),
        ] {
            let seen = outcomes.iter().filter(|&&other| other == outcome).count();
            assert!(
                seen >= minimum,
                "{outcome:?} {seen} times with {count} keys"
            );
        }
    }
}

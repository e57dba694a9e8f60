//! Valid packed tables, which are built as the tests run. `damaged/blocks.rs` has invalid ones.

use fks::Packed;
use fks_codegen::internal::Options;

use crate::built::leak;
use crate::queries::ChangedBytes;
use crate::samples::text::{self, five_keys, of_lengths};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{compact, options};
use crate::text_checker::TextChecker;

#[test]
fn every_value_type_in_each_order_of_values() {
    let exact = Options::default();
    let samples = [
        text::sample("none", [], exact),
        five_keys(),
        text::sample("by slot", of_lengths((0..90).map(|n| n % 20), 1), exact),
        text::sample("in declaration order", text::nested(), compact(exact)),
    ];
    for sample in &samples {
        let checker = TextChecker::new(sample, &[], ChangedBytes::Spread(1));
        macro_rules! check {
            ($value:ty, $values:expr) => {
                let values = cycled(&$values, sample.keys.len());
                checker.check_packed(
                    Packed::<$value>::new(leak(&sample.pack(&values).unwrap())),
                    &values,
                );
            };
        }
        for_each_value_type!(check);
    }
}

#[test]
fn every_value_type_at_every_alignment() {
    let sample = five_keys();
    let checker = TextChecker::new(&sample, &[], ChangedBytes::Spread(1));
    macro_rules! check {
        ($value:ty, $values:expr) => {
            let values = cycled(&$values, sample.keys.len());
            let block = sample.pack(&values).unwrap();
            for offset in 0..16 {
                let padded = leak(&[&vec![0; offset][..], &block].concat());
                checker.check_packed(Packed::<$value>::new(&padded[offset..]), &values);
            }
        };
    }
    for_each_value_type!(check);
}

#[test]
fn a_large_table_with_values_and_without() {
    // Only the default layout keeps short keys in its slots. The others must keep them in the pool.
    let (exact, caseless) = (Options::default(), options(None, true, 0));
    for options in [exact, compact(exact), caseless, compact(caseless)] {
        let sample = text::dictionary(options);
        let (checker, count) = (
            TextChecker::new(&sample, &[], ChangedBytes::Spread(1)),
            sample.keys.len(),
        );
        let owned = (0..count)
            .map(|entry_index| format!("№{entry_index}"))
            .collect::<Vec<_>>();
        let values = owned.iter().map(String::as_str).collect::<Vec<_>>();
        checker.check_packed(Packed::new(&sample.pack(&owned).unwrap()), &values);
        let units = vec![(); count];
        checker.check_packed(Packed::new(&sample.pack(&units).unwrap()), &units);
    }
}

/// A block is refused if it lists more key lengths than its pool could hold. These sets have as
/// many lengths as is possible for their size, and must still open.
#[test]
fn keys_of_the_most_lengths_that_their_bytes_can_have() {
    let runs = || (0..200).map(|len| vec![b'a'; len]);
    let short = (0..4100).map(|number: u32| number.to_string().into_bytes());
    for keys in [
        runs().collect(),
        runs().chain(short).collect(),
        of_lengths([64], 0),
        of_lengths([5000], 0),
    ] {
        let sample = text::sample("lengths", keys, Options::default());
        let block = sample.pack(&vec![(); sample.keys.len()]).unwrap();
        let len = Packed::<()>::try_new(&block).map(|table| table.len());
        assert_eq!(len, Ok(sample.keys.len()), "{}", sample.name);
    }
}

#[test]
fn floats_keep_every_bit() {
    let bits = [0x7ff8_0000_0000_0001, 0xfff8_0000_dead_beef, 1, 1 << 63];
    let block = five_keys().pack(&bits.map(f64::from_bits)).unwrap();
    let values = Packed::<f64>::new(&block).entries();
    assert!(values.map(|entry| entry.1.to_bits()).eq(bits));
}

#[test]
fn a_table_prints_as_a_map() {
    let block = fks_codegen::Packed::<u8>::from_iter([("b", 1), ("a", 2)]).build();
    let table = Packed::<u8>::new(&block);
    assert_eq!(format!("{table:?}"), r#"{"b": 1, "a": 2}"#);
    assert_eq!(format!("{:?}", table.entries()), r#"[("b", 1), ("a", 2)]"#);
}

#[test]
fn the_builder_names_a_key_that_is_listed_twice() {
    let mut builder = fks_codegen::Packed::<()>::from_iter([("Host", ()), ("HOST", ())]);
    assert!(builder.try_build().is_ok());
    assert_eq!(
        builder
            .ignore_ascii_case()
            .try_build()
            .unwrap_err()
            .to_string(),
        r#"duplicate key `"HOST"`: entry 2 repeats entry 1 (`"Host"`)"#
    );
}

//! Tables that were made on the host, by the build script, the macros and the compiler.

use fks::{Map, Packed, PhfHash};
use fks_codegen::internal::{Levels, Options};
use fks_runtime::__generator::{HashFamily, KeyEncoding};

use crate::built;
use crate::generated::{self, PooledForms};
use crate::queries::{ChangedBytes, Queries};
use crate::samples::composites::{self, for_each_composite};
use crate::samples::custom::{self, Chunked};
use crate::samples::scalars::{self, FromValue};
use crate::samples::text::{self, Text};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{Sample, variants};
use crate::scalars::check_map;
use crate::text_checker::TextChecker;

fn check_pooled(sample: &Sample<Text>, checker: &TextChecker<'_>, forms: &PooledForms) {
    checker.check_pooled_map("StrMap", &forms.map);
    checker.check_pooled_set("StrSet", &forms.set);
    checker.check_packed(forms.packed, &(0..sample.keys.len()).collect::<Vec<_>>());
    checker.check_str_module(&forms.standalone);
}

#[test]
fn text_in_every_form() {
    let samples = text::compiled();
    assert_eq!(samples.len(), generated::TEXT.len());
    for (sample, forms) in samples.iter().zip(generated::TEXT) {
        let changes = if sample.keys.len() < 150 {
            ChangedBytes::EveryByte
        } else {
            ChangedBytes::Spread(8)
        };
        let checker = TextChecker::new(sample, &[], changes);
        assert!(forms.bytes.len() >= 2);
        assert_eq!(forms.utf8.is_some(), built::strings(&sample.keys).is_some());
        for (form, map) in forms.bytes {
            checker.check_byte_map(form, map);
        }
        checker
            .bytes
            .check("phf_match!", |key| (forms.matches)(key));
        checker.check_byte_module(&forms.standalone);
        if let Some(((form, map), pooled)) = &forms.utf8 {
            checker.check_str_map(form, map);
            check_pooled(sample, &checker, pooled);
        }
    }
}

#[test]
fn a_pool_of_only_the_long_keys_in_every_form() {
    let sample = text::dictionary(Options::default());
    let checker = TextChecker::new(&sample, &[], ChangedBytes::Spread(1));
    check_pooled(&sample, &checker, &generated::DICTIONARY.0);
    checker.check_byte_module(&generated::DICTIONARY.1);
}

#[test]
fn scalars_in_every_form() {
    macro_rules! check {
        ($($forms:ident: $key:ident,)*) => {$(
            let mut types = scalars::COMPILED.into_iter();
            let scalar = types.find(|scalar| scalar.name == stringify!($key)).unwrap();
            let samples = scalar.compiled();
            assert_eq!(samples.len(), generated::$forms.len());
            for (sample, forms) in samples.iter().zip(generated::$forms) {
                let keys = Vec::from_iter(sample.keys.iter().copied().map($key::from_value));
                let queries = Queries::for_scalars(sample, scalar)
                    .filter_map(|&value| Some($key::from_value(value)));
                assert_eq!(forms.maps.len(), 3);
                for (form, map) in forms.maps {
                    check_map(form, &queries, &keys, map, Map::<$key, _>::get_const);
                }
                queries.check("standalone", |&key| (forms.standalone)(key));
            }
        )*};
    }
    check! {
        U8: u8, U16: u16, U32: u32, U64: u64, U128: u128, USIZE: usize,
        I8: i8, I16: i16, I32: i32, I64: i64, I128: i128, ISIZE: isize,
        CHAR: char, BOOL: bool,
    }
}

/// The search decides a table's shape. This test notices if a change to the search leaves some
/// shape without a sample in the tests above.
#[test]
fn the_samples_have_every_shape() {
    fn shape<K: PhfHash>(sample: &Sample<K>) -> (KeyEncoding, Levels, usize, bool) {
        let table = sample.search();
        let summary = table.summary();
        (
            table.encoding(),
            summary.levels,
            summary.bucket_bytes,
            sample.options.compact,
        )
    }
    use KeyEncoding::{Digest, Direct, Text, Tiny, Wide, Word32, Word64};

    let of_text = text::compiled().iter().map(shape).collect::<Vec<_>>();
    let scalars = [("u32", 4), ("i64", 7), ("u128", 8)].map(|(name, at)| {
        assert_eq!(scalars::COMPILED[at].name, name);
        scalars::COMPILED[at].compiled()
    });
    let mut of_scalars = scalars.iter().flatten().map(shape).collect::<Vec<_>>();
    assert!(of_scalars.contains(&(Direct, Levels::Direct, 0, false)));
    for shape in [
        (Digest(HashFamily::MultiplyShift), Levels::Two, 8, false),
        (Digest(HashFamily::CarterWegman), Levels::Two, 8, false),
        (Digest(HashFamily::CarterWegman), Levels::Two, 1, true),
    ] {
        assert!(
            of_text.contains(&shape) && of_scalars.contains(&shape),
            "{shape:?}"
        );
    }
    of_scalars.extend(of_text);
    for encoding in [Word32, Word64, Wide, Tiny, Text] {
        for shape in [
            (encoding, Levels::One, 0, false),
            (encoding, Levels::One, 0, true),
            (encoding, Levels::Flat, 0, false),
            (encoding, Levels::OneFunction, 8, false),
            (encoding, Levels::Two, 8, false),
            (encoding, Levels::Two, 1, true),
        ] {
            assert!(of_scalars.contains(&shape), "{shape:?}");
        }
    }
}

#[test]
fn composites_in_every_form() {
    macro_rules! check {
        ($name:ident, $stored:ty, $query:ty, $candidates:expr) => {
            let all: Vec<$stored> = $candidates;
            let sample = composites::sample(stringify!($name), &all, Options::default());
            let queries = Queries::new(&sample, all);
            assert_eq!(generated::$name.len(), 2 * variants(false, 0).len());
            for (form, map) in generated::$name {
                queries.check(form, |key| map.get::<$query>(key).copied());
            }
        };
    }
    for_each_composite!(check);
}

#[test]
fn custom_keys_by_queries_that_hash_in_other_chunks() {
    let samples = custom::compiled();
    assert_eq!(samples.len(), generated::CUSTOM.len());
    for (sample, (form, map)) in samples.iter().zip(generated::CUSTOM) {
        let shorter = sample
            .keys
            .iter()
            .filter_map(|key| key.0.get(1..).map(Chunked));
        let queries = Queries::new(sample, shorter);
        queries.check(form, |key| map.get(key).copied());
        queries.check(form, |key| map.get(&Chunked::<1>(key.0)).copied());
        queries.check(form, |key| map.get(&Chunked::<8>(key.0)).copied());
    }
}

#[test]
fn this_machine_reads_and_writes_the_hosts_blocks() {
    let sample = text::sample("nested", text::nested(), Options::default());
    let checker = TextChecker::new(&sample, &[], ChangedBytes::Spread(1));
    let mut blocks = generated::BLOCKS.iter();
    macro_rules! check {
        ($value:ty, $values:expr) => {
            let (values, block) = (cycled(&$values, sample.keys.len()), blocks.next().unwrap());
            checker.check_packed(Packed::<$value>::new(block), &values);
            assert_eq!(sample.pack(&values).unwrap(), *block);
        };
    }
    for_each_value_type!(check);
}

#[test]
fn index_works_in_constants() {
    macro_rules! check {
        ($($table:expr;)*) => {$(
            assert!($table.len() > 7);
            let found = const { [$table.index(0), $table.index(7), $table.index($table.len())] };
            let mut entries = (&$table).into_iter();
            assert_eq!(found, [entries.next(), entries.nth(6), None]);
        )*};
    }
    const VALUES_BY_SLOT: &Map<u32, usize> = &generated::U32[generated::U32.len() - 2].maps[0].1;
    assert!(!VALUES_BY_SLOT.values.is_sorted());
    check! {
        *VALUES_BY_SLOT;
        VALUES_BY_SLOT.set;
        generated::TEXT[5].bytes[0].1;
        generated::TEXT[5].utf8.as_ref().unwrap().1.map;
        generated::DICTIONARY.0.map;
        generated::DICTIONARY.0.set;
        generated::MANY;
    }
}

#[test]
fn a_quarter_of_a_million_keys_from_an_unoptimised_build_script() {
    assert_eq!(generated::MANY.len(), 250_000);
    for (entry_index, key) in text::many().enumerate() {
        assert_eq!(generated::MANY.get_index(&key), Some(entry_index));
        assert!(!generated::MANY.contains(&key.replace('-', "-0")));
    }
}

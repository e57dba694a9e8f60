//! Tables that were made on the host, by the build script, the macros and the compiler.

use fks::{Map, Packed, PhfHash};
use fks_codegen::internal::{Levels, Options};
use fks_runtime::__generator::{HashFamily, KeyEncoding};

use crate::exam::Exam;
use crate::generated::{self, PooledForms};
use crate::questions::{Changes, Questions};
use crate::samples::composites::{self, for_each_composite};
use crate::samples::own::{self, Cut};
use crate::samples::scalars::{self, FromValue};
use crate::samples::text::{self, Text};
use crate::samples::values::{cycled, for_each_value_type};
use crate::samples::{Sample, variants};
use crate::scalars::check_map;

fn check_pooled(sample: &Sample<Text>, exam: &Exam<'_>, forms: &PooledForms) {
    exam.pooled_map("StrMap", &forms.map);
    exam.pooled_set("StrSet", &forms.set);
    exam.packed(forms.packed, &(0..sample.keys.len()).collect::<Vec<_>>());
    exam.str_module(&forms.standalone);
}

#[test]
fn text_in_every_form() {
    let samples = text::compiled();
    assert_eq!(samples.len(), generated::TEXT.len());
    for (sample, forms) in samples.iter().zip(generated::TEXT) {
        let changes = if sample.keys.len() < 150 {
            Changes::EveryByte
        } else {
            Changes::Spread(8)
        };
        let exam = Exam::new(sample, &[], changes);
        for (form, map) in forms.bytes {
            exam.byte_map(form, map);
        }
        exam.bytes.ask("phf_match!", |key| (forms.matches)(key));
        exam.byte_module(&forms.standalone);
        if let Some(((form, map), pooled)) = &forms.utf8 {
            exam.str_map(form, map);
            check_pooled(sample, &exam, pooled);
        }
    }
}

#[test]
fn a_pool_of_only_the_long_keys_in_every_form() {
    let sample = text::dictionary(Options::default());
    let exam = Exam::new(&sample, &[], Changes::Spread(1));
    check_pooled(&sample, &exam, &generated::DICTIONARY.0);
    exam.byte_module(&generated::DICTIONARY.1);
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
                let questions = Questions::about_scalars(sample, scalar)
                    .filter_map(|&value| Some($key::from_value(value)));
                for (form, map) in forms.maps {
                    check_map(form, &questions, &keys, map, Map::<$key, _>::get_const);
                }
                questions.ask("standalone", |&key| (forms.standalone)(key));
            }
        )*};
    }
    check! {
        U8: u8, U16: u16, U32: u32, U64: u64, U128: u128, USIZE: usize,
        I8: i8, I16: i16, I32: i32, I64: i64, I128: i128, ISIZE: isize,
        CHAR: char, BOOL: bool,
    }
}

/// The search decides a table's shape, so a change to it could leave one out of the tests above.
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
    for reading in [Word32, Word64, Wide, Tiny, Text] {
        for shape in [
            (reading, Levels::One, 0, false),
            (reading, Levels::One, 0, true),
            (reading, Levels::Flat, 0, false),
            (reading, Levels::OneFunction, 8, false),
            (reading, Levels::Two, 8, false),
            (reading, Levels::Two, 1, true),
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
            let questions = Questions::new(&sample, all);
            assert_eq!(generated::$name.len(), 2 * variants(false, 0).len());
            for (form, map) in generated::$name {
                questions.ask(form, |key| map.get::<$query>(key).copied());
            }
        };
    }
    for_each_composite!(check);
}

#[test]
fn own_keys_by_queries_that_write_other_calls() {
    let samples = own::compiled();
    assert_eq!(samples.len(), generated::OWN.len());
    for (sample, (form, map)) in samples.iter().zip(generated::OWN) {
        let shorter = sample.keys.iter().filter_map(|key| key.0.get(1..).map(Cut));
        let questions = Questions::new(sample, shorter);
        questions.ask(form, |key| map.get(key).copied());
        questions.ask(form, |key| map.get(&Cut::<1>(key.0)).copied());
        questions.ask(form, |key| map.get(&Cut::<8>(key.0)).copied());
    }
}

#[test]
fn this_machine_reads_and_writes_the_hosts_blocks() {
    let sample = text::sample("nested", text::nested(), Options::default());
    let exam = Exam::new(&sample, &[], Changes::Spread(1));
    let mut blocks = generated::BLOCKS.iter();
    macro_rules! check {
        ($value:ty, $values:expr) => {
            let (values, block) = (cycled(&$values, sample.keys.len()), blocks.next().unwrap());
            exam.packed(Packed::<$value>::new(block), &values);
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
    for (position, key) in text::many().enumerate() {
        assert_eq!(generated::MANY.get_index(&key), Some(position));
        assert!(!generated::MANY.contains(&key.replace('-', "-0")));
    }
}

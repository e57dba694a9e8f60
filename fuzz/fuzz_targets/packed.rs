//! Checks that no method of `Packed` panics or hangs, whatever bytes it is given.

#![no_main]

use std::fmt::Debug;
use std::hint::black_box;
use std::sync::LazyLock;

use fks_codegen::Packable;
use fks_codegen::internal::Options;
use fks_runtime::__generator::HashFamily;
use fks_runtime::__generator::block::{HEADER_BYTES, LENGTHS_AT};
use fks_runtime::Packed;
use fks_runtime::packed::Value;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;

/// The number of sections in a block. The header ends with a `u32` length for each.
const SECTION_COUNT: usize = (HEADER_BYTES - LENGTHS_AT) / 4;

/// A valid packed table, split up so that each section can change its length.
struct Sample {
    /// The header, up to the list of the sections' lengths.
    header: Vec<u8>,
    sections: [Vec<u8>; SECTION_COUNT],
    /// A few of the table's keys, to use as queries.
    keys: Vec<String>,
}

/// Valid tables of every shape. Random bytes seldom pass the checks of the header, so the fuzzer
/// reaches the lookup by damaging one of these.
static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let mut samples = Vec::new();
    for keys in [
        numbered_keys(0, &[0]),
        numbered_keys(3, &[1, 8]),
        numbered_keys(20, &[6]),
        numbered_keys(5, &[2, 15, 16]),
        numbered_keys(40, &[3, 9, 33]),
        numbered_keys(150, &[4, 12, 20, 65]),
        numbered_keys(12, &[5, 256, 257, 600]),
    ] {
        for options in option_combinations() {
            samples.push(Sample::new(&keys, options, ()));
            samples.push(Sample::new(&keys, options, "é字"));
            samples.push(Sample::new(&keys, options, u64::MAX));
        }
    }
    // Above 4,096 keys, the pool holds only the long keys. The short ones are only in their slots.
    let many_keys = numbered_keys(4100, &[1, 2, 7, 15, 16]);
    samples.push(Sample::new(&many_keys, Options::default(), 'é'));
    samples
});

/// Returns `count` distinct keys, which are numbers padded to each of `lengths` in turn.
fn numbered_keys(count: usize, lengths: &[usize]) -> Vec<String> {
    let numbered = (0..count).zip(lengths.iter().cycle());
    numbered
        .map(|(number, &width)| format!("{number:K<width$}"))
        .collect()
}

/// Returns the options for every hash family in every layout, with and without ignoring case.
fn option_combinations() -> Vec<Options> {
    let mut combinations = Vec::new();
    for name in HashFamily::NAMES {
        let family = Some(name.parse().expect("every listed name is a family"));
        for (compact, flat) in [(false, false), (true, false), (false, true)] {
            combinations.extend([false, true].map(|ignore_ascii_case| Options {
                family,
                seed: 0,
                ignore_ascii_case,
                compact,
                flat,
            }));
        }
    }
    combinations
}

impl Sample {
    /// Packs a table in which every key has the same value.
    fn new<V: Packable + Copy>(keys: &[String], options: Options, value: V) -> Self {
        let mut builder: fks_codegen::Packed<V> = keys.iter().map(|key| (key, value)).collect();
        if let Some(family) = options.family {
            builder.family(family);
        }
        if options.ignore_ascii_case {
            builder.ignore_ascii_case();
        }
        if options.compact {
            builder.compact();
        }
        if options.flat {
            builder.flat();
        }
        let block = builder.build();
        let (lengths, mut rest) = (block[LENGTHS_AT..].as_chunks().0, &block[HEADER_BYTES..]);
        Self {
            header: block[..LENGTHS_AT].to_vec(),
            sections: std::array::from_fn(|section| {
                let len = u32::from_le_bytes(lengths[section]) as usize;
                rest.split_off(..len).unwrap().to_vec()
            }),
            keys: keys.iter().take(8).cloned().collect(),
        }
    }
}

fuzz_target!(|input: &[u8]| {
    exercise_every_value_type(input, &[input]);
    // An input that runs out early has nothing more to check.
    let _ = damage_and_exercise(&mut Unstructured::new(input));
});

/// Picks a sample, applies the edits that the fuzzer's bytes describe, and exercises the result.
fn damage_and_exercise(input: &mut Unstructured<'_>) -> Result<()> {
    let sample = input.choose(&SAMPLES)?;
    let (mut block, mut sections) = (sample.header.clone(), sample.sections.clone());
    let mut queries: Vec<&[u8]> = sample.keys.iter().map(String::as_bytes).collect();
    while !input.is_empty() {
        match input.int_in_range(0..=SECTION_COUNT + 1)? {
            SECTION_COUNT => queries.push(input.arbitrary()?),
            section if section < SECTION_COUNT => damage_section(&mut sections[section], input)?,
            _ => block[input.int_in_range(0..=LENGTHS_AT - 1)?] = input.arbitrary()?,
        }
    }
    // `try_new` rejects a block whose lengths do not add up, so the header gets the lengths of the
    // edited sections.
    let lengths = sections
        .iter()
        .map(|section| u32::try_from(section.len()).unwrap());
    block.extend(lengths.flat_map(u32::to_le_bytes));
    block.extend(sections.concat());
    exercise_every_value_type(&block, &queries);
    Ok(())
}

/// Truncates or extends a section, or deletes or overwrites some of its bytes.
fn damage_section(section: &mut Vec<u8>, input: &mut Unstructured<'_>) -> Result<()> {
    // Half of the edits fall in the first bytes, because the index keeps its own header there.
    let max_start = *input.choose(&[section.len(), section.len().min(20)])?;
    let start = input.int_in_range(0..=max_start)?;
    let end = section.len().min(start + input.int_in_range(1..=64)?);
    match input.int_in_range(0..=5)? {
        0 => section.truncate(start),
        1 => section.extend(vec![
            input.arbitrary::<u8>()?;
            input.int_in_range(0..=1024)?
        ]),
        2 => drop(section.drain(start..end)),
        3 => section[start..end].fill(input.arbitrary()?),
        4 => input.fill_buffer(&mut section[start..end.min(start + 4)])?,
        _ => input.fill_buffer(&mut section[start..end.min(start + 1)])?,
    }
    Ok(())
}

/// Opens the block with each value type in turn, since damage may have changed the type it records.
fn exercise_every_value_type(block: &[u8], queries: &[&[u8]]) {
    macro_rules! exercise_as {
        ($($value:ty),*) => { $(exercise::<$value>(block, queries);)* };
    }
    exercise_as!((), &str, bool, char, f32, f64);
    exercise_as!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
}

/// Calls the methods of `Packed` on the block if it opens, and checks that their results agree.
fn exercise<'a, V: Value<'a> + Debug>(block: &'a [u8], queries: &[&[u8]]) {
    const MAX_ENTRIES_TO_WALK: usize = 50;
    let Ok(table) = Packed::<V>::try_new(block) else {
        return;
    };
    let len = table.len();
    assert!(len <= block.len() && table.is_empty() == (len == 0));
    // The damaged table's own keys are the queries most likely to get past a lookup's early exits.
    let entries = table.entries().take(8).chain(table.entries().rev().take(2));
    let stored_keys: Vec<_> = entries.map(|entry| entry.0.as_bytes()).collect();
    for &query in queries.iter().chain(&stored_keys) {
        let (value, is_key) = (table.get_bytes(query), table.contains_bytes(query));
        assert!(is_key || value.is_none());
        black_box(table.longest_prefix([query, b"K0"].concat()));
        if let Ok(query) = str::from_utf8(query) {
            assert_eq!(table.contains_key(query), is_key);
            assert_eq!(table.get(query).is_some(), value.is_some());
            assert!(table.get_index(query).is_none_or(|index| index < len));
        }
    }
    black_box(
        [0, len / 2, len, usize::MAX].map(|index| (table.index(index), table.entries().nth(index))),
    );
    if len <= MAX_ENTRIES_TO_WALK {
        assert!(table.entries().count() <= len);
        black_box((table.verify().is_ok(), format!("{table:?}")));
    }
}

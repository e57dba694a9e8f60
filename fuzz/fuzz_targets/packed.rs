//! Whatever the bytes are, no method of `Packed` panics or hangs.

#![no_main]

use std::fmt::Debug;
use std::hint::black_box;
use std::sync::LazyLock;

use fks_codegen::{Family, Packable};
use fks_runtime::__generator::block::{HEADER_BYTES, LENGTHS_AT};
use fks_runtime::Packed;
use fks_runtime::packed::Value;
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;

const SECTIONS: usize = (HEADER_BYTES - LENGTHS_AT) / 4;

/// A sound block, and some of its keys.
struct Sound {
    start: Vec<u8>,
    sections: [Vec<u8>; SECTIONS],
    keys: Vec<String>,
}

/// Random bytes would seldom pass the headers, so most inputs are edits to one of these.
static SOUND: LazyLock<Vec<Sound>> = LazyLock::new(|| {
    let keys = |count: usize, lengths: &[usize]| -> Vec<String> {
        let key = |at: usize| format!("{at:K<width$}", width = lengths[at % lengths.len()]);
        (0..count).map(key).collect()
    };
    let mut all = Vec::new();
    for keys in [
        keys(0, &[0]),
        keys(3, &[1, 8]),
        keys(20, &[6]),
        keys(5, &[2, 15, 16]),
        keys(40, &[3, 9, 33]),
        keys(150, &[4, 12, 20, 65]),
        keys(12, &[5, 256, 257, 600]),
    ] {
        for options in 0..10 {
            all.push(sound(&keys, options, ()));
            all.push(sound(&keys, options, "é字"));
            all.push(sound(&keys, options, u64::MAX));
        }
    }
    // Only the long keys of so many are pooled.
    all.push(sound(&keys(4100, &[1, 2, 7, 15, 16]), 0, 'é'));
    all
});

fn sound<V: Packable + Copy>(keys: &[String], options: u8, value: V) -> Sound {
    let mut builder: fks_codegen::Packed<V> = keys.iter().map(|key| (key, value)).collect();
    if options % 2 == 1 {
        builder.ignore_ascii_case();
    }
    match options / 2 {
        1 => builder.compact(),
        2 => builder.family(Family::CarterWegman),
        3 => builder.compact().family(Family::CarterWegman),
        4 => builder.flat(),
        _ => &mut builder,
    };
    let block = builder.build();
    let (lengths, mut rest) = (block[LENGTHS_AT..].as_chunks().0, &block[HEADER_BYTES..]);
    Sound {
        start: block[..LENGTHS_AT].to_vec(),
        sections: std::array::from_fn(|number| {
            let len = u32::from_le_bytes(lengths[number]) as usize;
            rest.split_off(..len).unwrap().to_vec()
        }),
        keys: keys.iter().take(8).cloned().collect(),
    }
}

fuzz_target!(|input: &[u8]| {
    exercise_all(input, &[input]);
    // An input that runs out early has nothing more to check.
    let _ = edit_and_exercise(&mut Unstructured::new(input));
});

fn edit_and_exercise(input: &mut Unstructured<'_>) -> Result<()> {
    let sound = input.choose(&SOUND)?;
    let (mut start, mut sections) = (sound.start.clone(), sound.sections.clone());
    let mut queries: Vec<&[u8]> = sound.keys.iter().map(String::as_bytes).collect();
    while !input.is_empty() {
        match input.int_in_range(0..=SECTIONS + 1)? {
            SECTIONS => queries.push(input.arbitrary()?),
            number if number < SECTIONS => edit(&mut sections[number], input)?,
            _ => start[input.int_in_range(0..=LENGTHS_AT - 1)?] = input.arbitrary()?,
        }
    }
    // The lengths follow the edits, since a block with any others does not open.
    let lengths = sections
        .iter()
        .map(|section| u32::try_from(section.len()).unwrap());
    start.extend(lengths.flat_map(u32::to_le_bytes));
    start.extend(sections.concat());
    exercise_all(&start, &queries);
    Ok(())
}

fn edit(section: &mut Vec<u8>, input: &mut Unstructured<'_>) -> Result<()> {
    // Half of all edits are near the start, where the index has its header.
    let reach = *input.choose(&[section.len(), section.len().min(20)])?;
    let at = input.int_in_range(0..=reach)?;
    let end = section.len().min(at + input.int_in_range(1..=64)?);
    match input.int_in_range(0..=5)? {
        0 => section.truncate(at),
        1 => section.extend(vec![
            input.arbitrary::<u8>()?;
            input.int_in_range(0..=1024)?
        ]),
        2 => drop(section.drain(at..end)),
        3 => section[at..end].fill(input.arbitrary()?),
        4 => input.fill_buffer(&mut section[at..end.min(at + 4)])?,
        _ => input.fill_buffer(&mut section[at..end.min(at + 1)])?,
    }
    Ok(())
}

fn exercise_all(block: &[u8], queries: &[&[u8]]) {
    macro_rules! exercise_as {
        ($($value:ty),*) => { $(exercise::<$value>(block, queries);)* };
    }
    exercise_as!((), &str, bool, char, f32, f64);
    exercise_as!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
}

fn exercise<'a, V: Value<'a> + Debug>(block: &'a [u8], queries: &[&[u8]]) {
    const MOST_WALKED: usize = 50;
    let Ok(table) = Packed::<V>::try_new(block) else {
        return;
    };
    let len = table.len();
    assert!(len <= block.len() && table.is_empty() == (len == 0));
    // Whatever the damage has made of the keys leads deepest into the lookup.
    let entries = table.entries().take(8).chain(table.entries().rev().take(2));
    let stored: Vec<_> = entries.map(|entry| entry.0.as_bytes()).collect();
    for &query in queries.iter().chain(&stored) {
        let (value, is_key) = (table.get_bytes(query), table.contains_bytes(query));
        assert!(is_key || value.is_none());
        black_box(table.longest_prefix([query, b"K0"].concat()));
        if let Ok(query) = str::from_utf8(query) {
            assert_eq!(table.contains_key(query), is_key);
            assert_eq!(table.get(query).is_some(), value.is_some());
            assert!(table.get_index(query).is_none_or(|at| at < len));
        }
    }
    black_box([0, len / 2, len, usize::MAX].map(|at| (table.index(at), table.entries().nth(at))));
    if len <= MOST_WALKED {
        assert!(table.entries().count() <= len);
        black_box((table.verify().is_ok(), format!("{table:?}")));
    }
}

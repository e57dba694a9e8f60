//! The search succeeds exactly when the keys are distinct, and its table agrees with `HashMap`.

#![no_main]

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use fks_codegen::Family;
use fks_codegen::internal::{Keys, Options, Purpose, Table};
use fks_runtime::{Packed, PhfHash};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;

const MOST_KEYS: usize = 300;
const LONGEST_KEY: usize = 1200;

fuzz_target!(|input: &[u8]| {
    // An input that runs out early has nothing to check.
    let _ = run(&mut Unstructured::new(input));
});

/// How to build a table.
struct Recipe {
    options: Options,
    purpose: Purpose,
    /// Without this, few inputs would get as far as the search.
    drops_duplicates: bool,
    /// One candidate in this many is only a query.
    query_every: usize,
}

#[allow(clippy::cast_possible_truncation, reason = "any bits will do")]
fn run(input: &mut Unstructured<'_>) -> Result<()> {
    let families = [
        None,
        Some(Family::MultiplyShift),
        Some(Family::CarterWegman),
    ];
    let compact = input.arbitrary()?;
    let mut recipe = Recipe {
        options: Options {
            family: *input.choose(&families)?,
            seed: input.arbitrary::<u8>()?.into(),
            ignore_ascii_case: false,
            compact,
            flat: !compact && input.arbitrary()?,
        },
        purpose: *input.choose(&[Purpose::Collection, Purpose::Match])?,
        drops_duplicates: input.ratio(7, 8)?,
        query_every: input.int_in_range(2..=5)?,
    };
    macro_rules! integers_as {
        ($convert:expr) => {{
            let keys: Vec<_> = integers(input)?.into_iter().map($convert).collect();
            check(&recipe, &keys, Clone::clone);
        }};
    }
    match input.int_in_range(0..=9)? {
        0 => integers_as!(|bits| bits as i8),
        1 => integers_as!(|bits| bits as u32),
        2 => integers_as!(|bits| bits as i64),
        3 => integers_as!(|bits| bits as u64),
        4 => integers_as!(|bits| bits),
        5 => integers_as!(u128::cast_signed),
        6 => integers_as!(|bits| (bits as i64, (bits >> 64) as u64)),
        7 => {
            let strings = strings(input)?;
            let pairs = strings.iter().map(|key| key.split_at(key.len() / 3));
            check(&recipe, &pairs.collect::<Vec<_>>(), |&key| key);
        }
        kind => {
            recipe.options.ignore_ascii_case = kind == 9;
            check_strings(&recipe, &strings(input)?);
        }
    }
    Ok(())
}

/// Integers, each a small step from an earlier one.
fn integers(input: &mut Unstructured<'_>) -> Result<Vec<u128>> {
    let mut all = vec![0_u128];
    while !input.is_empty() && all.len() < MOST_KEYS {
        let base = *input.choose(&all)?;
        all.push(match input.int_in_range(0..=5)? {
            0 => input.arbitrary()?,
            1 => base ^ 1 << input.int_in_range(0..=127)?,
            2 => base.wrapping_add((1 << 61) - 1),
            3 => base.wrapping_neg(),
            4 => base.wrapping_add(input.arbitrary::<u8>()?.into()),
            _ => all[all.len() - 1].wrapping_add(1),
        });
    }
    Ok(all)
}

/// Byte strings, each a small edit of an earlier one.
fn strings(input: &mut Unstructured<'_>) -> Result<Vec<Vec<u8>>> {
    let mut all = vec![Vec::new()];
    while !input.is_empty() && all.len() < MOST_KEYS {
        let mut key = input.choose(&all)?.clone();
        let at = input.int_in_range(0..=key.len())?;
        match input.int_in_range(0..=6)? {
            0 => key.insert(at, input.arbitrary()?),
            1 => key.truncate(at),
            2 => key.rotate_left(at),
            3 => key.extend_from_within(..at),
            4 => key.extend(input.arbitrary::<&[u8]>()?),
            5 => key[at..].make_ascii_uppercase(),
            _ if at < key.len() => key[at] ^= input.arbitrary::<u8>()?,
            _ => key.push(0),
        }
        key.truncate(LONGEST_KEY);
        all.push(key);
    }
    Ok(all)
}

/// Checks the lookups that only strings have too, in a packed table of the keys that are UTF-8.
fn check_strings(recipe: &Recipe, candidates: &[Vec<u8>]) {
    let options = &recipe.options;
    let identity = |key: &Vec<u8>| {
        if options.ignore_ascii_case {
            key.to_ascii_lowercase()
        } else {
            key.clone()
        }
    };
    let Some(members) = check(recipe, candidates, identity) else {
        return;
    };
    let members = members.iter().filter_map(|key| str::from_utf8(key).ok());
    let entries: Vec<(&str, usize)> = members.zip(0..).collect();
    let mut builder: fks_codegen::Packed<usize> = entries.iter().copied().collect();
    builder.seed(options.seed);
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
    let table = Packed::<usize>::new(&block);
    assert!(table.entries().eq(entries.iter().copied()));

    let identities: Vec<_> = entries
        .iter()
        .map(|entry| identity(&entry.0.into()))
        .collect();
    for query in candidates {
        let text = identity(query);
        let starting = entries
            .iter()
            .filter(|entry| text.starts_with(&identities[entry.1]));
        let longest = starting.max_by_key(|entry| entry.0.len()).copied();
        assert_eq!(table.longest_prefix(query), longest, "{query:?}");
        let whole = longest.filter(|entry| entry.0.len() == query.len());
        assert_eq!(
            table.get_bytes(query),
            whole.map(|entry| entry.1),
            "{query:?}"
        );
    }
}

/// Builds a table of some of the candidates, asks it for all, and returns its keys. Keys with one
/// `identity` are equal.
fn check<K, I>(recipe: &Recipe, candidates: &[K], identity: impl Fn(&K) -> I) -> Option<Vec<K>>
where
    K: PhfHash + Clone + Debug,
    I: Hash + Eq,
{
    let (mut keys, mut members, mut model) = (Keys::default(), Vec::new(), HashMap::new());
    for (at, key) in candidates.iter().enumerate() {
        let is_repeat = model.contains_key(&identity(key));
        if !(at.is_multiple_of(recipe.query_every) || is_repeat && recipe.drops_duplicates) {
            model.insert(identity(key), members.len());
            members.push(key.clone());
            keys.push(key);
        }
    }
    let repeats = members.len() - model.len();
    let table = Table::search_for(recipe.purpose, &keys, &recipe.options);
    assert_eq!(table.is_ok(), repeats == 0, "{table:?}");
    if let Err(error) = &table {
        assert_eq!(error.duplicates().len(), repeats);
    }

    let (table, mut queries) = (table.ok()?, Keys::default());
    for (at, key) in candidates.iter().enumerate() {
        queries.push(key);
        let found = table.find(&keys, queries.get(at));
        assert_eq!(found, model.get(&identity(key)).copied(), "{key:?}");
    }
    Some(members)
}

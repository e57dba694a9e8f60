//! Checks that the search succeeds exactly when the keys are distinct, and that every lookup in the
//! resulting table agrees with a `HashMap`.
//!
//! Unrelated random keys almost never collide. Each key here is therefore a small edit of an
//! earlier one, which is the kind of input that exposes a weak hash.

#![no_main]

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use fks_codegen::Family;
use fks_codegen::internal::{Keys, Options, Purpose, Table};
use fks_runtime::__generator::HashFamily;
use fks_runtime::{Packed, PhfHash};
use libfuzzer_sys::arbitrary::{Result, Unstructured};
use libfuzzer_sys::fuzz_target;

const MAX_KEYS: usize = 300;
const MAX_KEY_LEN: usize = 1200;

fuzz_target!(|input: &[u8]| {
    // An input that runs out early has nothing to check.
    let _ = check_input(&mut Unstructured::new(input));
});

/// The choices that the fuzzer makes about a table, apart from its keys.
struct Config {
    options: Options,
    purpose: Purpose,
    /// Whether duplicate keys are removed before the search. They usually are, since otherwise
    /// nearly every input would end in a duplicate-key error.
    drops_duplicates: bool,
    /// One candidate key in this many is left out of the table, so that some lookups miss.
    query_every: usize,
}

/// Decodes the fuzzer's bytes into options, a key type and keys, and checks their table.
#[allow(
    clippy::cast_possible_truncation,
    reason = "truncation makes keys of the narrower types"
)]
fn check_input(input: &mut Unstructured<'_>) -> Result<()> {
    let compact = input.arbitrary()?;
    let mut config = Config {
        options: Options {
            family: choose_family(input)?,
            seed: input.arbitrary::<u8>()?.into(),
            ignore_ascii_case: false,
            compact,
            flat: !compact && input.arbitrary()?,
        },
        purpose: *input.choose(&[Purpose::Collection, Purpose::Match])?,
        drops_duplicates: input.ratio(7, 8)?,
        query_every: input.int_in_range(2..=5)?,
    };
    macro_rules! check_integers_as {
        ($convert:expr) => {{
            let keys: Vec<_> = related_integers(input)?.into_iter().map($convert).collect();
            check_table(&config, &keys, Clone::clone);
        }};
    }
    match input.int_in_range(0..=9)? {
        0 => check_integers_as!(|bits| bits as i8),
        1 => check_integers_as!(|bits| bits as u32),
        2 => check_integers_as!(|bits| bits as i64),
        3 => check_integers_as!(|bits| bits as u64),
        4 => check_integers_as!(|bits| bits),
        5 => check_integers_as!(u128::cast_signed),
        6 => check_integers_as!(|bits| (bits as i64, (bits >> 64) as u64)),
        7 => {
            let strings = related_strings(input)?;
            let pairs = strings.iter().map(|key| key.split_at(key.len() / 3));
            check_table(&config, &pairs.collect::<Vec<_>>(), |&key| key);
        }
        key_kind => {
            config.options.ignore_ascii_case = key_kind == 9;
            check_strings(&config, &related_strings(input)?);
        }
    }
    Ok(())
}

/// Picks any hash family, or `None`, which leaves the choice to the search.
fn choose_family(input: &mut Unstructured<'_>) -> Result<Option<Family>> {
    let index = input.choose_index(HashFamily::NAMES.len() + 1)?;
    let name = HashFamily::NAMES.get(index);
    Ok(name.map(|name| name.parse().expect("every listed name is a family")))
}

/// Returns integers, most of which are derived from an earlier one.
fn related_integers(input: &mut Unstructured<'_>) -> Result<Vec<u128>> {
    let mut keys = vec![0_u128];
    while !input.is_empty() && keys.len() < MAX_KEYS {
        let base = *input.choose(&keys)?;
        keys.push(match input.int_in_range(0..=5)? {
            0 => input.arbitrary()?,
            1 => base ^ 1 << input.int_in_range(0..=127)?,
            // Keys that differ by the prime 2⁶¹ − 1 collide in a hash that only reduces modulo it.
            2 => base.wrapping_add((1 << 61) - 1),
            3 => base.wrapping_neg(),
            4 => base.wrapping_add(input.arbitrary::<u8>()?.into()),
            _ => keys[keys.len() - 1].wrapping_add(1),
        });
    }
    Ok(keys)
}

/// Returns byte strings, each of which is a small edit of an earlier one.
fn related_strings(input: &mut Unstructured<'_>) -> Result<Vec<Vec<u8>>> {
    let mut keys = vec![Vec::new()];
    while !input.is_empty() && keys.len() < MAX_KEYS {
        let mut key = input.choose(&keys)?.clone();
        let offset = input.int_in_range(0..=key.len())?;
        match input.int_in_range(0..=6)? {
            0 => key.insert(offset, input.arbitrary()?),
            1 => key.truncate(offset),
            2 => key.rotate_left(offset),
            3 => key.extend_from_within(..offset),
            4 => key.extend(input.arbitrary::<&[u8]>()?),
            5 => key[offset..].make_ascii_uppercase(),
            _ if offset < key.len() => key[offset] ^= input.arbitrary::<u8>()?,
            _ => key.push(0),
        }
        key.truncate(MAX_KEY_LEN);
        keys.push(key);
    }
    Ok(keys)
}

/// Checks a table of byte strings. It then packs the keys that are valid UTF-8, to check
/// `get_bytes` and `longest_prefix` against a linear scan.
fn check_strings(config: &Config, candidates: &[Vec<u8>]) {
    let options = &config.options;
    let normalize = |key: &Vec<u8>| {
        if options.ignore_ascii_case {
            key.to_ascii_lowercase()
        } else {
            key.clone()
        }
    };
    let Some(members) = check_table(config, candidates, normalize) else {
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

    let normalized_keys: Vec<_> = entries
        .iter()
        .map(|entry| normalize(&entry.0.into()))
        .collect();
    for query in candidates {
        let text = normalize(query);
        let prefixes = entries
            .iter()
            .filter(|entry| text.starts_with(&normalized_keys[entry.1]));
        let longest = prefixes.max_by_key(|entry| entry.0.len()).copied();
        assert_eq!(table.longest_prefix(query), longest, "{query:?}");
        let exact = longest.filter(|entry| entry.0.len() == query.len());
        assert_eq!(
            table.get_bytes(query),
            exact.map(|entry| entry.1),
            "{query:?}"
        );
    }
}

/// Builds a table from some of the candidates, and looks up all of them. Returns the table's keys,
/// or `None` if the search rightly rejected duplicates.
///
/// Two keys count as equal if `normalize` gives the same result for both.
fn check_table<K, I>(
    config: &Config,
    candidates: &[K],
    normalize: impl Fn(&K) -> I,
) -> Option<Vec<K>>
where
    K: PhfHash + Clone + Debug,
    I: Hash + Eq,
{
    let (mut keys, mut members, mut model) = (Keys::default(), Vec::new(), HashMap::new());
    for (index, key) in candidates.iter().enumerate() {
        let is_duplicate = model.contains_key(&normalize(key));
        if !(index.is_multiple_of(config.query_every) || is_duplicate && config.drops_duplicates) {
            model.insert(normalize(key), members.len());
            members.push(key.clone());
            keys.push(key);
        }
    }
    let duplicate_count = members.len() - model.len();
    let table = Table::search_for(config.purpose, &keys, &config.options);
    assert_eq!(table.is_ok(), duplicate_count == 0, "{table:?}");
    if let Err(error) = &table {
        assert_eq!(error.duplicates().len(), duplicate_count);
    }

    let (table, mut queries) = (table.ok()?, Keys::default());
    for (index, key) in candidates.iter().enumerate() {
        queries.push(key);
        let found = table.find(&keys, queries.get(index));
        assert_eq!(found, model.get(&normalize(key)).copied(), "{key:?}");
    }
    Some(members)
}

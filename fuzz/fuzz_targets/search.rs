//! The search succeeds exactly when the keys are distinct, and its table agrees with `HashMap`.

#![no_main]

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

use fks_codegen::Family;
use fks_codegen::internal::{KeyView, Keys, Options, Table};
use fks_runtime::{PhfEq, PhfHash};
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
    is_for_match: bool,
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
    let mut recipe = Recipe {
        options: Options {
            family: *input.choose(&families)?,
            seed: input.arbitrary::<u8>()?.into(),
            ignore_ascii_case: false,
        },
        is_for_match: input.arbitrary()?,
        drops_duplicates: input.ratio(7, 8)?,
        query_every: input.int_in_range(2..=5)?,
    };
    macro_rules! integers_as {
        ($convert:expr) => {{
            let keys: Vec<_> = integers(input)?.into_iter().map($convert).collect();
            check(&recipe, &keys, Clone::clone, |key| key);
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
            check(&recipe, &pairs.collect::<Vec<_>>(), |&key| key, |key| key);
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

/// Checks the lookups that only strings have against the one that all keys have.
fn check_strings(recipe: &Recipe, candidates: &[Vec<u8>]) {
    let identity = |key: &Vec<u8>| {
        if recipe.options.ignore_ascii_case {
            key.to_ascii_lowercase()
        } else {
            key.clone()
        }
    };
    let Some((table, keys, members)) = check(recipe, candidates, identity, Vec::as_slice) else {
        return;
    };
    let (mut pool, mut ends) = (Vec::new(), Vec::new());
    for member in &members {
        pool.extend(member);
        ends.push(u32::try_from(pool.len()).unwrap().to_le_bytes());
    }
    let index = table.index();
    for query in candidates {
        let expected = index.position(&members, query.as_slice());
        let pooled = index.find_pooled(&pool, &ends, query);
        assert_eq!(pooled.map(|hit| hit.position), expected);
        assert_eq!(table.find(&keys, KeyView::Bytes(query)), expected);
    }
}

/// Builds a table of some of the candidates and asks it for all. Keys with one `identity` are equal.
fn check<K, Q, I>(
    recipe: &Recipe,
    candidates: &[K],
    identity: impl Fn(&K) -> I,
    as_query: impl Fn(&K) -> &Q,
) -> Option<(Table, Keys, Vec<K>)>
where
    K: PhfHash + PhfEq<Q> + Clone + Debug,
    Q: PhfHash + ?Sized,
    I: Hash + Eq,
{
    let (mut keys, mut members, mut model) = (Keys::new(), Vec::new(), HashMap::new());
    for (at, key) in candidates.iter().enumerate() {
        let is_repeat = model.contains_key(&identity(key));
        if !(at.is_multiple_of(recipe.query_every) || is_repeat && recipe.drops_duplicates) {
            model.insert(identity(key), members.len());
            members.push(key.clone());
            keys.push(key);
        }
    }
    let repeats = members.len() - model.len();
    assert_eq!(keys.duplicates(&recipe.options).len(), repeats);
    let table = if recipe.is_for_match {
        Table::search_for_match(&keys, &recipe.options)
    } else {
        Table::search(&keys, &recipe.options)
    };
    assert_eq!(table.is_ok(), repeats == 0, "{table:?}");

    let table = table.ok()?;
    for key in candidates {
        let found = table.index().position(&members, as_query(key));
        assert_eq!(found, model.get(&identity(key)).copied(), "{key:?}");
    }
    Some((table, keys, members))
}

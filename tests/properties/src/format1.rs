//! Tests of format 1. Nothing generates that format any more, so its tables are taken from the
//! source in `tests/frozen`.

use fks::StrSet;
use fks_codegen::internal::Options;
use syn::Lit;

use crate::built::{self, ListedParts, PooledParts, literals_from_data};
use crate::queries::ChangedBytes;
use crate::samples::Sample;
use crate::samples::text::Text;
use crate::text_checker::TextChecker;

/// Returns the name and the source of each static in a file, which must have `count` of them.
fn statics(file: &'static str, count: usize) -> impl Iterator<Item = (&'static str, &'static str)> {
    let items = file.split("pub static ").skip(1);
    assert_eq!(items.clone().count(), count);
    items.map(|item| item.split_once(':').unwrap())
}

/// Returns each frozen `StrMap`, with the keys that its pool holds.
pub fn pooled() -> impl Iterator<Item = (Sample<Text>, PooledParts)> {
    let all = statics(include_str!("../../frozen/format1/pooled.rs"), 11);
    all.filter(|(name, _)| *name != "SET")
        .map(|(name, source)| {
            let parts = PooledParts::parse(source, StrSet::v1);
            let mut start = 0;
            let keys = parts.ends.chunks(4).map(|end| {
                let end = u32::from_le_bytes(end.try_into().unwrap()) as usize;
                parts.pool.as_bytes()[std::mem::replace(&mut start, end)..end].to_vec()
            });
            let options = Options {
                ignore_ascii_case: name.ends_with("ANY_CASE"),
                ..Options::default()
            };
            (Sample::new(name, keys.collect(), options), parts)
        })
}

/// Returns the parts of a `Map` with the same index. In format 1, both kinds of table share one.
pub fn as_listed(pooled: &PooledParts) -> ListedParts {
    ListedParts {
        constructor: "Index::v1",
        data: pooled.data.clone(),
        values: (0..pooled.ends.len() / 4).collect(),
    }
}

/// Returns the index data of each frozen `Map` and `Set`.
pub fn listed_data() -> impl Iterator<Item = Vec<u8>> {
    let all = statics(include_str!("../../frozen/format1/listed.rs"), 12);
    all.map(|(name, source)| match &literals_from_data(source)[0] {
        Lit::ByteStr(data) => data.value(),
        _ => panic!("{name} has no data"),
    })
}

#[test]
fn every_lookup_of_text_works_on_format_1() {
    for (sample, parts) in pooled() {
        let checker = TextChecker::new(&sample, &[], ChangedBytes::Spread(8));
        let listed = as_listed(&parts);
        checker.check_pooled_map("format 1", &parts.map());
        checker.check_byte_map("format 1", &listed.map(&built::byte_strings(&sample.keys)));
        checker.check_str_map(
            "format 1",
            &listed.map(&built::strings(&sample.keys).unwrap()),
        );
    }
}

/// The two sets share an index but store different keys, as if the hashes of those keys collided.
/// Only keys of over 16 bytes are checked, since a slot decides for shorter ones.
#[test]
fn set_operations_compare_the_keys_of_format_1() {
    let mut long_keys = 0;
    for (sample, parts) in pooled() {
        let long = |key: &&[u8]| key.len() > 16;
        let keys = built::byte_strings(&sample.keys);
        let others: Vec<_> = (sample.keys.iter().map(|key| [key, &b"~"[..]].concat())).collect();
        let ours = as_listed(&parts).map(&keys).set;
        let theirs = as_listed(&parts).map(&built::byte_strings(&others)).set;
        assert!(ours.is_subset(&ours));
        let shared = ours.intersection(&theirs).copied().find(long);
        assert_eq!(shared, None, "{}", sample.name);
        long_keys += keys.iter().copied().filter(long).count();
    }
    assert!(long_keys > 20, "{long_keys}");
}

/// A slot stores its key's length in one byte, and the lookup reads only the ends of a query. So
/// these two would look alike if the lookup did not check the whole length.
#[test]
fn a_query_that_is_256_bytes_longer_than_a_tiny_key_misses() {
    // The header says: key encoding 3, keys of up to 4 bytes, no buckets and one slot. Every query
    // therefore leads to that slot.
    let header = [3, 4, 0, 1].map(u32::to_le_bytes);
    let data = [
        header.as_flattened(),
        &[0; 184],
        b"----",
        b"----",
        &[4, 0, 0, 0],
    ]
    .concat();
    let set = StrSet::v1(data.leak(), "----", &[4, 0, 0, 0]);
    assert!(set.contains("----"));
    assert!(!set.contains(&"-".repeat(260)));
}

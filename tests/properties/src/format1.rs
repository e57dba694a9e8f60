//! The frozen tables of format 1, taken apart, since nothing generates that format any more.

use fks::StrSet;
use fks_codegen::internal::Options;
use syn::Lit;

use crate::built::{self, Listed, Pooled, literals_from_data};
use crate::exam::Exam;
use crate::questions::Changes;
use crate::samples::Sample;
use crate::samples::text::Text;

/// The name and the source of each static in a file.
fn statics(file: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let items = file.split("pub static ").skip(1);
    items.map(|item| item.split_once(':').unwrap())
}

/// Each `StrMap`, with the keys that its pool and its ends spell.
pub fn pooled() -> impl Iterator<Item = (Sample<Text>, Pooled)> {
    let all = statics(include_str!("../../frozen/format1/pooled.rs"));
    all.filter(|(name, _)| *name != "SET")
        .map(|(name, source)| {
            let parts = Pooled::parse(source, StrSet::v1);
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

/// The index of a `StrMap` also serves a list of its keys.
pub fn as_listed(pooled: &Pooled) -> Listed {
    Listed {
        constructor: "Index::v1",
        data: pooled.data.clone(),
        values: (0..pooled.ends.len() / 4).collect(),
    }
}

/// The data of each `Map` and `Set`.
pub fn listed_data() -> impl Iterator<Item = Vec<u8>> {
    let all = statics(include_str!("../../frozen/format1/listed.rs"));
    all.map(|(name, source)| match &literals_from_data(source)[0] {
        Lit::ByteStr(data) => data.value(),
        _ => panic!("{name} has no data"),
    })
}

#[test]
fn every_lookup_of_text_works_on_format_1() {
    assert_eq!(pooled().count(), 10);
    for (sample, parts) in pooled() {
        let exam = Exam::new(&sample, &[], Changes::Spread(8));
        let listed = as_listed(&parts);
        exam.pooled_map("format 1", &parts.map());
        exam.byte_map("format 1", &listed.map(&built::byte_strings(&sample.keys)));
        exam.str_map(
            "format 1",
            &listed.map(&built::strings(&sample.keys).unwrap()),
        );
    }
}

/// An index that leads a query to another key stands for a hash that the two share.
#[test]
fn set_operations_compare_the_keys_of_format_1() {
    for (sample, parts) in pooled() {
        let long = |key: &&[u8]| key.len() > 16;
        let keys = built::byte_strings(&sample.keys);
        let others: Vec<_> = (sample.keys.iter().map(|key| [key, &b"~"[..]].concat())).collect();
        let ours = as_listed(&parts).map(&keys).set;
        let theirs = as_listed(&parts).map(&built::byte_strings(&others)).set;
        assert!(ours.is_subset(&ours));
        let shared = ours.intersection(&theirs).copied().find(long);
        assert_eq!(shared, None, "{}", sample.name);
    }
}

/// A slot has its key's length in one byte, and only the ends of a query are read.
#[test]
fn a_query_that_is_256_bytes_longer_than_a_tiny_key_misses() {
    // KeyEncoding 3, keys of up to 4 bytes, no buckets, and one slot, which every query comes to.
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

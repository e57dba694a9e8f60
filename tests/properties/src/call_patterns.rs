//! A table of a custom key type probes twice: by the values that a query gives the hasher, and then
//! by its bytes. It skips the second probe if the query makes the same calls as every key. These
//! tests check that it does so, and that no hit is lost by it.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::hash::Hasher;

use fks::{PhfEq, PhfHash};
use fks_codegen::internal::Options;
use fks_runtime::__generator::stream::{ByteHasher, ValueHasher};

use crate::built;
use crate::samples::{Sample, options};

/// One call to a hasher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Call {
    Finish,
    U8(u8),
    I8(i8),
    U16(u16),
    Usize(usize),
    Bytes(&'static [u8]),
    Str(&'static str),
    Slice(&'static [u16]),
}

/// A key or a query that makes these calls to the hasher. Only the key in [`WANTED`] equals a
/// query.
#[derive(Clone, Debug)]
struct Script(Vec<Call>);

thread_local! {
    /// The number of times that a script has been hashed.
    static PASSES: Cell<usize> = const { Cell::new(0) };
    /// The only key that a query equals.
    static WANTED: RefCell<Vec<Call>> = const { RefCell::new(Vec::new()) };
}

impl PhfHash for Script {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        PASSES.set(PASSES.get() + 1);
        for &call in &self.0 {
            match call {
                Call::Finish => _ = state.finish(),
                Call::U8(value) => state.write_u8(value),
                Call::I8(value) => state.write_i8(value),
                Call::U16(value) => state.write_u16(value),
                Call::Usize(value) => state.write_usize(value),
                Call::Bytes(bytes) => state.write(bytes),
                Call::Str(text) => text.phf_hash(state),
                Call::Slice(items) => items.phf_hash(state),
            }
        }
    }
}

impl PhfEq<Self> for Script {
    fn phf_eq(&self, _: &Self) -> bool {
        WANTED.with_borrow(|wanted| *wanted == self.0)
    }
}

/// Returns every script of up to three calls. The calls are chosen so that different scripts often
/// write the same values or the same bytes.
fn scripts() -> Vec<Script> {
    use Call::{Bytes, Finish, I8, Slice, Str, U8, U16, Usize};
    let calls = [
        [Finish, U8(0), U8(1), U8(255), I8(1), I8(-1)].as_slice(),
        &[U16(1), U16(256), U16(257), Usize(0), Usize(1)],
        &[Bytes(b""), Bytes(b"\0"), Bytes(b"\x01"), Bytes(b"\x01\0")],
        &[Str(""), Str("\x01"), Slice(&[]), Slice(&[1])],
    ]
    .concat();
    let mut all = vec![vec![]];
    for length in 0..3 {
        let shorter = all.iter().filter(|script| script.len() == length);
        let longer = shorter.flat_map(|script| {
            calls
                .iter()
                .map(move |call| [script, &[*call][..]].concat())
        });
        all.extend(longer.collect::<Vec<_>>());
    }
    all.into_iter().map(Script).collect()
}

/// Returns the two streams of integers that a table hashes for a script: the one made of its
/// values, and the one made of its bytes.
fn streams(script: &Script) -> [Vec<u128>; 2] {
    let [mut values, mut bytes] = [vec![], vec![]];
    script.phf_hash(&mut ValueHasher::<_>::new(|item| values.push(item)));
    let mut stream = ByteHasher::start(|item| bytes.push(item));
    script.phf_hash(&mut stream);
    _ = stream.end();
    [values, bytes]
}

/// A table may skip the second probe only where that probe could find nothing.
#[test]
fn a_key_is_found_by_every_query_with_its_values_or_its_bytes() {
    let scripts = scripts();
    let mut alike = HashMap::<_, Vec<_>>::new();
    for script in &scripts {
        for stream in streams(script) {
            alike.entry(stream).or_default().push(script);
        }
    }
    for key in &scripts {
        let set = built::set(&Sample::new(
            "script",
            vec![key.clone()],
            Options::default(),
        ));
        WANTED.set(key.0.clone());
        for query in streams(key).iter().flat_map(|stream| &alike[stream]) {
            assert!(set.contains(*query), "{query:?} does not find {key:?}");
        }
    }
}

#[test]
fn a_miss_is_hashed_once_if_it_makes_the_calls_that_all_keys_make() {
    use Call::{Bytes, Str, U8, U16};
    let passes = |keys: [&[Call]; 2], miss: &[Call]| {
        let keys = keys.map(|calls| Script(calls.to_vec())).to_vec();
        let set = built::set(&Sample::new("scripts", keys, Options::default()));
        WANTED.set(Vec::new());
        PASSES.set(0);
        assert!(!set.contains(&Script(miss.to_vec())));
        PASSES.get()
    };
    let numbered: [&[Call]; 2] = [&[Str("a"), U16(1)], &[Str("bc"), U16(2)]];
    assert_eq!(passes(numbered, &[Str("def"), U16(3)]), 1);
    assert_eq!(passes(numbered, &[Str("def"), U8(3)]), 2);
    assert_eq!(passes([&[U8(1)], &[U8(2); 20]], &[U8(3); 9]), 1);
    assert_eq!(passes([&[U8(1)], &[U16(2)]], &[U8(3)]), 2);
    let halves: [&[Call]; 2] = [&[Bytes(b"a"), Bytes(b"b")], &[Bytes(b"c"), Bytes(b"d")]];
    assert_eq!(passes(halves, &[Bytes(b"e"), Bytes(b"f")]), 2);
}

#[test]
fn calls_of_finish_are_not_taken_for_the_start_of_a_string() {
    for finishes in 1..=3 {
        let half = |bytes| [vec![Call::Finish; finishes], vec![Call::Bytes(bytes)]].concat();
        let halves = |left, right| Script([half(left), half(right)].concat());
        let keys = vec![halves(b"ab", b"c"), halves(b"x", b"yz")];
        WANTED.set(keys[0].0.clone());
        for seed in 0..10 {
            let sample = Sample::new("halves", keys.clone(), options(None, false, seed));
            let found = built::set(&sample).get_index(&halves(b"a", b"bc"));
            assert_eq!(found, Some(0), "with {finishes} calls of `finish`");
        }
    }
}

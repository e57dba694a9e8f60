//! Pins the message for each mistake in macro input.
//!
//! After changing a message, run this test with `TRYBUILD=overwrite` and review the difference.

#![cfg(feature = "macros")]

#[rustversion::attr(before(1.95), ignore = "older compilers word their part differently")]
#[test]
fn mistakes_are_explained() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    if cfg!(feature = "files") {
        cases.compile_fail("tests/ui/files/*.rs");
    }
    if cfg!(all(feature = "unicase", feature = "uncased")) {
        cases.compile_fail("tests/ui/caseless/*.rs");
    }
}

//! `#![ignore_ascii_case]`, `#![compact]`, `#![flat]`, `#![family]` and `#![seed]`.

use fks::{Map, Set, phf_map, phf_set};

#[test]
fn ignoring_case_folds_ascii_letters_and_nothing_else() {
    const LONG: &str = "Access-Control-Allow-Credentials";
    static LITERAL: Set<&str> =
        phf_set! { #![ignore_ascii_case] "Host", "É[@", "Access-Control-Allow-Credentials" };
    static COMPUTED: Set<&str> = phf_set! { #![ignore_ascii_case] "Host", "É[@", LONG };
    for set in [&LITERAL, &COMPUTED] {
        assert_eq!(set.get_key("hOST"), Some(&"Host"));
        assert_eq!(set.get_key(&LONG.to_uppercase()), Some(&LONG));
        assert_eq!(
            ["É[@", "é[@", "É{@", "É[`"].map(|key| set.contains(key)),
            [true, false, false, false]
        );
    }
}

#[test]
fn byte_strings_may_ignore_case() {
    static VERBS: Map<&[u8], u8> = phf_map! { #![ignore_ascii_case] b"Get" => 0, b"\xc1" => 1 };
    assert_eq!(VERBS.get(&b"GET"[..]), Some(&0));
    assert_eq!(VERBS.get(&b"\xe1"[..]), None);
}

#[test]
fn case_matters_by_default() {
    static WORDS: Set<&str> = phf_set! { "polish", "Polish" };
    assert_eq!(
        ["polish", "Polish", "POLISH"].map(|key| WORDS.get_index(key)),
        [Some(0), Some(1), None]
    );
}

#[test]
fn other_options_leave_the_answers_alone() {
    macro_rules! check {
        ($($options:tt)*) => {{
            const TWO: &str = "two";
            static WORDS: Set<&str> = phf_set! { $($options)* "one", "two", "a key of more than sixteen bytes" };
            static COMPUTED: Set<&str> = phf_set! { $($options)* "one", TWO, "a key of more than sixteen bytes" };
            static NUMBERS: Set<i32> = phf_set! { $($options)* 0, 1, -1 };
            static PAIRS: Set<(u8, char)> = phf_set! { $($options)* (1, 'a'), (2, 'a') };
            for set in [&WORDS, &COMPUTED] {
                let keys = ["one", "two", "a key of more than sixteen bytes", "One"];
                assert_eq!(keys.map(|key| set.get_index(key)), [Some(0), Some(1), Some(2), None]);
            }
            assert_eq!([0, 1, -1, 2].map(|key| NUMBERS.get_index(&key)), [Some(0), Some(1), Some(2), None]);
            assert_eq!([(2, 'a'), (2, 'b')].map(|key| PAIRS.get_index(&key)), [Some(1), None]);
            assert_eq!(["two", "2"].map(|key| fks::phf_match!(key, { $($options)* "one" => 1, "two" => 2, _ => 0 })), [2, 0]);
        }};
    }
    check!(#![family = "multiply-shift"]);
    check!(#![family = "carter-wegman"]);
    check!(#![seed = 7],);
    check!(#![compact]);
    check!(#![flat]);
    check!(#![compact] #![family = "carter-wegman"]);
    check!(#![seed = 0xffff_ffff_ffff_ffff] #![family = "carter-wegman"]);
}

#[test]
fn a_compact_table_may_ignore_case_and_answer_in_a_constant() {
    const PUT: &str = "put";
    static LITERAL: Map<&str, u8> =
        phf_map! { #![compact] #![ignore_ascii_case] "get" => 1, "put" => 2 };
    static COMPUTED: Map<&str, u8> =
        phf_map! { #![compact] #![ignore_ascii_case] "get" => 1, PUT => 2 };
    for map in [&LITERAL, &COMPUTED] {
        assert_eq!(["PUT", "pot"].map(|key| map.get(key)), [Some(&2), None]);
    }
    let found = const { [LITERAL.get_const("GET"), COMPUTED.get_const("got")] };
    assert_eq!(found, [Some(&1), None]);
}

#[test]
fn a_flat_table_misses_queries_of_every_other_length() {
    static KEYWORDS: Map<&str, u8> = phf_map! {
        #![flat]
        "\0\0" => 0, "as" => 1, "break" => 2, "const" => 3, "continue" => 4, "else" => 5, "fn" => 6,
        "for" => 7, "if" => 8, "impl" => 9, "let" => 10, "loop" => 11,
    };
    assert!(
        KEYWORDS
            .entries()
            .all(|(key, value)| KEYWORDS.get(*key) == Some(value))
    );
    assert!(KEYWORDS.values().copied().eq(0..12));
    // A slot stores the length of its key in one byte. The lengths 258 and 514 are 2 modulo 256, so
    // they must not be taken for the key of two NULs.
    for len in (0..600).filter(|&len| len != 2) {
        assert_eq!(KEYWORDS.get(&"\0".repeat(len)), None, "{len}");
    }
}

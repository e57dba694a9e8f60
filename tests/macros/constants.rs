//! Keys that only rustc can evaluate.

use fks::{Map, Set, phf_map, phf_set};

/// Calls `$then!` with the 1,000 triples of decimal digits, in order.
macro_rules! thousand {
    ($then:ident) => { thousand!($then [] [0 1 2 3 4 5 6 7 8 9] ()); };
    ($then:ident [$a:tt $b:tt $c:tt] $digits:tt $($number:tt)*) => { $then!($($number)*); };
    ($then:ident [$($done:tt)*] $digits:tt $(($($digit:tt)*))*) => {
        thousand!($then [$($done)* x] $digits $(
            ($($digit)* 0) ($($digit)* 1) ($($digit)* 2) ($($digit)* 3) ($($digit)* 4)
            ($($digit)* 5) ($($digit)* 6) ($($digit)* 7) ($($digit)* 8) ($($digit)* 9)
        )*);
    };
}

#[test]
fn string_constants_mix_with_literals() {
    struct Route;
    impl Route {
        const HOME: &str = "/";
    }
    const fn version(new: bool) -> &'static str {
        if new { "/v2" } else { "/v1" }
    }
    const ABOUT: &str = "/about";
    static ROUTES: Map<&str, u8> = phf_map! {
        Route::HOME | ABOUT => 0,
        "/literal" => 1,
        concat!("/a", "/b") | stringify!(word) => 2,
        version(true) | env!("CARGO_PKG_NAME") => 3,
    };
    let keys = ["/", "/about", "/literal", "/a/b", "word", "/v2", "fks"];
    assert_eq!(keys.map(|key| ROUTES[key]), [0, 0, 1, 2, 2, 3, 3]);
    assert!(ROUTES.keys().eq(&keys));
    assert!(!ROUTES.contains_key("/v1") && !ROUTES.contains_key(""));
}

#[test]
fn byte_string_constants() {
    const SLICE: &[u8] = b"slice";
    const REFERENCE: &[u8; 3] = b"ref";
    const ARRAY: [u8; 2] = [0xff, 0];
    const ESCAPE: u8 = 0x1b;
    static SLICES: Set<&[u8]> =
        phf_set! { SLICE, REFERENCE, &ARRAY, "text".as_bytes(), b"literal", &[ESCAPE, b'['] };
    static REFERENCES: Set<&[u8; 3]> = phf_set! { REFERENCE, b"lit" };
    static ARRAYS: Set<[u8; 2]> = phf_set! { ARRAY, 0x0102_u16.to_be_bytes(), *b"ab" };
    for (index, key) in [SLICE, b"ref", b"\xff\0", b"text", b"literal", b"\x1b["]
        .into_iter()
        .enumerate()
    {
        assert_eq!(SLICES.get_index(key), Some(index));
    }
    assert_eq!(
        [b"ref", b"lit", b"not"].map(|key| REFERENCES.get_index(key)),
        [Some(0), Some(1), None]
    );
    assert_eq!(
        [ARRAY, [1, 2], [2, 1]].map(|key| ARRAYS.get_index(&key[..])),
        [Some(0), Some(1), None]
    );
}

#[test]
fn integer_and_char_expressions() {
    const BASE: i64 = -40;
    const TAB: char = '\t';
    static SIGNED: Set<i64> = phf_set! { BASE, BASE + 1, -BASE, 5_000_000_000, b'a' as i64 };
    static CHARS: Set<char> = phf_set! { TAB, char::MAX, 'x', b'y' as char };
    assert_eq!(
        [-40, -39, 40, 5_000_000_000, 97].map(|key| SIGNED.get_index(&key)),
        [0, 1, 2, 3, 4].map(Some)
    );
    assert_eq!(
        ['\t', char::MAX, 'x', 'y'].map(|key| CHARS.get_index(&key)),
        [0, 1, 2, 3].map(Some)
    );
    assert!(!SIGNED.contains(&39) && !CHARS.contains(&' '));
}

#[test]
fn arithmetic_is_done_in_the_declared_type() {
    static WIDE: Set<u64> = phf_set! { 1 << 40, 1 << 31, !0, 2 + 2 };
    static NARROW: Set<u8> = phf_set! { !0, 1 << 7, 0xf0 << 1 };
    assert_eq!(
        [1 << 40, 1 << 31, u64::MAX, 4].map(|key| WIDE.get_index(&key)),
        [0, 1, 2, 3].map(Some)
    );
    assert_eq!(
        [255, 128, 0xe0].map(|key| NARROW.get_index(&key)),
        [0, 1, 2].map(Some)
    );
}

#[test]
fn a_constant_may_have_any_name() {
    const KEYS: &str = "keys";
    const INDEX: &str = "index";
    const TABLE: &str = "table";
    const LEN: &str = "len";
    static SET: Set<&str> = phf_set! { KEYS, INDEX, TABLE, LEN };
    assert!(
        ["keys", "index", "table", "len"]
            .iter()
            .all(|key| SET.contains(*key))
    );
    assert!(fks::phf_match!(TABLE, { KEYS | INDEX | LEN => false, TABLE => true, _ => false }));
}

#[test]
fn enum_variants_need_only_the_derive() {
    #[derive(fks::Key)]
    enum Op {
        Add,
        #[cfg(any())]
        Gone,
        Negate = -7,
        Multiply,
        Divide,
    }
    static COSTS: Map<Op, u8> = phf_map! { Op::Multiply => 3, Op::Add | Op::Negate => 1 };
    assert_eq!(
        (COSTS[&Op::Add], COSTS[&Op::Negate], COSTS[&Op::Multiply]),
        (1, 1, 3)
    );
    assert_eq!(COSTS.get(&Op::Divide), None);
}

#[test]
fn enum_variants_by_any_path_and_under_cfg() {
    use Suit::Hearts;

    #[derive(Clone, Copy, Debug, PartialEq, Eq, fks::Key)]
    enum Suit {
        Clubs,
        Hearts,
        Spades,
    }
    #[derive(fks::Key)]
    enum Never {}
    const TRUMPS: Suit = Suit::Spades;
    static SUITS: Set<Suit> = phf_set! { TRUMPS, #[cfg(any())] Suit::Clubs, Hearts };
    static NONE: Set<Never> = phf_set! {};
    assert_eq!(
        [Suit::Clubs, Hearts, Suit::Spades].map(|key| SUITS.get_index(&key)),
        [None, Some(1), Some(0)]
    );
    assert!(NONE.is_empty());
}

#[test]
fn a_thousand_constant_strings() {
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => {
            static MAP: Map<&str, [usize; 3]> = phf_map! { $(concat!("sample/constant/key-", $a, $b, $c) => [$a, $b, $c]),* };
        };
    }
    thousand!(table);
    assert_eq!(MAP.len(), 1000);
    for number in 0..2000 {
        let digits = [number / 100, number / 10 % 10, number % 10];
        assert_eq!(
            MAP.get(&format!("sample/constant/key-{number:03}")),
            (number < 1000).then_some(&digits)
        );
    }
}

#[test]
fn a_thousand_constant_integers() {
    const fn square(hundreds: u32, tens: u32, units: u32) -> u32 {
        (hundreds * 100 + tens * 10 + units).pow(2)
    }
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => {
            static SQUARES: Set<u32> = phf_set! { $(square($a, $b, $c)),* };
        };
    }
    thousand!(table);
    for (index, root) in (0..1000_u32).enumerate() {
        assert_eq!(SQUARES.get_index(&(root * root)), Some(index));
        assert!(!SQUARES.contains(&(root * root + 2)));
    }
}

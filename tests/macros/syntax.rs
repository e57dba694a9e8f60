//! The forms that entries and values may take.

use std::sync::atomic::{AtomicU8, Ordering};

use fks::{Map, OrderedMap, OrderedSet, Set, StrMap, StrSet, phf, phf_map, phf_set};

#[test]
fn phf_makes_a_map_or_a_set_by_its_entries() {
    static MAP: Map<&str, u8> = phf! { "a" => 1, "b" => 2 };
    static SET: Set<&str> = phf! { "a", "b" };
    assert_eq!(MAP["b"], 2);
    assert!(SET.contains("b"));
}

#[test]
fn an_empty_phf_takes_the_declared_type() {
    static MAP: Map<&str, String> = phf! {};
    static SET: Set<u8> = phf! {};
    static STR_MAP: StrMap<u8> = phf! {};
    static STR_SET: StrSet = phf! { #![ignore_ascii_case] };
    assert!(MAP.is_empty() && !MAP.contains_key("") && SET.is_empty() && !SET.contains(&0));
    assert!(
        STR_MAP.is_empty()
            && !STR_MAP.contains_key("")
            && STR_SET.is_empty()
            && !STR_SET.contains("")
    );
}

#[test]
fn alternatives_are_entries_of_their_own() {
    static MAP: OrderedMap<&str, u8> = fks::phf_ordered_map! { "c" | "a" => 1, | "b" | "d" => 2, };
    static SET: OrderedSet<u8> = fks::phf_ordered_set! { 4 | 1, (4 | 2), 2 };
    assert!(
        MAP.entries()
            .eq([(&"c", &1), (&"a", &1), (&"b", &2), (&"d", &2)])
    );
    assert!(SET.iter().eq(&[4, 1, 6, 2]));
}

#[test]
fn a_table_may_be_the_value_of_another() {
    static MENU: Map<&str, Map<u8, Set<char>>> = phf_map! {
        "x" | "y" => phf_map! { 1 => phf_set! { 'a', 'b' }, 2 => phf! {} },
        "z" => phf! { u8::MAX => phf! { #[cfg(any())] 'a', 'c' } },
    };
    assert!(MENU["y"][&1].contains(&'b') && MENU["x"][&2].is_empty());
    assert!(MENU["z"][&255].iter().eq(&['c']));
}

#[test]
fn values_are_any_constant_expression() {
    type Operation = fn(u8, u8) -> u8;
    static OPERATIONS: Map<char, Operation> = phf_map! { '+' => |a, b| a + b, '<' => u8::min };
    static LISTS: Map<u8, &[&str]> = phf_map! { 0 => &[], 2 => &["a", "b"] };
    static RESULTS: Map<u8, Result<u8, ()>> =
        phf_map! { 0 => Result::<u8, ()>::Ok(1), 1 => if 1 < 2 { Err(()) } else { Ok(0) } };
    static SHOWN: Map<u8, &(dyn ToString + Sync)> = phf_map! { 0 => &1.5, 1 => &"text" };
    assert_eq!((OPERATIONS[&'+'](2, 3), OPERATIONS[&'<'](2, 3)), (5, 2));
    assert_eq!(LISTS[&2], ["a", "b"]);
    assert_eq!((RESULTS[&0], RESULTS[&1]), (Ok(1), Err(())));
    assert_eq!(SHOWN[&0].to_string(), "1.5");
}

#[test]
fn values_may_have_destructors_or_refer_to_statics() {
    const OWNED: &str = "owned";
    static COUNTER: AtomicU8 = AtomicU8::new(0);
    static LITERAL: Map<&str, String> = phf_map! { "owned" => String::new() };
    static COMPUTED: Map<&str, Vec<u8>> =
        phf_map! { OWNED => Vec::new(), #[cfg(all())] "b" => Vec::new() };
    static COUNTERS: Map<&str, &AtomicU8> = phf_map! { "hits" => &COUNTER };
    COUNTERS["hits"].fetch_add(1, Ordering::Relaxed);
    assert_eq!(COUNTER.load(Ordering::Relaxed), 1);
    assert_eq!((LITERAL[OWNED].len(), COMPUTED[OWNED].len()), (0, 0));
}

#[test]
fn a_table_works_wherever_an_expression_does() {
    struct Language<T>(T);
    impl<T> Language<T> {
        const SIZES: Map<&'static str, usize> = phf_map! { "item" => size_of::<T>() };
    }
    fn digits() -> &'static Set<char> {
        &phf_set! { '0', '1' }
    }
    static TABLES: [&Set<u8>; 2] = [&phf_set! { 1 }, &phf_set! { 2, 3 }];
    let local = phf_map! { "a" => 1 };
    assert_eq!(Language::<u32>::SIZES["item"], 4);
    assert!(digits().contains(&'1') && TABLES[1].contains(&3));
    assert_eq!(local.get("a"), Some(&1));
}

#[test]
fn keys_pass_through_macro_rules() {
    macro_rules! through {
        ($fragment:ident: $($key:tt)*) => {{
            macro_rules! table {
                ($value:expr, $keys:$fragment) => { phf_map! { $keys => $value * 2 } };
            }
            table!(1 + 2, $($key)*)
        }};
    }
    macro_rules! attributed {
        ($($(#[$attribute:meta])* $name:ident),*) => { phf_set! { $($(#[$attribute])* stringify!($name)),* } };
    }
    const NAME: &str = "a";
    static TEXT: [Map<&str, u8>; 7] = [
        through!(literal: "a"),
        through!(tt: "a"),
        through!(expr: "b" | "a"),
        through!(pat: "b" | "a"),
        through!(ident: NAME),
        through!(path: NAME),
        through!(expr: stringify!(a)),
    ];
    static NEGATIVE: Map<(i8, &[u8]), u8> = through!(expr: (-1, b"a"));
    static NAMES: Set<&str> = attributed!(
        #[cfg(any())]
        first,
        #[cfg(all())]
        second,
        third
    );
    assert!(TEXT.iter().all(|table| table["a"] == 6));
    assert_eq!(NEGATIVE[&(-1, &b"a"[..])], 6);
    assert!(NAMES.iter().eq(&["second", "third"]));
}

#[test]
fn expressions_from_macro_rules_keep_their_precedence() {
    macro_rules! check {
        ($sum:expr, $negative:expr, $type:ty) => {
            static MAP: Map<i8, [i8; 2]> = phf_map! {
                $sum * 2 | ($sum * 3) => [$sum * 2, $negative.abs()],
                $negative.abs() => [<$type>::MAX, 0],
                #[cfg(all())]
                $sum as $type => { [$sum * 4, 0] },
            };
            static LITERAL: Map<i8, i8> = phf_map! { $negative => $sum * 2, 0 => ($sum * 3) };
            assert!(MAP.keys().eq(&[6, 9, 7, 3]));
            assert_eq!([6, 7, 3].map(|key| MAP[&key]), [[6, 7], [127, 0], [12, 0]]);
            assert_eq!((LITERAL[&-7], LITERAL[&0]), (6, 9));
            let arm = |word: &str| fks::phf_match!(word, { "a" => $sum * 2, _ => { $sum * 3 } });
            assert_eq!((arm("a"), arm("b")), (6, 9));
        };
    }
    check!(1 + 2, -7_i8, i8);
}

#[test]
fn entries_may_have_doc_comments() {
    static SET: Set<u8> = phf_set! {
        /// The first.
        1,
    };
    assert!(SET.contains(&1));
}

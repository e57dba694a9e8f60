//! Each version's macros and builders make tables that answer.

use uncased::UncasedStr;
use unicase::UniCase;

macro_rules! version {
    ($module:ident, $phf:ident) => {
        mod $module {
            use $phf::*;

            use super::{UncasedStr, UniCase};

            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));

            #[test]
            fn builders_need_no_path() {
                assert_eq!((MAP["one"], MAP["two"], MAP.get("six")), (1, 2, None));
                assert!(SET.contains(&UniCase::new("éTÉ")) && !SET.contains(&UniCase::new("ete")));
                assert_eq!(ORDERED_MAP.index(0), Some((&9, &'n')));
                assert_eq!(ORDERED_SET.get_index(UncasedStr::new("HIGH")), Some(1));
            }

            #[test]
            fn macros_make_the_tables_of_fks() {
                static SIZES: fks::Map<UniCase<&str>, u8> = phf_map! { UniCase::ascii("S") => 36 };
                static PORTS: OrderedSet<u16> = phf_ordered_set! { 443_u16, 22_u16 };
                assert_eq!(SIZES[&UniCase::new("s")], 36);
                assert_eq!(serde_json::to_string(&PORTS).unwrap(), "[443,22]");
            }

            #[test]
            fn a_glob_import_leaves_borrow_alone() {
                use std::borrow::Borrow;
                let word = String::from("two");
                assert_eq!(MAP.get::<str>(word.borrow()), Some(&2));
            }
        }
    };
}

version!(v0_11, phf_11);
version!(v0_12, phf_12);
version!(v0_13, phf_13);
version!(v0_14, phf);

#[test]
fn a_collected_builder_is_quoted() {
    static QUOTED: phf::Map<char, u8> = include!(concat!(env!("OUT_DIR"), "/quoted.rs"));
    assert_eq!((QUOTED.len(), QUOTED[&'b']), (2, 2));
}

#[test]
fn the_macros_work_from_their_own_package() {
    use phf_macros::{phf_map, phf_ordered_map, phf_ordered_set, phf_set};

    static MAP: phf::Map<&UncasedStr, u8> = phf_map! { UncasedStr::new("a") => 1 };
    static SET: phf::Set<u8> = phf_set! { 7_u8 };
    static ORDERED_MAP: phf::OrderedMap<char, u8> = phf_ordered_map! { 'z' => 0, 'a' => 1 };
    static ORDERED_SET: phf::OrderedSet<char> = phf_ordered_set! { 'z', 'a' };
    assert_eq!(MAP.get(UncasedStr::new("A")), Some(&1));
    assert!(SET.contains(&7));
    assert!(ORDERED_MAP.keys().eq(&ORDERED_SET));
}

//! Every builder gives the collection of its name.

use crate::samples::{AWKWARD, uneven_keys};
use crate::tables;

#[test]
fn entries_keep_their_order() {
    assert!(
        tables::MAP
            .entries()
            .eq([(&"z", &1), (&"a", &2), (&"m", &3)])
    );
    assert!(
        tables::ORDERED_MAP
            .entries()
            .eq([(&'z', &1), (&'a', &2), (&'m', &3)])
    );
    assert!(tables::ORDERED_SET.iter().eq(&[900, 1, 20]));
    assert_eq!((tables::MAP["a"], tables::ORDERED_MAP[&'m']), (2, 3));
}

#[test]
fn builders_and_macros_make_equal_tables() {
    assert_eq!(tables::MAP, phf::phf_map! { "z" => 1, "a" => 2, "m" => 3 });
    assert_eq!(tables::NESTED_TABLES[&true], phf::phf_set! { 900, 1, 20 });
}

#[test]
fn pooled_tables_hand_out_static_strings() {
    let keys: Vec<&'static str> = tables::STR_MAP.keys().collect();
    assert_eq!(keys, AWKWARD);
    for (index, key) in AWKWARD.into_iter().enumerate() {
        assert_eq!(tables::STR_MAP.get_entry(key), Some((key, &index)));
        assert_eq!(tables::STR_MAP.get(&format!("{key}?")), None);
    }
    for (index, key) in uneven_keys().iter().enumerate() {
        assert_eq!(tables::STR_SET.get_index(key), Some(index));
        assert!(!tables::STR_SET.contains(&key[1..]));
    }
}

#[test]
fn pooled_tables_work_in_constants_and_with_serde() {
    assert_eq!((const { tables::STR_MAP.get_const("*/") }), Some(&4));
    assert_eq!(
        (const {
            [
                tables::QUOTED_SET.contains_const("*/"),
                tables::QUOTED_SET.contains_const("*"),
            ]
        }),
        [true, false]
    );
    assert_eq!(
        serde_json::to_value(&tables::QUOTED_SET).unwrap(),
        serde_json::json!(AWKWARD)
    );
    assert_eq!(serde_json::to_value(&tables::STR_MAP).unwrap()["*/"], 4);
}

#[test]
fn options_apply() {
    let keys = ["Host", "Accept", "HOST"];
    assert_eq!(
        keys.map(|key| tables::CARTER_WEGMAN.get_index(key)),
        [Some(0), Some(1), None]
    );
    assert_eq!(
        keys.map(|key| tables::CASELESS.get_index(key)),
        [Some(0), Some(1), Some(0)]
    );
    assert_eq!(
        keys.map(|key| tables::COMPACT.get_index(key)),
        [Some(0), Some(1), Some(0)]
    );
    assert_eq!(
        keys.map(|key| tables::COMPACT_POOLED.get(key)),
        [Some(&1), Some(&2), None]
    );
}

#[test]
fn token_output_compiles() {
    for (index, key) in AWKWARD.into_iter().enumerate() {
        assert_eq!(tables::QUOTED_MAP[key], key.len());
        assert_eq!(tables::QUOTED_SET.get_index(key), Some(index));
    }
}

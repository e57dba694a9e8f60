//! The checks that the frozen tables of all formats share. The value of each key is its entry
//! index.

/// Checks that `find` returns the entry index of each key, and misses it once a character is added,
/// dropped or changed.
pub fn assert_strings(keys: &[String], find: impl Fn(&str) -> Option<usize>) {
    assert!(!keys.is_empty());
    for (entry_index, key) in keys.iter().enumerate() {
        assert_eq!(find(key), Some(entry_index), "{key:?}");
        assert_eq!(find(&format!("{key}~")), None, "{key:?}");
        for (at, character) in key.char_indices() {
            let changed = format!("{}~{}", &key[..at], &key[at + character.len_utf8()..]);
            assert_eq!(find(&changed), None, "{changed:?}");
            let expected = keys.iter().position(|other| *other == key[..at]);
            assert_eq!(find(&key[..at]), expected, "{:?}", &key[..at]);
        }
    }
}

/// Checks that the table has each key, and has a key's `neighbour` only if that is a key too.
pub fn assert_scalars<K>(keys: &[K], table: &fks::Map<K, usize>, neighbour: impl Fn(K) -> K)
where
    K: fks::PhfHash + fks::PhfEq<K> + Copy + PartialEq + std::fmt::Debug,
{
    assert!(table.keys().eq(keys));
    for query in keys.iter().flat_map(|&key| [key, neighbour(key)]) {
        let expected = keys.iter().position(|&key| key == query);
        assert_eq!(table.get(&query).copied(), expected, "{query:?}");
    }
}

/// Checks that `find` returns the longest key that starts a text. The texts are keys with more text
/// after them, and keys without their last character.
pub fn assert_prefixes(keys: &[String], find: impl Fn(&str) -> Option<&'static str>) {
    assert!(!keys.is_empty());
    for key in keys.iter().step_by(keys.len() / 40 + 1) {
        let cut = key.char_indices().last().map_or("", |(at, _)| &key[..at]);
        for text in [&format!("{key}x~"), cut] {
            let starting = keys.iter().filter(|key| text.starts_with(*key));
            let longest = starting.max_by_key(|key| key.len());
            assert_eq!(find(text), longest.map(String::as_str), "{text:?}");
        }
    }
}

/// Checks the lookups and the iterators of a `StrMap` that has exactly these keys.
pub fn assert_str_map(keys: &[String], table: &fks::StrMap<usize>) {
    assert_strings(keys, |key| table.get(key).copied());
    assert_strings(keys, |key| table.get_const(key).copied());
    assert_prefixes(keys, |text| Some(table.longest_prefix(text)?.0));
    assert!(table.keys().eq(keys));
    assert!(table.values().copied().eq(0..keys.len()));
}

/// Checks that a `StrMap` finds these keys in capitals and in small letters.
pub fn assert_caseless_str_map(keys: &[String], table: &fks::StrMap<usize>) {
    assert_strings(keys, |key| table.get(&key.to_ascii_uppercase()).copied());
    assert_strings(keys, |key| table.get(&key.to_ascii_lowercase()).copied());
    assert_prefixes(keys, |text| {
        Some(table.longest_prefix(text.to_ascii_uppercase())?.0)
    });
}

/// Checks that a map of `keys::CASELESS` folds case as Unicode does.
#[cfg(all(feature = "macros", feature = "uncased", feature = "unicase"))]
pub fn assert_unicase(table: &fks::Map<unicase::UniCase<&str>, usize>) {
    use unicase::UniCase;

    let folded = [
        "STRASSE",
        "οδος",
        "\u{212a}ELVIN",
        "content-security-policy",
    ];
    assert_eq!(folded.map(|key| table[&UniCase::new(key)]), [0, 1, 2, 3]);
    assert_eq!(table.get(&UniCase::new("strase")), None);
}

/// Checks that two maps of `keys::CASELESS` fold only the case of ASCII letters.
#[cfg(all(feature = "macros", feature = "uncased", feature = "unicase"))]
pub fn assert_ascii_caseless(
    ascii: &fks::Map<unicase::Ascii<&str>, usize>,
    uncased: &fks::Map<&uncased::UncasedStr, usize>,
) {
    use unicase::Ascii;

    for (entry_index, key) in crate::keys::CASELESS.iter().enumerate() {
        let key = key.to_ascii_uppercase();
        assert_eq!(ascii.get(&Ascii::new(key.as_str())), Some(&entry_index));
        assert_eq!(uncased.get(key.as_str().into()), Some(&entry_index));
    }
    assert_eq!(ascii.get(&Ascii::new("οδος")), None);
}

//! What a frozen table must answer.

/// Each key leads to its position, and no key does with a byte added, dropped or changed.
pub fn assert_strings(keys: &[String], find: impl Fn(&str) -> Option<usize>) {
    for (position, key) in keys.iter().enumerate() {
        assert_eq!(find(key), Some(position), "{key:?}");
        assert_eq!(find(&format!("{key}~")), None, "{key:?}");
        for (at, character) in key.char_indices() {
            let changed = format!("{}~{}", &key[..at], &key[at + character.len_utf8()..]);
            assert_eq!(find(&changed), None, "{changed:?}");
            let expected = keys.iter().position(|other| *other == key[..at]);
            assert_eq!(find(&key[..at]), expected, "{:?}", &key[..at]);
        }
    }
}

/// Each key leads to its position, and so does its `neighbour` only if that is a key.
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

/// Each key, with more text after it or its end cut off, leads to the longest key that starts that.
pub fn assert_prefixes(keys: &[String], find: impl Fn(&str) -> Option<&'static str>) {
    for key in keys.iter().step_by(keys.len() / 40 + 1) {
        let cut = key.char_indices().last().map_or("", |(at, _)| &key[..at]);
        for text in [&format!("{key}x~"), cut] {
            let starting = keys.iter().filter(|key| text.starts_with(*key));
            let longest = starting.max_by_key(|key| key.len());
            assert_eq!(find(text), longest.map(String::as_str), "{text:?}");
        }
    }
}

//! The keys of the frozen tables, in declaration order. These lists never change.

/// Returns `count` distinct strings, whose lengths cycle through `lengths`.
fn strings(count: usize, lengths: &[usize]) -> Vec<String> {
    let string = |number: usize| {
        let pattern = format!(
            "{}x{number}Q-",
            char::from(b"abcdefghijklmnopqrstuvwxyz"[number % 26])
        );
        pattern
            .chars()
            .cycle()
            .take(lengths[number % lengths.len()])
            .collect()
    };
    (0..count).map(string).collect()
}

pub fn few_strings() -> Vec<String> {
    [strings(4, &[0, 1, 3, 8]), vec!["é\0".to_owned()]].concat()
}

pub fn tiny_strings() -> Vec<String> {
    strings(24, &[1, 2, 3, 4, 5, 6, 7, 8])
}

pub fn short_strings() -> Vec<String> {
    strings(24, &[1, 3, 4, 7, 9, 12, 15, 16])
}

pub fn strings_of_all_lengths() -> Vec<String> {
    strings(24, &[2, 5, 16, 17, 32, 33, 64, 65, 100, 256, 257, 600])
}

pub fn strings_of_one_length() -> Vec<String> {
    strings(12, &[6])
}

/// Returns `count` numerals, some with leading zeros.
pub fn numerals(count: usize) -> Vec<String> {
    let numeral = |number| format!("{number:0width$}", width = [1, 15, 16, 1, 1][number % 5]);
    (0..count).map(numeral).collect()
}

pub fn many_integers() -> Vec<u16> {
    (0..256).map(|key| key * 251).collect()
}

pub fn dense() -> Vec<i16> {
    (-12..20).filter(|key| key % 3 != 0).collect()
}

pub fn narrow() -> Vec<u32> {
    (0..24)
        .map(|key| key * key * 7919)
        .chain([u32::MAX])
        .collect()
}

pub fn signed() -> Vec<i64> {
    (-12..12)
        .map(|key| key << 56)
        .chain([i64::MIN, i64::MAX])
        .collect()
}

pub fn wide() -> Vec<u128> {
    (0..24)
        .map(|key| key << 100 | 5)
        .chain([u128::MAX])
        .collect()
}

pub const CHARS: [char; 4] = ['a', '\0', 'é', char::MAX];
pub const TUPLES: [(&str, (i8, bool)); 3] = [
    ("", (0, false)),
    ("ab", (-1, true)),
    ("more than seven", (1, true)),
];
pub const ARRAYS: [[u64; 2]; 3] = [[0, 1], [1, 0], [256, u64::MAX]];
#[allow(dead_code, reason = "its tables need features")]
pub const CASELESS: [&str; 4] = ["Straße", "ΟΔΟΣ", "kelvin", "Content-Security-Policy"];

/// Returns `count` words of 2 to `longest` small letters.
pub fn words(count: usize, longest: usize) -> Vec<String> {
    let word = |number: usize| {
        let digits = format!("{number:02}").into_bytes().into_iter().rev();
        let letters = digits.map(|digit| char::from(digit - b'0' + b'a'));
        let len = (2 + number % (longest - 1)).max(letters.len());
        letters.chain(['x'].into_iter().cycle()).take(len).collect()
    };
    (0..count).map(word).collect()
}

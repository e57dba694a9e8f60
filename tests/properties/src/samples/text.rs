//! Sets of strings and byte strings.

use fks_codegen::Family::CarterWegman;
use fks_codegen::internal::Options;
use fks_runtime::__generator::polynomial::PRIME;
use rand::RngExt;

use super::{Random, Sample, colliding, compact, distinct, flat, most_of, options, random};

pub type Text = Vec<u8>;

/// Returns the form in which a table with these options compares a key.
pub fn identity(key: &[u8], options: &Options) -> Text {
    if options.ignore_ascii_case {
        key.to_ascii_lowercase()
    } else {
        key.to_vec()
    }
}

/// Returns a sample of these keys, without those that the options make duplicates.
pub fn sample(name: &str, keys: impl IntoIterator<Item = Text>, options: Options) -> Sample<Text> {
    let keys = distinct(keys, |key| identity(key, &options));
    Sample::new(name, keys, options)
}

pub fn ascii(len: usize, random: &mut Random) -> Text {
    (0..len).map(|_| random.random::<u8>() & 0x7f).collect()
}

/// Returns a random ASCII key of each length.
pub fn of_lengths(lengths: impl IntoIterator<Item = usize>, seed: u64) -> Vec<Text> {
    let random = &mut random(seed);
    lengths.into_iter().map(|len| ascii(len, random)).collect()
}

/// Returns named sets that defeat weak hashes. Their keys have up to `longest` bytes, which must be
/// a multiple of 4.
pub fn regular(longest: usize) -> Vec<(&'static str, Vec<Text>)> {
    let base = ascii(longest, &mut random(1));
    let counter_at = |at: usize| {
        let with = |n: u8| [&base[..at], &[b'0' + n / 6, b'0' + n % 6], &base[at + 2..]].concat();
        (0..36).map(with).collect()
    };
    // These keys flip one bit in each subset of six bytes. Most of those are the top byte of a
    // 32-bit word, where a multiplication keeps the least of a change.
    let flipped = |bit: u8| {
        let offsets = [3, 7, longest / 2 - 1, longest - 5, longest - 2, longest - 1];
        let with = |subset: u8| {
            let mut key = base.clone();
            for (number, &at) in offsets.iter().enumerate() {
                key[at] ^= bit * (subset >> number & 1);
            }
            key
        };
        (0..64).map(with).collect()
    };
    let lengths = || (0..=longest).filter(|len| *len <= 18 || len + 18 > longest);
    let runs = |byte: u8| lengths().map(|len| vec![byte; len]).collect();
    let padded = |len: usize| {
        let mut key = b"ab".to_vec();
        key.resize(len, 0);
        key
    };
    let blocks: Vec<_> = base.chunks(longest / 4).collect();
    let permuted = (0..256_usize)
        .map(|n| [n & 3, n >> 2 & 3, n >> 4 & 3, n >> 6])
        .filter(|order| (0..4).all(|block| order.contains(&block)))
        .map(|order| order.map(|block| blocks[block]).concat());
    let multiples = |step: u64| {
        let key = |n: u64| [&base[8..], &n.wrapping_mul(step).to_le_bytes()].concat();
        (0..24).map(key).collect()
    };
    let beside_letters = b"@AZ[`az{\xc1\xe1".map(|byte| [vec![byte; longest], vec![byte; 3]]);
    vec![
        ("a shared prefix", counter_at(longest - 2)),
        ("a shared suffix", counter_at(0)),
        ("shared ends", counter_at(longest / 2 - 1)),
        ("runs of a letter", runs(b'a')),
        ("runs of NUL", runs(0)),
        ("runs of 0xff", runs(0xff)),
        ("trailing NULs", lengths().map(padded).collect()),
        ("permuted blocks", permuted.collect()),
        ("top bits", flipped(0x80)),
        ("top bits of ASCII", flipped(0x40)),
        ("case bits", flipped(0x20)),
        ("multiples of 2^56", multiples(1 << 56)),
        ("multiples of the prime", multiples(PRIME)),
        ("the neighbours of letters", beside_letters.concat()),
    ]
}

/// Returns keys that are prefixes of one another, some with characters of several bytes.
pub fn nested() -> Vec<Text> {
    let lines = [
        "notin;Vé字 and Then a much longer tail",
        "<<=>",
        "Nob",
        "é字",
    ];
    let cuts = |line: &'static str| line.char_indices().skip(1).map(|(at, _)| line[..at].into());
    most_of(&lines.into_iter().flat_map(cuts).collect::<Vec<_>>())
}

/// Returns so many keys that, with the default options, the pool holds only the long ones and the
/// short ones are only in their slots.
pub fn dictionary(options: Options) -> Sample<Text> {
    let key = |n: usize| format!("{n}{}", &"é-Word.word.WORD.word.."[..2 * (n % 13)]);
    let keys = (0..4200).map(|n| key(n).into_bytes());
    sample("dictionary", keys.chain(nested()).chain([vec![]]), options)
}

/// Returns the samples that the build script writes in every form. They cover each key encoding
/// with each layout.
pub fn compiled() -> Vec<Sample<Text>> {
    let (exact, caseless) = (options(None, false, 0), options(None, true, u64::MAX));
    let mixed = |longest| {
        let sets = regular(longest).into_iter();
        sets.flat_map(|(_, keys)| most_of(&keys).into_iter().rev().take(3))
    };
    let text = |longest| mixed(longest).filter(|key| std::str::from_utf8(key).is_ok());
    let numerals = || (0..150_u32).map(|n| (n * n * n).to_string().into_bytes());
    let sparse = || (0..=40).chain([63, 64, 65, 255, 256, 257, 300, 513, 1100]);
    vec![
        sample("none", [], exact),
        sample("the empty key", [vec![]], exact),
        sample("few, tiny", of_lengths([0, 1, 3, 8], 1), caseless),
        sample("few, short", of_lengths([2, 9, 15], 2), exact),
        sample("few, long", of_lengths([4, 16, 256], 3), caseless),
        sample("tiny", text(8), exact),
        sample("tiny bytes", mixed(8), caseless),
        sample("short", text(16), caseless),
        sample("long bytes", mixed(64), exact),
        sample("every length", of_lengths(0..=300, 4), exact),
        sample("blocks", of_lengths(sparse(), 5), caseless),
        sample("mixed", mixed(32), options(Some(CarterWegman), false, 6)),
        sample(
            "blocks",
            of_lengths(sparse(), 7),
            options(Some(CarterWegman), true, 7),
        ),
        sample("one length, tiny", of_lengths([5; 30], 8), exact),
        sample("one length, short", of_lengths([11; 30], 9), caseless),
        sample("one length, long", of_lengths([40; 30], 10), exact),
        sample("nested", nested(), caseless),
        sample("many, tiny", numerals(), exact),
        sample("few, tiny", of_lengths([0, 2, 7], 11), compact(exact)),
        sample("few, long", of_lengths([3, 15, 33], 12), compact(exact)),
        sample("tiny", text(8), compact(caseless)),
        sample("many, tiny", numerals(), compact(exact)),
        sample("short", text(16), compact(exact)),
        sample(
            "many",
            of_lengths((0..150).map(|n| n % 50), 13),
            compact(caseless),
        ),
        sample(
            "mixed",
            mixed(32),
            compact(options(Some(CarterWegman), false, 14)),
        ),
        sample("tiny", text(8), flat(exact)),
        // A flat table hashes two NULs in place of a query that is too short or too long. This
        // sample has that as a key, which such a query must still miss.
        sample(
            "tiny, from two bytes",
            of_lengths((0..30).map(|n| n % 7 + 2), 15)
                .into_iter()
                .chain([vec![0; 2]]),
            flat(caseless),
        ),
        sample("short", text(16), flat(exact)),
        colliding::strings(exact),
        colliding::strings(caseless),
    ]
}

/// Returns too many keys for an entry index of 16 bits, and for a search that is slow without
/// optimisation.
pub fn many() -> impl Iterator<Item = String> {
    (0..250_000).map(|number| format!("key-{number}"))
}

/// Returns `count` short keys that differ only in a number at their end.
pub fn numerals(count: usize, options: Options) -> Sample<Text> {
    let keys = (0..count).map(|number| format!("Numeral {number}").into_bytes());
    sample("numerals", keys, options)
}

/// Returns five keys, with lengths on both sides of the longest that a slot can hold.
pub fn five_keys() -> Sample<Text> {
    sample(
        "five keys",
        of_lengths([0, 2, 15, 16, 40], 0),
        Options::default(),
    )
}

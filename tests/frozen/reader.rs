//! A reader of packed files that follows `docs/format.md` and uses nothing of fks.
//!
//! It shows that the page is enough to write one. Its variables are named as on the page. It
//! trusts its input, and is plain rather than fast.

#![allow(clippy::many_single_char_names, reason = "the page uses these names")]

const PRIME: u128 = (1 << 61) - 1;

const IGNORES_CASE: u8 = 1;
const ONE_LEVEL: u8 = 4;
const ONE_FUNCTION: u8 = 8;
const SLOT_ORDER: u8 = 16;
const LONG_KEYS_ONLY: u8 = 32;
const BYTE_BUCKETS: u8 = 64;

/// The number of codes and their reach, for buckets of 0, 1, 2, … keys.
const CODES: [u128; 12] = [1, 96, 50, 28, 21, 16, 13, 11, 8, 6, 4, 2];
const REACHES: [u128; 12] = [0, 1500, 500, 300, 200, 200, 200, 200, 200, 200, 200, 200];

/// The bytes in a value of each type.
const VALUE_BYTES: [usize; 18] = [0, 4, 1, 4, 4, 8, 1, 2, 4, 8, 16, 8, 1, 2, 4, 8, 16, 8];
const STR: usize = 1;

fn int(bytes: &[u8], at: usize, width: usize) -> u128 {
    let from_highest = bytes[at..at + width].iter().rev();
    from_highest.fold(0, |sum, &byte| sum << 8 | u128::from(byte))
}

fn size(bytes: &[u8], at: usize, width: usize) -> usize {
    int(bytes, at, width).try_into().unwrap()
}

/// Returns `number` modulo 2 to the power of `bits`.
fn low(number: u128, bits: u32) -> u128 {
    number % (1 << bits)
}

fn take<'a>(rest: &mut &'a [u8], len: usize) -> &'a [u8] {
    let taken;
    (taken, *rest) = rest.split_at(len);
    taken
}

/// Returns one of the strings that lie end to end in `text`.
fn string<'a>(text: &'a [u8], ends: &[u8], number: usize) -> &'a [u8] {
    let start = number.checked_sub(1).map_or(0, |it| size(ends, 4 * it, 4));
    &text[start..size(ends, 4 * number, 4)]
}

fn polynomial(point: u128, terms: &[u128]) -> u128 {
    let z = low(point, 61);
    match terms {
        [only] => *only,
        _ => terms.iter().fold(z, |v, term| (v * z + term) % PRIME),
    }
}

fn digest(point: u128, bytes: &[u8]) -> u128 {
    let mut terms = vec![bytes.len() as u128];
    terms.extend(bytes.chunks(7).map(|term| int(term, 0, term.len())));
    polynomial(point, &terms)
}

/// Returns whether the file has the checksum that its header states.
pub fn is_intact(file: &[u8]) -> bool {
    digest(0x0487_ed51_10b4_611a, &file[18..]) == int(file, 10, 8)
}

pub struct Reader<'a> {
    pub encoding: u8,
    pub flags: u8,
    header: &'a [u8],
    buckets: &'a [u8],
    functions: [&'a [u8]; 3],
    words: &'a [u8],
    slots: &'a [u8],
    entry_indexes: &'a [u8],
    pool: &'a [u8],
    ends: &'a [u8],
    value_type: usize,
    values: &'a [u8],
    text: &'a [u8],
}

impl<'a> Reader<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        assert!(file.starts_with(b"\x89FKS\r\n\x1a\n\x02\0") && is_intact(file));
        let rest = &mut &file[40..];
        let [mut index, pool, ends, values, text] =
            [20, 24, 28, 32, 36].map(|at| take(rest, size(file, at, 4)));
        assert!(rest.is_empty());

        let index = &mut index;
        let header = take(index, 68);
        let (keys, slots) = (size(header, 4, 4), size(header, 8, 4));
        let bucket_bytes = match header[1] & (ONE_LEVEL | BYTE_BUCKETS) {
            ONE_LEVEL => 0,
            BYTE_BUCKETS => 1,
            _ => 8,
        };
        Self {
            encoding: header[0],
            flags: header[1],
            header,
            buckets: take(index, bucket_bytes * keys),
            functions: [(); 3].map(|()| take(index, size(header, 16, 2))),
            words: take(index, size(header, 18, 2)),
            slots: take(index, size(header, 2, 1) * slots),
            entry_indexes: take(index, size(header, 3, 1) * slots),
            pool,
            ends,
            value_type: size(file, 18, 1),
            values,
            text,
        }
    }

    /// Returns the entry index of `query` and the bytes of its value, if it is a key.
    pub fn get(&self, query: &[u8]) -> Option<(usize, &'a [u8])> {
        let query = self.folded(query);
        let (keys, slots) = (size(self.header, 4, 4), size(self.header, 8, 4));
        if keys == 0 || query.len() > size(self.header, 12, 4) {
            return None;
        }
        let slot = usize::try_from(self.slot_of(self.hash(&query))).ok();
        let slot = slot.filter(|&slot| slot < slots)?;
        let width = size(self.header, 3, 1);
        let mut entry_index = size(self.entry_indexes, width * slot, width);
        if self.has(BYTE_BUCKETS) {
            entry_index %= (keys + 1).next_power_of_two();
        }
        if entry_index >= keys || self.folded(self.key(slot, entry_index)) != query {
            return None;
        }
        let number = if self.has(SLOT_ORDER) {
            slot
        } else {
            entry_index
        };
        let width = VALUE_BYTES[self.value_type];
        let value = match self.value_type {
            STR => string(self.text, self.values, number),
            _ => &self.values[width * number..][..width],
        };
        Some((entry_index, value))
    }

    fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    fn folded(&self, key: &[u8]) -> Vec<u8> {
        if self.has(IGNORES_CASE) {
            key.to_ascii_lowercase()
        } else {
            key.to_vec()
        }
    }

    /// Returns b, a, c, α, β and the point.
    fn draw(&self) -> [u128; 6] {
        [20, 28, 36, 44, 52, 60].map(|at| int(self.header, at, 8))
    }

    /// Returns the hash h or, in key encoding 7, the digest.
    fn hash(&self, key: &[u8]) -> u128 {
        let [b, a, c, alpha, beta, point] = self.draw();
        let len = key.len();
        let (x, offset) = match (self.encoding, len) {
            (7, _) => return digest(point, key),
            (6, _) => (digest(point, key), b),
            (4, 0 | 1) => (int(key, 0, len), int(self.words, 8 * len, 8)),
            (4, _) => {
                let m = len.min(4);
                let pieces = [0, m - 2, len - m, len - 2].map(|at| &key[at..at + 2]);
                (int(&pieces.concat(), 0, 8), int(self.words, 8 * len, 8))
            }
            (5, ..=15) => {
                let [x, y, w] = short_pieces(key);
                let product = low(low(y + alpha, 64) * low(w + beta, 64), 64);
                (x, product + int(self.words, 8 * len, 8))
            }
            (5, ..=256) => (self.nh(key), c * len as u128 + b),
            (5, _) => {
                let starts = (0..len).step_by(256).map(|at| at.min(len - 256));
                let sums = starts.map(|at| self.nh(&key[at..at + 256]));
                let terms: Vec<_> = sums.flat_map(|sum| [sum >> 32, low(sum, 32)]).collect();
                (polynomial(point, &terms), c * len as u128 + b)
            }
            (encoding, _) => panic!("a packed file cannot have encoding {encoding}"),
        };
        low(low(a * x, 64) + offset, 64)
    }

    fn nh(&self, block: &[u8]) -> u128 {
        let last = &block[block.len().saturating_sub(32)..];
        let leading = block[..block.len() - 1].chunks_exact(32);
        let mut sum = 0;
        for (round, words) in [last]
            .into_iter()
            .chain(leading)
            .zip(self.words[128..].chunks(32))
        {
            let round = [&round[..16], &round[round.len() - 16..]].concat();
            let factor = |at| low(int(&round, at, 4) + int(words, at, 4), 32);
            for at in [0, 4, 8, 12] {
                sum += factor(at) * factor(16 + at);
            }
        }
        low(sum, 64)
    }

    /// Returns the only slot that can hold the key with this hash. It may lie past the last.
    fn slot_of(&self, hash: u128) -> u128 {
        let (n, slots) = (int(self.header, 4, 4), int(self.header, 8, 4));
        if self.has(ONE_LEVEL) {
            return (hash * slots) >> 64;
        }
        let [b, a, ..] = self.draw();
        let (bucket, signature, width) = match self.encoding {
            7 => ((a * hash + b) % PRIME % n, 0, 8),
            _ => ((hash * n) >> 64, low(hash * n, 64) >> 32, 4),
        };
        let function = |number| (self.functions).map(|array| int(array, width * number, width));
        let number = usize::try_from(bucket).unwrap();
        let (first_slot, [multiplier, offset, m]) = if self.has(BYTE_BUCKETS) {
            let (code, [drawn, offset, _]) = (int(self.buckets, number, 1), function(0));
            let (keys, distance) = meaning_of(code);
            let multiplier = drawn ^ (code * 0x13_c6ef_9e37_79ba);
            (
                bucket + bucket / 16 + distance,
                [multiplier, offset, keys * keys],
            )
        } else {
            let bucket = &self.buckets[8 * number..];
            let function = if self.has(ONE_FUNCTION) {
                [1, 0, int(bucket, 0, 1)]
            } else {
                function(size(bucket, 0, 1))
            };
            (int(bucket, 1, 3), function)
        };
        let within = match self.encoding {
            7 => (multiplier * hash + offset) % PRIME % m.max(1),
            _ => (low(multiplier * signature + offset, 32) * m) >> 32,
        };
        first_slot + within
    }

    fn key(&self, slot: usize, entry_index: usize) -> &'a [u8] {
        if !self.has(LONG_KEYS_ONLY) {
            return string(self.pool, self.ends, entry_index);
        }
        let slot = &self.slots[16 * slot..];
        match slot[15] {
            255 => &self.pool[size(slot, 0, 8)..][..size(slot, 8, 7)],
            len => &slot[..len.into()],
        }
    }
}

/// Returns the keys in a bucket with this code, and the distance of its first slot from its home.
fn meaning_of(code: u128) -> (u128, u128) {
    let mut j = code;
    for (keys, (c, r)) in (0..).zip(CODES.into_iter().zip(REACHES)) {
        if j < c {
            return (keys, j + r * j * j / (c * c));
        }
        j -= c;
    }
    unreachable!("there are 256 codes")
}

/// Returns x, y and w of a string of up to 15 bytes.
fn short_pieces(key: &[u8]) -> [u128; 3] {
    let (len, m) = (key.len(), key.len().min(8));
    match len {
        0 => [0; 3],
        1..=3 => {
            let x = int(&[key[0], key[len / 2], key[len - 1]], 0, 3);
            [x, 0, x]
        }
        _ => {
            let x = int(key, 0, 4) | int(key, len - 4, 4) << 32;
            [x, int(key, m - 4, 4), int(key, len - m, 4)]
        }
    }
}

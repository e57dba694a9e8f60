//! How much a key file may hold.

use std::io::{self, BufRead, BufReader, Read};

use crate::error::ErrorKind;
use crate::message::Problem;

pub(crate) const MAX_KEYS: usize = 16_000_000;
const MAX_KEY_BYTES: usize = 1 << 20;
/// For the keys together, and again for the values.
pub(crate) const MAX_TEXT_BYTES: usize = 1 << 31;
/// For a line, a row or a JSON entry: the most that a reader holds before it has seen a key.
pub(crate) const MAX_ROW_BYTES: usize = 16 << 20;
pub(crate) const MAX_COLUMNS: usize = 65_536;
pub(crate) const MAX_LIST_ITEMS: usize = 1_000_000;
/// How deep lists may lie within lists.
pub(crate) const MAX_LIST_DEPTH: usize = 8;
/// How deep the JSON beside the pointer may be nested. The parser keeps a byte for each level.
pub(crate) const MAX_SKIPPED_DEPTH: usize = 16_000_000;
pub(crate) const MAX_FIELDS: usize = 256;
/// For one enum. The time that rustc needs for the derived traits grows faster than their number.
pub(crate) const MAX_VARIANTS: usize = 8192;
pub(crate) const MAX_VARIANT_BYTES: usize = 1024;
pub(crate) const MAX_POINTER_STEPS: usize = 32;
/// Continues a sentence about a list.
pub(crate) const TOO_MANY_ITEMS: &str = "has more items than the limit of 1,000,000";
/// No shorter file can hold too many keys, as each takes a byte and a separator.
pub(crate) const ALWAYS_FITS_BYTES: u64 = 2 * MAX_KEYS as u64;

/// Whether a file of `len` bytes may pass a limit on its totals, given what parts its entries and
/// how many `cells` a value has. This is far quicker than reading its rows.
pub(crate) fn may_be_too_large(
    file: impl Read,
    len: u64,
    separator: u8,
    cells: usize,
) -> io::Result<bool> {
    // A byte is at most three in UTF-8, and every cell of a value may come from one column.
    if len > (MAX_TEXT_BYTES / 3 / cells.max(1)) as u64 {
        return Ok(true);
    }
    let (mut file, mut separators) = (BufReader::with_capacity(1 << 16, file), 0);
    while let chunk @ [rest @ .., last] = file.fill_buf()? {
        let pairs = rest.iter().copied().zip(chunk[1..].iter().copied());
        let is_separator =
            |&(byte, next): &(u8, u8)| byte == separator || byte == b'\r' && next != b'\n';
        separators += pairs.chain([(*last, 0)]).filter(is_separator).count();
        let len = chunk.len();
        file.consume(len);
    }
    Ok(separators >= MAX_KEYS)
}

/// Makes room for `more` items, and returns `false` if there is no memory for them.
///
/// A `Vec` left to itself doubles, and so may ask for twice the `limit` on what it holds. This one
/// stops at the limit. If it must hold more even so, it grows by an eighth at a time.
#[must_use]
pub(crate) fn reserve<T>(buffer: &mut Vec<T>, more: usize, limit: usize) -> bool {
    let needed = buffer.len().saturating_add(more);
    if needed <= buffer.capacity() {
        return true;
    }
    let capacity = if needed <= limit {
        buffer.capacity().saturating_mul(2).clamp(needed, limit)
    } else {
        needed.saturating_add(needed / 8)
    };
    buffer.try_reserve_exact(capacity - buffer.len()).is_ok()
}

pub(crate) fn past_limit(line: u32, cause: impl Into<String>) -> Problem {
    Problem::at(line, cause).of_kind(ErrorKind::Limit)
}

pub(crate) fn out_of_memory(line: u32) -> Problem {
    past_limit(line, "there is not enough memory for the rows up to here")
}

pub(crate) fn row_too_long(line: u32, what: &str) -> Problem {
    past_limit(
        line,
        format!("this {what} is longer than the limit of 16 MiB (1 MiB for a key)"),
    )
}

pub(crate) fn check_cells(line: u32, count: usize) -> Result<(), Problem> {
    if count > MAX_COLUMNS {
        let cause = "this row has more cells than the limit of 65,536";
        return Err(past_limit(line, cause));
    }
    Ok(())
}

fn too_much_text(line: u32, what: &str) -> Problem {
    past_limit(
        line,
        format!("the {what} up to here exceed the limit of 2 GiB in all"),
    )
}

/// The number of the line after `line`.
pub(crate) fn next_line(line: u32) -> Result<u32, Problem> {
    match line.checked_add(1) {
        Some(next) => Ok(next),
        None => Err(past_limit(
            line,
            "the file has more lines than the limit of 4,294,967,295",
        )),
    }
}

/// The running totals that the limits apply to.
#[derive(Default)]
pub(crate) struct Totals {
    keys: usize,
    key_bytes: usize,
    value_bytes: usize,
}

impl Totals {
    pub fn keys(&self) -> usize {
        self.keys
    }

    pub fn add_key(&mut self, line: u32, key_bytes: usize) -> Result<(), Problem> {
        self.keys += 1;
        self.key_bytes += key_bytes;
        if key_bytes > MAX_KEY_BYTES {
            let cause = format!("this key has {key_bytes} bytes, more than the limit of 1 MiB");
            Err(past_limit(line, cause))
        } else if self.keys > MAX_KEYS {
            Err(past_limit(
                line,
                "the file has more keys than the limit of 16,000,000",
            ))
        } else if self.key_bytes > MAX_TEXT_BYTES {
            Err(too_much_text(line, "keys"))
        } else {
            Ok(())
        }
    }

    pub fn add_value(&mut self, line: u32, bytes: usize) -> Result<(), Problem> {
        self.value_bytes = self.value_bytes.saturating_add(bytes);
        if self.value_bytes > MAX_TEXT_BYTES {
            return Err(too_much_text(line, "values"));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::FileName;

    /// How many entries of one size are admitted, and why the next is not.
    fn fill(key_bytes: usize, value_bytes: usize) -> (usize, String) {
        let mut totals = Totals::default();
        let mut admitted = 0;
        loop {
            let added = totals.add_key(1, key_bytes);
            match added.and_then(|()| totals.add_value(1, value_bytes)) {
                Ok(()) => admitted += 1,
                Err(problem) => {
                    return (admitted, problem.in_file(&FileName::new(None)).to_string());
                }
            }
        }
    }

    #[test]
    fn a_file_is_doubted_if_it_has_room_for_too_many_keys_or_too_much_text() {
        let doubts = |byte, count: usize, separator, cells| {
            let file = io::repeat(byte).take(count as u64);
            may_be_too_large(file, count as u64, separator, cells).unwrap()
        };
        assert!(doubts(b'\n', MAX_KEYS, b'\n', 0));
        assert!(doubts(b'\r', MAX_KEYS, b'\n', 1));
        assert!(doubts(b',', MAX_KEYS, b',', 1));
        assert!(doubts(b'a', 3 << 20, b'\n', MAX_FIELDS));
        assert!(!doubts(b'\n', MAX_KEYS - 1, b'\n', 0));
    }

    #[test]
    fn a_buffer_doubles_only_up_to_its_limit() {
        let (mut buffer, mut capacities) = (Vec::new(), Vec::new());
        for _ in 0..9 {
            assert!(reserve(&mut buffer, 1000, 9000));
            buffer.extend([0_u8; 1000]);
            capacities.push(buffer.capacity());
        }
        capacities.dedup();
        assert_eq!(capacities, [1000, 2000, 4000, 8000, 9000]);
        assert!(!reserve(&mut buffer, usize::MAX, 9000));
    }

    #[test]
    fn each_limit_admits_exactly_what_it_states() {
        for (key, value, admitted, cause) in [
            (1, 0, 16_000_000, "16,000,000"),
            (
                1 << 20,
                0,
                2048,
                "keys up to here exceed the limit of 2 GiB",
            ),
            (
                1,
                1 << 20,
                2048,
                "values up to here exceed the limit of 2 GiB",
            ),
            ((1 << 20) + 1, 0, 0, "1 MiB"),
        ] {
            let (count, message) = fill(key, value);
            assert_eq!(count, admitted);
            assert!(message.contains(cause), "{message}");
        }
    }
}

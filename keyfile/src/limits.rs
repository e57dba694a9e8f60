//! The limits on a key file's size, and the errors for exceeding them.

use std::io::{self, BufRead, BufReader, Read};

use crate::error::ErrorKind;
use crate::message::Problem;

pub(crate) const MAX_KEYS: usize = 16_000_000;
const MAX_KEY_BYTES: usize = 1 << 20;
/// The limit on all keys together. The values have a separate limit of the same size.
pub(crate) const MAX_TEXT_BYTES: usize = 1 << 31;
/// The limit on one line, row or JSON entry. It bounds what a reader must buffer.
pub(crate) const MAX_ROW_BYTES: usize = 16 << 20;
pub(crate) const MAX_COLUMNS: usize = 65_536;
pub(crate) const MAX_LIST_ITEMS: usize = 1_000_000;
/// The limit on how deeply list types may be nested.
pub(crate) const MAX_LIST_DEPTH: usize = 8;
/// The limit on the nesting of JSON that the pointer does not lead to. Such JSON is skipped, but
/// the parser still keeps a byte for each open bracket.
pub(crate) const MAX_SKIPPED_DEPTH: usize = 16_000_000;
pub(crate) const MAX_FIELDS: usize = 256;
/// The limit on the variants of one enum. The time that rustc needs for the derived traits grows
/// faster than the number of variants.
pub(crate) const MAX_VARIANTS: usize = 8192;
pub(crate) const MAX_VARIANT_BYTES: usize = 1024;
pub(crate) const MAX_POINTER_STEPS: usize = 32;
/// The end of an error message whose subject is a list.
pub(crate) const TOO_MANY_ITEMS: &str = "has more items than the limit of 1,000,000";
/// A file of up to this size cannot have too many keys, because each key takes at least one byte
/// and a separator.
pub(crate) const ALWAYS_FITS_BYTES: u64 = 2 * MAX_KEYS as u64;

/// Returns whether a file of `len` bytes could exceed the limits on the number of keys or on the
/// total text. It only counts separators, which is far quicker than reading the rows.
///
/// `separator` is the byte between two entries, and `cells` is the number of fields in a value.
pub(crate) fn may_be_too_large(
    file: impl Read,
    len: u64,
    separator: u8,
    cells: usize,
) -> io::Result<bool> {
    // A byte of the file becomes at most three bytes of UTF-8, and every field of a value may be a
    // copy of the same column.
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
/// A `Vec` normally doubles its capacity, so it could allocate twice the `limit` on its content.
/// This function stops doubling at the limit, and beyond it grows by an eighth at a time.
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

/// Returns an error of the kind `Limit`.
pub(crate) fn limit_error(line: u32, cause: impl Into<String>) -> Problem {
    Problem::at(line, cause).with_kind(ErrorKind::Limit)
}

pub(crate) fn out_of_memory(line: u32) -> Problem {
    limit_error(line, "there is not enough memory for the rows up to here")
}

pub(crate) fn row_too_long(line: u32, what: &str) -> Problem {
    limit_error(
        line,
        format!("this {what} is longer than the limit of 16 MiB (1 MiB for a key)"),
    )
}

/// Fails if a row with `count` cells has too many.
pub(crate) fn check_cells(line: u32, count: usize) -> Result<(), Problem> {
    if count > MAX_COLUMNS {
        let cause = "this row has more cells than the limit of 65,536";
        return Err(limit_error(line, cause));
    }
    Ok(())
}

fn too_much_text(line: u32, what: &str) -> Problem {
    limit_error(
        line,
        format!("the {what} up to here exceed the limit of 2 GiB in all"),
    )
}

/// Returns the number of the line after `line`, or an error if the number would overflow.
pub(crate) fn next_line(line: u32) -> Result<u32, Problem> {
    match line.checked_add(1) {
        Some(next) => Ok(next),
        None => Err(limit_error(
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

    /// Counts one key, and fails if that exceeds a limit.
    pub fn add_key(&mut self, line: u32, key_bytes: usize) -> Result<(), Problem> {
        self.keys += 1;
        self.key_bytes += key_bytes;
        if key_bytes > MAX_KEY_BYTES {
            let cause = format!("this key has {key_bytes} bytes, more than the limit of 1 MiB");
            Err(limit_error(line, cause))
        } else if self.keys > MAX_KEYS {
            Err(limit_error(
                line,
                "the file has more keys than the limit of 16,000,000",
            ))
        } else if self.key_bytes > MAX_TEXT_BYTES {
            Err(too_much_text(line, "keys"))
        } else {
            Ok(())
        }
    }

    /// Counts the bytes of a value, and fails if that exceeds the limit.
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

    /// Returns how many entries of one size are admitted, and the error for the next.
    fn fill(key_bytes: usize, value_bytes: usize) -> (usize, String) {
        let mut totals = Totals::default();
        let mut admitted = 0;
        loop {
            let added = totals.add_key(1, key_bytes);
            match added.and_then(|()| totals.add_value(1, value_bytes)) {
                Ok(()) => admitted += 1,
                Err(problem) => {
                    return (
                        admitted,
                        problem.into_error(&FileName::new(None)).to_string(),
                    );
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

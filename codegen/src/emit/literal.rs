//! The building blocks of generated source: literals and lists.
//!
//! Bulk data goes into string literals, because rustc reads those far faster than arrays.

use std::fmt::{self, Display, Formatter, Write};

use fks_runtime::__generator::literal::write_escaped;

use crate::storage::Storage;

/// Displays whatever a closure writes.
pub(crate) struct DisplayFn<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for DisplayFn<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// A byte-string literal, continued over lines if it is long.
pub struct ByteString<'a>(pub &'a [u8]);

impl Display for ByteString<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const BYTES_PER_LINE: usize = 32;
        const HEX: &[u8; 16] = b"0123456789abcdef";
        f.write_str("b\"")?;
        for (number, bytes) in self.0.chunks(BYTES_PER_LINE).enumerate() {
            if number > 0 {
                f.write_str("\\\n")?;
            }
            // Build scripts run this over megabytes without optimisation, where filling an array by
            // index is much quicker than pushing to a `String`.
            let mut line = [0; 4 * BYTES_PER_LINE];
            let (mut at, mut end) = (0, 0);
            while at < bytes.len() {
                let byte = bytes[at];
                at += 1;
                // A space is escaped because a continued line would lose a leading one, and a
                // zero before a digit is spelled out because Clippy would take it for octal.
                if matches!(byte, b'!'..=b'~') && byte != b'"' && byte != b'\\' {
                    line[end] = byte;
                    end += 1;
                } else if byte == 0 && !(at < bytes.len() && bytes[at].is_ascii_digit()) {
                    (line[end], line[end + 1]) = (b'\\', b'0');
                    end += 2;
                } else {
                    (line[end], line[end + 1]) = (b'\\', b'x');
                    line[end + 2] = HEX[(byte >> 4) as usize];
                    line[end + 3] = HEX[(byte & 15) as usize];
                    end += 4;
                }
            }
            f.write_str(std::str::from_utf8(&line[..end]).map_err(|_| fmt::Error)?)?;
        }
        f.write_char('"')
    }
}

/// A pool of string keys as one string literal, which is continued on a new line for each key.
pub(crate) struct TextPool<'a>(pub &'a Storage<'a>);

impl Display for TextPool<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for key in self.0.pool().filter(|key| !key.is_empty()) {
            f.write_str("\\\n")?;
            let mut text = std::str::from_utf8(key).map_err(|_| fmt::Error)?;
            // A continued line would lose a leading space.
            if let Some(rest) = text.strip_prefix(' ') {
                f.write_str("\\x20")?;
                text = rest;
            }
            if text
                .bytes()
                .all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\')
            {
                f.write_str(text)?;
            } else {
                text.chars()
                    .try_for_each(|character| write_escaped(f, character, '"'))?;
            }
        }
        f.write_char('"')
    }
}

/// The elements of an array, one on each line. The fields are their number, and a function that
/// writes the element at an index.
pub(crate) struct List<F: Fn(usize, &mut Formatter<'_>) -> fmt::Result>(pub usize, pub F);

impl<F: Fn(usize, &mut Formatter<'_>) -> fmt::Result> Display for List<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('\n')?;
        for index in 0..self.0 {
            self.1(index, f)?;
            f.write_str(",\n")?;
        }
        Ok(())
    }
}

/// A function that writes the value of an entry as Rust source, given its entry index.
pub type ValueWriter<'a> = &'a dyn Fn(usize, &mut Formatter<'_>) -> fmt::Result;

/// Returns the elements of a map's array of values, in the order in which `storage` has them.
pub(crate) fn value_list(storage: &Storage<'_>, write: ValueWriter<'_>) -> impl Display {
    let order = storage.value_order(|index| DisplayFn(|f| write(index, f)).to_string().len());
    List(order.len(), move |value_index, f| {
        write(order[value_index], f)
    })
}

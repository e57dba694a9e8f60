//! Writes values as Rust literals.
//!
//! The output is printable ASCII. So it does not depend on a version of Unicode, and a key cannot
//! end its literal early or use bidirectional controls to disguise the source around it.

use core::fmt::{self, Write};

use super::integer::Integer;

/// Writes a character, escaped as necessary for a literal that is delimited by `quote`.
pub fn write_escaped(out: &mut impl Write, character: char, quote: char) -> fmt::Result {
    match character {
        '\n' => out.write_str("\\n"),
        '\r' => out.write_str("\\r"),
        '\t' => out.write_str("\\t"),
        _ if character == '\\' || character == quote => write!(out, "\\{character}"),
        ' '..='~' => out.write_char(character),
        _ => write!(out, "\\u{{{:x}}}", character as u32),
    }
}

/// Writes a string literal.
pub fn write_str(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_char('"')?;
    for character in text.chars() {
        write_escaped(out, character, '"')?;
    }
    out.write_char('"')
}

/// Writes an integer literal, with separators where Clippy would ask for them.
pub fn write_integer(out: &mut impl Write, integer: Integer) -> fmt::Result {
    fn write_groups(out: &mut impl Write, value: u128) -> fmt::Result {
        if value < 1000 {
            return write!(out, "{value}");
        }
        write_groups(out, value / 1000)?;
        write!(out, "_{:03}", value % 1000)
    }

    let magnitude = integer.magnitude;
    if integer.is_negative {
        out.write_char('-')?;
    }
    if magnitude < 100_000 {
        write!(out, "{magnitude}")
    } else {
        write_groups(out, magnitude)
    }
}

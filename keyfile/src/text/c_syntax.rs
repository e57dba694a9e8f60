//! Parses the parts of C that the fields of a gperf file use: literals, comments and initialisers.

use super::lines::trim;
use crate::cell::Cell;
use crate::limits::MAX_LIST_ITEMS;

/// Returns the items between the braces of a C initialiser. A trailing comma adds no item.
pub(crate) fn initializer_items(mut rest: &[u8]) -> Result<Vec<Cell<'static>>, &'static str> {
    let mut items = Vec::new();
    while !rest.trim_ascii_start().is_empty() && items.len() <= MAX_LIST_ITEMS {
        let (source, after) = split_field(rest, &[])?;
        let text = match parse_literal(trim(&source)) {
            Ok((text, [])) => text,
            _ => trim(&source).to_vec(),
        };
        items.push(Cell::Text(text.into()));
        rest = after.get(1..).unwrap_or_default();
    }
    Ok(items)
}

/// Splits one field off `rest`. Returns the field without its C comments, and the remaining text,
/// which starts at the comma or delimiter that ended the field.
pub(crate) fn split_field<'a>(
    mut rest: &'a [u8],
    delimiters: &[u8],
) -> Result<(Vec<u8>, &'a [u8]), &'static str> {
    let (mut source, mut depth) = (Vec::new(), 0_usize);
    while let [byte, after @ ..] = rest {
        match (byte, after) {
            (b'"' | b'\'', _) => {
                let after = parse_literal(rest)?.1;
                source.extend_from_slice(&rest[..rest.len() - after.len()]);
                rest = after;
                continue;
            }
            (b'/', [b'/', ..]) => return Ok((source, &[])),
            (b'/', [b'*', inside @ ..]) => {
                let end = inside.windows(2).position(|pair| pair == b"*/");
                rest = &inside[end.ok_or("a comment is not closed on its line")? + 2..];
                continue;
            }
            (b'(' | b'[' | b'{', _) => depth += 1,
            (b')' | b']' | b'}', _) => depth = depth.saturating_sub(1),
            _ if depth == 0 && (*byte == b',' || delimiters.contains(byte)) => break,
            _ => {}
        }
        source.push(*byte);
        rest = after;
    }
    match depth {
        0 => Ok((source, rest)),
        _ => Err("a bracket is not closed on its line"),
    }
}

/// Parses the C string or character literal at the start of `text`. Returns its unescaped content,
/// and the text after it.
pub(crate) fn parse_literal(text: &[u8]) -> Result<(Vec<u8>, &[u8]), &'static str> {
    let [quote @ (b'"' | b'\''), rest @ ..] = text else {
        return Err("expected a quote");
    };
    let (mut content, mut rest) = (Vec::new(), rest);
    loop {
        match take_byte(&mut rest) {
            None => return Err("a quote is not closed on its line"),
            Some(byte) if byte == *quote => return Ok((content, rest)),
            Some(b'\\') => {
                content
                    .push(parse_escape(&mut rest).ok_or("a `\\` starts no C escape of one byte")?);
            }
            Some(byte) => content.push(byte),
        }
    }
}

/// Consumes the part of a C escape that follows the backslash, and returns the byte that it means.
fn parse_escape(rest: &mut &[u8]) -> Option<u8> {
    let (radix, most_digits) = match rest.first()? {
        b'0'..=b'7' => (8, 3),
        b'x' => take_byte(rest).map(|_| (16, usize::MAX))?,
        _ => {
            let letter = take_byte(rest)?;
            let index = b"abfnrtv\\'\"?".iter().position(|&known| known == letter)?;
            return Some(b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index]);
        }
    };
    let digits = rest.iter().take(most_digits);
    let count = digits
        .take_while(|&&digit| char::from(digit).is_digit(radix))
        .count();
    let (digits, after) = rest.split_at(count);
    *rest = after;
    u8::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()
}

/// Removes the first byte of `rest` and returns it.
fn take_byte(rest: &mut &[u8]) -> Option<u8> {
    let (&first, after) = rest.split_first()?;
    *rest = after;
    Some(first)
}

//! Parses numbers, characters and booleans from text.
//!
//! Each error is the end of a sentence whose subject is the text, such as "is not a number".

use std::num::IntErrorKind;
use std::str::FromStr;

use fks_runtime::__generator::Integer;

use crate::types::{IntegerType, KeyType, Notation, Scalar};
use crate::value::{Key, Value};

/// Parses `text` as a value of a scalar type.
pub(crate) fn parse_value<'a>(text: &'a str, scalar: &Scalar) -> Result<Value<'a>, String> {
    Ok(match *scalar {
        Scalar::Str => Value::Str(text),
        _ if text.is_empty() => return Err("is empty".to_owned()),
        // The caller looks up the variant, because that depends on the cells that came before.
        Scalar::Enum(_) => Value::Str(text),
        Scalar::Code(_) => Value::Code(text.trim()),
        Scalar::Integer(integer_type, notation) => {
            Value::Integer(parse_integer(text.trim(), integer_type, notation)?)
        }
        Scalar::F32 => Value::F32(parse_float(text.trim())?),
        Scalar::F64 => Value::F64(parse_float(text.trim())?),
        Scalar::Bool => Value::Bool(parse_bool(text.trim())?),
        Scalar::Char(notation) => Value::Char(parse_char(text, notation)?),
    })
}

/// Parses `bytes` as a key.
pub(crate) fn parse_key(bytes: &[u8], key_type: KeyType) -> Result<Key<'_>, String> {
    let text = || std::str::from_utf8(bytes).map_err(|_| "is not valid UTF-8");
    Ok(match key_type {
        KeyType::Bytes => Key::Bytes(bytes),
        KeyType::Str => Key::Bytes(text()?.as_bytes()),
        KeyType::Char(notation) => Key::Bits(parse_char(text()?, notation)?.into()),
        KeyType::Integer(integer_type, notation) => {
            Key::Bits(parse_integer(text()?.trim(), integer_type, notation)?.bits())
        }
    })
}

/// Parses an integer with an optional sign, and checks that it fits its type.
fn parse_integer(
    text: &str,
    integer_type: IntegerType,
    notation: Notation,
) -> Result<Integer, String> {
    let (is_negative, unsigned) = match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    };
    let magnitude = match (notation, unsigned.as_bytes()) {
        (Notation::Hex, _) => parse_hex(unsigned)?,
        (Notation::Plain, [b'0', b'x' | b'X', ..]) => {
            parse_hex(unsigned).map_err(|_| not_an_integer(text))?
        }
        (Notation::Plain, _) => match parse_digits(unsigned, 10) {
            Ok(magnitude) => magnitude,
            Err(()) => Some(parse_whole_float(unsigned).ok_or_else(|| not_an_integer(text))??),
        },
    };
    let limit = if is_negative {
        integer_type.min_magnitude()
    } else {
        integer_type.max()
    };
    match magnitude {
        Some(magnitude) if magnitude <= limit => Ok(Integer {
            is_negative: is_negative && magnitude > 0,
            magnitude,
        }),
        _ => {
            let min = Integer {
                is_negative: integer_type.is_signed(),
                magnitude: integer_type.min_magnitude(),
            };
            let (name, max) = (integer_type.name(), integer_type.max());
            Err(format!("is outside the range of {name}, {min} to {max}"))
        }
    }
}

/// Parses a number that consists only of digits. Returns `Ok(None)` if it overflows `u128`.
fn parse_digits(text: &str, radix: u32) -> Result<Option<u128>, ()> {
    match u128::from_str_radix(text, radix) {
        // The caller has removed one sign, and `from_str_radix` would accept a second.
        _ if text.starts_with('+') => Err(()),
        Ok(magnitude) => Ok(Some(magnitude)),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(None),
        Err(_) => Err(()),
    }
}

/// Parses hexadecimal digits after an optional `0x` or `U+`. Returns `Ok(None)` on overflow.
fn parse_hex(text: &str) -> Result<Option<u128>, &'static str> {
    let bare = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] | [b'U' | b'u', b'+', ..] => &text[2..],
        _ => text,
    };
    parse_digits(bare, 16).map_err(|()| "is not a hexadecimal number")
}

/// Parses an integer that a spreadsheet has written as a float, such as `7.0` or `4.21878E+05`.
///
/// Returns `None` if the text has another form, and an error if it may not be the exact integer.
fn parse_whole_float(text: &str) -> Option<Result<u128, &'static str>> {
    /// From this number on, an `f64` cannot represent every integer.
    const FIRST_INEXACT: u128 = 1 << 53;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.')?;
    parse_digits(whole, 10)
        .and(parse_digits(fraction, 10))
        .ok()?;
    if mantissa == text && may_group_thousands(text) {
        return Some(Err(
            "is ambiguous, as its point may be a thousands separator; write it without one",
        ));
    }
    let rounded = Err("may have lost digits to rounding; write an integer in plain digits");
    let Some((moved, rest)) = fraction.split_at_checked(exponent.parse().ok()?) else {
        return Some(rounded);
    };
    let is_whole = rest.bytes().all(|digit| digit == b'0');
    is_whole.then(|| match format!("{whole}{moved}").parse() {
        Ok(magnitude) if magnitude < FIRST_INEXACT => Ok(magnitude),
        _ => rounded,
    })
}

/// Returns whether `text` is like `1.000`, which means a thousand in much of Europe.
pub(crate) fn may_group_thousands(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['+', '-']);
    unsigned.split_once('.').is_some_and(|(whole, fraction)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && fraction.len() == 3
    })
}

fn not_an_integer(text: &str) -> String {
    if text.contains('.') && text.parse::<f64>().is_ok() {
        return "has a decimal point, and is not an integer".to_owned();
    }
    not_a_number(text, "is not an integer in decimal or 0x form")
}

/// Explains why `text` is not a number. It blames separators between the digits if there are any,
/// and else returns `otherwise`.
fn not_a_number(text: &str, otherwise: &str) -> String {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_grouped = unsigned.contains(|c: char| c.is_ascii_digit())
        && unsigned
            .chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'_\u{2019}".contains(c));
    String::from(if is_grouped && text.contains(',') {
        "is ambiguous, as its comma may be a thousands separator or a decimal comma; \
         write it as 1234 or 1.234"
    } else if is_grouped {
        "has separators between its digits; write it without them"
    } else {
        otherwise
    })
}

/// Parses a float. The words `inf` and `NaN` are accepted, but digits that would round to infinity
/// or to zero are an error.
fn parse_float<F: FromStr + Into<f64> + Copy>(text: &str) -> Result<F, String> {
    let float: F = text
        .parse()
        .map_err(|_| not_a_number(text, "is not a number"))?;
    let mantissa = text.split(['e', 'E']).next().unwrap_or(text);
    let has_magnitude = mantissa.contains(|c| matches!(c, '1'..='9'));
    let (wide, name): (f64, _) = (float.into(), std::any::type_name::<F>());
    if has_magnitude && wide == 0.0 {
        Err(format!("is too small for {name}"))
    } else if has_magnitude && wide.is_infinite() {
        Err(format!("is too large for {name}"))
    } else {
        Ok(float)
    }
}

/// Parses a boolean in any letter case, as spreadsheets write `TRUE` and Python writes `True`.
fn parse_bool(text: &str) -> Result<bool, &'static str> {
    let is_one_of = |words: [&str; 3]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_one_of(["true", "yes", "1"]) {
        Ok(true)
    } else if is_one_of(["false", "no", "0"]) {
        Ok(false)
    } else {
        Err("is neither true nor false, yes nor no, 1 nor 0")
    }
}

fn parse_char(text: &str, notation: Notation) -> Result<char, String> {
    match notation {
        Notation::Plain => text
            .parse()
            .map_err(|_| format!("has {} characters, not one", text.chars().count())),
        Notation::Hex => parse_hex(text.trim())?
            .and_then(|number| char::from_u32(number.try_into().ok()?))
            .ok_or_else(|| "is a surrogate or above 10FFFF, so it is no char".to_owned()),
    }
}

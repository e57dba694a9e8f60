//! Reads numbers, characters and truth values from text.
//!
//! An error continues a sentence that starts with the text.

use std::num::IntErrorKind;
use std::str::FromStr;

use crate::types::{IntegerType, KeyType, Notation, Scalar};
use crate::value::{Integer, Key, Value};

pub(crate) fn value<'a>(text: &'a str, of: &Scalar) -> Result<Value<'a>, String> {
    Ok(match *of {
        Scalar::Str => Value::Str(text),
        _ if text.is_empty() => return Err("is empty".to_owned()),
        // Only the whole column can say which variant this is.
        Scalar::Enum(_) => Value::Str(text),
        Scalar::Code(_) => Value::Code(text.trim()),
        Scalar::Integer(of, notation) => Value::Integer(integer(text.trim(), of, notation)?),
        Scalar::F32 => Value::F32(float(text.trim())?),
        Scalar::F64 => Value::F64(float(text.trim())?),
        Scalar::Bool => Value::Bool(boolean(text.trim())?),
        Scalar::Char(notation) => Value::Char(character(text, notation)?),
    })
}

pub(crate) fn key(bytes: &[u8], of: KeyType) -> Result<Key<'_>, String> {
    let text = || std::str::from_utf8(bytes).map_err(|_| "is not valid UTF-8");
    Ok(match of {
        KeyType::Bytes => Key::Bytes(bytes),
        KeyType::Str => Key::Bytes(text()?.as_bytes()),
        KeyType::Char(notation) => Key::Bits(character(text()?, notation)?.into()),
        KeyType::Integer(of, notation) => Key::Bits(integer(text()?.trim(), of, notation)?.bits()),
    })
}

fn integer(text: &str, of: IntegerType, notation: Notation) -> Result<Integer, String> {
    let (is_negative, unsigned) = match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    };
    let magnitude = match (notation, unsigned.as_bytes()) {
        (Notation::Hex, _) => hexadecimal(unsigned)?,
        (Notation::Plain, [b'0', b'x' | b'X', ..]) => {
            hexadecimal(unsigned).map_err(|_| not_an_integer(text))?
        }
        (Notation::Plain, _) => match digits(unsigned, 10) {
            Ok(magnitude) => magnitude,
            Err(()) => Some(whole_float(unsigned).ok_or_else(|| not_an_integer(text))??),
        },
    };
    let limit = if is_negative {
        of.min_magnitude()
    } else {
        of.max()
    };
    match magnitude {
        Some(magnitude) if magnitude <= limit => Ok(Integer {
            is_negative: is_negative && magnitude > 0,
            magnitude,
        }),
        _ => {
            let min = Integer {
                is_negative: of.is_signed(),
                magnitude: of.min_magnitude(),
            };
            let (name, max) = (of.name(), of.max());
            Err(format!("is outside the range of {name}, {min} to {max}"))
        }
    }
}

/// A number that is nothing but digits, or `None` if it is too large for any type.
fn digits(text: &str, radix: u32) -> Result<Option<u128>, ()> {
    match u128::from_str_radix(text, radix) {
        // `from_str_radix` would take a second sign.
        _ if text.starts_with('+') => Err(()),
        Ok(magnitude) => Ok(Some(magnitude)),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(None),
        Err(_) => Err(()),
    }
}

fn hexadecimal(text: &str) -> Result<Option<u128>, &'static str> {
    let bare = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] | [b'U' | b'u', b'+', ..] => &text[2..],
        _ => text,
    };
    digits(bare, 16).map_err(|()| "is not a hexadecimal number")
}

/// An integer that went through a column of floats, such as `7.0` or `4.21878E+05`.
///
/// `None` if the text has another form, and an error if the integer is in doubt.
fn whole_float(text: &str) -> Option<Result<u128, &'static str>> {
    /// From here on, an `f64` skips integers.
    const FIRST_INEXACT: u128 = 1 << 53;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.')?;
    digits(whole, 10).and(digits(fraction, 10)).ok()?;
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

/// Whether `text` is like `1.000`, which is a thousand in much of Europe.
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

/// `inf` and `NaN` are taken when spelled out, but no digits may round to infinity or zero.
fn float<F: FromStr + Into<f64> + Copy>(text: &str) -> Result<F, String> {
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

/// Takes any case, because spreadsheets write `TRUE` and Python writes `True`.
fn boolean(text: &str) -> Result<bool, &'static str> {
    let is_one_of = |words: [&str; 3]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_one_of(["true", "yes", "1"]) {
        Ok(true)
    } else if is_one_of(["false", "no", "0"]) {
        Ok(false)
    } else {
        Err("is neither true nor false, yes nor no, 1 nor 0")
    }
}

fn character(text: &str, notation: Notation) -> Result<char, String> {
    match notation {
        Notation::Plain => text
            .parse()
            .map_err(|_| format!("has {} characters, not one", text.chars().count())),
        Notation::Hex => hexadecimal(text.trim())?
            .and_then(|number| char::from_u32(number.try_into().ok()?))
            .ok_or_else(|| "is a surrogate or above 10FFFF, so it is no char".to_owned()),
    }
}

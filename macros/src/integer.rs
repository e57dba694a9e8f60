//! Works out the value of an integer literal.

use fks_codegen::internal::Integer;
use quote::ToTokens;
use syn::{Error, LitInt, Result};

pub const NO_FLOATS: &str =
    "a float cannot be a key; use an integer, such as the float's `to_bits()`";

/// Reads an integer, and checks it against its suffix. `whole` includes any minus sign.
pub fn integer(digits: &LitInt, negated: bool, whole: impl ToTokens) -> Result<Integer> {
    let refuse = |message: &str| Err(Error::new_spanned(&whole, message));
    let suffix = digits.suffix();
    let (min, max): (i128, u128) = match suffix {
        "" => (i128::MIN, u128::MAX),
        "u8" => (0, u8::MAX.into()),
        "u16" => (0, u16::MAX.into()),
        "u32" => (0, u32::MAX.into()),
        // Only rustc knows how wide the target's `usize` is, and it checks again.
        "u64" | "usize" => (0, u64::MAX.into()),
        "u128" => (0, u128::MAX),
        "i8" => (i8::MIN.into(), i8::MAX as u128),
        "i16" => (i16::MIN.into(), i16::MAX as u128),
        "i32" => (i32::MIN.into(), i32::MAX as u128),
        "i64" | "isize" => (i64::MIN.into(), i64::MAX as u128),
        "i128" => (i128::MIN, i128::MAX as u128),
        "f32" | "f64" => return refuse(NO_FLOATS),
        _ => {
            return refuse(&format!(
                "`{suffix}` is not an integer type; remove the suffix"
            ));
        }
    };
    // A literal made by another macro can carry its own sign.
    let (negated, magnitude) = match digits.base10_digits().strip_prefix('-') {
        Some(magnitude) => (!negated, magnitude),
        None => (negated, digits.base10_digits()),
    };
    let value = magnitude.parse::<u128>().ok().and_then(|magnitude| {
        let is_negative = negated && magnitude > 0;
        let most = if is_negative { min.unsigned_abs() } else { max };
        (magnitude <= most).then_some(Integer {
            is_negative,
            magnitude,
        })
    });
    match value {
        Some(value) => Ok(value),
        None if suffix.is_empty() => {
            refuse("this key fits no integer type; use a byte string for more than 128 bits")
        }
        None => refuse(&format!(
            "this key is outside the range of `{suffix}`, {min} to {max}; change the key or its type"
        )),
    }
}

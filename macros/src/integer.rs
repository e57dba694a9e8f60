//! Evaluates an integer literal.

use fks_codegen::internal::Integer;
use quote::ToTokens;
use syn::{Error, LitInt, Result};

pub const FLOAT_KEY_MESSAGE: &str =
    "a float cannot be a key; use an integer, such as the float's `to_bits()`";

/// Returns the value of `digits`, after checking that it fits the type that its suffix names.
///
/// `negated` says whether a minus sign precedes the digits. An error points at `tokens`, which
/// include that sign.
pub fn parse_integer(digits: &LitInt, negated: bool, tokens: impl ToTokens) -> Result<Integer> {
    let reject = |message: &str| Err(Error::new_spanned(&tokens, message));
    let suffix = digits.suffix();
    let (min, max): (i128, u128) = match suffix {
        "" => (i128::MIN, u128::MAX),
        "u8" => (0, u8::MAX.into()),
        "u16" => (0, u16::MAX.into()),
        "u32" => (0, u32::MAX.into()),
        // A macro does not know the width of the target's `usize`. It assumes the widest, and rustc
        // checks the literal again.
        "u64" | "usize" => (0, u64::MAX.into()),
        "u128" => (0, u128::MAX),
        "i8" => (i8::MIN.into(), i8::MAX as u128),
        "i16" => (i16::MIN.into(), i16::MAX as u128),
        "i32" => (i32::MIN.into(), i32::MAX as u128),
        "i64" | "isize" => (i64::MIN.into(), i64::MAX as u128),
        "i128" => (i128::MIN, i128::MAX as u128),
        "f32" | "f64" => return reject(FLOAT_KEY_MESSAGE),
        _ => {
            return reject(&format!(
                "`{suffix}` is not an integer type; remove the suffix"
            ));
        }
    };
    // A literal that another macro made can include a minus sign in its digits.
    let (negated, magnitude) = match digits.base10_digits().strip_prefix('-') {
        Some(magnitude) => (!negated, magnitude),
        None => (negated, digits.base10_digits()),
    };
    let value = magnitude.parse::<u128>().ok().and_then(|magnitude| {
        let is_negative = negated && magnitude > 0;
        let max_magnitude = if is_negative { min.unsigned_abs() } else { max };
        (magnitude <= max_magnitude).then_some(Integer {
            is_negative,
            magnitude,
        })
    });
    match value {
        Some(value) => Ok(value),
        None if suffix.is_empty() => {
            reject("this key fits no integer type; use a byte string for more than 128 bits")
        }
        None => reject(&format!(
            "this key is outside the range of `{suffix}`, {min} to {max}; \
             change the key or its type"
        )),
    }
}

//! Reads numbers, characters and truth values from text.

use std::fmt;
use std::num::IntErrorKind;
use std::str::FromStr;

use super::types::IntegerType;

/// Why text is not of a type.
pub(super) struct Mismatch {
    /// Continues a sentence that starts with the text.
    pub cause: String,
    /// A type that would take the text, other than `str`.
    pub better: Option<&'static str>,
}

impl Mismatch {
    pub fn new(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            better: None,
        }
    }
}

/// A value of any integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Integer {
    pub negative: bool,
    pub magnitude: u128,
}

impl Integer {
    /// In two's complement.
    pub fn bits(self) -> u128 {
        if self.negative {
            self.magnitude.wrapping_neg()
        } else {
            self.magnitude
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}{}",
            if self.negative { "-" } else { "" },
            self.magnitude
        )
    }
}

/// Decimal or `0x`, with an optional sign.
pub(super) fn integer(text: &str, of: IntegerType) -> Result<Integer, Mismatch> {
    let (negative, unsigned) = match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    };
    let (radix, digits) = match unsigned.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &unsigned[2..]),
        _ => (10, unsigned),
    };
    let limit = if negative {
        of.min_magnitude()
    } else {
        of.max()
    };
    match u128::from_str_radix(digits, radix) {
        // `from_str_radix` would take a second sign.
        _ if matches!(digits.as_bytes(), [b'+', ..]) => Err(not_an_integer(text)),
        Ok(magnitude) if magnitude <= limit => Ok(Integer {
            negative: negative && magnitude > 0,
            magnitude,
        }),
        Err(error) if *error.kind() != IntErrorKind::PosOverflow => Err(not_an_integer(text)),
        _ => {
            let min = Integer {
                negative: of.is_signed(),
                magnitude: of.min_magnitude(),
            };
            let wider = ["u16", "i16", "u32", "i32", "u64", "i64", "u128", "i128"];
            let fits = |name: &&str| {
                let wider = IntegerType::named(name)
                    .filter(|wider| wider.is_signed() == (negative || of.is_signed()));
                let limit = wider.map(|wider| {
                    if negative {
                        wider.min_magnitude()
                    } else {
                        wider.max()
                    }
                });
                u128::from_str_radix(digits, radix).is_ok_and(|magnitude| Some(magnitude) <= limit)
            };
            Err(Mismatch {
                cause: format!(
                    "is outside the range of {}, {min} to {}",
                    of.name(),
                    of.max()
                ),
                better: wider.into_iter().find(fits),
            })
        }
    }
}

fn not_an_integer(text: &str) -> Mismatch {
    if text.parse::<f64>().is_ok_and(f64::is_finite) {
        let cause = "has a decimal point or an exponent; write an integer in plain digits";
        return Mismatch {
            cause: cause.to_owned(),
            better: Some("f64"),
        };
    }
    not_a_number(text, "is not an integer in decimal or 0x form")
}

fn not_a_number(text: &str, otherwise: &str) -> Mismatch {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let grouped = unsigned.contains(|c: char| c.is_ascii_digit())
        && unsigned
            .chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'_\u{2019}".contains(c));
    Mismatch::new(if grouped && text.contains(',') {
        "is ambiguous, as its comma may be a thousands separator or a decimal comma; \
         write it as 1234 or 1.234"
    } else if grouped {
        "has separators between its digits; write it without them"
    } else {
        otherwise
    })
}

/// `inf` and `NaN` are taken when spelled out, but no digits may round to infinity or zero.
pub(super) fn float<F: FromStr + Into<f64> + Copy>(text: &str) -> Result<F, Mismatch> {
    let float: F = text
        .parse()
        .map_err(|_| not_a_number(text, "is not a number"))?;
    let mantissa = text.split(['e', 'E']).next().unwrap_or(text);
    let has_magnitude = mantissa.contains(|c| matches!(c, '1'..='9'));
    let lost = |wide: f64| has_magnitude && (wide.is_infinite() || wide == 0.0);
    if lost(float.into()) {
        let size = if float.into() == 0.0 {
            "small"
        } else {
            "large"
        };
        return Err(Mismatch {
            cause: format!("is too {size} for {}", std::any::type_name::<F>()),
            better: text.parse().is_ok_and(|wide| !lost(wide)).then_some("f64"),
        });
    }
    Ok(float)
}

/// Spreadsheets write `TRUE`, and Python `True`.
pub(super) fn boolean(text: &str) -> Result<bool, Mismatch> {
    if text.eq_ignore_ascii_case("true") {
        Ok(true)
    } else if text.eq_ignore_ascii_case("false") {
        Ok(false)
    } else {
        let better = matches!(text, "0" | "1").then_some("u8");
        Err(Mismatch {
            cause: "is neither true nor false".to_owned(),
            better,
        })
    }
}

pub(super) fn character(text: &str) -> Result<char, Mismatch> {
    text.parse()
        .map_err(|_| Mismatch::new(format!("has {} characters, not one", text.chars().count())))
}

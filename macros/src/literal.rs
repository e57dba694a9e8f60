//! Evaluates a key that is written as a literal.
//!
//! If the macro can evaluate every key, it searches for the hash functions itself. Otherwise rustc
//! has to run the search in a constant, which is much slower.

use fks_codegen::internal::Integer;
use syn::{
    Error, Expr, ExprCall, ExprLit, ExprRepeat, ExprTuple, ExprUnary, Lit, Result, Type, UnOp,
};

use crate::integer::{FLOAT_KEY_MESSAGE, parse_integer};

/// The runtime implements its key traits for tuples of up to this many fields.
const MAX_TUPLE_FIELDS: usize = 12;
/// The largest `n` for which the macro expands `[x; n]`. rustc evaluates a longer array.
const MAX_REPEAT: u128 = 1 << 16;

/// The value of a key. It records neither references nor an integer's type, because they do not
/// affect the key's hash.
#[derive(Clone)]
pub enum Literal {
    Str(String),
    /// A byte string, or an array that is known to be of `u8`.
    Bytes(Vec<u8>),
    Integer(Integer),
    Char(char),
    Bool(bool),
    Array(Vec<Literal>),
    Tuple(Vec<Literal>),
    /// A string in a type that ignores case, such as `UniCase::ascii("text")`.
    Caseless(CaselessType, String),
}

/// A string type from another crate that ignores case.
#[derive(Clone, Copy, PartialEq)]
pub enum CaselessType {
    UniCase,
    Ascii,
    UncasedStr,
}

impl Literal {
    /// Evaluates `key`. Returns `None` if only rustc can evaluate it, as for a named constant, and
    /// an error if it can never be a key.
    pub fn from_expr(key: &Expr) -> Result<Option<Self>> {
        let reject = |message| Err(Error::new_spanned(key, message));
        match key {
            Expr::Lit(literal) => evaluate_token(&literal.lit).map(Some),
            Expr::Group(inner) => Self::from_expr(&inner.expr),
            Expr::Paren(inner) => Self::from_expr(&inner.expr),
            Expr::Reference(inner) => Self::from_expr(&inner.expr),
            Expr::Cast(cast) if is_reference(&cast.ty) => Self::from_expr(&cast.expr),
            Expr::Unary(ExprUnary {
                op: UnOp::Deref(_),
                expr,
                ..
            }) => Self::from_expr(expr),
            Expr::Unary(ExprUnary {
                op: UnOp::Neg(_),
                expr,
                ..
            }) => match as_literal_token(expr) {
                Some(Lit::Int(digits)) => {
                    Ok(Some(Self::Integer(parse_integer(digits, true, key)?)))
                }
                Some(float @ Lit::Float(_)) => evaluate_token(float).map(Some),
                _ => Ok(None),
            },
            Expr::Array(array) => {
                let items: Result<Option<_>> = array.elems.iter().map(Self::from_expr).collect();
                Ok(items?.map(|items| Self::array(items, array.elems.iter().any(is_byte_literal))))
            }
            Expr::Repeat(repeat) => evaluate_repeat(repeat),
            Expr::Tuple(fields) => evaluate_tuple(fields).map(Some),
            Expr::Call(call) => evaluate_caseless(call),
            Expr::Range(_) => {
                reject("a range cannot be a key; list its members, as in `1 | 2 | 3`")
            }
            Expr::Infer(_) => {
                reject("a table has no default entry; remove `_` and handle the `None` from `get`")
            }
            _ => Ok(None),
        }
    }

    /// Returns an array, as a byte string if one of its items shows that they are all `u8`.
    fn array(items: Vec<Self>, has_byte_item: bool) -> Self {
        let mut array = Self::Array(items);
        if has_byte_item {
            array.convert_to_bytes();
        }
        array
    }

    /// Converts an array of integers from 0 to 255 into a byte string, which tables look up faster.
    /// Any other literal is left unchanged. The caller must know that the items are `u8`.
    pub fn convert_to_bytes(&mut self) {
        let byte = |item: &Self| match item {
            Self::Integer(integer) => u8::try_from(integer.bits()).ok(),
            _ => None,
        };
        let Self::Array(items) = self else { return };
        if let Some(bytes) = items.iter().map(byte).collect() {
            *self = Self::Bytes(bytes);
        }
    }

    /// Returns whether both values could have the same Rust type.
    pub fn is_compatible_with(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bytes(bytes), Self::Array(items)) | (Self::Array(items), Self::Bytes(bytes)) => {
                bytes.is_empty() || items.iter().all(|item| matches!(item, Self::Integer(_)))
            }
            (Self::Array(left), Self::Array(right)) => left
                .iter()
                .zip(right)
                .all(|(left, right)| left.is_compatible_with(right)),
            (Self::Tuple(left), Self::Tuple(right)) => {
                left.len() == right.len()
                    && left
                        .iter()
                        .zip(right)
                        .all(|(left, right)| left.is_compatible_with(right))
            }
            (Self::Caseless(left, _), Self::Caseless(right, _)) => left == right,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// Returns an approximate name of the value's type, such as `(string, integer)`, for messages.
    pub fn type_name(&self) -> String {
        match self {
            Self::Str(_) => "string".into(),
            Self::Bytes(_) => "bytes".into(),
            Self::Integer(_) => "integer".into(),
            Self::Char(_) => "char".into(),
            Self::Bool(_) => "bool".into(),
            Self::Array(items) => {
                format!(
                    "[{}]",
                    items.first().map_or_else(String::new, Self::type_name)
                )
            }
            Self::Tuple(fields) => format!(
                "({})",
                fields
                    .iter()
                    .map(Self::type_name)
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            Self::Caseless(CaselessType::UniCase, _) => "UniCase".into(),
            Self::Caseless(CaselessType::Ascii, _) => "Ascii".into(),
            Self::Caseless(CaselessType::UncasedStr, _) => "UncasedStr".into(),
        }
    }
}

fn is_reference(target: &Type) -> bool {
    match target {
        Type::Group(inner) => is_reference(&inner.elem),
        _ => matches!(target, Type::Reference(_)),
    }
}

/// Returns the literal token that `expression` consists of, ignoring any parentheses around it.
pub fn as_literal_token(expression: &Expr) -> Option<&Lit> {
    match expression {
        Expr::Group(inner) => as_literal_token(&inner.expr),
        Expr::Paren(inner) => as_literal_token(&inner.expr),
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

/// Returns whether `item` is a literal that can only be a `u8`, such as `b'a'` or `1u8`.
fn is_byte_literal(item: &Expr) -> bool {
    as_literal_token(item)
        .is_some_and(|token| matches!(token, Lit::Byte(_)) || token.suffix() == "u8")
}

fn evaluate_token(token: &Lit) -> Result<Literal> {
    let reject = |message| Err(Error::new_spanned(token, message));
    match token {
        Lit::Str(text) => Ok(Literal::Str(text.value())),
        Lit::ByteStr(bytes) => Ok(Literal::Bytes(bytes.value())),
        Lit::Byte(byte) => Ok(Literal::Integer(Integer::unsigned(byte.value().into()))),
        Lit::Char(character) => Ok(Literal::Char(character.value())),
        Lit::Bool(boolean) => Ok(Literal::Bool(boolean.value)),
        Lit::Int(digits) => parse_integer(digits, false, token).map(Literal::Integer),
        Lit::Float(_) => reject(FLOAT_KEY_MESSAGE),
        _ => reject("this literal cannot be a key; use a string or a byte string"),
    }
}

/// Evaluates `[item; count]`, or returns `None` to leave it to rustc.
fn evaluate_repeat(repeat: &ExprRepeat) -> Result<Option<Literal>> {
    Ok(
        match (
            Literal::from_expr(&repeat.expr)?,
            Literal::from_expr(&repeat.len)?,
        ) {
            (Some(item), Some(Literal::Integer(count))) if count.bits() <= MAX_REPEAT => {
                Some(Literal::array(
                    (0..count.bits()).map(|_| item.clone()).collect(),
                    is_byte_literal(&repeat.expr),
                ))
            }
            _ => None,
        },
    )
}

/// Evaluates a tuple. Its fields must be literals, because rustc's search cannot hash a tuple.
fn evaluate_tuple(tuple: &ExprTuple) -> Result<Literal> {
    if tuple.elems.is_empty() {
        return Err(Error::new_spanned(
            tuple,
            "`()` cannot be a key; give the tuple at least one part",
        ));
    }
    if let Some(extra) = tuple.elems.iter().nth(MAX_TUPLE_FIELDS) {
        let message = format!(
            "a tuple key has at most {MAX_TUPLE_FIELDS} parts; nest some in a tuple of their own"
        );
        return Err(Error::new_spanned(extra, message));
    }
    let fields = tuple.elems.iter().map(|field| {
        Literal::from_expr(field)?.ok_or_else(|| {
            Error::new_spanned(
                field,
                "the parts of a tuple key must be literals; \
                 write this value out, or make the table in build.rs",
            )
        })
    });
    fields.collect::<Result<_>>().map(Literal::Tuple)
}

/// Evaluates a call such as `UniCase::ascii("..")`, or returns `None` for any other call. A macro
/// sees no types, so it recognises the constructors by name.
fn evaluate_caseless(call: &ExprCall) -> Result<Option<Literal>> {
    let Expr::Path(function) = &*call.func else {
        return Ok(None);
    };
    let mut names = function
        .path
        .segments
        .iter()
        .rev()
        .map(|segment| &segment.ident);
    let (Some(constructor), Some(type_name), Some(argument)) =
        (names.next(), names.next(), call.args.first())
    else {
        return Ok(None);
    };
    let (caseless_type, feature, enabled) = match (
        &*type_name.to_string(),
        &*constructor.to_string(),
    ) {
        ("UniCase", "ascii" | "unicode") => {
            (CaselessType::UniCase, "unicase", cfg!(feature = "unicase"))
        }
        ("Ascii", "new") => (CaselessType::Ascii, "unicase", cfg!(feature = "unicase")),
        ("UncasedStr", "new") => (
            CaselessType::UncasedStr,
            "uncased",
            cfg!(feature = "uncased"),
        ),
        ("UniCase", "new") => {
            return Err(Error::new_spanned(
                constructor,
                "`UniCase::new` is not a `const fn`; use `UniCase::unicode` or `UniCase::ascii`",
            ));
        }
        _ => return Ok(None),
    };
    if !enabled {
        return Err(Error::new_spanned(
            function,
            format!(
                "`{type_name}` keys need the `{feature}` feature of fks; enable it in Cargo.toml"
            ),
        ));
    }
    match as_literal_token(argument) {
        Some(Lit::Str(text)) => Ok(Some(Literal::Caseless(caseless_type, text.value()))),
        _ => Err(Error::new_spanned(
            argument,
            format!(
                "`{type_name}` takes a string literal here; \
                 write the text out, or use plain keys and `#![ignore_ascii_case]`"
            ),
        )),
    }
}

//! Works out the value of a key that is written as a literal.

use syn::{
    Error, Expr, ExprCall, ExprLit, ExprRepeat, ExprTuple, ExprUnary, Lit, Result, Type, UnOp,
};

use crate::integer::{NO_FLOATS, integer};
use fks_codegen::internal::Integer;

/// The runtime hashes tuples of up to this many parts.
const MAX_TUPLE_PARTS: usize = 12;
/// A longer `[x; n]` is left to rustc, rather than spelled out here.
const MAX_REPEAT: u128 = 1 << 16;

/// The value of a key. References make no difference to it, and nor does an integer's type.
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
    Caseless(Wrapper, String),
}

/// A string type from another crate that ignores case.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrapper {
    UniCase,
    Ascii,
    UncasedStr,
}

impl Literal {
    /// Returns `None` for a key that only rustc can evaluate.
    pub fn of(key: &Expr) -> Result<Option<Self>> {
        let refuse = |message| Err(Error::new_spanned(key, message));
        match key {
            Expr::Lit(literal) => scalar(&literal.lit).map(Some),
            Expr::Group(inner) => Self::of(&inner.expr),
            Expr::Paren(inner) => Self::of(&inner.expr),
            Expr::Reference(inner) => Self::of(&inner.expr),
            Expr::Cast(cast) if is_reference(&cast.ty) => Self::of(&cast.expr),
            Expr::Unary(ExprUnary {
                op: UnOp::Deref(_),
                expr,
                ..
            }) => Self::of(expr),
            Expr::Unary(ExprUnary {
                op: UnOp::Neg(_),
                expr,
                ..
            }) => match bare_literal(expr) {
                Some(Lit::Int(digits)) => Ok(Some(Self::Integer(integer(digits, true, key)?))),
                Some(float @ Lit::Float(_)) => scalar(float).map(Some),
                _ => Ok(None),
            },
            Expr::Array(array) => {
                let items: Result<Option<_>> = array.elems.iter().map(Self::of).collect();
                Ok(items?.map(|items| Self::array(items, array.elems.iter().any(is_byte))))
            }
            Expr::Repeat(repeat) => repeated(repeat),
            Expr::Tuple(parts) => tuple(parts).map(Some),
            Expr::Call(call) => caseless(call),
            Expr::Range(_) => {
                refuse("a range cannot be a key; list its members, as in `1 | 2 | 3`")
            }
            Expr::Infer(_) => {
                refuse("a table has no default entry; remove `_` and handle the `None` from `get`")
            }
            _ => Ok(None),
        }
    }

    fn array(items: Vec<Self>, is_of_bytes: bool) -> Self {
        let mut array = Self::Array(items);
        if is_of_bytes {
            array.assume_bytes();
        }
        array
    }

    /// Reads an array of small integers as a byte string, which tables look up faster.
    pub fn assume_bytes(&mut self) {
        let byte = |item: &Self| match item {
            Self::Integer(integer) => u8::try_from(integer.bits()).ok(),
            _ => None,
        };
        let Self::Array(items) = self else { return };
        if let Some(bytes) = items.iter().map(byte).collect() {
            *self = Self::Bytes(bytes);
        }
    }

    /// Whether one Rust type could hold both values.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bytes(bytes), Self::Array(items)) | (Self::Array(items), Self::Bytes(bytes)) => {
                bytes.is_empty() || items.iter().all(|item| matches!(item, Self::Integer(_)))
            }
            (Self::Array(left), Self::Array(right)) => left
                .iter()
                .zip(right)
                .all(|(left, right)| left.is_like(right)),
            (Self::Tuple(left), Self::Tuple(right)) => {
                left.len() == right.len()
                    && left
                        .iter()
                        .zip(right)
                        .all(|(left, right)| left.is_like(right))
            }
            (Self::Caseless(left, _), Self::Caseless(right, _)) => left == right,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }

    /// The sort of value, for messages.
    pub fn sort(&self) -> String {
        match self {
            Self::Str(_) => "string".into(),
            Self::Bytes(_) => "bytes".into(),
            Self::Integer(_) => "integer".into(),
            Self::Char(_) => "char".into(),
            Self::Bool(_) => "bool".into(),
            Self::Array(items) => {
                format!("[{}]", items.first().map_or_else(String::new, Self::sort))
            }
            Self::Tuple(parts) => format!(
                "({})",
                parts.iter().map(Self::sort).collect::<Vec<_>>().join(", ")
            ),
            Self::Caseless(Wrapper::UniCase, _) => "UniCase".into(),
            Self::Caseless(Wrapper::Ascii, _) => "Ascii".into(),
            Self::Caseless(Wrapper::UncasedStr, _) => "UncasedStr".into(),
        }
    }
}

fn is_reference(target: &Type) -> bool {
    match target {
        Type::Group(inner) => is_reference(&inner.elem),
        _ => matches!(target, Type::Reference(_)),
    }
}

/// The literal token that `expression` consists of, if it is no more than that.
pub fn bare_literal(expression: &Expr) -> Option<&Lit> {
    match expression {
        Expr::Group(inner) => bare_literal(&inner.expr),
        Expr::Paren(inner) => bare_literal(&inner.expr),
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

fn is_byte(item: &Expr) -> bool {
    bare_literal(item).is_some_and(|token| matches!(token, Lit::Byte(_)) || token.suffix() == "u8")
}

fn scalar(token: &Lit) -> Result<Literal> {
    let refuse = |message| Err(Error::new_spanned(token, message));
    match token {
        Lit::Str(text) => Ok(Literal::Str(text.value())),
        Lit::ByteStr(bytes) => Ok(Literal::Bytes(bytes.value())),
        Lit::Byte(byte) => Ok(Literal::Integer(Integer::unsigned(byte.value().into()))),
        Lit::Char(character) => Ok(Literal::Char(character.value())),
        Lit::Bool(truth) => Ok(Literal::Bool(truth.value)),
        Lit::Int(digits) => integer(digits, false, token).map(Literal::Integer),
        Lit::Float(_) => refuse(NO_FLOATS),
        _ => refuse("this literal cannot be a key; use a string or a byte string"),
    }
}

fn repeated(repeat: &ExprRepeat) -> Result<Option<Literal>> {
    Ok(
        match (Literal::of(&repeat.expr)?, Literal::of(&repeat.len)?) {
            (Some(item), Some(Literal::Integer(count))) if count.bits() <= MAX_REPEAT => {
                Some(Literal::array(
                    (0..count.bits()).map(|_| item.clone()).collect(),
                    is_byte(&repeat.expr),
                ))
            }
            _ => None,
        },
    )
}

fn tuple(tuple: &ExprTuple) -> Result<Literal> {
    if tuple.elems.is_empty() {
        return Err(Error::new_spanned(
            tuple,
            "`()` cannot be a key; give the tuple at least one part",
        ));
    }
    if let Some(extra) = tuple.elems.iter().nth(MAX_TUPLE_PARTS) {
        let message = format!(
            "a tuple key has at most {MAX_TUPLE_PARTS} parts; nest some in a tuple of their own"
        );
        return Err(Error::new_spanned(extra, message));
    }
    let parts = tuple.elems.iter().map(|part| {
        Literal::of(part)?.ok_or_else(|| {
            Error::new_spanned(part, "the parts of a tuple key must be literals; write this value out, or make the table in build.rs")
        })
    });
    parts.collect::<Result<_>>().map(Literal::Tuple)
}

/// Recognises `UniCase::ascii("..")` and the like by name, since a macro sees no types.
fn caseless(call: &ExprCall) -> Result<Option<Literal>> {
    let Expr::Path(function) = &*call.func else {
        return Ok(None);
    };
    let mut names = function
        .path
        .segments
        .iter()
        .rev()
        .map(|segment| &segment.ident);
    let (Some(constructor), Some(owner), Some(argument)) =
        (names.next(), names.next(), call.args.first())
    else {
        return Ok(None);
    };
    let (wrapper, feature, enabled) = match (&*owner.to_string(), &*constructor.to_string()) {
        ("UniCase", "ascii" | "unicode") => {
            (Wrapper::UniCase, "unicase", cfg!(feature = "unicase"))
        }
        ("Ascii", "new") => (Wrapper::Ascii, "unicase", cfg!(feature = "unicase")),
        ("UncasedStr", "new") => (Wrapper::UncasedStr, "uncased", cfg!(feature = "uncased")),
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
            format!("`{owner}` keys need the `{feature}` feature of fks; enable it in Cargo.toml"),
        ));
    }
    match bare_literal(argument) {
        Some(Lit::Str(text)) => Ok(Some(Literal::Caseless(wrapper, text.value()))),
        _ => Err(Error::new_spanned(
            argument,
            format!(
                "`{owner}` takes a string literal here; write the text out, or use plain keys and `#![ignore_ascii_case]`"
            ),
        )),
    }
}

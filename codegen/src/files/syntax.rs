//! Checks the text from options and key files that becomes code: names, paths, the type in
//! `expr:TYPE`, and the values of that type.
//!
//! Only rustc can check types. The checks here are about syntax, so that a mistake in one value
//! cannot spill into the code around it.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Ident, Path, Token, Type};

/// The most tokens that are parsed with `syn`. Its parser is recursive, and could overflow the
/// caller's stack on deeply nested input. Longer code is only tokenised, and rustc parses it later.
const MAX_TOKENS_PARSED: usize = 48;

/// Checks that `source` is one expression. The error completes the sentence "The value ...".
pub(super) fn check_expression(source: &str) -> Result<(), String> {
    check_syntax::<Expr>(source, "expression")
}

/// Returns whether `source` is one type, with no line comment and no invisible character.
pub(super) fn is_type(source: &str) -> bool {
    // A line comment would also comment out the generated code that follows the type.
    !source.contains("//")
        && !source.contains(fks_keyfile::escape::is_hidden)
        && check_syntax::<Type>(source, "type").is_ok()
}

/// Checks that `source` parses as one `T`. `what` is the name for a `T` in the error.
fn check_syntax<T: Parse>(source: &str, what: &str) -> Result<(), String> {
    // The lexer skips a byte-order mark at the very start, but rustc would reject it in the middle
    // of the generated file. The leading space makes the lexer reject it too.
    let tokens: TokenStream = format!(" {source}")
        .parse()
        .map_err(|_| "has an unclosed bracket or quote, or is otherwise not Rust")?;
    let mut budget = MAX_TOKENS_PARSED;
    if !fits_budget(tokens.clone(), &mut budget) {
        return Ok(());
    }
    let parser = |input: ParseStream| {
        input.parse::<T>()?;
        let has_separator = input.peek(Token![,]) || input.peek(Token![;]);
        if has_separator {
            input.parse::<TokenStream>()?;
        }
        Ok(has_separator)
    };
    match parser.parse2(tokens) {
        Ok(false) => Ok(()),
        Ok(true) => Err("has a `,` or `;` outside brackets".to_owned()),
        Err(error) => Err(format!("is no Rust {what} ({error})")),
    }
}

/// Returns whether there are at most `budget` tokens, counting those inside groups. It subtracts
/// each from `budget` and stops at zero, which also bounds its recursion.
fn fits_budget(tokens: TokenStream, budget: &mut usize) -> bool {
    tokens.into_iter().all(|token| {
        let Some(left) = budget.checked_sub(1) else {
            return false;
        };
        *budget = left;
        match token {
            TokenTree::Group(group) => fits_budget(group.stream(), budget),
            _ => true,
        }
    })
}

/// Returns whether `name` is an ASCII identifier that is not a keyword in any edition.
pub(super) fn is_identifier(name: &str) -> bool {
    name != "gen" && is_alphanumeric_or(name, b"_") && syn::parse_str::<Ident>(name).is_ok()
}

/// Returns whether `path` is an ASCII path without generic arguments, such as `crate::Unit`.
pub(super) fn is_path(path: &str) -> bool {
    is_alphanumeric_or(path, b"_:") && Path::parse_mod_style.parse_str(path).is_ok()
}

/// Returns the identifier for a field called `name`, which is raw if the name is a keyword. Returns
/// `None` if no field can have that name.
pub(super) fn field_identifier(name: &str) -> Option<String> {
    if is_identifier(name) {
        return Some(name.to_owned());
    }
    let is_keyword = is_alphanumeric_or(name, b"") && name.starts_with(char::is_alphabetic);
    let cannot_be_raw = matches!(name, "crate" | "self" | "Self" | "super");
    (is_keyword && !cannot_be_raw).then(|| format!("r#{name}"))
}

/// Returns whether `text` has only ASCII letters, digits and the given `punctuation`.
fn is_alphanumeric_or(text: &str, punctuation: &[u8]) -> bool {
    text.bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || punctuation.contains(&byte))
}

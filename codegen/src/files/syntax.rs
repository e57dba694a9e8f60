//! Checks the only text that becomes code: names, paths, `expr:TYPE` and its values.
//!
//! Only rustc can check a type. These checks make sure that a mistake stays within its own value.

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Ident, Path, Token, Type};

/// `syn` recurses, on a stack whose size is not ours to choose. Longer code is left to rustc.
const MOST_TOKENS_PARSED: usize = 48;

/// Says why `source` cannot be one expression, in words that continue a sentence about it.
pub(super) fn check_expression(source: &str) -> Result<(), String> {
    check::<Expr>(source, "expression")
}

pub(super) fn is_type(source: &str) -> bool {
    // A comment would swallow what follows the type on its line.
    !source.contains("//")
        && !source.contains(fks_keyfile::escape::is_hidden)
        && check::<Type>(source, "type").is_ok()
}

fn check<T: Parse>(source: &str, what: &str) -> Result<(), String> {
    // At the very start, the lexer would drop a byte-order mark that rustc then refuses.
    let tokens: TokenStream = format!(" {source}")
        .parse()
        .map_err(|_| "has an unclosed bracket or quote, or is otherwise not Rust")?;
    let mut budget = MOST_TOKENS_PARSED;
    if !fits(tokens.clone(), &mut budget) {
        return Ok(());
    }
    let parser = |input: ParseStream| {
        input.parse::<T>()?;
        let goes_on = input.peek(Token![,]) || input.peek(Token![;]);
        if goes_on {
            input.parse::<TokenStream>()?;
        }
        Ok(goes_on)
    };
    match parser.parse2(tokens) {
        Ok(false) => Ok(()),
        Ok(true) => Err("has a `,` or `;` outside brackets".to_owned()),
        Err(error) => Err(format!("is no Rust {what} ({error})")),
    }
}

/// Whether there are at most `budget` tokens, however deep.
fn fits(tokens: TokenStream, budget: &mut usize) -> bool {
    tokens.into_iter().all(|token| {
        let Some(left) = budget.checked_sub(1) else {
            return false;
        };
        *budget = left;
        match token {
            TokenTree::Group(group) => fits(group.stream(), budget),
            _ => true,
        }
    })
}

/// Whether `name` is an identifier in every edition.
pub(super) fn is_identifier(name: &str) -> bool {
    name != "gen" && is_made_of(name, b"_") && syn::parse_str::<Ident>(name).is_ok()
}

pub(super) fn is_path(path: &str) -> bool {
    is_made_of(path, b"_:") && Path::parse_mod_style.parse_str(path).is_ok()
}

/// How a struct spells the field of this name, if it can have one: a keyword is written raw.
pub(super) fn field_name(name: &str) -> Option<String> {
    if is_identifier(name) {
        return Some(name.to_owned());
    }
    let is_keyword = is_made_of(name, b"") && name.starts_with(char::is_alphabetic);
    let cannot_be_raw = matches!(name, "crate" | "self" | "Self" | "super");
    (is_keyword && !cannot_be_raw).then(|| format!("r#{name}"))
}

fn is_made_of(text: &str, marks: &[u8]) -> bool {
    text.bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || marks.contains(&byte))
}

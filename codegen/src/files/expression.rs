//! Checks the only text that becomes code: names, `expr:TYPE` and its values.
//!
//! Only rustc can check a type. These checks make sure that a mistake stays within its own value.

use proc_macro2::{TokenStream, TokenTree};

/// Says why `source` cannot be one expression.
pub(super) fn check(source: &str) -> Result<(), &'static str> {
    let tokens: TokenStream = source
        .parse()
        .map_err(|_| "has an unclosed bracket or quote, or is otherwise not Rust")?;
    if tokens.is_empty() {
        return Err("is no Rust expression");
    }
    // Generic arguments and closure parameters have commas outside any brackets.
    let mut may_have_commas = false;
    let mut after_comma = false;
    for token in tokens {
        let punctuation = if let TokenTree::Punct(punct) = token {
            Some(punct.as_char())
        } else {
            None
        };
        after_comma = punctuation == Some(',');
        may_have_commas |= matches!(punctuation, Some('<' | '|'));
        if punctuation == Some(';') || (after_comma && !may_have_commas) {
            return Err("has a `,` or `;` outside brackets");
        }
    }
    if after_comma {
        Err("ends in a comma")
    } else {
        Ok(())
    }
}

pub(super) fn checked_type(source: &str) -> Result<String, String> {
    let source = source.trim();
    if check(source).is_ok() && !source.contains("//") && !source.contains(char::is_control) {
        Ok(source.to_owned())
    } else {
        Err("expected one Rust type after `expr:`, as in expr:crate::Token".to_owned())
    }
}

/// Whether `name` can name a static in every edition.
pub(super) fn is_identifier(name: &str) -> bool {
    const RESERVED: &str = "\
        _ Self abstract as async await become box break const continue crate do dyn else enum \
        extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return self static struct super trait true try type typeof unsafe \
        unsized use virtual where while yield";
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !RESERVED.split(' ').any(|word| word == name)
}

pub(super) fn is_path(path: &str) -> bool {
    let mut segments = path.strip_prefix("::").unwrap_or(path).split("::");
    segments.all(|segment| is_identifier(segment) || matches!(segment, "crate" | "self" | "super"))
}

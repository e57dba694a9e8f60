//! Reads the options that lead a table, and the attributes of an entry.

use fks_codegen::Family;
use fks_codegen::internal::Options;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Error, Lit, Meta, Result};

use crate::errors::Errors;
use crate::literal::bare_literal;

const OPTIONS: [&str; 5] = ["ignore_ascii_case", "compact", "flat", "family", "seed"];

fn option_name(attribute: &Attribute) -> Option<&'static str> {
    OPTIONS
        .into_iter()
        .find(|name| attribute.path().is_ident(name))
}

pub fn options(attributes: &[Attribute], errors: &mut Errors) -> Options {
    let mut options = Options::default();
    let mut seen = Vec::new();
    for attribute in attributes {
        match option_name(attribute) {
            None => errors.at(
                attribute.path(),
                "unknown option; use `ignore_ascii_case`, `compact`, `flat`, `family = \"..\"` or `seed = ..`",
            ),
            Some(name) if seen.contains(&name) => {
                errors.at(attribute, format!("`{name}` is given twice; remove one"));
            }
            Some(name) => {
                seen.push(name);
                errors.keep(set(&mut options, name, &attribute.meta));
                if options.flat && options.compact {
                    errors.at(attribute, "`flat` makes a table larger and `compact` makes it smaller; remove one of them");
                    options.flat = false;
                }
            }
        }
    }
    options
}

fn set(options: &mut Options, name: &str, option: &Meta) -> Result<()> {
    let value = match option {
        Meta::NameValue(pair) => bare_literal(&pair.value),
        _ => None,
    };
    let usage = |message: &str| Error::new_spanned(option, message);
    match (name, value) {
        ("family", Some(Lit::Str(family))) => {
            let parsed = family.value().parse::<Family>();
            options.family = Some(parsed.map_err(|error| Error::new(family.span(), error))?);
        }
        ("family", _) => {
            return Err(usage(
                "name the family in a string: `#![family = \"carter-wegman\"]`",
            ));
        }
        ("seed", Some(Lit::Int(seed))) if seed.base10_parse::<u64>().is_ok() => {
            options.seed = seed.base10_parse()?;
        }
        ("seed", _) => return Err(usage("the seed is a `u64` literal: `#![seed = 7]`")),
        _ if !matches!(option, Meta::Path(_)) => {
            return Err(usage(&format!("this option takes no value: `#![{name}]`")));
        }
        ("compact", _) => options.compact = true,
        ("flat", _) => options.flat = true,
        _ => options.ignore_ascii_case = true,
    }
    Ok(())
}

/// The `cfg` predicate under which an entry exists, or `None` if it always does.
pub fn condition(attributes: &[Attribute], errors: &mut Errors) -> Option<TokenStream> {
    let mut predicates = Vec::new();
    for attribute in attributes {
        if attribute.path().is_ident("cfg") {
            predicates.extend(errors.keep(predicate(attribute)));
        } else if let Some(name) = option_name(attribute) {
            errors.at(attribute, format!("`{name}` is an option of the whole table; write it with `#!` before the first entry"));
        } else if !attribute.path().is_ident("doc") {
            errors.at(attribute.path(), "an entry takes only `#[cfg(..)]`; remove this attribute, or put it on the enclosing item");
        }
    }
    (!predicates.is_empty()).then(|| quote!(all(#(#predicates),*)))
}

fn predicate(cfg: &Attribute) -> Result<TokenStream> {
    let is_comma =
        |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
    let mut tokens: Vec<_> = match &cfg.meta {
        Meta::List(list) => list.tokens.clone().into_iter().collect(),
        _ => Vec::new(),
    };
    if tokens.last().is_some_and(is_comma) {
        tokens.pop();
    }
    if tokens.is_empty() || tokens.iter().any(is_comma) {
        return Err(Error::new_spanned(
            cfg,
            "`cfg` takes one condition, as in `#[cfg(unix)]` or `#[cfg(any(unix, windows))]`",
        ));
    }
    Ok(tokens.into_iter().collect())
}

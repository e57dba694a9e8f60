//! Parses the options at the start of a table, such as `#![compact]` and `#![seed = 7]`.

use fks_codegen::Family;
use fks_codegen::internal::Options;
use syn::{Attribute, Error, Lit, Meta, Result};

use crate::errors::Errors;
use crate::literal::as_literal_token;

/// An option that a table macro or `phf_match!` accepts.
#[derive(Clone, Copy, PartialEq)]
enum TableOption {
    IgnoreAsciiCase,
    Compact,
    Flat,
    Family,
    Seed,
}

const OPTIONS: [(&str, TableOption); 5] = [
    ("ignore_ascii_case", TableOption::IgnoreAsciiCase),
    ("compact", TableOption::Compact),
    ("flat", TableOption::Flat),
    ("family", TableOption::Family),
    ("seed", TableOption::Seed),
];

fn find_option(attribute: &Attribute) -> Option<(&'static str, TableOption)> {
    OPTIONS
        .into_iter()
        .find(|(name, _)| attribute.path().is_ident(name))
}

/// Returns the name of the option that `attribute` sets, or `None` if it is not an option.
pub fn option_name(attribute: &Attribute) -> Option<&'static str> {
    find_option(attribute).map(|(name, _)| name)
}

/// Returns the options that `attributes` set, and records an error for each invalid attribute.
pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> Options {
    let mut options = Options::default();
    let mut seen = Vec::new();
    for attribute in attributes {
        match find_option(attribute) {
            None => errors.push_spanned(
                attribute.path(),
                "unknown option; \
                 use `ignore_ascii_case`, `compact`, `flat`, `family = \"..\"` or `seed = ..`",
            ),
            Some((name, option)) if seen.contains(&option) => {
                errors.push_spanned(attribute, format!("`{name}` is given twice; remove one"));
            }
            Some((name, option)) => {
                seen.push(option);
                errors.ok_or_push(set(&mut options, option, name, &attribute.meta));
                if options.flat && options.compact {
                    errors.push_spanned(
                        attribute,
                        "`flat` makes a table larger and `compact` makes it smaller; \
                         remove one of them",
                    );
                    // Clearing one of them keeps later options from repeating this error.
                    options.flat = false;
                }
            }
        }
    }
    options
}

/// Sets `option`, which is called `name`, from the contents of its attribute.
fn set(options: &mut Options, option: TableOption, name: &str, meta: &Meta) -> Result<()> {
    let value = match meta {
        Meta::NameValue(pair) => as_literal_token(&pair.value),
        Meta::Path(_) | Meta::List(_) => None,
    };
    let usage = |message: &str| Error::new_spanned(meta, message);
    let flag = || match meta {
        Meta::Path(_) => Ok(true),
        Meta::NameValue(_) | Meta::List(_) => {
            Err(usage(&format!("this option takes no value: `#![{name}]`")))
        }
    };
    match option {
        TableOption::IgnoreAsciiCase => options.ignore_ascii_case = flag()?,
        TableOption::Compact => options.compact = flag()?,
        TableOption::Flat => options.flat = flag()?,
        TableOption::Family => {
            let Some(Lit::Str(family)) = value else {
                return Err(usage(
                    "name the family in a string: `#![family = \"carter-wegman\"]`",
                ));
            };
            let parsed = family.value().parse::<Family>();
            options.family = Some(parsed.map_err(|error| Error::new(family.span(), error))?);
        }
        TableOption::Seed => {
            let seed = match value {
                Some(Lit::Int(seed)) => seed.base10_parse().ok(),
                _ => None,
            };
            options.seed =
                seed.ok_or_else(|| usage("the seed is a `u64` literal: `#![seed = 7]`"))?;
        }
    }
    Ok(())
}

//! `include_map!` and `include_set!`.

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, Event, Opt, Topic, ValueType};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Lit, LitStr, Result, Token};

use crate::errors::Errors;
use crate::literal::bare_literal;
use crate::parse::{CratePath, Kind};

/// Keywords in some editions only.
const NEWER_KEYWORDS: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// `"path", name = value, ..`
pub struct Include {
    krate: CratePath,
    kind: Kind,
    path: LitStr,
    options: Vec<(Ident, Expr)>,
}

impl Parse for Include {
    fn parse(input: ParseStream) -> Result<Self> {
        const OPTION: &str = "expected an option after a comma, as in `, key_type = \"u32\"`";

        let (krate, kind) = (input.parse()?, input.parse()?);
        let path = input.parse().map_err(|error| {
            Error::new(
                error.span(),
                "expected the file's path from the package root, as a string literal",
            )
        })?;
        let mut options = Vec::new();
        while !input.is_empty() {
            let comma = input.parse::<Option<Token![,]>>()?;
            if input.is_empty() {
                break;
            }
            if comma.is_none() || !input.peek(Ident::peek_any) || !input.peek2(Token![=]) {
                return Err(input.error(OPTION));
            }
            // `where` is a keyword.
            let name = Ident::parse_any(input)?.unraw();
            input.parse::<Token![=]>()?;
            options.push((name, input.parse()?));
        }
        Ok(Self {
            krate,
            kind,
            path,
            options,
        })
    }
}

pub fn table(include: &Include) -> Result<TokenStream> {
    let Include { krate, path, .. } = include;
    let at_path = |message: String| Error::new(path.span(), message);
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let full_path =
        std::path::absolute(root.join(path.value())).map_err(|error| at_path(error.to_string()))?;

    let (mut lints, mut warnings, mut summary) = (Vec::new(), Vec::new(), None);
    let loaded = key_file(include, full_path.clone())?.load(&mut |event| match event {
        Event::Lint(message) => lints.push(message),
        Event::Warning(message) => warnings.push(message),
        Event::Summary(message) => summary = Some(message),
        Event::Note(_) | Event::Progress { .. } => {}
    });
    // A failed macro can raise no warning, and one may name the cause.
    let loaded = loaded.map_err(|error| {
        let add = |message, warning| format!("{message}\nwarning: {warning}");
        at_path(lints.iter().chain(&warnings).fold(error.to_string(), add))
    })?;
    for warning in &warnings {
        print("warning", warning);
    }
    if let Some(summary) = &summary {
        print("note", summary);
    }
    let lints = lints.iter().map(|message| lint(message, path));

    let mut table = loaded
        .expression("__fks")
        .to_string()
        .parse()
        .map_err(|error| at_path(format!("a value is not Rust source: {error}")))?;
    let names_own_items = |of: &ValueType| of.has_code() || !of.enums().is_empty();
    if loaded.rows().value_type().is_some_and(names_own_items) {
        table = in_edition_of(path.span(), table);
    }
    let watched = full_path.to_str().ok_or_else(|| {
        at_path("rustc cannot watch a path that is not UTF-8; move the package".into())
    })?;
    Ok(quote!({
        use #krate::__macros::root as __fks;
        #(#lints)*
        // Makes Cargo rebuild when the file changes.
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);
        #table
    }))
}

fn key_file(include: &Include, path: PathBuf) -> Result<KeyFile> {
    let mut file = KeyFile::for_caller(Some(path), Caller::Macro);
    file.shown_as(&include.path.value());
    if include.kind == Kind::Map {
        file.needs_values();
    } else {
        file.no_values();
    }

    let mut errors = Errors::default();
    for (position, (name, value)) in include.options.iter().enumerate() {
        let Some(option) = errors.keep(option_named(name, value)) else {
            continue;
        };
        let mut earlier = include.options[..position].iter();
        if earlier.any(|(earlier, _)| earlier == name) && !option.is_repeated() {
            errors.at(name, format!("`{name}` is given twice; remove one"));
        } else if option == Opt::NoValues {
            errors.at(name, "the macro's name decides this; remove it, and use `include_set!` for the keys alone");
        } else if include.kind == Kind::Set && Opt::OF_VALUES.contains(&option) {
            errors.at(
                name,
                "a set has no values; remove this option, or use `include_map!`",
            );
        } else if let Some(text) = errors.keep(option_text(value)) {
            if let Err(error) = file.set_option(option, &text) {
                errors.at(quote!(#name = #value), error);
            }
        }
    }
    errors.finish().map(|()| file)
}

fn option_named(name: &Ident, value: &Expr) -> Result<Opt> {
    let is_offered = |option: &Opt| option.topic() != Topic::Module;
    let known = Opt::named(&name.to_string()).filter(is_offered);
    known.ok_or_else(|| {
        let offered = Opt::ALL.iter().copied().filter(is_offered);
        let all = offered.map(Opt::name).collect::<Vec<_>>().join(", ");
        let message = format!("unknown option \"{name}\"; the options are {all}");
        Error::new_spanned(quote!(#name = #value), message)
    })
}

/// The value as the command line would give it.
fn option_text(value: &Expr) -> Result<String> {
    match bare_literal(value) {
        Some(Lit::Str(text)) => Ok(text.value()),
        Some(Lit::Char(character)) => Ok(character.value().to_string()),
        Some(Lit::Int(number)) => Ok(number.base10_digits().to_owned()),
        Some(Lit::Bool(flag)) => Ok(flag.value.to_string()),
        _ => Err(Error::new_spanned(
            value,
            "expected a string in quotes, a character, a whole number, `true` or `false`",
        )),
    }
}

/// Has the edition of `user`, and not this crate's, decide which words of `tokens` are keywords.
fn in_edition_of(user: Span, tokens: TokenStream) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        match &mut token {
            TokenTree::Group(group) => {
                *group = Group::new(group.delimiter(), in_edition_of(user, group.stream()));
            }
            TokenTree::Ident(word) if NEWER_KEYWORDS.iter().any(|keyword| word == keyword) => {
                word.set_span(user);
            }
            _ => {}
        }
        token
    });
    moved.collect()
}

/// Shows a message in a way that `deny(warnings)` cannot make an error. Cargo hides the lints of
/// dependencies but not their standard error, so this is silent unless the user selected the package.
fn print(level: &str, message: &str) {
    if env::var_os("CARGO_PRIMARY_PACKAGE").is_some() {
        // Unlike `eprintln!`, this does not panic if standard error is closed.
        let _ = writeln!(io::stderr(), "{level}: {message}");
    }
}

/// A stable macro can raise a lint only by using something deprecated.
fn lint(message: &str, path: &LitStr) -> TokenStream {
    let name = format_ident!("KEY_FILE", span = path.span());
    quote! {
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #name
        };
    }
}

//! Expands `include_map!` and `include_set!`, which make a table from a key file.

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
use crate::literal::as_literal_token;
use crate::parse::{CratePath, TableKind};

/// The words that are keywords in this crate's edition, but identifiers in some older one.
const NEWER_KEYWORDS: [&str; 5] = ["async", "await", "dyn", "gen", "try"];

/// The input of `include_map!` or `include_set!`: `"path", name = value, ..`.
pub struct IncludeInput {
    krate: CratePath,
    kind: TableKind,
    path: LitStr,
    options: Vec<(Ident, Expr)>,
}

impl Parse for IncludeInput {
    fn parse(input: ParseStream) -> Result<Self> {
        const EXPECTED_OPTION: &str =
            "expected an option after a comma, as in `, key_type = \"u32\"`";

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
                return Err(input.error(EXPECTED_OPTION));
            }
            // `parse_any` accepts keywords, which the option `where` needs.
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

/// Reads the key file, and returns the expression for its table.
pub fn table(include: &IncludeInput) -> Result<TokenStream> {
    let IncludeInput { krate, path, .. } = include;
    let error_at_path = |message: String| Error::new(path.span(), message);
    let root = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let full_path = std::path::absolute(root.join(path.value()))
        .map_err(|error| error_at_path(error.to_string()))?;

    let (mut lints, mut warnings, mut summary) = (Vec::new(), Vec::new(), None);
    let loaded = configure_key_file(include, full_path.clone())?.load(&mut |event| match event {
        Event::Lint(message) => lints.push(message),
        Event::Warning(message) => warnings.push(message),
        Event::Summary(message) => summary = Some(message),
        Event::Note(_) | Event::Progress { .. } => {}
    });
    // A macro that fails cannot also raise warnings. One of them may explain the failure, so they
    // are appended to the error.
    let loaded = loaded.map_err(|error| {
        let add = |message, warning| format!("{message}\nwarning: {warning}");
        error_at_path(lints.iter().chain(&warnings).fold(error.to_string(), add))
    })?;
    for warning in &warnings {
        print_to_stderr("warning", warning);
    }
    if let Some(summary) = &summary {
        print_to_stderr("note", summary);
    }
    let lints = lints.iter().map(|message| expand_lint(message, path));

    let mut table = loaded
        .expression("__fks")
        .to_string()
        .parse()
        .map_err(|error| error_at_path(format!("a value is not Rust source: {error}")))?;
    let names_user_items =
        |value_type: &ValueType| value_type.has_code() || !value_type.enums().is_empty();
    if loaded.rows().value_type().is_some_and(names_user_items) {
        table = respan_keywords(path.span(), table);
    }
    let watched_path = full_path.to_str().ok_or_else(|| {
        error_at_path("rustc cannot watch a path that is not UTF-8; move the package".into())
    })?;
    Ok(quote!({
        use #krate::__macros::root as __fks;
        #(#lints)*
        // Including the file makes Cargo rebuild the crate when the file changes.
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched_path);
        #table
    }))
}

/// Returns the key file at `path` with the macro's options set, or every error in those options.
fn configure_key_file(include: &IncludeInput, path: PathBuf) -> Result<KeyFile> {
    let mut file = KeyFile::for_caller(Some(path), Caller::Macro);
    file.display_name(&include.path.value());
    if include.kind == TableKind::Map {
        file.needs_values();
    } else {
        file.no_values();
    }

    let mut errors = Errors::default();
    for (index, (name, value)) in include.options.iter().enumerate() {
        let Some(option) = errors.ok_or_push(find_option(name, value)) else {
            continue;
        };
        let mut earlier = include.options[..index].iter();
        if earlier.any(|(earlier, _)| earlier == name) && !option.is_repeated() {
            errors.push_spanned(name, format!("`{name}` is given twice; remove one"));
        } else if option == Opt::NoValues {
            errors.push_spanned(
                name,
                "the macro's name decides this; \
                 remove it, and use `include_set!` for the keys alone",
            );
        } else if include.kind == TableKind::Set && Opt::OF_VALUES.contains(&option) {
            errors.push_spanned(
                name,
                "a set has no values; remove this option, or use `include_map!`",
            );
        } else if let Some(text) = errors.ok_or_push(option_text(value)) {
            if let Err(error) = file.set_option(option, &text) {
                errors.push_spanned(quote!(#name = #value), error);
            }
        }
    }
    errors.finish().map(|()| file)
}

/// Returns the option called `name`. Options that shape a generated module are not offered, because
/// a macro writes only an expression.
fn find_option(name: &Ident, value: &Expr) -> Result<Opt> {
    let is_offered = |option: &Opt| option.topic() != Topic::Module;
    let known = Opt::named(&name.to_string()).filter(is_offered);
    known.ok_or_else(|| {
        let offered = Opt::ALL.iter().copied().filter(is_offered);
        let all = offered.map(Opt::name).collect::<Vec<_>>().join(", ");
        let message = format!("unknown option \"{name}\"; the options are {all}");
        Error::new_spanned(quote!(#name = #value), message)
    })
}

/// Returns an option's value as the text that the command line would take.
fn option_text(value: &Expr) -> Result<String> {
    match as_literal_token(value) {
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

/// Gives `user_span` to each of the [`NEWER_KEYWORDS`] in `tokens`.
///
/// A token's span decides its edition. Code from the key file may use a word such as `gen` as an
/// identifier, which must work if the user's edition allows it.
fn respan_keywords(user_span: Span, tokens: TokenStream) -> TokenStream {
    let respanned = tokens.into_iter().map(|mut token| {
        match &mut token {
            TokenTree::Group(group) => {
                *group = Group::new(
                    group.delimiter(),
                    respan_keywords(user_span, group.stream()),
                );
            }
            TokenTree::Ident(word) if NEWER_KEYWORDS.iter().any(|keyword| word == keyword) => {
                word.set_span(user_span);
            }
            _ => {}
        }
        token
    });
    respanned.collect()
}

/// Prints a message that `deny(warnings)` cannot turn into an error.
///
/// Cargo hides the lints of dependencies, but not their standard error. So this prints only in a
/// package that the user asked Cargo to build.
fn print_to_stderr(level: &str, message: &str) {
    if env::var_os("CARGO_PRIMARY_PACKAGE").is_some() {
        // Unlike `eprintln!`, this does not panic if standard error is closed.
        let _ = writeln!(io::stderr(), "{level}: {message}");
    }
}

/// Returns an item that makes rustc warn with `message` at `path`. Stable Rust gives a macro no way
/// to raise a warning, so the item uses a deprecated constant that has the message as its note.
fn expand_lint(message: &str, path: &LitStr) -> TokenStream {
    let name = format_ident!("KEY_FILE", span = path.span());
    quote! {
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #name
        };
    }
}

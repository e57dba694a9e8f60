//! `include_map!` and `include_set!`.

use std::env;
use std::path::PathBuf;

use fks_codegen::files::KeyFile;
use fks_codegen::files::internal::{Caller, Event, Loaded};
use fks_codegen::internal::KeyType;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Lit, LitStr, Result, Token};

use crate::errors::Errors;
use crate::literal::bare_literal;
use crate::parse::{CratePath, Kind};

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
            if comma.is_none() || !input.peek(syn::Ident) || !input.peek2(Token![=]) {
                return Err(input.error(OPTION));
            }
            let name = input.parse()?;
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

    let mut warnings = TokenStream::new();
    let loaded = key_file(include, full_path.clone())?
        .load(&mut |event| {
            if let Event::Warning(message) = event {
                warnings.extend(warning(&message, path));
            }
        })
        .map_err(|error| at_path(error.to_string()))?;

    let tokens = |source: String| {
        source
            .parse::<TokenStream>()
            .map_err(|error| at_path(format!("a value is not Rust source: {error}")))
    };
    let table_type = tokens(table_type(&loaded))?;
    let table = tokens(loaded.expression("__fks").to_string())?;
    let watched = full_path.to_str().ok_or_else(|| {
        at_path("rustc cannot watch a path that is not UTF-8; move the package".into())
    })?;
    Ok(quote!({
        use #krate as __fks;
        // In case the user has a type named `u8`.
        use ::core::primitive::*;
        #warnings
        // Makes Cargo rebuild when the file changes.
        const _: &[u8] = ::core::include_bytes!(#watched);
        // The keys and values were checked against these types, and could wrap around in others.
        #[allow(clippy::approx_constant, clippy::excessive_precision)]
        const __FKS_TABLE: __fks::#table_type = #table;
        __FKS_TABLE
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
        if include.options[..position]
            .iter()
            .any(|(earlier, _)| earlier == name)
        {
            errors.at(name, format!("`{name}` is given twice; remove one"));
        } else if name == "no_values" {
            errors.at(name, "the macro's name decides this; remove it, and use `include_set!` for the keys alone");
        } else if include.kind == Kind::Set && (name == "value_type" || name == "value_column") {
            errors.at(
                name,
                "a set has no values; remove this option, or use `include_map!`",
            );
        } else if let Some(text) = errors.keep(option_text(value))
            && let Err(error) = file.set(&name.to_string(), &text)
        {
            errors.at(quote!(#name = #value), error);
        }
    }
    errors.finish().map(|()| file)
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

/// The table's type, without the crate's path.
fn table_type(loaded: &Loaded) -> String {
    let value = loaded.value_type();
    let key = match loaded.key_type() {
        KeyType::Str => None,
        KeyType::Bytes => Some("&'static [u8]"),
        KeyType::Char => Some("char"),
        KeyType::Integer(name) => Some(name),
    };
    match (key, value) {
        (None, None) => "StrSet".to_owned(),
        (None, Some(value)) => format!("StrMap<{value}>"),
        (Some(key), None) => format!("Set<{key}>"),
        (Some(key), Some(value)) => format!("Map<{key}, {value}>"),
    }
}

/// A stable macro can raise a warning only by using something deprecated.
fn warning(message: &str, path: &LitStr) -> TokenStream {
    let name = format_ident!("KEY_FILE", span = path.span());
    quote! {
        const _: () = {
            #[deprecated = #message]
            const #name: () = ();
            #name
        };
    }
}

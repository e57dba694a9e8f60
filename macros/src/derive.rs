//! `#[derive(Key)]`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Error, Fields, LitStr, Path, Result};

use crate::crate_name::crate_name;
use crate::errors::Errors;

pub fn key(input: &DeriveInput) -> TokenStream {
    let mut errors = Errors::default();
    let given = errors.keep(crate_path(&input.attrs)).flatten();
    let Some(krate) = given.or_else(dependency_path) else {
        let message = "`derive(Key)` cannot find fks among this crate's dependencies; add it, or write `#[fks(crate = \"path::to::fks\")]` on the enum";
        return Error::new(Span::call_site(), message).into_compile_error();
    };
    let variants = variants(input, &mut errors);
    let name = &input.ident;
    match errors.finish() {
        Ok(()) => quote!(#krate::__private::key_enum! { #name { #(#variants),* } }),
        Err(errors) => stub(input, &krate, errors),
    }
}

/// The errors, and impls without which each use of the type as a key would add another.
fn stub(input: &DeriveInput, krate: &Path, errors: Error) -> TokenStream {
    let name = &input.ident;
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let errors = errors.into_compile_error();
    quote! {
        const _: () = {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct __FksViewer;

            impl __FksViewer {
                // rustc does not evaluate a table that calls a function with errors in it.
                pub const fn view<__K>(self, _: &__K) -> #krate::__private::KeyView<'static> {
                    #errors
                }
            }
            impl #generics #krate::__private::ConstKey for #name #arguments #bounds {
                type Viewer = __FksViewer;
                const VIEWER: __FksViewer = __FksViewer;
            }
            impl #generics #krate::PhfHash for #name #arguments #bounds {
                fn phf_hash<__H: ::core::hash::Hasher>(&self, _: &mut __H) {}
            }
            impl #generics #krate::PhfEq<Self> for #name #arguments #bounds {
                fn phf_eq(&self, _: &Self) -> ::core::primitive::bool { false }
            }
        };
    }
}

fn variants<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Vec<&'a Ident> {
    let Data::Enum(data) = &input.data else {
        errors.at(&input.ident, "only an enum can derive `Key`; use a tuple as the key, or implement `PhfHash` and make the table in build.rs");
        return Vec::new();
    };
    if !input.generics.params.is_empty() {
        errors.at(
            &input.generics,
            "a key enum cannot be generic; remove the parameters",
        );
    }
    for variant in &data.variants {
        if !matches!(variant.fields, Fields::Unit) {
            errors.at(&variant.fields, "the variants of a key enum have no fields; remove this, or implement `PhfHash` and make the table in build.rs");
        }
        for attribute in variant.attrs.iter().filter(|attribute| is_ours(attribute)) {
            errors.at(
                attribute,
                "`#[fks(..)]` does not apply to a variant; move it to the enum",
            );
        }
    }
    data.variants.iter().map(|variant| &variant.ident).collect()
}

fn is_ours(attribute: &Attribute) -> bool {
    attribute.path().is_ident("fks")
}

/// The path in `#[fks(crate = "path")]`.
fn crate_path(attributes: &[Attribute]) -> Result<Option<Path>> {
    const USAGE: &str = "write `#[fks(crate = \"path::to::fks\")]`";
    let mut path = None;
    for attribute in attributes.iter().filter(|attribute| is_ours(attribute)) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error(format!("unknown option; {USAGE}")));
            }
            if path.is_some() {
                return Err(option.error("`crate` is given twice; remove one"));
            }
            let parsed = option
                .value()
                .and_then(|value| value.parse::<LitStr>()?.parse_with(Path::parse_mod_style));
            path = Some(parsed.map_err(|error| {
                Error::new(
                    error.span(),
                    format!("expected a path in a string; {USAGE}"),
                )
            })?);
            Ok(())
        })?;
    }
    Ok(path)
}

fn dependency_path() -> Option<Path> {
    // Raw, since Cargo lets a dependency be named like a keyword.
    syn::parse_str(&format!("::r#{}", crate_name()?)).ok()
}

//! `#[derive(Key)]`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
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
    let parts = match errors.finish() {
        Ok(()) => working(&input.ident, &variants, &krate),
        Err(errors) => failed(&krate, errors),
    };
    let (name, Parts { place, view, more }) = (&input.ident, parts);
    let name = unlinted(name);
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    // The names have a prefix because hygiene does not keep a user's constant out of a pattern.
    quote! {
        const _: () = {
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct __FksViewer;

            impl __FksViewer {
                #[inline]
                #view
            }

            #[inline]
            const fn __fks_place #generics (__fks_key: &#name #arguments) -> ::core::primitive::u32
            #bounds {
                #place
            }

            impl #generics #krate::__private::ConstKey for #name #arguments #bounds {
                type Viewer = __FksViewer;
                const VIEWER: __FksViewer = __FksViewer;
            }

            impl #generics #krate::PhfHash for #name #arguments #bounds {
                const KEY_SHAPE: #krate::__private::KeyShape = #krate::__private::KeyShape::Variant;

                #[inline]
                fn phf_hash<__FksHasher: ::core::hash::Hasher>(&self, __fks_state: &mut __FksHasher) {
                    ::core::hash::Hasher::write_u32(__fks_state, __fks_place(self));
                }

                #[inline]
                fn key_view(&self) -> ::core::option::Option<#krate::__private::KeyView<'_>> {
                    ::core::option::Option::Some(__FksViewer.view(self))
                }
            }

            impl #generics #krate::PhfEq<Self> for #name #arguments #bounds {
                #[inline]
                fn phf_eq(&self, __fks_other: &Self) -> ::core::primitive::bool {
                    __fks_place(self) == __fks_place(__fks_other)
                }
            }

            #more
        };
    }
}

/// What differs when the input has mistakes. The rest is there even then, since each use of the
/// type as a key would otherwise add another error.
struct Parts {
    /// The body of the function that numbers a key.
    place: TokenStream,
    /// The viewer's method.
    view: TokenStream,
    /// Further items.
    more: TokenStream,
}

/// A variant's value as a key is its place in the enum, so the enum needs neither `Copy` nor `Eq`.
/// Source from build.rs states the place that each variant had, so that it does not compile against
/// a different list.
fn working(name: &Ident, variants: &[&Ident], krate: &Path) -> Parts {
    let sources = (variants.iter().enumerate())
        .map(|(place, variant)| format!("const {{ {name}::{variant}.__fks_at({place}) }}"));
    let name = unlinted(name);
    let variants: Vec<_> = variants.iter().copied().map(unlinted).collect();
    let places = (0..).map(Literal::u32_unsuffixed);
    Parts {
        place: quote!(match *__fks_key { #(#name::#variants => #places,)* }),
        view: quote! {
            pub const fn view(self, __fks_key: &#name) -> #krate::__private::KeyView<'static> {
                #krate::__private::KeyView::integer(__fks_place(__fks_key) as ::core::primitive::u128)
            }
        },
        more: quote! {
            impl #name {
                #[doc(hidden)]
                #[must_use]
                pub const fn __fks_at(self, __fks_expected: ::core::primitive::u32) -> Self {
                    ::core::assert!(
                        __fks_place(&self) == __fks_expected,
                        "the enum's variants have moved since this table was generated; generate it again"
                    );
                    self
                }
            }

            impl #krate::FmtConst for #name {
                fn fmt_const(&self, __fks_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match *self { #(Self::#variants => __fks_out.write_str(#sources),)* }
                }
            }
        },
    }
}

fn failed(krate: &Path, errors: Error) -> Parts {
    let errors = errors.into_compile_error();
    Parts {
        place: quote!(0),
        // rustc does not evaluate a table that calls a function with errors in it.
        view: quote! {
            pub const fn view<__FksKey>(self, _: &__FksKey) -> #krate::__private::KeyView<'static> {
                #errors
            }
        },
        more: TokenStream::new(),
    }
}

/// The name as the derive's own, so that rustc does not warn if it is deprecated. It is raw because
/// this crate's edition may have more keywords.
fn unlinted(name: &Ident) -> Ident {
    let span = Span::call_site().located_at(name.span());
    Ident::new_raw(&name.unraw().to_string(), span)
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

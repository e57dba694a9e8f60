//! The first stage: splits the input of a table macro or of `phf_match!` into entries.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, Ident, Result, Token, braced, token};

use crate::source_expr::SourceExpr;

/// The input of `phf!`, `phf_map!`, `phf_set!` or one of their ordered forms.
pub struct TableInput {
    pub krate: CratePath,
    pub kind: TableKind,
    pub options: Vec<Attribute>,
    pub entries: Vec<Entry>,
}

/// The input of `phf_match!`.
pub struct MatchInput {
    pub krate: CratePath,
    /// The expression whose text is matched.
    pub scrutinee: SourceExpr,
    pub options: Vec<Attribute>,
    pub arms: Vec<Entry>,
    /// The braces around the arms. The error for a missing default arm points at the closing one.
    pub braces: token::Brace,
}

/// The path of the crate `fks`. Each public macro passes its `$crate` as the first token.
pub type CratePath = TokenTree;

/// Which collection a macro makes.
#[derive(Clone, Copy, PartialEq)]
pub enum TableKind {
    Map,
    Set,
    /// The macro is `phf!`, whose first entry decides. After parsing, this means an empty table.
    Either,
}

/// An entry of a table or an arm of `phf_match!`: `#[attribute] key | key => value`.
pub struct Entry {
    pub attributes: Vec<Attribute>,
    pub keys: Vec<SourceExpr>,
    /// The value or the arm's body. This is `None` in a set.
    pub value: Option<TokenStream>,
}

impl Parse for TableKind {
    fn parse(input: ParseStream) -> Result<Self> {
        let name: Ident = input.parse()?;
        match name.to_string().as_str() {
            "map" => Ok(Self::Map),
            "set" => Ok(Self::Set),
            "either" => Ok(Self::Either),
            _ => Err(Error::new(name.span(), "expected `map`, `set` or `either`")),
        }
    }
}

impl Parse for TableInput {
    fn parse(input: ParseStream) -> Result<Self> {
        let krate = input.parse()?;
        let requested: TableKind = input.parse()?;
        let options = parse_options(input)?;
        let mut kind = requested;
        let mut entries = Vec::new();
        while !input.is_empty() {
            let (attributes, keys) = parse_attributes_and_keys(input)?;
            let has_value = input.peek(Token![=>]);
            if kind == TableKind::Either {
                kind = if has_value {
                    TableKind::Map
                } else {
                    TableKind::Set
                };
            }
            if has_value != (kind == TableKind::Map) {
                return Err(wrong_kind_error(input, &keys, requested, kind));
            }
            let value = has_value.then(|| parse_value(input)).transpose()?;
            entries.push(Entry {
                attributes,
                keys,
                value,
            });
            parse_comma(input)?;
        }
        Ok(Self {
            krate,
            kind,
            options,
            entries,
        })
    }
}

impl Parse for MatchInput {
    fn parse(input: ParseStream) -> Result<Self> {
        const USAGE: &str = "write `phf_match!(text, { \"key\" => value, _ => default })`";

        let krate = input.parse()?;
        let scrutinee =
            SourceExpr::parse(input, Expr::parse_without_eager_brace).map_err(|error| {
                Error::new(error.span(), format!("expected the text to match; {USAGE}"))
            })?;
        if input.parse::<Option<Token![,]>>()?.is_none() || !input.peek(token::Brace) {
            return Err(input.error(format!("expected `,` and the arms in braces; {USAGE}")));
        }
        let body;
        let braces = braced!(body in input);
        let options = parse_options(&body)?;
        let mut arms = Vec::new();
        while !body.is_empty() {
            arms.push(parse_arm(&body)?);
        }
        input.parse::<Option<Token![,]>>()?;
        if !input.is_empty() {
            return Err(input.error(format!("nothing may follow the arms; {USAGE}")));
        }
        Ok(Self {
            krate,
            scrutinee,
            options,
            arms,
            braces,
        })
    }
}

/// Parses the inner attributes before the first entry, and an optional comma after them.
fn parse_options(input: ParseStream) -> Result<Vec<Attribute>> {
    let options = Attribute::parse_inner(input)?;
    if !options.is_empty() {
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(options)
}

/// Parses an entry up to its `=>`, with a specific error for each common mistake.
fn parse_attributes_and_keys(input: ParseStream) -> Result<(Vec<Attribute>, Vec<SourceExpr>)> {
    if input.peek(Token![#]) && input.peek2(Token![!]) {
        let option = Attribute::parse_inner(input)?.remove(0);
        return Err(Error::new_spanned(
            option,
            "an option applies to the whole table; move it before the first entry",
        ));
    }
    let attributes = Attribute::parse_outer(input)?;
    input.parse::<Option<Token![|]>>()?;
    if input.is_empty() || input.peek(Token![,]) || input.peek(Token![=>]) {
        return Err(match attributes.last() {
            Some(attribute) => Error::new_spanned(attribute, "expected a key after this attribute"),
            None => input.error("expected a key before this"),
        });
    }
    let keys = SourceExpr::parse(input, Expr::parse)?;
    if let Expr::Assign(assignment) = &keys.expression {
        return Err(Error::new(
            assignment.eq_token.spans[0],
            MISSING_ARROW_MESSAGE,
        ));
    }
    if input.peek(Token![:]) {
        return Err(input.error(MISSING_ARROW_MESSAGE));
    }
    if input.peek(Token![if]) {
        return Err(input.error("a key cannot have a guard; move the `if` to the right of `=>`"));
    }
    Ok((attributes, keys.split_alternatives()?))
}

const MISSING_ARROW_MESSAGE: &str = "write `=>` between a key and its value";

/// Returns the error for a map's entry without a value, or a set's entry with one.
///
/// `requested` is what the macro's name asked for. It differs from `kind` only in `phf!`.
fn wrong_kind_error(
    input: ParseStream,
    keys: &[SourceExpr],
    requested: TableKind,
    kind: TableKind,
) -> Error {
    match (requested, kind) {
        (TableKind::Either, TableKind::Map) => Error::new_spanned(
            keys.last(),
            "the first entry has a value, so this key needs one too: add `=> value`",
        ),
        (_, TableKind::Map) => Error::new_spanned(
            keys.last(),
            "this key has no value; add `=> value`, or use `phf_set!`",
        ),
        (TableKind::Either, _) => {
            input.error("the first entry has no value; give every key a value, or none")
        }
        _ => input.error("a set has no values; remove this one, or use `phf_map!`"),
    }
}

/// Parses `=> value`.
fn parse_value(input: ParseStream) -> Result<TokenStream> {
    parse_arrow(input)?;
    // Most values are a single token followed by a comma. Taking that token without parsing it as
    // an expression makes large tables compile faster.
    let after_first = input
        .cursor()
        .token_tree()
        .and_then(|(_, rest)| rest.punct());
    if after_first.is_some_and(|(next, _)| next.as_char() == ',') {
        return input.parse::<TokenTree>().map(TokenStream::from);
    }
    SourceExpr::parse(input, Expr::parse).map(SourceExpr::into_token_stream)
}

/// Parses `=>`, and checks that a value follows it.
fn parse_arrow(input: ParseStream) -> Result<()> {
    let arrow: Token![=>] = input.parse()?;
    if input.is_empty() || input.peek(Token![,]) {
        return Err(Error::new_spanned(arrow, "expected a value after `=>`"));
    }
    Ok(())
}

/// Parses the comma after an entry. The last entry does not need one.
fn parse_comma(input: ParseStream) -> Result<()> {
    if input.is_empty() || input.parse::<Option<Token![,]>>()?.is_some() {
        return Ok(());
    }
    Err(input.error("expected `,` here; commas separate the entries"))
}

/// Parses an arm of `phf_match!`, with the same rules for commas as `match`.
fn parse_arm(input: ParseStream) -> Result<Entry> {
    let (attributes, keys) = parse_attributes_and_keys(input)?;
    if !input.peek(Token![=>]) {
        return Err(Error::new_spanned(
            keys.last(),
            "this arm has no body; add `=> value`",
        ));
    }
    parse_arrow(input)?;
    let body = SourceExpr::parse(input, Expr::parse_with_earlier_boundary_rule)?;
    if is_block_like(&body.expression) {
        input.parse::<Option<Token![,]>>()?;
    } else {
        parse_comma(input)?;
    }
    Ok(Entry {
        attributes,
        keys,
        value: Some(body.into_token_stream()),
    })
}

/// Returns whether `body` is a block-like expression, which needs no comma after it in a `match`.
fn is_block_like(body: &Expr) -> bool {
    match body {
        Expr::Group(group) => is_block_like(&group.expr),
        Expr::Block(_)
        | Expr::Const(_)
        | Expr::ForLoop(_)
        | Expr::If(_)
        | Expr::Loop(_)
        | Expr::Match(_)
        | Expr::Unsafe(_)
        | Expr::While(_) => true,
        _ => false,
    }
}

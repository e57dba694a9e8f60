//! First stage: splits the input of a table macro or of `phf_match!` into entries.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Expr, Ident, Result, Token, braced, token};

use crate::written::Written;

/// The input of `phf!`, `phf_map!` and their kin.
pub struct TableInput {
    pub krate: CratePath,
    pub kind: Kind,
    pub options: Vec<Attribute>,
    pub entries: Vec<Entry>,
}

/// The input of `phf_match!`.
pub struct MatchInput {
    pub krate: CratePath,
    pub scrutinee: Written,
    pub options: Vec<Attribute>,
    pub arms: Vec<Entry>,
    pub braces: token::Brace,
}

/// The `$crate` that a public macro passes first.
pub type CratePath = TokenTree;

/// Which collection a macro makes.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Map,
    Set,
    /// `phf!`, until its first entry decides.
    Either,
}

/// `#[attribute] key | key => value`, where a set has no value.
pub struct Entry {
    pub attributes: Vec<Attribute>,
    pub keys: Vec<Written>,
    pub value: Option<TokenStream>,
}

impl Parse for Kind {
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
        let asked: Kind = input.parse()?;
        let options = options(input)?;
        let mut kind = asked;
        let mut entries = Vec::new();
        while !input.is_empty() {
            let (attributes, keys) = attributes_and_keys(input)?;
            let has_value = input.peek(Token![=>]);
            if kind == Kind::Either {
                kind = if has_value { Kind::Map } else { Kind::Set };
            }
            if has_value != (kind == Kind::Map) {
                return Err(wrong_kind(input, &keys, asked, kind));
            }
            let value = has_value.then(|| value(input)).transpose()?;
            entries.push(Entry {
                attributes,
                keys,
                value,
            });
            comma(input)?;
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
            Written::parse(input, Expr::parse_without_eager_brace).map_err(|error| {
                Error::new(error.span(), format!("expected the text to match; {USAGE}"))
            })?;
        if input.parse::<Option<Token![,]>>()?.is_none() || !input.peek(token::Brace) {
            return Err(input.error(format!("expected `,` and the arms in braces; {USAGE}")));
        }
        let body;
        let braces = braced!(body in input);
        let options = options(&body)?;
        let mut arms = Vec::new();
        while !body.is_empty() {
            arms.push(arm(&body)?);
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

fn options(input: ParseStream) -> Result<Vec<Attribute>> {
    let options = Attribute::parse_inner(input)?;
    if !options.is_empty() {
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(options)
}

fn attributes_and_keys(input: ParseStream) -> Result<(Vec<Attribute>, Vec<Written>)> {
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
    let keys = Written::parse(input, Expr::parse)?;
    if let Expr::Assign(assignment) = &keys.expression {
        return Err(Error::new(assignment.eq_token.spans[0], WRITE_ARROW));
    }
    if input.peek(Token![:]) {
        return Err(input.error(WRITE_ARROW));
    }
    if input.peek(Token![if]) {
        return Err(input.error("a key cannot have a guard; move the `if` to the right of `=>`"));
    }
    Ok((attributes, keys.alternatives()?))
}

const WRITE_ARROW: &str = "write `=>` between a key and its value";

fn wrong_kind(input: ParseStream, keys: &[Written], asked: Kind, kind: Kind) -> Error {
    match (asked, kind) {
        (Kind::Either, Kind::Map) => Error::new_spanned(
            keys.last(),
            "the first entry has a value, so this key needs one too: add `=> value`",
        ),
        (_, Kind::Map) => Error::new_spanned(
            keys.last(),
            "this key has no value; add `=> value`, or use `phf_set!`",
        ),
        (Kind::Either, _) => {
            input.error("the first entry has no value; give every key a value, or none")
        }
        _ => input.error("a set has no values; remove this one, or use `phf_map!`"),
    }
}

/// Parses `=> value`.
fn value(input: ParseStream) -> Result<TokenStream> {
    arrow(input)?;
    // Most values are one token, and large tables compile sooner if those are not parsed.
    let after_first = input
        .cursor()
        .token_tree()
        .and_then(|(_, rest)| rest.punct());
    if after_first.is_some_and(|(next, _)| next.as_char() == ',') {
        return input.parse::<TokenTree>().map(TokenStream::from);
    }
    Written::parse(input, Expr::parse).map(Written::into_token_stream)
}

fn arrow(input: ParseStream) -> Result<()> {
    let arrow: Token![=>] = input.parse()?;
    if input.is_empty() || input.peek(Token![,]) {
        return Err(Error::new_spanned(arrow, "expected a value after `=>`"));
    }
    Ok(())
}

fn comma(input: ParseStream) -> Result<()> {
    if input.is_empty() || input.parse::<Option<Token![,]>>()?.is_some() {
        return Ok(());
    }
    Err(input.error("expected `,` here; commas separate the entries"))
}

fn arm(input: ParseStream) -> Result<Entry> {
    let (attributes, keys) = attributes_and_keys(input)?;
    if !input.peek(Token![=>]) {
        return Err(Error::new_spanned(
            keys.last(),
            "this arm has no body; add `=> value`",
        ));
    }
    arrow(input)?;
    let body = Written::parse(input, Expr::parse_with_earlier_boundary_rule)?;
    if ends_with_its_block(&body.expression) {
        input.parse::<Option<Token![,]>>()?;
    } else {
        comma(input)?;
    }
    Ok(Entry {
        attributes,
        keys,
        value: Some(body.into_token_stream()),
    })
}

/// Whether `match` takes this body without a comma after it.
fn ends_with_its_block(body: &Expr) -> bool {
    match body {
        Expr::Group(group) => ends_with_its_block(&group.expr),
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

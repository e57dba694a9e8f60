//! Third stage: reads the keys and options, finds every mistake in them, and runs the search.

use std::collections::HashSet;

use fks_codegen::internal::{self, Duplicate, FieldPath, Keys, Options, Purpose, Widths};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Expr, Ident, Result};

use crate::attributes;
use crate::errors::Errors;
use crate::literal::Literal;
use crate::parse::{self, CratePath, Entry, Kind};
use crate::written::Written;

/// A map or a set that can be built.
pub struct Table {
    pub krate: CratePath,
    pub kind: Kind,
    pub keys: KeyList,
    /// The value of each entry of a map.
    pub values: Vec<TokenStream>,
}

/// A `phf_match!` that can be built.
pub struct Match {
    pub krate: CratePath,
    pub scrutinee: Written,
    pub keys: KeyList,
    pub arms: Vec<Arm>,
    /// The name that the last arm gives to the text, if it is not `_`.
    pub binding: Option<Ident>,
}

pub struct Arm {
    /// The arm's keys, by their positions in the key list. The last arm has none.
    pub keys: std::ops::Range<usize>,
    pub body: TokenStream,
}

/// Keys in declaration order.
pub struct KeyList {
    pub options: Options,
    pub keys: Vec<Key>,
    /// The values of the keys that are literals.
    pub literals: Keys,
    pub widths: Widths,
    /// Their index, unless some keys are not literals.
    pub index: Option<internal::Table>,
}

pub struct Key {
    /// As the user wrote it.
    pub tokens: TokenStream,
    /// `None` if only rustc can evaluate the key.
    pub literal: Option<Literal>,
    /// The position of the key's entry.
    pub entry: usize,
}

pub fn table(input: parse::TableInput) -> Result<Table> {
    let mut errors = Errors::default();
    let options = attributes::options(&input.options, &mut errors);
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    for (position, entry) in input.entries.into_iter().enumerate() {
        for key in &entry.keys {
            keys.extend(errors.keep(Key::read(key, position)));
        }
        values.extend(entry.value);
    }
    if keys
        .iter()
        .any(|key| matches!(key.literal, Some(Literal::Bytes(_))))
    {
        keys.iter_mut()
            .filter_map(|key| key.literal.as_mut())
            .for_each(Literal::assume_bytes);
    }
    keep_one_sort(&mut keys, &options, &mut errors);
    let keys = KeyList::new(keys, options, Purpose::Collection, errors)?;
    Ok(Table {
        krate: input.krate,
        kind: input.kind,
        keys,
        values,
    })
}

pub fn match_text(input: parse::MatchInput) -> Result<Match> {
    let mut errors = Errors::default();
    let options = attributes::options(&input.options, &mut errors);
    let (mut keys, mut arms) = (Vec::new(), Vec::new());
    let binding = default_arm(&input, &mut errors);
    let bound_arm = binding.as_ref().map(|_| input.arms.len() - 1);
    for (position, arm) in input.arms.into_iter().enumerate() {
        let start = keys.len();
        let is_key = |pattern: &&Written| !is_wildcard(pattern) && Some(position) != bound_arm;
        for pattern in arm.keys.iter().filter(is_key) {
            let key = Key::read(pattern, position);
            keys.extend(errors.keep(key.and_then(Key::into_pattern)));
        }
        arms.push(Arm {
            keys: start..keys.len(),
            body: arm.value.unwrap_or_default(),
        });
    }
    let keys = KeyList::new(keys, options, Purpose::Match, errors)?;
    Ok(Match {
        krate: input.krate,
        scrutinee: input.scrutinee,
        keys,
        arms,
        binding,
    })
}

impl Key {
    fn read(key: &Written, entry: usize) -> Result<Self> {
        let tokens = key.to_token_stream();
        if let Some(mark) = attribute_mark(tokens.clone()) {
            return Err(Error::new(
                mark.span(),
                "an attribute applies to a whole entry; give this key an entry of its own",
            ));
        }
        Ok(Self {
            tokens,
            literal: Literal::of(&key.expression)?,
            entry,
        })
    }

    /// The key for a message, in backticks and without the spaces that printing adds to a path.
    pub fn spelling(&self) -> String {
        let printed = self.tokens.to_string();
        let (path, rest) = printed.split_at(printed.find(['"', '\'']).unwrap_or(printed.len()));
        format!(
            "`{}{rest}`",
            path.replace(" :: ", "::")
                .replace("& [", "&[")
                .replace("! (", "!(")
        )
    }

    /// `phf_match!` compares bytes, so its strings and byte strings mix.
    fn into_pattern(mut self) -> Result<Self> {
        if let Some(literal) = &mut self.literal {
            literal.assume_bytes();
        }
        let literal = match self.literal {
            Some(Literal::Str(text)) => Some(Literal::Bytes(text.into_bytes())),
            bytes @ (Some(Literal::Bytes(_)) | None) => bytes,
            Some(_) => {
                let message = "`phf_match!` takes strings and byte strings; for other keys use `match` or `phf_map!`";
                return Err(Error::new_spanned(self.tokens, message));
            }
        };
        Ok(Self { literal, ..self })
    }
}

/// The `#` of an attribute in a key. A `#[cfg]` there would change the key after it was hashed.
fn attribute_mark(tokens: TokenStream) -> Option<TokenTree> {
    tokens.into_iter().find_map(|token| match &token {
        TokenTree::Punct(mark) if mark.as_char() == '#' => Some(token),
        // A block is left to rustc, with all that it holds.
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
            attribute_mark(group.stream())
        }
        _ => None,
    })
}

impl KeyList {
    /// Adds duplicates to the mistakes found so far, and fails if there are any.
    fn new(keys: Vec<Key>, options: Options, purpose: Purpose, mut errors: Errors) -> Result<Self> {
        let (mut literals, mut widths) = (Keys::default(), Widths::default());
        for literal in keys.iter().filter_map(|key| key.literal.as_ref()) {
            literal.push_to(&mut literals);
            literal.note_widths(FieldPath::WHOLE, &mut widths);
        }
        let index = if literals.len() == keys.len() {
            internal::Table::search_for(purpose, &literals, &options).map(Some)
        } else {
            literals.check(&options).map(|()| None)
        };
        if let Err(error) = &index {
            report_duplicates(&keys, error.duplicates(), &mut errors);
        }
        errors.finish()?;
        Ok(Self {
            index: index.map_err(|error| Error::new(Span::call_site(), error))?,
            options,
            keys,
            literals,
            widths,
        })
    }
}

/// Reports each place of a repeated literal. The positions in `pairs` count literals only.
fn report_duplicates(keys: &[Key], pairs: &[Duplicate], errors: &mut Errors) {
    let literals: Vec<_> = keys.iter().filter(|key| key.literal.is_some()).collect();
    let mut shown = HashSet::new();
    for pair in pairs {
        let (first, second) = (literals[pair.first], literals[pair.second]);
        let message = format!(
            "duplicate key {}; remove it here or where it is first listed",
            second.spelling()
        );
        errors.at(&second.tokens, message);
        if shown.insert(pair.first) {
            errors.at(
                &first.tokens,
                format!(
                    "the duplicate key {} is first listed here",
                    first.spelling()
                ),
            );
        }
    }
}

/// Reports and drops the literals that cannot be of the same type as the first.
fn keep_one_sort(keys: &mut Vec<Key>, options: &Options, errors: &mut Errors) {
    let Some((first, tokens)) = keys
        .iter()
        .find_map(|key| Some((key.literal.clone()?, &key.tokens)))
    else {
        return;
    };
    if options.ignore_ascii_case && !matches!(first, Literal::Str(_) | Literal::Bytes(_)) {
        errors.at(tokens, "only plain strings and byte strings can ignore ASCII case; remove `#![ignore_ascii_case]`");
    }
    keys.retain(|key| match &key.literal {
        Some(literal) if !literal.is_like(&first) => {
            let (expected, found) = (first.sort(), literal.sort());
            errors.at(
                &key.tokens,
                format!(
                    "expected {expected} like the first key, found {found}; all keys have one type"
                ),
            );
            false
        }
        _ => true,
    });
}

fn is_wildcard(pattern: &Written) -> bool {
    matches!(pattern.expression, Expr::Infer(_))
}

/// Checks that the arms end with `_` or with a name, and returns that name.
fn default_arm(input: &parse::MatchInput, errors: &mut Errors) -> Option<Ident> {
    let mut has_default = false;
    for arm in &input.arms {
        if has_default {
            errors.at(
                &arm.keys[0],
                "this arm is never reached; move it before `_`",
            );
            return None;
        }
        if let Some(wildcard) = arm.keys.iter().find(|pattern| is_wildcard(pattern)) {
            if arm.keys.len() > 1 {
                errors.at(
                    wildcard,
                    "`_` matches everything; remove the other patterns of its arm",
                );
            }
            has_default = true;
        }
    }
    let name = input.arms.last().and_then(binding);
    if !has_default && name.is_none() {
        errors.push(Error::new(
            input.braces.span.close(),
            "other text has no arm; add `_ => ..` before this",
        ));
    }
    name.cloned()
}

/// The arm's pattern, if it looks like the name of a variable.
fn binding(arm: &Entry) -> Option<&Ident> {
    let [
        Written {
            expression: Expr::Path(pattern),
            ..
        },
    ] = arm.keys.as_slice()
    else {
        return None;
    };
    pattern
        .path
        .get_ident()
        .filter(|name| !name.to_string().starts_with(char::is_uppercase))
}

//! The third stage: evaluates the keys and options, reports every mistake in them, and searches for
//! the hash functions.

use fks_codegen::internal::{Options, Purpose};
use proc_macro2::TokenStream;
use syn::{Error, Expr, Ident, Result};

use crate::errors::Errors;
use crate::key_list::{Key, KeyList};
use crate::literal::Literal;
use crate::options;
use crate::parse::{self, CratePath, Entry, TableKind};
use crate::source_expr::SourceExpr;

/// A map or a set that has no errors.
pub struct Table {
    pub krate: CratePath,
    pub kind: TableKind,
    pub keys: KeyList,
    /// The value of each entry in the macro's input. This is empty for a set.
    pub values: Vec<TokenStream>,
}

/// A `phf_match!` that has no errors.
pub struct Match {
    pub krate: CratePath,
    pub scrutinee: SourceExpr,
    pub keys: KeyList,
    pub arms: Vec<Arm>,
    /// The variable to which the default arm binds the text, or `None` if that arm is `_`.
    pub binding: Option<Ident>,
}

/// An arm of `phf_match!`.
pub struct Arm {
    /// The entry indexes of the arm's keys. The range is empty for the default arm.
    pub keys: std::ops::Range<usize>,
    pub body: TokenStream,
}

/// Validates a map or a set.
pub fn table(input: parse::TableInput) -> Result<Table> {
    let mut errors = Errors::default();
    let options = options::parse(&input.options, &mut errors);
    let (mut keys, mut values) = (Vec::new(), Vec::new());
    for (source_entry, entry) in input.entries.into_iter().enumerate() {
        for key in &entry.keys {
            keys.extend(errors.ok_or_push(Key::new(key, source_entry)));
        }
        values.extend(entry.value);
    }
    // All keys have one type, so if one is a byte string, the arrays among them are of `u8`.
    if keys
        .iter()
        .any(|key| matches!(key.literal, Some(Literal::Bytes(_))))
    {
        keys.iter_mut()
            .filter_map(|key| key.literal.as_mut())
            .for_each(Literal::convert_to_bytes);
    }
    retain_compatible_keys(&mut keys, &options, &mut errors);
    let keys = KeyList::new(keys, options, Purpose::Collection, errors)?;
    Ok(Table {
        krate: input.krate,
        kind: input.kind,
        keys,
        values,
    })
}

/// Validates a `phf_match!`.
pub fn match_text(input: parse::MatchInput) -> Result<Match> {
    let mut errors = Errors::default();
    let options = options::parse(&input.options, &mut errors);
    let (mut keys, mut arms) = (Vec::new(), Vec::new());
    let binding = check_default_arm(&input, &mut errors);
    let binding_arm_index = binding.as_ref().map(|_| input.arms.len() - 1);
    for (arm_index, arm) in input.arms.into_iter().enumerate() {
        let start = keys.len();
        let is_key =
            |pattern: &&SourceExpr| !is_wildcard(pattern) && Some(arm_index) != binding_arm_index;
        for pattern in arm.keys.iter().filter(is_key) {
            let key = Key::new(pattern, arm_index);
            keys.extend(errors.ok_or_push(key.and_then(Key::into_pattern)));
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

/// Reports and removes each literal key that cannot have the same type as the first. Also reports
/// `#![ignore_ascii_case]` if that type is not a string.
fn retain_compatible_keys(keys: &mut Vec<Key>, options: &Options, errors: &mut Errors) {
    let Some((first, tokens)) = keys
        .iter()
        .find_map(|key| Some((key.literal.clone()?, &key.tokens)))
    else {
        return;
    };
    if options.ignore_ascii_case && !matches!(first, Literal::Str(_) | Literal::Bytes(_)) {
        errors.push_spanned(
            tokens,
            "only plain strings and byte strings can ignore ASCII case; \
             remove `#![ignore_ascii_case]`",
        );
    }
    keys.retain(|key| match &key.literal {
        Some(literal) if !literal.is_compatible_with(&first) => {
            let (expected, found) = (first.type_name(), literal.type_name());
            errors.push_spanned(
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

fn is_wildcard(pattern: &SourceExpr) -> bool {
    matches!(pattern.expression, Expr::Infer(_))
}

/// Checks that the last arm, and no other, matches any text. Returns the variable that it binds, or
/// `None` if its pattern is `_`.
fn check_default_arm(input: &parse::MatchInput, errors: &mut Errors) -> Option<Ident> {
    let mut has_default = false;
    for arm in &input.arms {
        if has_default {
            errors.push_spanned(
                &arm.keys[0],
                "this arm is never reached; move it before `_`",
            );
            return None;
        }
        if let Some(wildcard) = arm.keys.iter().find(|pattern| is_wildcard(pattern)) {
            if arm.keys.len() > 1 {
                errors.push_spanned(
                    wildcard,
                    "`_` matches everything; remove the other patterns of its arm",
                );
            }
            has_default = true;
        }
    }
    let name = input.arms.last().and_then(as_binding);
    if !has_default && name.is_none() {
        errors.push(Error::new(
            input.braces.span.close(),
            "other text has no arm; add `_ => ..` before this",
        ));
    }
    name.cloned()
}

/// Returns the arm's pattern if it is the name of a variable. A macro cannot resolve names, so one
/// that starts with a capital letter is taken for a constant.
fn as_binding(arm: &Entry) -> Option<&Ident> {
    let [
        SourceExpr {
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

//! Words the advice for a key or a value that cannot be parsed as its type.

use super::comments::possible_prefix_of;
use crate::cell::Cell;
use crate::options::Opt;
use crate::scalar::{self, may_group_thousands};
use crate::schema::Column;
use crate::selection::Selection;
use crate::settings::Settings;
use crate::types::{CellType, IntegerType, KeyType, Notation, Scalar};

/// Returns the type that accepts `text` and is closest to the declared `scalar`.
pub(crate) fn suggest_type(text: &str, scalar: &Scalar) -> CellType {
    let fits = |text: &str, scalar: &Scalar| scalar::parse_value(text, scalar).is_ok();
    let as_declared = CellType::Scalar(scalar.clone());
    if text.is_empty() {
        return as_declared.optional();
    }
    let mut words = text.split_ascii_whitespace();
    // `1 234` is more likely one number with grouped digits than a list of two.
    let is_grouped = words.clone().skip(1).all(|word| word.len() == 3);
    match similar_types(text, scalar)
        .into_iter()
        .find(|near| fits(text, near))
    {
        Some(near) => CellType::Scalar(near),
        None if !is_grouped
            && *scalar != Scalar::Char(Notation::Plain)
            && words.all(|word| fits(word, scalar)) =>
        {
            as_declared.list()
        }
        None => CellType::STR,
    }
}

/// Returns the types that the user may have meant instead of `scalar`, the likeliest first.
fn similar_types(text: &str, scalar: &Scalar) -> Vec<Scalar> {
    let hex = looks_hexadecimal(text).then_some(Notation::Hex);
    match *scalar {
        Scalar::Integer(declared, notation) => {
            let is_signed = declared.is_signed() || text.starts_with('-');
            let too_narrow = if is_signed == declared.is_signed() {
                declared.bits()
            } else {
                8
            };
            let wider = IntegerType::all()
                .filter(move |wider| wider.is_signed() == is_signed && wider.bits() > too_narrow);
            let integers = [notation].into_iter().chain(hex).flat_map(|notation| {
                let integers = [declared].into_iter().chain(wider.clone());
                integers.map(move |integer| Scalar::Integer(integer, notation))
            });
            let may_be_float = notation == Notation::Plain
                && text.contains(['.', 'e', 'E'])
                && !may_group_thousands(text);
            integers
                .chain(may_be_float.then_some(Scalar::F64))
                .collect()
        }
        Scalar::Char(Notation::Plain) => hex.map(Scalar::Char).into_iter().collect(),
        Scalar::Char(Notation::Hex) => {
            let integers = IntegerType::all().filter(|integer| integer.bits() == u32::BITS);
            integers
                .map(|integer| Scalar::Integer(integer, Notation::Hex))
                .collect()
        }
        Scalar::F32 => vec![Scalar::F64],
        Scalar::Bool => {
            let byte = IntegerType::all().take(1);
            byte.map(|byte| Scalar::Integer(byte, Notation::Plain))
                .collect()
        }
        _ => Vec::new(),
    }
}

/// Returns whether `text` is likely meant as hexadecimal. `004A` and `FF` are, but the word `face`
/// and the float `1e6` are not.
fn looks_hexadecimal(text: &str) -> bool {
    let is_float = !text.starts_with('0') && text.len() < 4 && text.parse::<f64>().is_ok();
    let is_word =
        text.bytes().all(|byte| byte.is_ascii_alphabetic()) && text.contains(char::is_lowercase);
    !is_float && !is_word
}

/// Returns the key type that accepts `text` and is closest to the declared one.
pub(crate) fn suggest_key_type(text: &[u8], key_type: KeyType) -> KeyType {
    match (std::str::from_utf8(text), key_type.scalar()) {
        (Ok(text), Some(scalar)) => match suggest_type(text, &scalar) {
            CellType::Scalar(Scalar::Integer(integer, notation)) => {
                KeyType::Integer(integer, notation)
            }
            CellType::Scalar(Scalar::Char(notation)) => KeyType::Char(notation),
            _ => KeyType::Str,
        },
        _ => KeyType::Bytes,
    }
}

/// Returns the advice for an invalid key. `heading` is the key's line if this is the first key of a
/// set, which could be a heading.
pub(crate) fn key_advice(key: &Cell<'_>, heading: Option<u32>, settings: &Settings) -> String {
    let caller = settings.caller;
    let skip = format!("{} to skip such rows", caller.flag(Opt::SkipInvalidKeys));
    let Cell::Text(text) = key else {
        let column = caller.name(Opt::KeyColumn);
        let skip_or_choose = format!("use {skip}, or choose another column with {column}");
        return match key {
            Cell::Array(_) if !settings.has_key_list => {
                format!(
                    "{}, or choose another column with {column}",
                    key_list_advice(settings)
                )
            }
            Cell::Array(_) | Cell::Object => format!("choose another column with {column}"),
            Cell::Empty { .. } => format!("{skip_or_choose}, or write \"\" for the empty key"),
            _ => skip_or_choose,
        };
    };
    let suggestion = suggest_key_type(text, settings.key_type);
    let retyped = settings.key_type_option(suggestion);
    let remedy = match (possible_prefix_of(text), heading) {
        (Some(prefix), _) if settings.comment.is_none() => {
            format!(
                "{} if it is a comment, or {retyped}",
                caller.text(Opt::Comment, prefix)
            )
        }
        // The key is valid in a similar type, so skipping it would lose data. `hex:char` is the
        // exception, as its invalid keys are usually surrogates, which should be skipped.
        _ if suggestion != KeyType::Str && settings.key_type != KeyType::Char(Notation::Hex) => {
            retyped
        }
        (_, Some(line)) if text.first().is_some_and(u8::is_ascii_alphabetic) => {
            format!(
                "{} if this is a heading, or {retyped}",
                caller.literal(Opt::SkipRows, line)
            )
        }
        _ => format!("{skip}, or {retyped}"),
    };
    format!("mend it, or use {remedy}")
}

/// Returns the advice for a key that is a JSON array.
pub(crate) fn key_list_advice(settings: &Settings) -> String {
    let option = settings
        .caller
        .text(Opt::KeyType, format_args!("[{}]", settings.key_type));
    format!("use {option} if each of its items is a key")
}

/// Returns the option `list_separator`, if a `,`, `;` or `|` seems to separate the items in `text`.
pub(crate) fn separator_advice(text: &[u8], settings: &Settings) -> Option<String> {
    let mut threes = text.windows(3);
    let mark =
        threes.find(|three| three[0].is_ascii_alphanumeric() && b",;|".contains(&three[1]))?[1];
    Some(
        settings
            .caller
            .punctuation(Opt::ListSeparator, char::from(mark)),
    )
}

/// Returns the advice for an invalid field of a value. `suggestion` is a type that would accept it.
pub(crate) fn value_advice(
    field_index: usize,
    suggestion: Option<CellType>,
    cell: &Cell<'_>,
    selection: &Selection,
    settings: &Settings,
) -> Option<String> {
    let first = match cell {
        Cell::Items(cells) => cells.first(),
        _ => Some(cell),
    };
    let text = first.and_then(|cell| cell.text().ok()).unwrap_or_default();
    let is_list = settings
        .cell_type(field_index)
        .and_then(CellType::item)
        .is_some();
    let is_split_at_spaces = is_list && settings.list_separator.is_none();
    let mut remedies =
        Vec::from_iter(separator_advice(text, settings).filter(|_| is_split_at_spaces));
    let suggestion = suggestion.and_then(|cell_type| match cell_type {
        CellType::Optional(_) | CellType::List(_) if settings.needs_scalars => {
            cell.text().is_ok().then_some(CellType::STR)
        }
        cell_type => Some(cell_type),
    });
    remedies.extend(suggestion.map(
        |cell_type| match cell_type.item().and_then(CellType::item) {
            // A list of lists would not help here. The cells of a row need splitting further, which
            // happens only at a separator that is named.
            Some(_)
                if matches!(cell, Cell::Items(_))
                    && !text.is_empty()
                    && settings.list_separator.is_none() =>
            {
                settings.caller.text(Opt::ListSeparator, "whitespace")
            }
            _ => settings.value_type_option(field_index, cell_type),
        },
    ));
    let is_asked_for = settings.value_type().is_some() || settings.value_column.is_some();
    if !is_asked_for && cell.text().is_err() {
        if let [Column::Field { .. }] = selection.values[..] {
            let option = settings.caller.name(Opt::ValueColumn);
            remedies.push(format!("{option} for another field"));
        }
        remedies.push(format!(
            "{} for the keys alone",
            settings.caller.flag(Opt::NoValues)
        ));
    }
    (!remedies.is_empty()).then(|| format!("mend it, or use {}", remedies.join(", or ")))
}

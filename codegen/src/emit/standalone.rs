//! Writes a module that needs no crate: public functions, over a private module that holds the
//! table's data and the part of the runtime that reads it.

use std::fmt::{self, Formatter};

use fks_runtime::__generator::layout::{Layout, Reading};
use fks_runtime::__generator::multiply_shift::BLOCK;
use fks_runtime::__generator::read::SHORT_MAX;

use super::expression::VALUE_LINTS;
use super::literal::{ByteString, List, TextPool, byte_pool, pool_ends};
use super::module::{KeyType, Module, Values, unshadowed};
use super::runtime_source::items_used_by;

/// A user calls some of the functions, and commits them for longer than lints stay the same.
const ITEM_ATTRIBUTES: &str =
    "#[rustfmt::skip]\n#[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic)]";
const OPTION: &str = "::core::option::Option";
const USIZE: &str = "::core::primitive::usize";

pub(super) fn write(module: &Module<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    write_interface(module, f)?;
    writeln!(
        f,
        "\n{ITEM_ATTRIBUTES}\n#[allow(unused_imports, unused_variables)]\nmod fks_index {{\n\
         use ::core::{{clone::Clone, marker::Copy, option::Option::{{self, None, Some}}}};\n"
    )?;
    write_lookup(module, f)?;
    write_data(module, f)?;
    writeln!(f, "}}")
}

fn write_interface(module: &Module<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let stored = unshadowed(module.key_type.name());
    let (parameter, argument) = match module.key_type {
        KeyType::Str => (stored.replace("'static ", ""), "key.as_bytes()"),
        KeyType::Bytes => (stored.replace("'static ", ""), "key"),
        _ => (
            format!("impl ::core::borrow::Borrow<{stored}>"),
            "*::core::borrow::Borrow::borrow(&key)",
        ),
    };
    let function = format!("{ITEM_ATTRIBUTES}\n#[inline]\n#[must_use]\npub fn");
    write!(
        f,
        "/// The number of keys.\n{ITEM_ATTRIBUTES}\npub const LEN: {USIZE} = {};\n\n\
         /// Whether `key` is in the table.\n\
         {function} contains(key: {parameter}) -> ::core::primitive::bool {{\n    \
         get_index(key).is_some()\n}}\n\n\
         /// The position of `key` in the order of the key list.\n\
         {function} get_index(key: {parameter}) -> {OPTION}<{USIZE}> {{\n    \
         self::fks_index::position({argument})\n}}\n\n",
        module.keys.len(),
    )?;

    let iter = |what: &str, item: &str, entry: &str| {
        format!(
            "/// The {what} in the order of the key list.\n{ITEM_ATTRIBUTES}\n\
             pub fn iter() -> impl ::core::iter::DoubleEndedIterator<Item = {item}>\n    \
             + ::core::iter::ExactSizeIterator + ::core::clone::Clone\n{{\n    \
             ::core::iter::Iterator::map(0..LEN, |position| {entry})\n}}\n"
        )
    };
    let key_at = "self::fks_index::key_at(position)";
    let Some(Values {
        type_name,
        is_copied,
        write,
    }) = module.values
    else {
        return f.write_str(&iter("keys", &stored, key_at));
    };
    let list = List(module.keys.len(), write);
    let value_type = unshadowed(type_name);
    let (returned, value_at) = if is_copied {
        (value_type.clone(), "FKS_VALUES[position]")
    } else {
        (format!("&'static {value_type}"), "&FKS_VALUES[position]")
    };
    write!(
        f,
        "/// The value of `key`.\n\
         {function} get(key: {parameter}) -> {OPTION}<{returned}> {{\n    \
         get_index(key).map(|position| {value_at})\n}}\n\n\
         {}\n{ITEM_ATTRIBUTES}\n{VALUE_LINTS}\nstatic FKS_VALUES: [{value_type}; LEN] = [{list}];\n",
        iter(
            "keys and values",
            &format!("({stored}, {returned})"),
            &format!("({key_at}, {value_at})"),
        ),
    )
}

/// Writes `position` and `key_at`, and the runtime's items that they use.
fn write_lookup(module: &Module<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let index = module.table.index();
    let layout = index.layout();
    let stored = module.key_type.name();
    let (parameter, key_at) = match module.key_type {
        KeyType::Str | KeyType::Bytes => (
            "&[u8]",
            "match pooled_range(ENDS, position) {\n        \
             Some((start, end)) => &POOL[start..end],\n        \
             None => &POOL[..0],\n    }",
        ),
        _ => (stored, "KEYS[position]"),
    };
    let own_code = format!(
        "#[inline]\npub fn position(key: {parameter}) -> Option<usize> {{\n    \
         let layout: &Layout<'_> = &LAYOUT;\n    {}\n}}\n\n\
         #[inline]\npub fn key_at(position: usize) -> {stored} {{\n    {key_at}\n}}\n",
        lookup_statements(module.key_type, index.reading(), layout),
    );
    let runtime_code = items_used_by(&own_code, |case| match case {
        "ignore-case" => layout.ignore_case,
        "one-level" => layout.buckets.is_empty(),
        "many-blocks" => layout.longest > BLOCK,
        _ => true,
    });
    writeln!(f, "{own_code}\n{runtime_code}")
}

/// The body of `position`: the one choice of `Index` that applies to this table.
fn lookup_statements(key_type: KeyType, reading: Reading, layout: &Layout<'_>) -> String {
    let pool = match key_type {
        KeyType::Str => "POOL.as_bytes()",
        _ => "POOL",
    };
    let is_text = matches!(key_type, KeyType::Str | KeyType::Bytes);
    let by_digest = |locate: &str| {
        let digest = if is_text {
            "digest_bytes(layout.first.point, key, layout.ignore_case)"
        } else {
            "digest_integer(layout.first.point, key as u128)"
        };
        format!("digest_candidate(layout, {locate}(layout, {digest}))")
    };
    let find = match reading {
        Reading::Direct => "find_direct(layout, key as u64)".to_owned(),
        Reading::Word32 => "find_word32(layout, key as u64)".to_owned(),
        Reading::Word64 => "find_word64(layout, key as u64)".to_owned(),
        Reading::Tiny => "find_tiny(layout, key)".to_owned(),
        Reading::Text if layout.longest <= SHORT_MAX => "find_short(layout, key)".to_owned(),
        Reading::Text => format!("find_text(layout, {pool}, key)"),
        Reading::Digest => by_digest("locate_word"),
        Reading::CarterWegman => by_digest("locate_carter_wegman"),
    };
    let slot_settles_it = !matches!(reading, Reading::Digest | Reading::CarterWegman)
        && !matches!(key_type, KeyType::Integer("u128" | "i128"));
    let answer = if slot_settles_it {
        "Some(position)".to_owned()
    } else if is_text {
        format!(
            "same_bytes(key, pooled_key({pool}, ENDS, position)?, layout.ignore_case).then_some(position)"
        )
    } else {
        "(KEYS[position] == key).then_some(position)".to_owned()
    };
    format!("let position = {find}?.position;\n    {answer}")
}

fn write_data(module: &Module<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    let index = module.table.index();
    let Layout {
        ignore_case,
        longest,
        first,
        functions,
        buckets,
        slot_count,
        slots,
    } = *index.layout();
    writeln!(
        f,
        "static LAYOUT: Layout<'static> = Layout {{\n\
         ignore_case: {ignore_case},\nlongest: {longest},\nfirst: FirstLevel {{\n\
         offset: {:#x},\nmultiplier: {:#x},\npoint: {:#x},\nlength_factor: {:#x},\n\
         addends: [{:#x}, {:#x}],\nlength_offsets: {}.as_chunks().0.first_chunk().unwrap(),\n\
         round_addends: {}.as_chunks().0,\n}},\n\
         functions: {}.as_chunks().0,\nbuckets: {}.as_chunks().0,\n\
         slot_count: {slot_count},\nslots: {},\n}};\n",
        first.offset,
        first.multiplier,
        first.point,
        first.length_factor,
        first.addends[0],
        first.addends[1],
        ByteString(first.length_offsets.as_flattened()),
        ByteString(first.round_addends.as_flattened()),
        ByteString(functions.as_flattened()),
        ByteString(buckets.as_flattened()),
        ByteString(slots),
    )?;

    let keys = module.keys;
    match module.key_type {
        KeyType::Str => writeln!(f, "static POOL: &str = {};\n", TextPool(keys))?,
        KeyType::Bytes => writeln!(
            f,
            "static POOL: &[u8] = {};\n",
            ByteString(&byte_pool(keys))
        )?,
        scalar => {
            let (name, list) = (scalar.name(), module.key_list());
            return writeln!(f, "static KEYS: [{name}; super::LEN] = [{list}];");
        }
    }
    let ends = pool_ends(keys);
    writeln!(
        f,
        "static ENDS: &[[u8; 4]] = {}.as_chunks().0;",
        ByteString(&ends)
    )
}

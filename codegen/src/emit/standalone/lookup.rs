//! Writes the private functions of a standalone module. They connect its data to the runtime's
//! lookup, of which the module gets a copy.

use fks_keyfile::KeyType;
use fks_runtime::__generator::header::{BYTE_BUCKETS, IGNORE_CASE, LONG_KEYS_POOLED, ONE_LEVEL};
use fks_runtime::__generator::layout::Layout;
use fks_runtime::__generator::long::BLOCK;
use fks_runtime::__generator::string::SHORT_MAX;
use fks_runtime::__generator::{HashFamily, KeyEncoding, SOURCES, validate_or_panic};

use super::extract::items_used_by;
use crate::emit::module::{Module, is_string, key_type_name};

/// Returns the functions `layout`, `entry_index` and `key_at`, for strings also
/// `entry_index_of_prefix`, and then all that those need from the runtime. `data` is the index
/// as the module stores it.
pub(super) fn source(module: &Module<'_>, data: &[u8]) -> String {
    let (encoding, layout) = validate_or_panic(data);
    let lookup = Lookup {
        key_type: module.key_type,
        encoding,
        layout,
        shortest: module.keys.shortest_len(),
    };
    let mut functions = lookup.layout_function();
    functions += &lookup.entry_index_function();
    functions += &lookup.key_at_function();
    if is_string(module.key_type) {
        functions += PREFIX_FUNCTION;
    }
    let copied = items_used_by(&functions, SOURCES, &lookup.replacements());
    format!(
        "{functions}\
         // The rest is the part of the lookup of fks that this table needs. It is copied from\n\
         // `src/lookup/` of the package fks-runtime, whose comments explain it.\n\n\
         {copied}\n"
    )
}

const PREFIX_FUNCTION: &str = "\
#[inline]
fn entry_index_of_prefix(text: &[u8]) -> Option<usize> {
    let layout = layout();
    find_longest_prefix(layout.prefix_hints(), layout.header.longest(), text, entry_index)
}

";

/// All that decides which code a table's lookup needs.
struct Lookup<'a> {
    key_type: KeyType,
    encoding: KeyEncoding,
    layout: Layout<'a>,
    /// The length of the shortest string.
    shortest: usize,
}

impl Lookup<'_> {
    /// Returns a function that gives the table's layout as a literal, so that the module needs no code
    /// to decode a header. The derived `Debug` output of these structs is their Rust syntax.
    fn layout_function(&self) -> String {
        let (mut header, offsets) = (self.layout.header, self.layout.offsets);
        header.shortest = u32::try_from(self.shortest).expect("the search limits a key's length");
        format!(
            "\
#[inline(always)]
fn layout() -> Layout<'static> {{
    let header = {header:?};
    let offsets = {offsets:?};
    Layout {{ header, offsets, body: DATA, words: rest_from(DATA, offsets.words) }}
}}

"
        )
    }

    fn entry_index_function(&self) -> String {
        let parameter = if is_string(self.key_type) {
            "&[u8]"
        } else {
            key_type_name(self.key_type)
        };
        let body = self.entry_index_body();
        format!(
            "\
#[inline]
fn entry_index(key: {parameter}) -> Option<usize> {{
    let layout = &layout();
    {body}
}}

"
        )
    }

    fn entry_index_body(&self) -> String {
        let ignore_case = self.layout.has(IGNORE_CASE);
        // Clippy would object to a cast to the same type.
        let bits = match key_type_name(self.key_type) {
            "u128" => "key",
            _ => "key as u128",
        };
        let probe = match self.encoding {
            KeyEncoding::Direct => {
                return format!("layout.entry_index_of_slot(find_direct(layout, {bits})?)");
            }
            KeyEncoding::Digest(family) => return self.find_by_digest(family, bits),
            KeyEncoding::Word32 => format!("probe_narrow::<4>(layout, {bits})"),
            KeyEncoding::Word64 => format!("probe_narrow::<8>(layout, {bits})"),
            KeyEncoding::Wide => format!("probe_wide(layout, {bits})"),
            KeyEncoding::Tiny => format!("probe_tiny(layout, key, {ignore_case})"),
            KeyEncoding::Text => format!("probe_text(layout, key, {ignore_case})"),
        };
        if self.layout.header.has_keys_in_slots() && !self.has_keys_longer_than(SHORT_MAX) {
            // The slots hold every key, so a probe never leaves a candidate to be compared.
            format!(
                "let Probe::Found(slot) = {probe} else {{ return None }};
    layout.entry_index_of_slot(slot)"
            )
        } else if is_string(self.key_type) {
            let (bytes, ends) = (self.pool_bytes(), self.pool_ends());
            format!(
                "let pool = Pool {{ bytes: {bytes}, ends: {ends} }};
    let probe = {probe};
    layout.entry_index_of_slot(confirm_in_pool(layout, pool, probe, key, {ignore_case})?)"
            )
        } else {
            format!(
                "let Probe::Candidate(slot, _) = {probe} else {{ return None }};
    layout.entry_index_of_slot(slot).filter(|&index| KEYS.get(index) == Some(&key))"
            )
        }
    }

    /// Returns the body of a lookup by digest. `bits` is the expression for an integer key.
    fn find_by_digest(&self, family: HashFamily, bits: &str) -> String {
        let locate = match family {
            HashFamily::MultiplyShift => "locate_by_multiply_shift",
            HashFamily::CarterWegman => "locate_by_carter_wegman",
        };
        let (ignore_case, pool) = (self.layout.has(IGNORE_CASE), self.pool_bytes());
        let (digest, confirm) = if is_string(self.key_type) {
            let confirm = format!(
                "let (start, len) = span_at(ENDS, index)?;
    same_bytes(key, subslice({pool}, start, len)?, {ignore_case}).then_some(index)"
            );
            (format!("digest_bytes(point, key, {ignore_case})"), confirm)
        } else {
            let confirm = "(KEYS.get(index) == Some(&key)).then_some(index)".to_owned();
            (format!("digest_integer(point, {bits})"), confirm)
        };
        format!(
            "let point = layout.header.first_level.point;
    let index = layout.entry_index_of_slot({locate}(layout, {digest})?)?;
    {confirm}"
        )
    }

    fn key_at_function(&self) -> String {
        let body = if !is_string(self.key_type) {
            "KEYS[index]".to_owned()
        } else if self.layout.has(LONG_KEYS_POOLED) {
            let pool = self.pool_bytes();
            let to_str = match self.key_type {
                KeyType::Str => ".and_then(|key| ::core::str::from_utf8(key).ok())",
                _ => "",
            };
            format!(
                "let key = key_from_slot(&layout(), {pool}, index);
    key{to_str}.unwrap_or_default()"
            )
        } else {
            "let (start, len) = span_at(ENDS, index).unwrap_or_default();
    &POOL[start..start + len]"
                .to_owned()
        };
        let key = key_type_name(self.key_type);
        format!("#[inline]\npub(super) fn key_at(index: usize) -> {key} {{\n    {body}\n}}\n\n")
    }

    /// Returns replacements for the runtime's functions that choose between layouts. Each goes
    /// straight to this table's layout, so the code for the others is not copied.
    fn replacements(&self) -> String {
        let (layout, mut functions) = (&self.layout, Vec::new());
        let mut replace = |signature: &str, body: &str| {
            functions.push(format!(
                "#[inline(always)]\nconst fn {signature} {{\n    {body}\n}}\n"
            ));
        };
        replace(
            "locate(layout: &Layout<'_>, hash: u64) -> Option<usize>",
            if layout.has(ONE_LEVEL) {
                "Some(locate_in_one_level(layout, hash))"
            } else {
                "locate_in_two_levels(layout, hash)"
            },
        );
        if layout.has(BYTE_BUCKETS) {
            replace(
                "secondary_table<const N: usize>(layout: &Layout<'_>, bucket: usize, _: u32) \
                 -> Option<SecondaryTable>",
                "read_byte_bucket::<N>(layout, bucket)",
            );
        } else {
            replace(
                "secondary_table<const N: usize>(layout: &Layout<'_>, bucket: usize, signature: u32) \
                 -> Option<SecondaryTable>",
                "read_full_bucket::<N>(layout, bucket, signature)",
            );
            replace(
                "check_tag(_: &Layout<'_>, slot: usize, _: u32) -> Option<usize>",
                "Some(slot)",
            );
        }
        if !self.has_keys_longer_than(SHORT_MAX) {
            replace(
                "probe_long(_: &Layout<'_>, _: &[u8], _: bool) -> Probe",
                "Probe::Absent",
            );
        }
        if !self.has_keys_longer_than(BLOCK) {
            replace(
                "reduce_to_word(_: u64, nh_words: &[u8], key: &[u8], ignore_case: bool) -> u64",
                "nh_block(nh_words, key, ignore_case)",
            );
        }
        functions.concat()
    }

    fn has_keys_longer_than(&self, len: usize) -> bool {
        self.layout.header.longest() > len
    }

    /// Returns the expression for the pool as bytes.
    fn pool_bytes(&self) -> &'static str {
        match self.key_type {
            KeyType::Str => "POOL.as_bytes()",
            _ => "POOL",
        }
    }

    /// Returns the expression for where each key ends in the pool.
    fn pool_ends(&self) -> &'static str {
        if self.layout.has(LONG_KEYS_POOLED) {
            "&[]"
        } else {
            "ENDS"
        }
    }
}

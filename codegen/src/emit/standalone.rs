//! Writes a module that needs no crate: the table's data, functions over it, and whole copies of
//! the runtime's pieces that they use.
//!
//! All but the values lie in an inner module, where no name of the user's can reach them.

use std::fmt::{self, Display, Formatter};

use fks_runtime::__generator::header::{IGNORE_CASE, LONG_KEYS_POOLED};
use fks_runtime::__generator::{PIECES, Reading};

use super::literal::{ByteString, List, TextPool, UNFORMATTED, Written};
use super::module::{Module, ModuleKey};
use crate::storage::{Keeping, Storage};

/// Lints that warn by default are not allowed, since a crate may forbid that. They have nothing to
/// find.
const ALLOWED: &str = "#[allow(unreachable_pub, clippy::correctness, clippy::pedantic, \
                       reason = \"generated code\")]";

/// Under `no_implicit_prelude`, each module must ask for it.
const PRELUDE: &str = "use ::core::prelude::v1::*;";

impl Module<'_> {
    /// The table as functions that need no crate.
    #[must_use]
    pub fn standalone(self) -> impl Display {
        Written(move |f| {
            // Values are in the order of the key list, whatever the index has.
            let keeping = if self.key_type.is_text() {
                Keeping::Pooled
            } else {
                Keeping::Listed
            };
            let storage = &Storage::new(self.table, self.keys, keeping, false);
            let attributes = format!("{UNFORMATTED}\n{ALLOWED}");
            let functions = self.functions().join(", ");
            writeln!(
                f,
                "{attributes}\npub use self::fks_index::{{LEN, {functions}}};\n"
            )?;
            writeln!(
                f,
                "// Names each function, so that those which are not called are not dead code.\n\
                 {attributes}\n#[used]\nstatic FKS_USED: () = {{ _ = (LEN, {}); }};\n",
                self.instances().join(", "),
            )?;
            if let Some(values) = self.values {
                let (of, list) = (values.type_name, List(self.keys.len(), values.write));
                let alias = value_alias(of);
                writeln!(f, "{attributes}\ntype {alias} = {of};\n")?;
                writeln!(
                    f,
                    "{attributes}\nstatic FKS_VALUES: [{alias}; LEN] = [{list}];\n"
                )?;
            }
            writeln!(f, "{attributes}\nmod fks_index {{\n{PRELUDE}\n")?;
            self.write_interface(f)?;
            self.write_lookup(storage.shortest(), f)?;
            self.write_data(storage, f)?;
            self.write_pieces(f)?;
            writeln!(f, "}}")
        })
    }

    fn functions(&self) -> Vec<&'static str> {
        let (is_map, is_str) = (self.values.is_some(), self.key_type == ModuleKey::Str);
        let functions = [
            ("contains", true),
            ("contains_bytes", is_str),
            ("get", is_map),
            ("get_bytes", is_map && is_str),
            ("get_index", true),
            ("iter", true),
            ("longest_prefix", self.key_type.is_text()),
        ];
        let present = functions.into_iter().filter(|function| function.1);
        present.map(|function| function.0).collect()
    }

    /// An instance of each function, some of which are generic.
    fn instances(&self) -> Vec<String> {
        let instance = |function| match function {
            "longest_prefix" => format!("|| {function}(\"\")"),
            _ if function == "iter" || self.key_type.is_text() => function.to_owned(),
            _ => format!("|| {function}(fks_index::key_at(0))"),
        };
        self.functions().into_iter().map(instance).collect()
    }

    fn write_interface(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const FUNCTION: &str = "#[inline]\n#[must_use]\npub fn";
        let stored = self.key_type.name();
        let (parameter, argument) = match self.key_type {
            ModuleKey::Str => ("&str".to_owned(), "key.as_bytes()"),
            ModuleKey::Bytes => ("&[u8]".to_owned(), "key"),
            _ => (
                format!("impl ::core::borrow::Borrow<{stored}>"),
                "*::core::borrow::Borrow::borrow(&key)",
            ),
        };
        let value = self.values.map(|values| {
            let of = format!("super::{}", value_alias(values.type_name));
            if values.is_copied {
                (of, "super::FKS_VALUES[position]")
            } else {
                (format!("&'static {of}"), "&super::FKS_VALUES[position]")
            }
        });
        let value = value.as_ref();
        let (entries, entry, entry_at) = match value {
            None => ("keys", stored.to_owned(), "key_at".to_owned()),
            Some((of, at)) => (
                "keys and values",
                format!("({stored}, {of})"),
                format!("|position| (key_at(position), {at})"),
            ),
        };

        let len = self.keys.len();
        writeln!(
            f,
            "/// The number of keys.\npub const LEN: usize = {len};\n"
        )?;
        let mut write_lookups = |suffix, key, parameter: &str, argument| {
            writeln!(
                f,
                "/// Whether {key} is in the table.\n\
                 {FUNCTION} contains{suffix}(key: {parameter}) -> bool {{\n    \
                 position({argument}).is_some()\n}}\n"
            )?;
            let Some((of, at)) = value else {
                return Ok(());
            };
            writeln!(
                f,
                "/// The value of {key}.\n\
                 {FUNCTION} get{suffix}(key: {parameter}) -> Option<{of}> {{\n    \
                 position({argument}).map(|position| {at})\n}}\n"
            )
        };
        write_lookups("", "`key`", &parameter, argument)?;
        if self.key_type == ModuleKey::Str {
            write_lookups("_bytes", "the key with these bytes", "&[u8]", "key")?;
        }
        writeln!(
            f,
            "/// The position of `key` in the order of the key list.\n\
             {FUNCTION} get_index(key: {parameter}) -> Option<usize> {{\n    \
             position({argument})\n}}\n\n\
             /// The {entries} in the order of the key list.\n\
             pub fn iter() -> impl DoubleEndedIterator<Item = {entry}> + ExactSizeIterator + Clone {{\n    \
             (0..LEN).map({entry_at})\n}}\n"
        )?;
        if !self.key_type.is_text() {
            return Ok(());
        }
        let and_value = value.map_or("", |_| ", and its value");
        writeln!(
            f,
            "/// The longest key that starts `text`, which is a string or bytes{and_value}.\n\
             {FUNCTION} longest_prefix(text: impl AsRef<[u8]>) -> Option<{entry}> {{\n    \
             let layout = layout::Layout::new(DATA)?;\n    \
             prefix::longest_prefix(layout.prefixes(), layout.header.longest(), text.as_ref(), position)\n        \
             .map({entry_at})\n}}\n"
        )
    }

    /// Writes `position` and `key_at`, for keys of which none is shorter than `shortest`.
    fn write_lookup(&self, shortest: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let (reading, layout) = (self.table.reading(), self.table.layout());
        let ignore_case = layout.has(IGNORE_CASE);
        let stored = self.key_type.name();
        let piece = piece_of(reading);
        let digest = |of| format!("{piece}::find(layout, polynomial::digest_{of})");
        let point = "layout.header.first_level.point";
        let bits = if stored == "u128" {
            "key"
        } else {
            "key as u128"
        };
        let find = match (reading, self.key_type.is_text()) {
            (Reading::Tiny | Reading::Text, _) => {
                format!("{piece}::find(layout, key, {ignore_case})")
            }
            (Reading::Word32, _) => format!("word::find::<4>(layout, {bits})"),
            (Reading::Word64, _) => format!("word::find::<8>(layout, {bits})"),
            (Reading::Direct | Reading::Wide, _) => format!("{piece}::find(layout, {bits})"),
            (_, true) => digest(format!("bytes({point}, key, {ignore_case})")),
            (_, false) => digest(format!("integer({point}, {bits})")),
        };
        let pool = match self.key_type {
            ModuleKey::Str => "POOL.as_bytes()",
            _ => "POOL",
        };
        let (parameter, settle) = if self.key_type.is_text() {
            let place = format!("pool::settle(layout, ({pool}, ENDS), answer, key, {ignore_case})");
            ("&[u8]", format!("layout.position_at({place}?)"))
        } else {
            let settle = "match answer {\n        \
                 layout::Answer::Absent => None,\n        \
                 layout::Answer::Found(slot) => layout.position_in(slot),\n        \
                 layout::Answer::Candidate(slot, _) => {\n            \
                 layout.position_in(slot).filter(|&position| KEYS.get(position) == Some(&key))\n        \
                 }\n    }";
            (stored, settle.to_owned())
        };
        let key_at = if !self.key_type.is_text() {
            "KEYS[position]".to_owned()
        } else if layout.has(LONG_KEYS_POOLED) {
            let as_str = match self.key_type {
                ModuleKey::Str => "\n        .and_then(|key| ::core::str::from_utf8(key).ok())",
                _ => "",
            };
            format!(
                "layout::Layout::new(DATA)\n        \
                 .and_then(|layout| text::key_at(&layout, {pool}, position)){as_str}\n        \
                 .unwrap_or_default()"
            )
        } else {
            "let (start, len) = pool::span(ENDS, position).unwrap_or_default();\n    \
             &POOL[start..start + len]"
                .to_owned()
        };
        writeln!(
            f,
            "#[inline]\nfn position(key: {parameter}) -> Option<usize> {{\n    \
             let mut layout = layout::Layout::new(DATA)?;\n    \
             layout.header.shortest = {shortest};\n    \
             let layout = &layout;\n    \
             let answer = {find};\n    {settle}\n}}\n\n\
             #[inline]\npub(super) fn key_at(position: usize) -> {stored} {{\n    {key_at}\n}}\n"
        )
    }

    fn write_data(&self, storage: &Storage<'_>, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "static DATA: &[u8] = {};\n", ByteString(&storage.data()))?;
        match self.key_type {
            ModuleKey::Str => writeln!(f, "static POOL: &str = {};\n", TextPool(storage))?,
            ModuleKey::Bytes => {
                let pool = storage.pool().collect::<Vec<_>>().concat();
                writeln!(f, "static POOL: &[u8] = {};\n", ByteString(&pool))?;
            }
            scalar => {
                let (name, list) = (scalar.name(), self.key_list());
                if let Some((bits, refusal)) = self.widths().of_whole() {
                    let room = format!("{name}::MAX.count_ones()");
                    writeln!(
                        f,
                        "const _: () = if {room} < {bits} {{ ::core::panic!({refusal:?}) }};\n"
                    )?;
                }
                return writeln!(f, "static KEYS: [{name}; LEN] = [{list}];\n");
            }
        }
        writeln!(f, "static ENDS: &[u8] = {};\n", ByteString(&storage.ends()))
    }

    fn write_pieces(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let reading = self.table.reading();
        let mut needed = vec![piece_of(reading)];
        if reading == Reading::Digest {
            needed.push("polynomial");
        }
        if self.key_type.is_text() {
            needed.extend(["pool", "prefix"]);
        }
        for piece in &PIECES {
            if needed.contains(&piece.name) {
                needed.extend(piece.needs);
                // A checkout may have changed the line endings, and output must not depend on that.
                let (name, source) = (piece.name, piece.source.replace("\r\n", "\n"));
                writeln!(f, "mod {name} {{\n{source}\n{PRELUDE}")?;
                if !piece.spare.is_empty() {
                    let spare = piece.spare.join(",\n");
                    writeln!(f, "\n#[used]\nstatic USED: () = {{ _ = ({spare},); }};")?;
                }
                writeln!(f, "}}\n")?;
            }
        }
        Ok(())
    }
}

/// Names the alias of the values' type, so that it differs from every name within that type.
fn value_alias(type_name: &str) -> String {
    let mut alias = "FksValue".to_owned();
    while type_name.contains(&alias) {
        alias += "Alias";
    }
    alias
}

fn piece_of(reading: Reading) -> &'static str {
    match reading {
        Reading::Direct => "direct",
        Reading::Word32 | Reading::Word64 => "word",
        Reading::Wide => "wide",
        Reading::Tiny => "tiny",
        Reading::Text => "text",
        Reading::Digest => "digest",
        Reading::CarterWegman => "carter_wegman",
    }
}

//! Writes a module that needs no crate. It has public functions, the table's data, and a copy of the
//! part of the runtime's lookup that the table needs.
//!
//! Everything but the values is in an inner module, so that no name of the user's can shadow a name
//! that it uses.

mod extract;
mod lookup;

use std::fmt::{self, Display, Formatter};

use fks_keyfile::KeyType;
use fks_runtime::__generator::header::{HEADER_BYTES, LONG_KEYS_POOLED};

use super::literal::{ByteString, DisplayFn, List, TextPool};
use super::module::{Module, UNFORMATTED, is_string, key_type_name};
use crate::storage::{KeyStorage, Storage};

/// Allows the lints that a user may have switched on. Those that warn by default are not listed,
/// because a crate that forbids one would reject the attribute. The code does not trigger them.
const ALLOWED: &str = "#[allow(unreachable_pub, clippy::correctness, clippy::pedantic, \
                       reason = \"generated code\")]";

/// Imports the prelude, for a crate that has `no_implicit_prelude`.
const PRELUDE: &str = "use ::core::prelude::v1::*;";

/// The start of each public lookup function.
const PUBLIC_FN: &str = "#[inline]\n#[must_use]\npub fn";

/// How the public functions of a map return a value.
struct ReturnedValue {
    type_name: String,
    /// The value of the entry at `index`.
    expression: &'static str,
}

impl Module<'_> {
    /// Returns the source of the table as functions that need no crate.
    #[must_use]
    pub fn standalone(self) -> impl Display {
        DisplayFn(move |f| {
            let key_storage = if is_string(self.key_type) {
                KeyStorage::Pooled
            } else {
                KeyStorage::Listed
            };
            // The index is stored as a set's would be, since the values are in declaration order.
            let storage = Storage::new(self.table, self.keys, key_storage, false);
            let data = storage.data();

            let attributes = format!("{UNFORMATTED}\n{ALLOWED}");
            self.write_outer_items(&attributes, f)?;
            writeln!(f, "{attributes}\nmod fks_index {{\n{PRELUDE}\n")?;
            self.write_public_items(f)?;
            self.write_data(&storage, &data, f)?;
            writeln!(f, "{}}}", lookup::source(&self, &data))
        })
    }

    /// Writes the items that are in the user's own module: the re-exports, and a map's values.
    fn write_outer_items(&self, attributes: &str, f: &mut Formatter<'_>) -> fmt::Result {
        let names = self.function_names();
        let uses: Vec<_> = names.iter().map(|name| self.use_of(name)).collect();
        let (names, uses) = (names.join(", "), uses.join(", "));
        writeln!(
            f,
            "{attributes}\npub use self::fks_index::{{LEN, {names}}};\n\n\
             // Names each function, so that those which are not called are not dead code.\n\
             {attributes}\n#[used]\nstatic FKS_USED: () = {{ _ = (LEN, {uses}); }};\n"
        )?;
        let Some(values) = self.values else {
            return Ok(());
        };
        let (type_name, list) = (values.type_name, List(self.keys.len(), values.write));
        let alias = value_alias(type_name);
        writeln!(
            f,
            "{attributes}\ntype {alias} = {type_name};\n\n\
             {attributes}\nstatic FKS_VALUES: [{alias}; LEN] = [{list}];\n"
        )
    }

    /// Returns the names of the public functions.
    fn function_names(&self) -> Vec<&'static str> {
        let (is_map, is_str) = (self.values.is_some(), self.key_type == KeyType::Str);
        let functions = [
            ("contains", true),
            ("contains_bytes", is_str),
            ("get", is_map),
            ("get_bytes", is_map && is_str),
            ("get_index", true),
            ("iter", true),
            ("longest_prefix", is_string(self.key_type)),
        ];
        let present = functions.into_iter().filter(|&(_, is_present)| is_present);
        present.map(|(name, _)| name).collect()
    }

    /// Returns an expression that uses a public function. A generic one must be called, in a closure
    /// that never runs, so that its type parameter is known.
    fn use_of(&self, function: &str) -> String {
        match function {
            "longest_prefix" => format!("|| {function}(\"\")"),
            _ if function == "iter" || is_string(self.key_type) => function.to_owned(),
            _ => format!("|| {function}(fks_index::key_at(0))"),
        }
    }

    fn returned_value(&self) -> Option<ReturnedValue> {
        let values = self.values?;
        let alias = format!("super::{}", value_alias(values.type_name));
        Some(if values.is_copied {
            ReturnedValue {
                type_name: alias,
                expression: "super::FKS_VALUES[index]",
            }
        } else {
            ReturnedValue {
                type_name: format!("&'static {alias}"),
                expression: "&super::FKS_VALUES[index]",
            }
        })
    }

    fn write_public_items(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let len = self.keys.len();
        writeln!(
            f,
            "/// The number of keys.\npub const LEN: usize = {len};\n"
        )?;
        let (parameter, argument) = match self.key_type {
            KeyType::Str => ("&str".to_owned(), "key.as_bytes()"),
            KeyType::Bytes => ("&[u8]".to_owned(), "key"),
            KeyType::Char(_) | KeyType::Integer(..) => (
                format!(
                    "impl ::core::borrow::Borrow<{}>",
                    key_type_name(self.key_type)
                ),
                "*::core::borrow::Borrow::borrow(&key)",
            ),
        };
        self.write_contains_and_get("", "`key`", &parameter, argument, f)?;
        if self.key_type == KeyType::Str {
            self.write_contains_and_get("_bytes", "the key with these bytes", "&[u8]", "key", f)?;
        }
        writeln!(
            f,
            "/// Returns the index of `key` in the order of the key list.\n\
             {PUBLIC_FN} get_index(key: {parameter}) -> Option<usize> {{\n    \
             entry_index({argument})\n}}\n"
        )?;
        self.write_iter_and_longest_prefix(f)
    }

    /// Writes `contains` and, in a map, `get`, with `suffix` after their names. They take a key of
    /// the type `parameter`, which their docs call `key`, and pass it on as `argument`.
    fn write_contains_and_get(
        &self,
        suffix: &str,
        key: &str,
        parameter: &str,
        argument: &str,
        f: &mut Formatter<'_>,
    ) -> fmt::Result {
        writeln!(
            f,
            "/// Returns whether {key} is in the table.\n\
             {PUBLIC_FN} contains{suffix}(key: {parameter}) -> bool {{\n    \
             entry_index({argument}).is_some()\n}}\n"
        )?;
        let Some(value) = self.returned_value() else {
            return Ok(());
        };
        writeln!(
            f,
            "/// Returns the value for {key}, or `None` if the table does not have it.\n\
             {PUBLIC_FN} get{suffix}(key: {parameter}) -> Option<{}> {{\n    \
             entry_index({argument}).map(|index| {})\n}}\n",
            value.type_name, value.expression,
        )
    }

    fn write_iter_and_longest_prefix(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let key = key_type_name(self.key_type);
        let (entries, and_value, entry, entry_at) = match self.returned_value() {
            None => ("keys", "", key.to_owned(), "key_at".to_owned()),
            Some(value) => (
                "keys and values",
                ", and its value",
                format!("({key}, {})", value.type_name),
                format!("|index| (key_at(index), {})", value.expression),
            ),
        };
        writeln!(
            f,
            "/// Returns the {entries} in the order of the key list.\n\
             pub fn iter() -> impl DoubleEndedIterator<Item = {entry}> + ExactSizeIterator + Clone {{\n    \
             (0..LEN).map({entry_at})\n}}\n"
        )?;
        if !is_string(self.key_type) {
            return Ok(());
        }
        writeln!(
            f,
            "/// Returns the longest key that starts `text`{and_value}. The text is a string or bytes.\n\
             {PUBLIC_FN} longest_prefix(text: impl AsRef<[u8]>) -> Option<{entry}> {{\n    \
             entry_index_of_prefix(text.as_ref()).map({entry_at})\n}}\n"
        )
    }

    /// Writes the index without its header as `DATA`, and the keys as `KEYS` or as `POOL` and `ENDS`.
    fn write_data(&self, storage: &Storage<'_>, data: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
        let body = &data[HEADER_BYTES..];
        writeln!(f, "static DATA: &[u8] = {};\n", ByteString(body))?;
        match self.key_type {
            KeyType::Str => writeln!(f, "static POOL: &str = {};\n", TextPool(storage))?,
            KeyType::Bytes => {
                let pool = storage.pool().collect::<Vec<_>>().concat();
                writeln!(f, "static POOL: &[u8] = {};\n", ByteString(&pool))?;
            }
            KeyType::Char(_) | KeyType::Integer(..) => return self.write_key_array(f),
        }
        if self.table.layout().has(LONG_KEYS_POOLED) {
            return Ok(());
        }
        writeln!(f, "static ENDS: &[u8] = {};\n", ByteString(&storage.ends()))
    }

    fn write_key_array(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, list) = (key_type_name(self.key_type), self.key_list());
        if let Some((bits, message)) = self.widths().of_whole_key() {
            let available = format!("{name}::MAX.count_ones()");
            writeln!(
                f,
                "const _: () = if {available} < {bits} {{ ::core::panic!({message:?}) }};\n"
            )?;
        }
        writeln!(f, "static KEYS: [{name}; LEN] = [{list}];\n")
    }
}

/// Returns a name for the alias of the values' type that differs from every name within that type.
fn value_alias(type_name: &str) -> String {
    let mut alias = "FksValue".to_owned();
    while type_name.contains(&alias) {
        alias += "Alias";
    }
    alias
}

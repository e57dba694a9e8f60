//! Turns a key file into a packed table, after checking that its options allow that.

use fks_keyfile::{Caller, Error, ErrorKind, Opt, Value, ValueType};
use fks_runtime::__generator::{Stored, ValueKind};

use super::loaded::LoadedKeyFile;
use super::options::FileOptions;
use super::packed_type::PackedType;
use crate::packer::{PackedValues, pack};

/// From this many keys, rustc needs seconds and hundreds of megabytes to compile a table's source.
const LARGE_TABLE_KEYS: usize = 100_000;
/// From this many bytes of keys and values, a table's source is as costly however few keys it has.
const LARGE_TABLE_BYTES: usize = 64 << 20;

/// Rejects any option that asks for keys or values that a packed table cannot hold.
pub(super) fn check_options(options: &FileOptions) -> Result<(), Error> {
    const ONLY_SCALARS: &str = "each value is one str, bool, char or number";
    let (caller, value_type) = (options.settings.caller(), options.settings.value_type());
    let has_key_list = options
        .in_effect()
        .any(|given| given == (Opt::KeyType, "[str]"));
    for (option, value) in options.in_effect() {
        let (restriction, remedy) = match (option, value) {
            (Opt::KeyType, "[str]") => continue,
            (Opt::KeyType, _) => ("keys are strings", "leave it out".to_owned()),
            (Opt::ValueType, _) if value_kind(value_type.as_ref()).is_none() => {
                (ONLY_SCALARS, format!("use {}", caller.text(option, "str")))
            }
            (Opt::Field | Opt::Record, _) => {
                let column = caller.name(Opt::ValueColumn);
                (ONLY_SCALARS, format!("pack one column with {column}"))
            }
            (Opt::ListSeparator, _) if !has_key_list => (ONLY_SCALARS, "leave it out".to_owned()),
            (Opt::OnDuplicate, "collect") => (
                ONLY_SCALARS,
                format!("use {}", caller.text(option, "first")),
            ),
            _ => continue,
        };
        return Err(Error::new(
            ErrorKind::Options,
            format!(
                "{} does not apply to a packed table, where {restriction}; \
                 {remedy}, or write Rust source with {}",
                caller.text(option, value),
                format_command(caller, "generate"),
            ),
        ));
    }
    Ok(())
}

/// Formats the step `name` as the caller would write it: as a subcommand or as a method.
fn format_command(caller: Caller, name: &str) -> String {
    match caller {
        Caller::CommandLine => format!("`fks {name}`"),
        Caller::BuildScript | Caller::Macro => format!("`.{name}()`"),
    }
}

/// Returns the kind that a block's header has for `value_type`, which is `None` for a set. Returns
/// `None` if such values cannot be packed.
fn value_kind(value_type: Option<&ValueType>) -> Option<ValueKind> {
    match value_type {
        None => Some(<() as Stored<'_>>::KIND),
        Some(value_type) => PackedType::from_value_type(value_type).map(PackedType::kind),
    }
}

/// Returns the packed table for a file whose options have passed [`check_options`].
pub(super) fn pack_loaded(loaded: LoadedKeyFile) -> Result<Vec<u8>, Error> {
    let (mut rows, keys, table) = loaded.into_parts();
    let mut values =
        PackedValues::new(value_kind(rows.value_type()).expect("`check_options` accepted it"));
    for value in (0..rows.len()).map_while(|entry_index| rows.value(entry_index)) {
        match value {
            Value::Str(text) => values.push_text(text),
            Value::Integer(integer) => values.push_bits(integer.bits()),
            Value::F32(float) => values.push_bits(float.to_bits().into()),
            Value::F64(float) => values.push_bits(float.to_bits().into()),
            Value::Bool(boolean) => values.push_bits(boolean.into()),
            Value::Char(character) => values.push_bits(character.into()),
            Value::Code(_)
            | Value::Variant(..)
            | Value::Optional(_)
            | Value::List(_)
            | Value::Record(_) => unreachable!("`value_kind` rejects these types"),
        }
    }
    // The block will be about as large as the rows, so freeing them first lowers peak memory.
    rows.clear();
    pack(&table, &keys, &values).map_err(|cause| rows.error(ErrorKind::Limit, cause))
}

/// Returns a note that recommends packing, if the table can be packed and is large enough to
/// compile slowly as source.
pub(super) fn advice_to_pack(loaded: &LoadedKeyFile, options: &FileOptions) -> Option<String> {
    let rows = loaded.rows();
    let is_large = rows.len() >= LARGE_TABLE_KEYS || rows.size() >= LARGE_TABLE_BYTES;
    (is_large && check_options(options).is_ok()).then(|| {
        format!(
            "rustc needs much time and memory for a table this large; \
             {} makes a file for `fks::Packed`, which compiles far faster",
            format_command(options.settings.caller(), "pack"),
        )
    })
}

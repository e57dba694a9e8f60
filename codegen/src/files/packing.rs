//! Which key files can become a packed table, and their bytes.

use fks_keyfile::{Caller, CellType, Error, ErrorKind, Opt, Scalar, Value, ValueType};
use fks_runtime::__generator::ValueKind;

use super::loaded::Loaded;
use super::options::FileOptions;
use crate::packer::{PackedValues, pack};

/// From this many keys, or bytes of keys and values, rustc needs seconds and hundreds of megabytes
/// for a table's source.
const STRAINING: (usize, usize) = (100_000, 64 << 20);

/// Refuses the options that ask for more than a packed table holds.
pub(super) fn check(options: &FileOptions) -> Result<(), Error> {
    const VALUES: &str = "each value is one str, bool, char or number";
    let (caller, value_type) = (options.reading.caller(), options.reading.value_type());
    let has_key_list = options.list().any(|given| given == (Opt::KeyType, "[str]"));
    for (option, value) in options.list() {
        let (holds, remedy) = match (option, value) {
            (Opt::KeyType, "[str]") => continue,
            (Opt::KeyType, _) => ("keys are strings", "leave it out".to_owned()),
            (Opt::ValueType, _) if kind_of(value_type.as_ref()).is_none() => {
                (VALUES, format!("use {}", caller.text(option, "str")))
            }
            (Opt::Field | Opt::Record, _) => {
                let column = caller.name(Opt::ValueColumn);
                (VALUES, format!("pack one column with {column}"))
            }
            (Opt::ListSeparator, _) if !has_key_list => (VALUES, "leave it out".to_owned()),
            (Opt::OnDuplicate, "collect") => {
                (VALUES, format!("use {}", caller.text(option, "first")))
            }
            _ => continue,
        };
        return Err(Error::new(
            ErrorKind::Options,
            format!(
                "{} does not apply to a packed table, where {holds}; \
             {remedy}, or write Rust source with {}",
                caller.text(option, value),
                command(caller, "generate"),
            ),
        ));
    }
    Ok(())
}

fn command(caller: Caller, name: &str) -> String {
    match caller {
        Caller::CommandLine => format!("`fks {name}`"),
        _ => format!("`.{name}()`"),
    }
}

/// The kind for values of a type, or for a set.
fn kind_of(value_type: Option<&ValueType>) -> Option<ValueKind> {
    match value_type {
        None => ValueKind::named("()"),
        Some(ValueType::Cell(CellType::Scalar(scalar))) => match scalar {
            Scalar::Str => ValueKind::named("&str"),
            Scalar::Code(_) | Scalar::Enum(_) => None,
            _ => ValueKind::named(scalar.name()),
        },
        Some(_) => None,
    }
}

/// The block for a file whose options passed [`check`].
pub(super) fn bytes(loaded: Loaded) -> Result<Vec<u8>, Error> {
    let (mut rows, keys, table) = loaded.into_parts();
    let mut values = PackedValues::new(kind_of(rows.value_type()).expect("it was checked"));
    for value in (0..rows.len()).map_while(|position| rows.value(position)) {
        match value {
            Value::Str(text) => values.push_text(text),
            Value::Integer(integer) => values.push_bits(integer.bits()),
            Value::F32(float) => values.push_bits(float.to_bits().into()),
            Value::F64(float) => values.push_bits(float.to_bits().into()),
            Value::Bool(truth) => values.push_bits(truth.into()),
            Value::Char(character) => values.push_bits(character.into()),
            _ => unreachable!("no other value has a kind"),
        }
    }
    // The block is about as large as the rows, and takes their place in memory.
    rows.clear();
    pack(&table, &keys, &values).map_err(|cause| rows.error(ErrorKind::Limit, cause))
}

/// What to say of a table that is better packed than generated.
pub(super) fn advice(loaded: &Loaded, options: &FileOptions) -> Option<String> {
    let rows = loaded.rows();
    let is_large = rows.len() >= STRAINING.0 || rows.size() >= STRAINING.1;
    (is_large && check(options).is_ok()).then(|| {
        format!(
            "rustc needs much time and memory for a table this large; \
             {} makes a file for `fks::Packed`, which compiles far faster",
            command(options.reading.caller(), "pack"),
        )
    })
}

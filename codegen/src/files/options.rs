//! Holds and checks a key file's options.
//!
//! The options for parsing the file are interpreted by `fks-keyfile`. Those that shape the table
//! and its source are interpreted here.

use fks_keyfile::{Caller, CellType, Error, ErrorKind, Field, Opt, Scalar, Settings};
use fks_runtime::__generator::HashFamily;

use super::syntax;
use crate::options::{Family, Options};

/// The options of a key file. A field is `None` if its option has not been set.
#[derive(Clone, Debug, Default)]
pub(super) struct FileOptions {
    /// The options for parsing the file. It also keeps the text of every option that is set.
    pub settings: Settings,
    pub standalone: bool,
    record: Option<String>,
    compact: bool,
    flat: bool,
    family: Option<Family>,
    seed: Option<u64>,
    name: Option<String>,
    crate_path: Option<String>,
}

impl FileOptions {
    pub fn new(caller: Caller) -> Self {
        Self {
            settings: Settings::new(caller),
            ..Self::default()
        }
    }

    /// Checks and sets an option. The value of a flag is `true` or `false`.
    pub fn set(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        let caller = self.settings.caller();
        let expected = |what: &str| caller.invalid(option, value, &format!("expected {what}"));
        let flag = || value.parse().map_err(|_| expected("true or false"));
        let checked = |is_valid: bool, what: &str| {
            is_valid
                .then(|| value.to_owned())
                .ok_or_else(|| expected(what))
        };
        match option {
            Opt::Record => {
                let what = "a name such as Unit, or a path such as crate::Unit";
                self.record = Some(checked(is_type_name(value, caller), what)?);
            }
            Opt::Name => {
                let what = "an ASCII identifier that is no keyword";
                self.name = Some(checked(syntax::is_identifier(value), what)?);
            }
            Opt::PhfPath => {
                self.crate_path = Some(checked(syntax::is_path(value), "a path such as ::fks")?);
            }
            Opt::Compact => self.compact = flag()?,
            Opt::Flat => self.flat = flag()?,
            Opt::Standalone => self.standalone = flag()?,
            Opt::Family => {
                let families = &HashFamily::NAMES.join(" or ");
                self.family = Some(value.parse().map_err(|_| expected(families))?);
            }
            Opt::Seed => {
                let seeds = "a whole number below 2^64";
                let seed: u64 = value.parse().map_err(|_| expected(seeds))?;
                self.seed = Some(seed);
                // Record the parsed number, so that `007` and `7` give the same header comment.
                return self.settings.set(option, &seed.to_string());
            }
            _ => check_embedded_code(option, value, caller).map_err(expected)?,
        }
        self.settings.set(option, value)
    }

    /// Rejects combinations of options that are each valid alone.
    pub fn check(&self) -> Result<(), Error> {
        let (caller, value_type) = (self.settings.caller(), self.settings.value_type());
        match &self.record {
            Some(record) if value_type.is_none_or(|value_type| value_type.fields().is_empty()) => {
                let cause = format!("a record needs at least one {}", caller.name(Opt::Field));
                Err(caller.invalid(Opt::Record, record, &cause))
            }
            _ if self.flat && self.compact => Err(Error::new(
                ErrorKind::Options,
                format!(
                    "{} makes a table larger and {} makes it smaller; remove one of them",
                    caller.name(Opt::Flat),
                    caller.name(Opt::Compact),
                ),
            )),
            _ => self.check_declared_names(),
        }
    }

    /// Rejects an enum that has the same name as the struct, and an enum or struct that would
    /// shadow the first segment of the path to the crate `fks`.
    fn check_declared_names(&self) -> Result<(), Error> {
        let (caller, Some(value_type)) = (self.settings.caller(), self.settings.value_type())
        else {
            return Ok(());
        };
        let path = self.crate_path();
        let first_segment = path
            .strip_prefix("self::")
            .unwrap_or(path)
            .split("::")
            .next();
        let shadows_crate_path = |name| !self.standalone && first_segment == Some(name);
        let shadowing_message = |what| {
            let option = caller.name(Opt::PhfPath);
            format!("the {what} would hide the path of {option}; choose another name")
        };
        let has_struct = !value_type.fields().is_empty();
        if has_struct && shadows_crate_path(self.record()) {
            return Err(caller.invalid(Opt::Record, self.record(), &shadowing_message("struct")));
        }
        let option = if has_struct {
            Opt::Field
        } else {
            Opt::ValueType
        };
        for name in value_type.enums() {
            let cause = if has_struct && name == self.record() {
                "the struct of the fields has this name; choose another".to_owned()
            } else if shadows_crate_path(name) {
                shadowing_message("enum")
            } else {
                continue;
            };
            return Err(caller.invalid(option, &format!("enum:{name}"), &cause));
        }
        Ok(())
    }

    /// Returns the name or the path of the struct for records.
    pub fn record(&self) -> &str {
        self.record.as_deref().unwrap_or("Record")
    }

    /// Returns the name of the table's static.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("TABLE")
    }

    /// Returns the path by which generated code refers to the crate `fks`.
    pub fn crate_path(&self) -> &str {
        self.crate_path.as_deref().unwrap_or("::fks")
    }

    /// Returns the options for the search. `ignore_ascii_case` is a parameter because a gperf file
    /// can turn it on too, with `%ignore-case`.
    pub fn for_search(&self, ignore_ascii_case: bool) -> Options {
        Options {
            ignore_ascii_case,
            compact: self.compact,
            flat: self.flat,
            family: self.family,
            seed: self.seed.unwrap_or(Options::default().seed),
        }
    }

    /// Returns the options that are set and have an effect, in a fixed order and a canonical form.
    pub fn in_effect(&self) -> impl Iterator<Item = (Opt, &str)> {
        let is_ignored = |option| self.standalone && matches!(option, Opt::Name | Opt::PhfPath);
        let given = self.settings.given().iter();
        given.filter(move |&(option, _)| !is_ignored(option))
    }
}

/// Returns whether `name` is valid for a record's struct or an enum.
///
/// A path refers to a type of the user's, and so does any name in a macro. Any other name will be
/// declared, so it must not shadow a built-in type or a name that the generated code uses.
fn is_type_name(name: &str, caller: Caller) -> bool {
    if name.contains("::") || caller == Caller::Macro {
        return syntax::is_path(name);
    }
    syntax::is_identifier(name) && name.parse::<Scalar>().is_err() && !name.starts_with("fks_")
}

/// Checks the names and types in `field` and `value_type`, which become Rust source. The error says
/// what was expected. Other mistakes in these options are left to `fks-keyfile` to report.
fn check_embedded_code(option: Opt, value: &str, caller: Caller) -> Result<(), &'static str> {
    let cell_type: Option<CellType> = match (option, value.parse::<Field>()) {
        (Opt::Field, Ok(field)) if syntax::field_identifier(&field.name).is_none() => {
            return Err(
                "an ASCII identifier as the name; the column can have another, \
                 as in alpha_2:str=alpha-2",
            );
        }
        (Opt::Field, Ok(field)) => Some(field.cell_type),
        (Opt::ValueType, _) => value.parse().ok(),
        _ => None,
    };
    match cell_type.as_ref().map(CellType::scalar) {
        Some(Scalar::Code(name)) if !syntax::is_type(name) => {
            Err("one Rust type after `expr:`, as in expr:crate::Token")
        }
        Some(Scalar::Enum(path)) if !is_type_name(path, caller) => {
            Err("a name after `enum:`, as in enum:Kind, or a path, as in enum:crate::Kind")
        }
        Some(
            Scalar::Code(_)
            | Scalar::Enum(_)
            | Scalar::Str
            | Scalar::Bool
            | Scalar::F32
            | Scalar::F64
            | Scalar::Char(_)
            | Scalar::Integer(..),
        )
        | None => Ok(()),
    }
}

//! A key file's options, checked as they are set. Those for reading it are passed on to
//! `fks-keyfile`; the rest shape the table and its source.

use fks_keyfile::{Caller, CellType, Error, ErrorKind, Field, Opt, Scalar, Settings};
use fks_runtime::__generator::HashFamily;

use super::syntax;
use crate::options::{Family, Options};

#[derive(Clone, Debug, Default)]
pub(super) struct FileOptions {
    pub reading: Settings,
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
            reading: Settings::new(caller),
            ..Self::default()
        }
    }

    /// Sets an option. Flags take `true` or `false`.
    pub fn set(&mut self, option: Opt, value: &str) -> Result<(), Error> {
        let caller = self.reading.caller();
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
                return self.reading.set(option, &seed.to_string());
            }
            _ => check_rust_in(option, value, caller).map_err(expected)?,
        }
        self.reading.set(option, value)
    }

    /// Refuses what only the options together show to be wrong.
    pub fn check(&self) -> Result<(), Error> {
        let (caller, value_type) = (self.reading.caller(), self.reading.value_type());
        match &self.record {
            Some(record) if value_type.is_none_or(|of| of.fields().is_empty()) => {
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

    /// Refuses a declared type whose name is taken: by another, or by the path to the crate.
    fn check_declared_names(&self) -> Result<(), Error> {
        let (caller, Some(of)) = (self.reading.caller(), self.reading.value_type()) else {
            return Ok(());
        };
        let path = self.crate_path();
        let start = path
            .strip_prefix("self::")
            .unwrap_or(path)
            .split("::")
            .next();
        let hides_crate = |name| !self.standalone && start == Some(name);
        let hiding = |what| {
            let option = caller.name(Opt::PhfPath);
            format!("the {what} would hide the path of {option}; choose another name")
        };
        let has_struct = !of.fields().is_empty();
        if has_struct && hides_crate(self.record()) {
            return Err(caller.invalid(Opt::Record, self.record(), &hiding("struct")));
        }
        let option = if has_struct {
            Opt::Field
        } else {
            Opt::ValueType
        };
        for name in of.enums() {
            let cause = if has_struct && name == self.record() {
                "the struct of the fields has this name; choose another".to_owned()
            } else if hides_crate(name) {
                hiding("enum")
            } else {
                continue;
            };
            return Err(caller.invalid(option, &format!("enum:{name}"), &cause));
        }
        Ok(())
    }

    pub fn record(&self) -> &str {
        self.record.as_deref().unwrap_or("Record")
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or("TABLE")
    }

    pub fn crate_path(&self) -> &str {
        self.crate_path.as_deref().unwrap_or("::fks")
    }

    /// The options of the search. Whether case is ignored may be the file's to say.
    pub fn for_search(&self, ignore_ascii_case: bool) -> Options {
        Options {
            ignore_ascii_case,
            compact: self.compact,
            flat: self.flat,
            family: self.family,
            seed: self.seed.unwrap_or(Options::default().seed),
        }
    }

    /// The options that are set and have an effect, in a fixed order and spelling.
    pub fn list(&self) -> impl Iterator<Item = (Opt, &str)> {
        let is_idle = |option| self.standalone && matches!(option, Opt::Name | Opt::PhfPath);
        let given = self.reading.given().iter();
        given.filter(move |&(option, _)| !is_idle(option))
    }
}

/// A path to the user's type, or a name to declare that hides nothing that the source uses.
fn is_type_name(name: &str, caller: Caller) -> bool {
    if name.contains("::") || caller == Caller::Macro {
        return syntax::is_path(name);
    }
    syntax::is_identifier(name) && name.parse::<Scalar>().is_err() && !name.starts_with("fks_")
}

/// Checks the parts of a reading option that become Rust source, and says what was expected.
fn check_rust_in(option: Opt, value: &str, caller: Caller) -> Result<(), &'static str> {
    let of: Option<CellType> = match (option, value.parse::<Field>()) {
        (Opt::Field, Ok(field)) if syntax::field_name(&field.name).is_none() => {
            return Err(
                "an ASCII identifier as the name; the column can have another, \
                        as in alpha_2:str=alpha-2",
            );
        }
        (Opt::Field, Ok(field)) => Some(field.of),
        (Opt::ValueType, _) => value.parse().ok(),
        _ => None,
    };
    match of.as_ref().map(CellType::scalar) {
        Some(Scalar::Code(name)) if !syntax::is_type(name) => {
            Err("one Rust type after `expr:`, as in expr:crate::Token")
        }
        Some(Scalar::Enum(path)) if !is_type_name(path, caller) => {
            Err("a name after `enum:`, as in enum:Kind, or a path, as in enum:crate::Kind")
        }
        _ => Ok(()),
    }
}

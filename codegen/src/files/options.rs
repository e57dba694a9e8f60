//! A key file's options, checked as they are set. Those for reading it are passed on to
//! `fks-keyfile`; the rest shape the table and its source.

use std::fmt::Display;

use fks_keyfile::escape::excerpt;
use fks_keyfile::{Caller, CellType, Error, Field, Scalar, Settings};

use super::syntax;
use crate::options::{Family, Options};

/// What [`FileOptions::set`] takes beside the options for reading.
const TABLE_OPTIONS: [&str; 5] = ["record", "compact", "flat", "family", "seed"];
const DEFAULT_NAME: &str = "TABLE";

/// An option's name, and its value unless it is a flag.
pub(super) type Given = (&'static str, Option<String>);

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

    /// Sets an option that every caller has, by its name in snake case.
    pub fn set(&mut self, option: &str, value: &str) -> Result<(), Error> {
        let caller = self.reading.caller();
        let expected = |what: &str| caller.invalid(option, value, &format!("expected {what}"));
        match option {
            "record" if is_record_name(value, caller) => self.record = Some(value.to_owned()),
            "record" => {
                return Err(expected(
                    "a name such as Unit, or a path such as crate::Unit",
                ));
            }
            "compact" => self.compact = value.parse().map_err(|_| expected("true or false"))?,
            "flat" => self.flat = value.parse().map_err(|_| expected("true or false"))?,
            "family" => {
                let families = "multiply-shift or carter-wegman";
                self.family = Some(value.parse().map_err(|_| expected(families))?);
            }
            "seed" => {
                let seeds = "a whole number below 2^64";
                self.seed = Some(value.parse().map_err(|_| expected(seeds))?);
            }
            "ignore_ascii_case" => self.reading.set("ignore_case", value)?,
            _ => {
                let Some(known) = Settings::NAMES.into_iter().find(|&known| known == option) else {
                    let all = [&Settings::NAMES[..], &TABLE_OPTIONS].concat().join(", ");
                    let option = excerpt(option);
                    return Err(Error::new(format!(
                        "unknown option {option}; the options are {all}"
                    )));
                };
                check_rust_in(option, value).map_err(expected)?;
                self.reading.set(known, value)?;
            }
        }
        Ok(())
    }

    pub fn set_name(&mut self, name: &str) -> Result<(), Error> {
        if !syntax::is_identifier(name) {
            let cause = "expected an ASCII identifier that is no keyword";
            return Err(self.reading.caller().invalid("name", name, cause));
        }
        self.name = (name != DEFAULT_NAME).then(|| name.to_owned());
        Ok(())
    }

    pub fn set_crate_path(&mut self, path: &str) -> Result<(), Error> {
        if !syntax::is_path(path) {
            let cause = "expected a path such as ::fks";
            return Err(self.reading.caller().invalid("phf_path", path, cause));
        }
        self.crate_path = Some(path.to_owned());
        Ok(())
    }

    /// Refuses what only the options together show to be wrong.
    pub fn check(&self) -> Result<(), Error> {
        let (caller, value_type) = (self.reading.caller(), self.reading.value_type());
        match &self.record {
            Some(record) if value_type.is_none_or(|of| of.fields().is_empty()) => {
                let cause = format!("a record needs at least one {}", caller.name("field"));
                Err(caller.invalid("record", record, &cause))
            }
            _ if self.flat && self.compact => Err(Error::new(format!(
                "{} makes a table larger and {} makes it smaller; remove one of them",
                caller.name("flat"),
                caller.name("compact"),
            ))),
            _ if self.hides_crate() => {
                let cause = format!(
                    "the struct would hide the path of {}; choose another name",
                    caller.name("phf_path")
                );
                Err(caller.invalid("record", self.record(), &cause))
            }
            _ => Ok(()),
        }
    }

    /// Whether the source declares a struct with the name that starts its path to the crate.
    fn hides_crate(&self) -> bool {
        let has_struct = (self.reading.value_type()).is_some_and(|of| !of.fields().is_empty());
        let path = self.crate_path();
        let start = path
            .strip_prefix("self::")
            .unwrap_or(path)
            .split("::")
            .next();
        has_struct && !self.standalone && start == Some(self.record())
    }

    pub fn record(&self) -> &str {
        self.record.as_deref().unwrap_or("Record")
    }

    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(DEFAULT_NAME)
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
    pub fn list(&self) -> Vec<Given> {
        fn valued(option: &'static str, value: Option<impl Display>) -> Option<Given> {
            value.map(|value| (option, Some(value.to_string())))
        }
        let has_static = !self.standalone;
        let own = [
            valued("record", self.record.as_ref()),
            valued("family", self.family),
            valued("seed", self.seed),
            self.compact.then_some(("compact", None)),
            self.flat.then_some(("flat", None)),
            self.standalone.then_some(("standalone", None)),
            valued("name", self.name.as_ref()).filter(|_| has_static),
            valued("phf_path", self.crate_path.as_ref()).filter(|_| has_static),
        ];
        let reading = self.reading.list().iter().cloned();
        reading.chain(own.into_iter().flatten()).collect()
    }
}

/// A path to the user's struct, or a name to declare that hides nothing that the source uses.
fn is_record_name(name: &str, caller: Caller) -> bool {
    if name.contains("::") || caller == Caller::Macro {
        return syntax::is_path(name);
    }
    syntax::is_identifier(name) && name.parse::<Scalar>().is_err() && !name.starts_with("fks_")
}

/// Checks the parts of a reading option that become Rust source, and says what was expected.
fn check_rust_in(option: &str, value: &str) -> Result<(), &'static str> {
    let of: Option<CellType> = match (option, value.parse::<Field>()) {
        ("field", Ok(field)) if syntax::field_name(&field.name).is_none() => {
            return Err(
                "an ASCII identifier as the name; the column can have another, \
                        as in alpha_2:str=alpha-2",
            );
        }
        ("field", Ok(field)) => Some(field.of),
        ("value_type", _) => value.parse().ok(),
        _ => None,
    };
    match of.as_ref().map(CellType::scalar) {
        Some(Scalar::Code(name)) if !syntax::is_type(name) => {
            Err("one Rust type after `expr:`, as in expr:crate::Token")
        }
        _ => Ok(()),
    }
}

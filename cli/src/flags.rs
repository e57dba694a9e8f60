//! Derives command-line flags from the table of key-file options, `Opt`.
//!
//! The macros' arguments come from the same table, so a new option needs no change here. That is
//! why this file implements clap's traits by hand.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use fks_codegen::files::internal::{Argument, Opt, Topic};
use fks_codegen::files::{Error, KeyFile};

/// The flags of every command that reads a key file.
pub type InputFlags = Flags<false>;
/// The flags that only `fks generate` takes, because they shape the generated module.
pub type ModuleFlags = Flags<true>;

/// The options that the user gave, each with its value as text. `FOR_MODULE` selects which options
/// have flags: those of the generated module, or all the others.
pub struct Flags<const FOR_MODULE: bool>(Vec<(Opt, String)>);

impl<const FOR_MODULE: bool> Flags<FOR_MODULE> {
    /// Returns the options that this type has flags for.
    fn options() -> impl Iterator<Item = Opt> {
        let all = Opt::ALL.iter().copied();
        all.filter(|option| (option.topic() == Topic::Module) == FOR_MODULE)
    }

    /// Returns one of the options that the user gave, or `None` if there were none.
    pub fn first(&self) -> Option<Opt> {
        self.0.first().map(|&(option, _)| option)
    }

    /// Sets these options on `file`, which parses and checks their values.
    pub fn apply_to(&self, file: &mut KeyFile) -> Result<(), Error> {
        let mut given = self.0.iter();
        given.try_for_each(|(option, value)| file.set_option(*option, value))
    }
}

/// Returns clap's definition of the flag for `option`.
fn flag_for(option: Opt) -> Arg {
    let flag = Arg::new(option.name())
        .long(option.name().replace('_', "-"))
        .help(option.help())
        .help_heading(match option.topic() {
            Topic::Reading => Some("Reading"),
            Topic::Columns => Some("Columns"),
            Topic::Table => Some("Table"),
            Topic::Module => None,
        });
    match option.argument() {
        Argument::Flag => flag.action(ArgAction::SetTrue),
        // A delimiter such as `->` starts with a hyphen, and clap would take it for a flag.
        Argument::Text(name) => flag
            .value_name(name)
            .allow_hyphen_values(option == Opt::Delimiter),
        Argument::Repeated(name) => flag.value_name(name).action(ArgAction::Append),
        Argument::Choice(name, choices) => flag
            .value_name(name)
            .value_parser(PossibleValuesParser::new(choices))
            .ignore_case(option == Opt::Format),
    }
}

impl<const FOR_MODULE: bool> Args for Flags<FOR_MODULE> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::options().map(flag_for))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const FOR_MODULE: bool> FromArgMatches for Flags<FOR_MODULE> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for option in Self::options() {
            if option.argument() != Argument::Flag {
                let values = matches
                    .get_many::<String>(option.name())
                    .unwrap_or_default();
                given.extend(values.map(|value| (option, value.clone())));
            } else if matches.get_flag(option.name()) {
                given.push((option, true.to_string()));
            }
        }
        Ok(Self(given))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

//! Makes a flag of each row in the table of options.

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use fks_codegen::files::internal::{Argument, Opt, Topic};
use fks_codegen::files::{Error, KeyFile};

/// The flags of every command that reads a key file.
pub type InputFlags = Flags<false>;
/// The flags that shape a generated module.
pub type ModuleFlags = Flags<true>;

/// The options that were given, with their values.
pub struct Flags<const OF_MODULE: bool>(Vec<(Opt, String)>);

impl<const OF_MODULE: bool> Flags<OF_MODULE> {
    fn options() -> impl Iterator<Item = Opt> {
        let all = Opt::ALL.iter().copied();
        all.filter(|option| (option.topic() == Topic::Module) == OF_MODULE)
    }

    pub fn first(&self) -> Option<Opt> {
        self.0.first().map(|&(option, _)| option)
    }

    pub fn apply_to(&self, file: &mut KeyFile) -> Result<(), Error> {
        let mut given = self.0.iter();
        given.try_for_each(|(option, value)| file.set_option(*option, value))
    }
}

fn flag(option: Opt) -> Arg {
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
        // A delimiter may be `->`.
        Argument::Text(name) => flag
            .value_name(name)
            .allow_hyphen_values(option == Opt::Delimiter),
        Argument::Repeated(name) => flag.value_name(name).action(ArgAction::Append),
        Argument::Choice(name, words) => flag
            .value_name(name)
            .value_parser(PossibleValuesParser::new(words))
            .ignore_case(option == Opt::Format),
    }
}

impl<const OF_MODULE: bool> Args for Flags<OF_MODULE> {
    fn augment_args(command: Command) -> Command {
        command.args(Self::options().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const OF_MODULE: bool> FromArgMatches for Flags<OF_MODULE> {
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

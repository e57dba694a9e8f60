//! Refuses options that do not suit the file's format, or each other.

use std::path::Path;

use crate::formats::{Feature, Format};
use crate::message::Problem;
use crate::option_values::OnDuplicate;
use crate::options::Opt;
use crate::settings::Settings;
use crate::types::{CellType, KeyType, ValueType};

impl Settings {
    /// Returns the format in which to read `path`, after checking that the options suit that format
    /// and each other.
    pub(crate) fn format_for(&self, path: Option<&Path>) -> Result<Format, Problem> {
        let by_options = match (&self.delimiter, &self.pointer) {
            (Some(_), _) => Format::Csv,
            (_, Some(_)) => Format::Json,
            _ => Format::Lines,
        };
        let by_extension = path.and_then(Format::of_path);
        let format = self.format.or(by_extension).unwrap_or(by_options);
        for (option, _) in self.given().iter() {
            let (feature, example) = match option {
                Opt::Pointer => (Feature::Nesting, Format::Json),
                Opt::Delimiter | Opt::Header => (Feature::Table, Format::Csv),
                Opt::SkipRows | Opt::Comment => (Feature::Lines, Format::Csv),
                _ => continue,
            };
            if !format.has(feature) {
                return Err(Problem::whole_file(format!(
                    "{} does not apply to the format {format}; \
                     leave it out, or name the file's format, as in {}",
                    self.caller.name(option),
                    self.caller.text(Opt::Format, example),
                )));
            }
        }
        match self.conflict() {
            Some(cause) => Err(Problem::whole_file(cause)),
            None => Ok(format),
        }
    }

    /// Returns the first reason why the options contradict each other, if there is one.
    fn conflict(&self) -> Option<String> {
        let caller = self.caller;
        let value_type = self.value_type();
        let cells = value_type.as_ref().map_or(Vec::new(), ValueType::cells);
        let needs_list = |option: String| {
            let cell_type = cells
                .first()
                .map_or(CellType::STR, |&cell_type| cell_type.clone());
            let example = self.value_type_option(0, cell_type.collected());
            format!("{option} needs a list to fill, as in {example}")
        };
        let value_options = [Opt::ValueColumn, Opt::ValueType, Opt::Field];
        let single_cell_option = self.first_given(&value_options[..2]);
        if self.header && self.no_header {
            let [header, none] = [Opt::Header, Opt::NoHeader].map(|option| caller.name(option));
            Some(format!(
                "{header} and {none} contradict each other; remove one of them"
            ))
        } else if self.inline_comments && self.comment.is_none() {
            let (option, example) = (
                caller.name(Opt::InlineComments),
                caller.text(Opt::Comment, "#"),
            );
            Some(format!(
                "{option} needs the text that starts a comment, as in {example}"
            ))
        } else if let Some(option) = self.first_given(&value_options).filter(|_| self.no_values) {
            let option = caller.name(option);
            Some(format!(
                "{option} does not apply to a set, which has no values"
            ))
        } else if let Some(option) = single_cell_option.filter(|_| !self.fields.is_empty()) {
            let (option, field) = (caller.name(option), caller.name(Opt::Field));
            Some(format!(
                "{option} does not apply to a record; each {field} has its own type and column"
            ))
        } else if self.ignore_case && !matches!(self.key_type, KeyType::Str | KeyType::Bytes) {
            let option = caller.text(Opt::KeyType, self.key_type);
            Some(format!(
                "only str and bytes keys can ignore case, not those of {option}"
            ))
        } else if self.on_duplicate == OnDuplicate::Collect
            && !cells
                .iter()
                .any(|cell_type| matches!(cell_type, CellType::List(_)))
        {
            Some(needs_list(caller.text(Opt::OnDuplicate, "collect")))
        } else if self.list_separator.is_some()
            && !self.has_key_list
            && cells.iter().all(|cell_type| cell_type.item().is_none())
        {
            Some(needs_list(caller.name(Opt::ListSeparator)))
        } else {
            None
        }
    }
}

//! Opens a key file and has it read.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};

use crate::caller::Caller;
use crate::escape::shown;
use crate::format;
use crate::intake::{Intake, Pass};
use crate::limits::ALWAYS_FITS_BYTES;
use crate::message::{Error, Event, Problem, Reporter};
use crate::rows::Rows;
use crate::settings::Settings;

/// A key file, or standard input.
#[derive(Clone, Debug)]
pub struct Source {
    path: Option<PathBuf>,
    name: String,
}

impl Source {
    /// Without a path, the keys come from standard input.
    #[must_use]
    pub fn new(path: Option<PathBuf>) -> Self {
        Self {
            name: path.as_ref().map_or("<stdin>".to_owned(), shown),
            path,
        }
    }

    /// Where the file is.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What messages call the file.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Has messages call the file by another path.
    pub fn show_as(&mut self, path: &str) {
        self.name = shown(path);
    }

    /// Reads the whole file.
    pub fn read(&self, settings: &Settings, report: &mut dyn FnMut(Event)) -> Result<Rows, Error> {
        self.try_read(settings, report)
            .map_err(|problem| problem.in_file(&self.name))
    }

    fn try_read(
        &self,
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<Rows, Problem> {
        let format = settings.format_for(self.path())?;
        let read = |input: &mut dyn Read, pass, report: &mut dyn FnMut(Event)| {
            let name = &self.name;
            let mut intake = Intake::new(settings, pass, Reporter { name, report });
            format::read(input, format, &mut intake)?;
            intake.finish()
        };
        let Some(path) = &self.path else {
            return read(&mut io::stdin().lock(), Pass::Keep, report);
        };

        let unreadable = |error| Problem::whole_file(format!("cannot read: {error}"));
        let mut file = File::open(path).map_err(|error| match (error.kind(), settings.caller) {
            // `include_str!` starts at the source file, so people expect that here too.
            (ErrorKind::NotFound, Caller::Macro) => Problem::whole_file(
                "there is no such file; paths start at the package root, where Cargo.toml is",
            ),
            _ => unreadable(error),
        })?;
        let metadata = file.metadata().map_err(unreadable)?;
        if metadata.is_file() && metadata.len() > ALWAYS_FITS_BYTES {
            // Read it twice, so that an oversized file costs no memory. The second pass says
            // all that the first would, if it comes to that.
            let mut held = Vec::new();
            let counted = read(&mut file, Pass::Count, &mut |event| match event {
                Event::Progress { .. } => report(event),
                _ => held.push(event),
            });
            counted.inspect_err(|_| held.into_iter().for_each(&mut *report))?;
            file.rewind().map_err(unreadable)?;
        }
        read(&mut file, Pass::Keep, report)
    }
}

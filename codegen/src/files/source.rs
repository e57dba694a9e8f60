//! Opens a key file, and passes its entries on within the limits.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek};
use std::path::PathBuf;

use super::entries::Entries;
use super::error::{Caller, Problem, counted, shown};
use super::limits::{ALWAYS_FITS_BYTES, Totals};
use super::read::{self, Sink};
use super::settings::Settings;

const KEYS_PER_REPORT: usize = 1 << 16;

/// What happens while a key file is read.
pub enum Event {
    /// A choice that the reader made.
    Note(String),
    /// A sign that the file is not what the options say.
    Warning(String),
    /// How far the work is.
    Progress {
        /// Words that can stand before a number of keys.
        doing: &'static str,
        /// That number.
        keys: usize,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Source {
    /// Absent for standard input.
    pub path: Option<PathBuf>,
    /// For messages.
    pub name: String,
}

impl Source {
    pub fn new(path: Option<PathBuf>) -> Self {
        Self {
            name: path.as_deref().map_or("<stdin>".to_owned(), shown),
            path,
        }
    }

    pub fn read(
        &self,
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<Entries, Problem> {
        let format = settings.format_for(self.path.as_deref())?;
        let mut pass = |input: &mut dyn Read, entries: Option<&mut Entries>| {
            let mut intake = Intake {
                name: &self.name,
                settings,
                totals: Totals::default(),
                ignored: None,
                entries,
                report,
            };
            read::read(input, format, settings, &mut intake)?;
            if let Some((line, count)) = intake.ignored {
                let cause = format!(
                    "ignored {}, starting in this row",
                    counted(count, "extra cell")
                );
                intake.note(Problem::at(line, cause));
            }
            Ok(())
        };
        let mut entries = Entries::new(settings);
        let Some(path) = &self.path else {
            return pass(&mut io::stdin().lock(), Some(&mut entries)).map(|()| entries);
        };
        let unreadable = |error| Problem::whole_file(format!("cannot read: {error}"));
        let mut file = File::open(path).map_err(|error| match (error.kind(), settings.caller) {
            // `include_str!` starts at the source file, so people expect that here too.
            (ErrorKind::NotFound, Caller::Macro) => Problem::whole_file(
                "there is no such file; paths start at the package root, where Cargo.toml is",
            ),
            _ => unreadable(error),
        })?;
        if file
            .metadata()
            .is_ok_and(|metadata| metadata.is_file() && metadata.len() > ALWAYS_FITS_BYTES)
        {
            // Read it twice, so that an oversized file costs no memory.
            pass(&mut file, None)?;
            file.rewind().map_err(unreadable)?;
        }
        pass(&mut file, Some(&mut entries)).map(|()| entries)
    }
}

struct Intake<'a> {
    name: &'a str,
    settings: &'a Settings,
    totals: Totals,
    /// The first line with extra cells, and how many the file has.
    ignored: Option<(u32, usize)>,
    /// Absent in a pass that only checks the limits.
    entries: Option<&'a mut Entries>,
    report: &'a mut dyn FnMut(Event),
}

impl Intake<'_> {
    fn tell(&mut self, event: fn(String) -> Event, problem: Problem) {
        if self.entries.is_some() {
            (self.report)(event(problem.in_file(self.name).0));
        }
    }
}

impl Sink for Intake<'_> {
    fn entry(&mut self, line: u32, key: &[u8], value: Option<&[u8]>) -> Result<(), Problem> {
        self.totals
            .add(line, key.len(), value.map_or(0, <[u8]>::len))?;
        let keys = self.totals.keys();
        if keys.is_multiple_of(KEYS_PER_REPORT) {
            let doing = if self.entries.is_some() {
                "read"
            } else {
                "counted"
            };
            (self.report)(Event::Progress { doing, keys });
        }
        match &mut self.entries {
            Some(entries) => entries.push(line, key, value, self.settings),
            None => Ok(()),
        }
    }

    fn expect_values(&mut self) {
        if let Some(entries) = &mut self.entries {
            entries.expect_values();
        }
    }

    fn ignore_cells(&mut self, line: u32, count: usize) {
        self.ignored.get_or_insert((line, 0)).1 += count;
    }

    fn note(&mut self, note: Problem) {
        self.tell(Event::Note, note);
    }

    fn warn(&mut self, warning: Problem) {
        self.tell(Event::Warning, warning);
    }
}

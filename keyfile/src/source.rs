//! Opens a key file and has it read.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::caller::Caller;
use crate::error::{Error, ErrorKind, FileName};
use crate::escape::shown;
use crate::format;
use crate::formats::{Feature, Format};
use crate::guess::lenient::{self, Attempt};
use crate::intake::{Intake, Pass};
use crate::limits::{ALWAYS_FITS_BYTES, may_be_too_large, reserve};
use crate::message::{Event, Problem, Reporter, holding_messages};
use crate::rewind::Rewindable;
use crate::rows::Rows;
use crate::settings::Settings;
use crate::text::decode::read_chunk;

/// A key file, or standard input.
#[derive(Clone, Debug)]
pub struct Source {
    name: FileName,
}

impl Source {
    /// Without a path, the keys come from standard input.
    #[must_use]
    pub fn new(path: Option<PathBuf>) -> Self {
        Self {
            name: FileName::new(path),
        }
    }

    /// Where the file is.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.name.path.as_deref()
    }

    /// What messages call the file.
    #[must_use]
    pub fn name(&self) -> &FileName {
        &self.name
    }

    /// Has messages call the file by another path.
    pub fn show_as(&mut self, path: &str) {
        self.name.shown = shown(path);
    }

    /// Checks that the options suit the file and each other, and reads its first bytes.
    pub fn open<'a>(&'a self, settings: &'a Settings) -> Result<Stream<'a>, Error> {
        self.try_open(settings)
            .map_err(|problem| problem.in_file(&self.name))
    }

    fn try_open<'a>(&'a self, settings: &'a Settings) -> Result<Stream<'a>, Problem> {
        let format = settings
            .format_for(self.path())
            .map_err(|problem| problem.of_kind(ErrorKind::Options))?;
        let file = self.path().map(File::open).transpose();
        let file = file.map_err(|error| match (error.kind(), settings.caller) {
            // `include_str!` starts at the source file, so people expect that here too.
            (io::ErrorKind::NotFound, Caller::Macro) => Problem::whole_file(
                "there is no such file; paths start at the package root, where Cargo.toml is",
            )
            .caused_by(error),
            _ => Problem::unreadable(error),
        })?;
        let start = read_chunk(&mut rest_of(file.as_ref()))?;
        Ok(Stream {
            name: &self.name,
            settings,
            format,
            start,
            file,
        })
    }
}

/// An open source. A pipe can be read only once, so its start is kept for whoever reads on.
pub struct Stream<'a> {
    name: &'a FileName,
    settings: &'a Settings,
    format: Format,
    start: Vec<u8>,
    /// Absent for standard input.
    file: Option<File>,
}

impl Stream<'_> {
    /// The first 64 KiB, or all that there is.
    #[must_use]
    pub fn start(&self) -> &[u8] {
        &self.start
    }

    /// Reads a file that is no key file, until it ends or has given at least `enough` bytes.
    pub fn into_bytes(self, enough: u64) -> Result<Vec<u8>, Error> {
        let (mut bytes, mut rest) = (self.start, rest_of(self.file.as_ref()));
        let enough = usize::try_from(enough).unwrap_or(usize::MAX);
        while bytes.len() < enough {
            let mut chunk = read_chunk(&mut rest).map_err(|problem| problem.in_file(self.name))?;
            chunk.truncate(enough - bytes.len());
            if chunk.is_empty() {
                break;
            } else if !reserve(&mut bytes, chunk.len(), enough) {
                return Err(self
                    .name
                    .error(ErrorKind::Limit, "there is not enough memory to read it"));
            }
            bytes.append(&mut chunk);
        }
        Ok(bytes)
    }

    /// Reads the whole key file.
    pub fn into_rows(self, report: &mut dyn FnMut(Event)) -> Result<Rows, Error> {
        self.rows(report)
            .map_err(|problem| problem.in_file(self.name))
    }

    fn rows(&self, report: &mut dyn FnMut(Event)) -> Result<Rows, Problem> {
        let is_table = self.format.has(Feature::Table);
        // A path may name a pipe too, and then seeking fails.
        let is_pipe = self.file.is_none() || self.return_to_rest().is_err();
        let mut reader = Reader {
            stream: self,
            rest: Rewindable::new(rest_of(self.file.as_ref()), is_table && is_pipe),
            is_pipe,
        };
        if is_table {
            let name = self.name;
            lenient::read_with_fallback(&mut reader, self.settings, &mut Reporter { name, report })
        } else {
            reader.read(self.settings, report)
        }
    }

    /// Whether this is a file that may be past the limits. A pipe cannot be asked.
    fn is_doubtful(&self) -> io::Result<bool> {
        let Some(file) = &self.file else {
            return Ok(false);
        };
        let metadata = file.metadata()?;
        if !metadata.is_file() || metadata.len() <= ALWAYS_FITS_BYTES {
            return Ok(false);
        }
        if self.settings.has_key_list {
            // Any line may hold many keys.
            return Ok(true);
        }
        let (whole, cells) = (self.start.chain(file), self.settings.fields.len());
        let separator = if self.format == Format::Json {
            b','
        } else {
            b'\n'
        };
        let is_doubtful = may_be_too_large(whole, metadata.len(), separator, cells)?;
        self.return_to_rest()?;
        Ok(is_doubtful)
    }

    fn return_to_rest(&self) -> io::Result<()> {
        let rest = SeekFrom::Start(self.start.len() as u64);
        self.file
            .iter()
            .try_for_each(|mut file| file.seek(rest).map(drop))
    }
}

/// A stream that is being read as a key file.
struct Reader<'a> {
    stream: &'a Stream<'a>,
    /// What follows the stream's first chunk.
    rest: Rewindable<Box<dyn Read + 'a>>,
    is_pipe: bool,
}

impl Attempt for Reader<'_> {
    fn read(
        &mut self,
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<Rows, Problem> {
        let stream = self.stream;
        let mut read = |pass, report: &mut dyn FnMut(Event)| {
            let name = stream.name;
            let mut intake = Intake::new(settings, pass, Reporter { name, report });
            format::read(
                stream.start.clone(),
                &mut self.rest,
                stream.format,
                &mut intake,
            )?;
            intake.finish()
        };
        if stream.is_doubtful().map_err(Problem::unreadable)? {
            // Read it twice, so that an oversized file costs no memory. The second pass says
            // all that the first would, if it comes to that.
            let (counted, held) = holding_messages(report, |report| read(Pass::Count, report));
            counted.inspect_err(|_| held.into_iter().for_each(&mut *report))?;
            stream.return_to_rest().map_err(Problem::unreadable)?;
        }
        read(Pass::Keep, report)
    }

    fn rewind(&mut self) -> bool {
        if self.is_pipe {
            self.rest.rewind()
        } else {
            self.stream.return_to_rest().is_ok()
        }
    }
}

fn rest_of(file: Option<&File>) -> Box<dyn Read + '_> {
    match file {
        Some(file) => Box::new(file),
        None => Box::new(io::stdin().lock()),
    }
}

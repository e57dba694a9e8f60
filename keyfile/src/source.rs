//! Opens a key file or standard input, and runs the reader of its format over it.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::caller::Caller;
use crate::error::{Error, ErrorKind, FileName};
use crate::escape::display_path;
use crate::formats::{Feature, Format};
use crate::guess::lenient::{self, Rereadable};
use crate::limits::{ALWAYS_FITS_BYTES, may_be_too_large, reserve};
use crate::message::{Event, Problem, Reporter, with_buffered_messages};
use crate::readers;
use crate::rewind::Rewindable;
use crate::rows::Rows;
use crate::settings::Settings;
use crate::sink::{Pass, RowSink};
use crate::text::decode::read_chunk;

/// A key file, or standard input.
#[derive(Clone, Debug)]
pub struct Source {
    name: FileName,
}

impl Source {
    /// Creates the source for the file at `path`, or for standard input if that is `None`.
    #[must_use]
    pub fn new(path: Option<PathBuf>) -> Self {
        Self {
            name: FileName::new(path),
        }
    }

    /// Returns the file's path, or `None` for standard input.
    #[must_use]
    pub fn path(&self) -> Option<&Path> {
        self.name.path.as_deref()
    }

    /// Returns the name that messages show for the file.
    #[must_use]
    pub fn name(&self) -> &FileName {
        &self.name
    }

    /// Makes messages show `path` instead of the file's real path.
    pub fn show_as(&mut self, path: &str) {
        self.name.shown = display_path(path);
    }

    /// Checks that the options suit the file and each other, and reads its first bytes.
    pub fn open<'a>(&'a self, settings: &'a Settings) -> Result<Stream<'a>, Error> {
        self.try_open(settings)
            .map_err(|problem| problem.into_error(&self.name))
    }

    fn try_open<'a>(&'a self, settings: &'a Settings) -> Result<Stream<'a>, Problem> {
        let format = settings
            .format_for(self.path())
            .map_err(|problem| problem.with_kind(ErrorKind::Options))?;
        let file = self.path().map(File::open).transpose();
        let file = file.map_err(|error| match (error.kind(), settings.caller) {
            // `include_str!` resolves a path from the source file, so people expect that here too.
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

/// An open key file. Its first bytes are buffered, so that the caller can inspect them before
/// reading even if the file is a pipe.
pub struct Stream<'a> {
    name: &'a FileName,
    settings: &'a Settings,
    format: Format,
    start: Vec<u8>,
    /// The file, or `None` for standard input.
    file: Option<File>,
}

impl Stream<'_> {
    /// Returns the first 64 KiB of the file, or all of a shorter file.
    #[must_use]
    pub fn start(&self) -> &[u8] {
        &self.start
    }

    /// Returns the raw bytes, for a file that is not a key file, such as a packed table. It stops
    /// reading once it has at least `enough` bytes.
    pub fn into_bytes(self, enough: u64) -> Result<Vec<u8>, Error> {
        let (mut bytes, mut rest) = (self.start, rest_of(self.file.as_ref()));
        let enough = usize::try_from(enough).unwrap_or(usize::MAX);
        while bytes.len() < enough {
            let mut chunk =
                read_chunk(&mut rest).map_err(|problem| problem.into_error(self.name))?;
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
            .map_err(|problem| problem.into_error(self.name))
    }

    fn rows(&self, report: &mut dyn FnMut(Event)) -> Result<Rows, Problem> {
        let is_table = self.format.has(Feature::Table);
        // A path may name a pipe too, which shows when seeking fails.
        let is_pipe = self.file.is_none() || self.seek_past_start().is_err();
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

    /// Returns whether the file is large enough that it could exceed a limit. A pipe's size is
    /// unknown, so for a pipe this is `false`.
    fn may_exceed_limits(&self) -> io::Result<bool> {
        let Some(file) = &self.file else {
            return Ok(false);
        };
        let metadata = file.metadata()?;
        if !metadata.is_file() || metadata.len() <= ALWAYS_FITS_BYTES {
            return Ok(false);
        }
        if self.settings.has_key_list {
            // Counting lines gives no bound, because any line may hold many keys.
            return Ok(true);
        }
        let (whole, cells) = (self.start.chain(file), self.settings.fields.len());
        let separator = if self.format == Format::Json {
            b','
        } else {
            b'\n'
        };
        let may_exceed_limits = may_be_too_large(whole, metadata.len(), separator, cells)?;
        self.seek_past_start()?;
        Ok(may_exceed_limits)
    }

    /// Seeks to the first byte that is not in `start`.
    fn seek_past_start(&self) -> io::Result<()> {
        let rest = SeekFrom::Start(self.start.len() as u64);
        self.file
            .iter()
            .try_for_each(|mut file| file.seek(rest).map(drop))
    }
}

/// A stream that is being read as a key file.
struct Reader<'a> {
    stream: &'a Stream<'a>,
    /// The input after the stream's first chunk.
    rest: Rewindable<Box<dyn Read + 'a>>,
    is_pipe: bool,
}

impl Rereadable for Reader<'_> {
    fn read(
        &mut self,
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<Rows, Problem> {
        let stream = self.stream;
        let mut read = |pass, report: &mut dyn FnMut(Event)| {
            let name = stream.name;
            let mut sink = RowSink::new(settings, pass, Reporter { name, report });
            readers::read(
                stream.start.clone(),
                &mut self.rest,
                stream.format,
                &mut sink,
            )?;
            sink.finish()
        };
        if stream.may_exceed_limits().map_err(Problem::unreadable)? {
            // A first pass only counts, so that a file past a limit is rejected without using
            // memory. Its messages are shown only if it fails, as the second pass repeats them.
            let (counted, held) =
                with_buffered_messages(report, |report| read(Pass::Count, report));
            counted.inspect_err(|_| held.into_iter().for_each(&mut *report))?;
            stream.seek_past_start().map_err(Problem::unreadable)?;
        }
        read(Pass::Keep, report)
    }

    fn rewind(&mut self) -> bool {
        if self.is_pipe {
            self.rest.rewind()
        } else {
            self.stream.seek_past_start().is_ok()
        }
    }
}

/// Returns a reader of what is still unread in `file`, or in standard input for `None`.
fn rest_of(file: Option<&File>) -> Box<dyn Read + '_> {
    match file {
        Some(file) => Box::new(file),
        None => Box::new(io::stdin().lock()),
    }
}

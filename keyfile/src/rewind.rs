//! Lets the input be read a second time.

use std::io::{self, Read};

use crate::limits::reserve;

/// The most of a pipe that is kept for a second reading.
const MOST_KEPT_BYTES: usize = 32 << 20;

/// Keeps what it reads from a pipe, which unlike a file cannot seek.
pub(crate) struct Rewindable<R> {
    pipe: R,
    /// All that was read, or `None` if that is too much, does not fit in memory or is not wanted.
    kept: Option<Vec<u8>>,
    /// How far the current reading has come in `kept`.
    position: usize,
}

impl<R> Rewindable<R> {
    pub fn new(pipe: R, keeps: bool) -> Self {
        Self {
            pipe,
            kept: keeps.then(Vec::new),
            position: 0,
        }
    }

    /// Goes back to the start, or returns `false` if that was not kept.
    pub fn rewind(&mut self) -> bool {
        self.position = 0;
        self.kept.is_some()
    }
}

impl<R: Read> Read for Rewindable<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(kept) = &mut self.kept else {
            return self.pipe.read(buffer);
        };
        let count = if self.position < kept.len() {
            (&kept[self.position..]).read(buffer)?
        } else {
            let count = self.pipe.read(buffer)?;
            if kept.len() + count <= MOST_KEPT_BYTES && reserve(kept, count, MOST_KEPT_BYTES) {
                kept.extend_from_slice(&buffer[..count]);
            } else {
                self.kept = None;
            }
            count
        };
        self.position += count;
        Ok(count)
    }
}

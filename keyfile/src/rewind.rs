//! Buffers a pipe, so that it can be read a second time.

use std::io::{self, Read};

use crate::limits::reserve;

/// A pipe that is longer than this cannot be read again.
const MOST_KEPT_BYTES: usize = 32 << 20;

/// A reader that keeps a copy of what it reads, because a pipe cannot seek as a file can.
pub(crate) struct Rewindable<R> {
    pipe: R,
    /// Everything read so far. This is `None` if no copy was asked for, or if the copy grew too
    /// large for the limit or for the memory.
    kept: Option<Vec<u8>>,
    /// The offset in `kept` of the next byte to return.
    position: usize,
}

impl<R> Rewindable<R> {
    /// Wraps `pipe`. Unless `keeps` is set, reads pass straight through and `rewind` fails.
    pub fn new(pipe: R, keeps: bool) -> Self {
        Self {
            pipe,
            kept: keeps.then(Vec::new),
            position: 0,
        }
    }

    /// Goes back to the start, or returns `false` if there is no complete copy.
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

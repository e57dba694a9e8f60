//! Puts an error message together in a constant, where `format!` cannot be used.

/// A buffer for up to `BYTES` bytes of text.
pub struct Message<const BYTES: usize> {
    bytes: [u8; BYTES],
    len: usize,
}

impl<const BYTES: usize> Message<BYTES> {
    /// The empty message.
    pub const EMPTY: Self = Self {
        bytes: [0; BYTES],
        len: 0,
    };

    /// Returns whether appending the texts would leave at least `spare` bytes free.
    pub const fn has_room(&self, texts: &[&str], spare: usize) -> bool {
        match texts {
            [] => self.len + spare <= BYTES,
            [first, rest @ ..] => self.has_room(rest, spare + first.len()),
        }
    }

    /// Appends the texts. The caller must have checked that there is room.
    pub const fn push(&mut self, texts: &[&str]) {
        if let [first, rest @ ..] = texts {
            let (first, mut at) = (first.as_bytes(), 0);
            while at < first.len() {
                self.bytes[self.len + at] = first[at];
                at += 1;
            }
            self.len += first.len();
            self.push(rest);
        }
    }

    /// Appends a number in decimal.
    pub const fn push_number(&mut self, number: usize) {
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.bytes[self.len] = b'0' + (number % 10) as u8;
        self.len += 1;
    }

    /// Panics with the message, which the compiler reports as an error.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => panic!("{}", text),
            Err(_) => unreachable!(),
        }
    }
}

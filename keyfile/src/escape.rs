//! Escapes the user's text, so that a message stays on one line and cannot control a terminal.

use std::fmt::{self, Display, Formatter, Write};
use std::path::Path;

/// Returns whether a character is invisible, breaks the line or reorders the text around it.
///
/// The characters are listed here because the standard library's set of printable characters
/// changes with each version of Unicode, and generated files should not.
#[must_use]
pub fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(
            c,
            '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}'
        )
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Displays text in full, with escapes for hidden characters, invalid UTF-8 and the backslash.
pub struct Escaped<'a>(pub &'a [u8]);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for chunk in self.0.utf8_chunks() {
            for c in chunk.valid().chars() {
                match u8::try_from(c) {
                    _ if c != '\\' && !is_hidden(c) => f.write_char(c)?,
                    Ok(byte) if byte.is_ascii() => byte.escape_ascii().fmt(f)?,
                    _ => c.escape_unicode().fmt(f)?,
                }
            }
            chunk.invalid().escape_ascii().fmt(f)?;
        }
        Ok(())
    }
}

/// Returns `text` in quotes and with escapes, cut short if it is long.
pub fn excerpt(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 60;
    let text = text.as_ref();
    let (start, kept) = if let Ok(text) = std::str::from_utf8(text) {
        let start: String = text.chars().take(LONGEST).collect();
        (format!("{start:?}"), start.len())
    } else {
        let start = &text[..text.len().min(LONGEST)];
        (format!("\"{}\"", start.escape_ascii()), start.len())
    };
    if kept < text.len() {
        start + "..."
    } else {
        start
    }
}

/// Formats a path for a message. It gets quotes and escapes only if it has hidden characters.
pub fn display_path(path: impl AsRef<Path>) -> String {
    let path = path.as_ref().to_string_lossy();
    if path.contains(is_hidden) {
        format!("{path:?}")
    } else {
        path.into_owned()
    }
}

/// Quotes `text` for a POSIX shell.
#[must_use]
pub fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-+.,/:@".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    } else if !text.contains(is_hidden) {
        return format!("'{}'", text.replace('\'', r"'\''"));
    }
    let mut word = "$'".to_owned();
    for c in text.chars() {
        if is_hidden(c) || c == '\'' || c == '\\' {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                let _ = write!(word, "\\{byte:03o}");
            }
        } else {
            word.push(c);
        }
    }
    word + "'"
}

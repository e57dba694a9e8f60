//! Detects comments in a file when the options name no comment prefix.

use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::settings::Settings;
use crate::text::row::TextRow;

/// The prefixes that are common enough to suspect even with no space after them.
const COMMONEST: [&str; 2] = ["#", "//"];

/// Returns the comment prefix if `text` looks like a comment. Keys such as `#include` and a lone
/// `--` do not.
pub(crate) fn prefix_of(text: &[u8]) -> Option<&'static str> {
    match text {
        [b'#', b'#', b'#', ..] => Some("#"),
        [b'#', rest @ ..] if rest.contains(&b' ') || rest.starts_with(b"\t") => Some("#"),
        [b'/', b'/', rest @ ..] if rest.contains(&b' ') => Some("//"),
        [b'-', b'-', b' ', _, ..] => Some("--"),
        [b';', b' ', _, ..] | [b';', b';', b';' | b' ', ..] => Some(";"),
        [b'%', b' ', _, ..] => Some("%"),
        _ => None,
    }
}

/// Returns the comment prefix if `text` is nothing else, like an empty line in a block of comments.
pub(crate) fn bare_prefix(text: &[u8]) -> Option<&'static str> {
    COMMONEST
        .into_iter()
        .find(|prefix| text == prefix.as_bytes())
}

/// Returns any comment prefix that `text` starts with. This accepts more than `prefix_of`, so it is
/// for a line that is already suspect, such as one that caused an error.
pub(crate) fn possible_prefix_of(text: &[u8]) -> Option<&'static str> {
    let mut common = COMMONEST.into_iter();
    prefix_of(text).or(common.find(|prefix| text.starts_with(prefix.as_bytes())))
}

/// Returns the comment prefix if a row of a table looks like a comment.
pub(crate) fn prefix_of_row(row: &TextRow, delimiter: Delimiter) -> Option<&'static str> {
    match row.text(0) {
        _ if row.is_quoted(0) => None,
        // The space after the prefix is a delimiter here, so the prefix is a cell of its own.
        text if delimiter == Delimiter::Whitespace => bare_prefix(text).or(prefix_of(text)),
        text => prefix_of(text),
    }
}

/// Remembers the first line that looks like a comment: its number, an excerpt and the prefix.
#[derive(Default)]
pub(crate) struct CommentDetector(Option<(u32, String, &'static str)>);

impl CommentDetector {
    /// Checks a line, and returns whether it looks like a comment.
    pub fn observe(&mut self, line: u32, text: &[u8]) -> bool {
        prefix_of(text)
            .inspect(|prefix| self.suspect(line, text, prefix))
            .is_some()
    }

    pub fn observe_row(&mut self, row: &TextRow, delimiter: Delimiter) {
        if let Some(prefix) = prefix_of_row(row, delimiter) {
            self.suspect(row.line, row.text(0), prefix);
        }
    }

    /// Records a line as a likely comment, unless an earlier one is recorded.
    pub fn suspect(&mut self, line: u32, text: &[u8], prefix: &'static str) {
        self.0.get_or_insert_with(|| (line, excerpt(text), prefix));
    }

    /// Returns the option that would skip the comments, if any were seen and no prefix is set.
    pub fn remedy(&self, settings: &Settings) -> Option<String> {
        let (_, _, prefix) = self.0.as_ref().filter(|_| settings.comment.is_none())?;
        Some(settings.caller.text(Opt::Comment, prefix))
    }

    /// Warns of the first likely comment. `otherwise` is the advice for the case that it is data.
    pub fn report(&self, settings: &Settings, reporter: &mut Reporter, otherwise: &str) {
        if let (Some((line, text, _)), Some(option)) = (&self.0, self.remedy(settings)) {
            let cause = format!(
                "{text} looks like a comment; use {option} to skip such lines, \
                 or {otherwise} if it is data"
            );
            reporter.warn(Problem::at(*line, cause));
        }
    }
}

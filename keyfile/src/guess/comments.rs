//! Spots comments in a file for which the options name no prefix.

use crate::choices::Delimiter;
use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::settings::Settings;
use crate::text::cells::Cells;

const COMMONEST: [&str; 2] = ["#", "//"];

/// The prefix that makes `text` look like a comment, which `#include` and `--` alone do not.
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

/// The prefix that is all of `text`, as in a blank line between comments.
pub(crate) fn bare_prefix(text: &[u8]) -> Option<&'static str> {
    COMMONEST
        .into_iter()
        .find(|prefix| text == prefix.as_bytes())
}

/// The prefix that starts `text`, for a line that is already known not to fit.
pub(crate) fn possible_prefix_of(text: &[u8]) -> Option<&'static str> {
    let mut common = COMMONEST.into_iter();
    prefix_of(text).or(common.find(|prefix| text.starts_with(prefix.as_bytes())))
}

/// The prefix that makes a row of a table look like a comment.
pub(crate) fn prefix_of_row(row: &Cells, delimiter: Delimiter) -> Option<&'static str> {
    match row.text(0) {
        _ if row.is_quoted(0) => None,
        // The space after the prefix has become the end of a cell.
        text if delimiter == Delimiter::Whitespace => bare_prefix(text).or(prefix_of(text)),
        text => prefix_of(text),
    }
}

/// The first line that looks like a comment.
#[derive(Default)]
pub(crate) struct CommentSigns(Option<(u32, String, &'static str)>);

impl CommentSigns {
    /// Returns whether the line that starts with `text` looks like a comment.
    pub fn observe(&mut self, line: u32, text: &[u8]) -> bool {
        prefix_of(text)
            .inspect(|prefix| self.suspect(line, text, prefix))
            .is_some()
    }

    pub fn observe_row(&mut self, row: &Cells, delimiter: Delimiter) {
        if let Some(prefix) = prefix_of_row(row, delimiter) {
            self.suspect(row.line, row.text(0), prefix);
        }
    }

    pub fn suspect(&mut self, line: u32, text: &[u8], prefix: &'static str) {
        self.0.get_or_insert_with(|| (line, excerpt(text), prefix));
    }

    /// The option that skips the comments, if there are any and the options name no prefix.
    pub fn remedy(&self, settings: &Settings) -> Option<String> {
        let (_, _, prefix) = self.0.as_ref().filter(|_| settings.comment.is_none())?;
        Some(settings.caller.text(Opt::Comment, prefix))
    }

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

//! Counts what is left out of a table, so that no data is lost in silence.
//!
//! Every line that is not blank is either in the table or counted here, and so is every cell past
//! the last column. The user sees the counts in one summary.

use std::fmt::Write;

use crate::caller::Caller;
use crate::message::pluralize;
use crate::options::Opt;

/// Why a part of a file is not in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    /// The row that names the columns.
    Header,
    /// Rows that were taken for a title, and the lines that the option `skip_rows` skips.
    Title,
    /// Lines that describe the data: `sep=;`, and everything outside gperf's keywords section.
    Declaration,
    /// Comments above the first row.
    LeadingComment,
    /// Comments below the first row, which may be data that starts with the prefix.
    Comment,
    /// Rows that have delimiters or quotes, and nothing else.
    EmptyRow,
    /// Rows that a filter left out.
    Filtered,
    /// Rows with no usable key.
    Skipped,
    /// Unusable keys in a list that also has usable ones.
    SkippedKey,
    /// Keys that were dropped because another row has the same key.
    Duplicate,
    /// Cells past the last column, in rows that are in the table.
    IgnoredCell,
}

impl Omission {
    /// Every kind, in the order of the summary.
    pub const ALL: [Self; 11] = [
        Self::Header,
        Self::Title,
        Self::Declaration,
        Self::LeadingComment,
        Self::Comment,
        Self::EmptyRow,
        Self::Filtered,
        Self::Skipped,
        Self::SkippedKey,
        Self::Duplicate,
        Self::IgnoredCell,
    ];

    /// Returns its name in `fks explain --json`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Header => "header",
            Self::Title => "title",
            Self::Declaration => "declarations",
            Self::LeadingComment => "leading_comments",
            Self::Comment => "comments",
            Self::EmptyRow => "empty_rows",
            Self::Filtered => "filtered",
            Self::Skipped => "skipped",
            Self::SkippedKey => "skipped_keys",
            Self::Duplicate => "duplicates",
            Self::IgnoredCell => "ignored_cells",
        }
    }

    /// Returns the summary's words for `count` omissions of this kind.
    fn describe(self, count: usize, caller: Caller) -> String {
        let [lines, rows, comments] = ["line", "row", "comment"].map(|noun| pluralize(count, noun));
        match self {
            Self::Header => "took 1 row for the header".to_owned(),
            Self::Title => format!("skipped the title, of {lines}"),
            Self::Declaration => format!("passed {lines} of declarations or code"),
            Self::LeadingComment => format!("passed {comments} at the top"),
            Self::Comment => format!("passed {comments} among the rows"),
            Self::EmptyRow => format!("passed {rows} of empty cells"),
            Self::Filtered => format!("{} left out {rows}", caller.name(Opt::Where)),
            Self::Skipped => format!("skipped {rows} with no usable key"),
            Self::SkippedKey => format!("skipped {} in lists", pluralize(count, "unusable key")),
            Self::Duplicate => format!("dropped {}", pluralize(count, "duplicate")),
            Self::IgnoredCell => format!("ignored {}", pluralize(count, "extra cell")),
        }
    }
}

/// How much was left out for one reason.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    /// The number of rows, comments, keys or cells.
    pub count: usize,
    /// The number of lines that were left out with them. An ignored cell adds no line, and a row
    /// with a quoted line break adds several.
    pub lines: usize,
    /// The line of the first of them.
    pub first_line: Option<u32>,
    /// A detail that the summary gives about the first, such as why it was skipped.
    detail: Option<String>,
}

/// The lines of the file that one row occupies.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineSpan {
    /// The line on which the row starts.
    pub line: u32,
    /// How many of its lines are not blank. A quoted cell may span several lines.
    pub lines: u32,
}

impl LineSpan {
    pub fn one_line(line: u32) -> Self {
        Self { line, lines: 1 }
    }
}

/// A record of what became of each line of a file.
///
/// The entries of a JSON document may share lines, so there each entry counts as one line.
#[derive(Clone, Debug, Default)]
pub struct Account {
    /// Whether the file is a JSON document, whose summary speaks of entries instead of lines.
    pub(crate) counts_entries: bool,
    lines_in_table: usize,
    counts: [Count; Omission::ALL.len()],
}

impl Account {
    /// Returns how many lines are not blank.
    #[must_use]
    pub fn lines(&self) -> usize {
        self.lines_in_table + self.counts.iter().map(|count| count.lines).sum::<usize>()
    }

    /// Returns how many lines are in the table.
    #[must_use]
    pub fn lines_in_table(&self) -> usize {
        self.lines_in_table
    }

    /// Returns what was left out for this reason.
    #[must_use]
    pub fn omitted(&self, why: Omission) -> &Count {
        &self.counts[why as usize]
    }

    /// Counts a row that is in the table.
    pub(crate) fn keep(&mut self, row: LineSpan) {
        self.lines_in_table += row.lines as usize;
    }

    /// Counts a whole row or line that is left out.
    pub(crate) fn omit(&mut self, why: Omission, row: LineSpan) {
        self.omit_within_row(why, row.line, 1);
        self.counts[why as usize].lines += row.lines as usize;
    }

    /// Counts cells or keys that are left out of the row on `line`. The row's own lines are counted
    /// separately.
    pub(crate) fn omit_within_row(&mut self, why: Omission, line: u32, parts: usize) {
        let count = &mut self.counts[why as usize];
        count.count += parts;
        count.first_line = Some(count.first_line.map_or(line, |first| first.min(line)));
    }

    /// Recounts the lines of a row as left out, because all its keys proved to be duplicates.
    pub(crate) fn recount_as_duplicate(&mut self, lines: u32) {
        self.lines_in_table -= lines as usize;
        self.counts[Omission::Duplicate as usize].lines += lines as usize;
    }

    /// Adds a detail for the summary. Only the first detail for each kind of omission is kept.
    pub(crate) fn add_detail(&mut self, why: Omission, detail: impl FnOnce() -> String) {
        self.counts[why as usize].detail.get_or_insert_with(detail);
    }

    /// Adds the omissions that another stage of the reader has counted.
    pub(crate) fn merge(&mut self, other: &Self) {
        for why in Omission::ALL {
            let count = other.omitted(why);
            if let Some(line) = count.first_line {
                self.omit_within_row(why, line, count.count);
                self.counts[why as usize].lines += count.lines;
            }
        }
    }

    /// Returns the counts as one line of text.
    ///
    /// Returns `None` if at most the header is left out, because the note on the columns already
    /// mentions the header.
    pub(crate) fn summary(&self, caller: Caller) -> Option<String> {
        let mut others = Omission::ALL
            .into_iter()
            .filter(|&why| why != Omission::Header);
        others.find(|&why| self.omitted(why).count > 0)?;

        let unit = if self.counts_entries {
            "entries"
        } else {
            "lines"
        };
        let mut summary = format!(
            "{unit} in the table: {} of {}",
            self.lines_in_table,
            self.lines()
        );
        for why in Omission::ALL {
            let Count {
                count,
                first_line: Some(line),
                detail,
                ..
            } = self.omitted(why)
            else {
                continue;
            };
            let what = why.describe(*count, caller);
            let from = if *count > 1 { "from " } else { "" };
            let detail = detail
                .as_ref()
                .map_or(String::new(), |text| format!(": {text}"));
            let _ = write!(summary, "; {what} ({from}line {line}{detail})");
        }
        Some(summary)
    }
}

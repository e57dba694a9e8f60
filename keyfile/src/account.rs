//! The rule that keeps data from being lost in silence: every line that is not blank is either in
//! the table or counted here, and so is every cell past the last column.

use std::fmt::Write;

use crate::caller::Caller;
use crate::message::counted;
use crate::options::Opt;

/// Why a part of a file is not in the table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Omission {
    /// The row that names the columns.
    Header,
    /// Rows that were taken for a title, and the lines that `skip_rows` passes.
    Title,
    /// Lines about the data: `sep=;`, and all that is outside gperf's keywords section.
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
    /// Keys that were dropped for another that is the same.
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

    fn describe(self, count: usize, caller: Caller) -> String {
        let [lines, rows, comments] = ["line", "row", "comment"].map(|noun| counted(count, noun));
        match self {
            Self::Header => "took 1 row for the header".to_owned(),
            Self::Title => format!("skipped the title, of {lines}"),
            Self::Declaration => format!("passed {lines} of declarations or code"),
            Self::LeadingComment => format!("passed {comments} at the top"),
            Self::Comment => format!("passed {comments} among the rows"),
            Self::EmptyRow => format!("passed {rows} of empty cells"),
            Self::Filtered => format!("{} left out {rows}", caller.name(Opt::Where)),
            Self::Skipped => format!("skipped {rows} with no usable key"),
            Self::SkippedKey => format!("skipped {} in lists", counted(count, "unusable key")),
            Self::Duplicate => format!("dropped {}", counted(count, "duplicate")),
            Self::IgnoredCell => format!("ignored {}", counted(count, "extra cell")),
        }
    }
}

/// How much was left out for one reason.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    /// How many rows, comments, keys or cells.
    pub count: usize,
    /// How many lines they take out of the table. A cell takes none, and a row may take several.
    pub lines: usize,
    /// Where the first of them is.
    pub first_line: Option<u32>,
    /// More about the first, for the summary.
    remark: Option<String>,
}

/// Where a row is in its file.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    pub line: u32,
    /// How many lines it has that are not blank. A quoted cell may span several.
    pub lines: u32,
}

impl Extent {
    pub fn one_line(line: u32) -> Self {
        Self { line, lines: 1 }
    }
}

/// What became of each line of a file.
///
/// The entries of a JSON document may share lines, so there each entry counts as one line.
#[derive(Clone, Debug, Default)]
pub struct Account {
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

    /// Returns how many of them are in the table.
    #[must_use]
    pub fn lines_in_table(&self) -> usize {
        self.lines_in_table
    }

    /// Returns what was left out for this reason.
    #[must_use]
    pub fn omitted(&self, why: Omission) -> &Count {
        &self.counts[why as usize]
    }

    pub(crate) fn keep(&mut self, row: Extent) {
        self.lines_in_table += row.lines as usize;
    }

    /// Counts a row, or a line that is no row.
    pub(crate) fn omit(&mut self, why: Omission, row: Extent) {
        self.omit_parts(why, row.line, 1);
        self.counts[why as usize].lines += row.lines as usize;
    }

    /// Counts cells or keys of the row on `line`, but not the row's lines.
    pub(crate) fn omit_parts(&mut self, why: Omission, line: u32, parts: usize) {
        let count = &mut self.counts[why as usize];
        count.count += parts;
        count.first_line = Some(count.first_line.map_or(line, |first| first.min(line)));
    }

    /// Takes a row's lines out of the table, because all its keys were dropped as duplicates.
    pub(crate) fn withdraw(&mut self, lines: u32) {
        self.lines_in_table -= lines as usize;
        self.counts[Omission::Duplicate as usize].lines += lines as usize;
    }

    /// Says more about an omission, unless an earlier one of its kind has done so.
    pub(crate) fn remark(&mut self, why: Omission, remark: impl FnOnce() -> String) {
        self.counts[why as usize].remark.get_or_insert_with(remark);
    }

    /// Adds the omissions that another stage of the reader has counted.
    pub(crate) fn merge(&mut self, other: &Self) {
        for why in Omission::ALL {
            let count = other.omitted(why);
            if let Some(line) = count.first_line {
                self.omit_parts(why, line, count.count);
                self.counts[why as usize].lines += count.lines;
            }
        }
    }

    /// Returns the counts in one line, or `None` if nothing is left out but the header, which the
    /// note on the columns already names.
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
                remark,
                ..
            } = self.omitted(why)
            else {
                continue;
            };
            let what = why.describe(*count, caller);
            let from = if *count > 1 { "from " } else { "" };
            let remark = remark
                .as_ref()
                .map_or(String::new(), |text| format!(": {text}"));
            let _ = write!(summary, "; {what} ({from}line {line}{remark})");
        }
        Some(summary)
    }
}

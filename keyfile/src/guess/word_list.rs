//! Detects that a file which is read as a word list is really a table, JSON or gperf's input, or
//! that it has comments.
//!
//! A file with an unknown extension is read as a word list by default, and almost any text is a
//! valid word list. Without these warnings, whole rows would silently become keys.

use super::comments::{CommentDetector, bare_prefix, possible_prefix_of};
use super::foreign::{CONVERT, ForeignFormat};
use super::layout::looks_like_data;
use super::lints::KeyCounts;
use crate::formats::Format;
use crate::message::{Problem, Reporter};
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::settings::Settings;
use crate::text::lines::trim;

/// The delimiters to look for. If every line has several of them, the earliest here is advised.
const SEPARATORS: [Delimiter; 5] = [
    Delimiter::Pair(*b"->"),
    Delimiter::Pair(*b"=>"),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b','),
    Delimiter::Byte(b'|'),
];
/// The marks in `name=value` and `name: value`. URLs, times and operators have these marks too, so
/// they count only directly after a name. They are then the first mark in their line, and so win
/// over `SEPARATORS`.
const ASSIGNMENT_MARKS: [u8; 2] = *b"=:";
/// The options that need a file with columns.
const TABLE_OPTIONS: [Opt; 5] = [
    Opt::KeyColumn,
    Opt::ValueColumn,
    Opt::ValueType,
    Opt::Field,
    Opt::Where,
];

/// Returns whether `byte` could be part of a delimiter. A line with no such byte is one cell.
fn is_delimiter_byte(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'>' | b'=' | b';' | b',' | b'|')
}

/// Returns the text after the name at the start of a line, such as `= 1` for `size = 1`.
fn after_name(text: &[u8]) -> Option<&[u8]> {
    let ends_name = |byte: &u8| byte.is_ascii_punctuation() && !b"_-.".contains(byte);
    let (name, rest) = text.split_at(text.iter().position(ends_name)?);
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    name.iter().any(is_letter).then_some(rest)
}

/// Returns whether the options ask for columns or values, which a word list does not have.
pub(crate) fn wants_columns(settings: &Settings) -> bool {
    if settings.takes_keys_as_values() {
        return settings.first_given(&Opt::COLUMN_OPTIONS).is_some();
    }
    settings.needs_values || settings.first_given(&TABLE_OPTIONS).is_some()
}

/// Statistics over the lines of a word list. Only `keys` includes lines that look like comments.
#[derive(Default)]
pub(crate) struct FormatDetector {
    pub keys: KeyCounts,
    comments: CommentDetector,
    /// The first two lines, with their numbers.
    top: Vec<(u32, Vec<u8>)>,
    lines: usize,
    /// The number of lines that start with `#` or `//` but do not look like comments, such as
    /// `#if`.
    marked: usize,
    separated: [DelimiterCount; SEPARATORS.len()],
    assigned: [DelimiterCount; ASSIGNMENT_MARKS.len()],
    with_space: usize,
    with_tab: usize,
    with_tab_run: usize,
    with_space_run: usize,
    /// The number of lines with two words, of which the second is a number.
    with_number: usize,
    with_one_word: usize,
    /// The number of lines in which the text after the first word has words with one space between.
    with_phrase: usize,
    /// Whether the lines differ in their number of tabs.
    tabs: Variation,
    /// Whether the lines differ in their number of words.
    words: Variation,
    /// The last byte of the latest line, which in JSON ends up as a closing bracket.
    last_byte: u8,
    has_gperf_mark: bool,
    has_backslash: bool,
}

/// Counts the lines that contain one delimiter.
#[derive(Clone, Copy, Default)]
struct DelimiterCount {
    lines: usize,
    /// Whether any of them has text on both sides of the delimiter.
    has_both_sides: bool,
}

impl DelimiterCount {
    fn add(&mut self, has_both_sides: bool) {
        self.lines += 1;
        self.has_both_sides |= has_both_sides;
    }
}

/// Tracks whether a count differs from line to line.
#[derive(Default)]
struct Variation {
    first: Option<usize>,
    is_uneven: bool,
}

impl Variation {
    fn observe(&mut self, count: usize) {
        self.is_uneven |= *self.first.get_or_insert(count) != count;
    }
}

impl FormatDetector {
    /// Adds a line to the statistics. `whole` is the line before it is trimmed.
    pub fn observe(&mut self, line: u32, whole: &[u8]) {
        let text = trim(whole);
        if self.comments.observe(line, text) || bare_prefix(text).is_some() || text.is_empty() {
            return;
        }
        if self.top.len() < 2 {
            self.top.push((line, text.to_vec()));
        }
        self.lines += 1;
        self.marked += usize::from(matches!(text, [b'#', ..] | [b'/', b'/', ..]));
        self.last_byte = text[text.len() - 1];
        self.has_gperf_mark |= matches!(text, b"%%" | b"%{");
        // Nearly every key is one plain word, which needs none of the checks below.
        if !whole.iter().any(|&byte| is_delimiter_byte(byte)) {
            self.with_one_word += 1;
            self.tabs.observe(0);
            return self.words.observe(1);
        }

        self.has_backslash |= text.contains(&b'\\');
        let inside = text.get(1..text.len() - 1).unwrap_or_default();
        for (separator, count) in SEPARATORS.iter().zip(&mut self.separated) {
            let is_in =
                |text: &[u8]| (0..text.len()).any(|at| separator.length_at(&text[at..]).is_some());
            if is_in(text) {
                count.add(is_in(inside));
            }
        }
        match after_name(text) {
            // `==` may be the padding of Base64, and `=>` is a separator of its own.
            Some([b'=', b'=' | b'>', ..]) => {}
            Some([b'=', value @ ..]) => self.assigned[0].add(!value.is_empty()),
            Some([b':', b' ', ..]) => self.assigned[1].add(true),
            _ => {}
        }
        let has_run = |run: &[u8]| usize::from(text.windows(2).any(|pair| pair == run));
        self.with_space += usize::from(text.contains(&b' '));
        self.with_tab += usize::from(text.contains(&b'\t'));
        self.with_tab_run += has_run(b"\t\t");
        self.with_space_run += has_run(b"  ");
        self.tabs
            .observe(whole.split(|&byte| byte == b'\t').count() - 1);
        let mut words = text
            .split(u8::is_ascii_whitespace)
            .filter(|word| !word.is_empty());
        let count = words.clone().count();
        self.words.observe(count);
        self.with_one_word += usize::from(count == 1);
        let after_key = trim(&text[words.clone().next().map_or(0, <[u8]>::len)..]);
        let is_word_gap = |gap: &[u8]| gap[1] == b' ' && gap[0] > b' ' && gap[2] > b' ';
        self.with_phrase += usize::from(after_key.windows(3).any(is_word_gap));
        self.with_number +=
            usize::from(count == 2 && words.next_back().is_some_and(looks_like_data));
    }

    /// Warns or fails if the file does not look like a word list. `outcome` is the result of
    /// reading it as one, and an error in it may get better advice.
    pub fn report(
        mut self,
        outcome: Result<(), Problem>,
        settings: &Settings,
        reporter: &mut Reporter,
    ) -> Result<(), Problem> {
        let caller = settings.caller;
        let as_lines = caller.text(Opt::Format, "lines");
        // A line such as `#fruit` counts as a comment only if it is the first, and if most other
        // lines do not start like it.
        if let Some((line, text)) = self.top.first().filter(|_| 2 * self.marked < self.lines) {
            if let Some(prefix) = possible_prefix_of(text) {
                self.comments.suspect(*line, text, prefix);
            }
        }
        let line = self.top.first().map_or(1, |&(line, _)| line);
        let foreign = ForeignFormat::of_path(reporter.name.path.as_deref(), settings);
        let other_format = self.other_format(foreign, settings);

        if wants_columns(settings) {
            let cause = match settings
                .first_given(&Opt::COLUMN_OPTIONS)
                .or(settings.first_given(&TABLE_OPTIONS))
            {
                Some(option) => format!(
                    "{} does not apply to a list of one key a line",
                    caller.name(option)
                ),
                None if self.lines == 0 => return Ok(()),
                None => "the file has keys but no values, as a list of one key a line".to_owned(),
            };
            return Err(Problem::at(line, cause).advise(match other_format {
                Some((evidence, remedy)) => format!("{evidence}, so {remedy}"),
                None => format!(
                    "name the file's format, as in {}",
                    caller.text(Opt::Format, "csv")
                ),
            }));
        } else if settings.format.is_some() {
            return outcome;
        }
        let Some((evidence, remedy)) = other_format else {
            match foreign {
                Some(foreign) => reporter.warn(foreign.warning(Format::Lines, settings)),
                None => self.comments.report(settings, reporter, &as_lines),
            }
            return outcome;
        };
        outcome
            .map_err(|problem| problem.advise_instead(format_args!("{evidence}, so {remedy}")))?;
        let evidence = foreign.map_or(evidence.clone(), |foreign| {
            format!("{foreign}, and {evidence}")
        });
        let verb = if remedy == CONVERT { "use " } else { "" };
        let warning = Problem::at(line, evidence).advise(format_args!(
            "{remedy}, or {verb}{as_lines} if each whole line is a key"
        ));
        if self.lines > 1 && self.keys.are_all_tabbed() {
            return Err(warning);
        }
        // The extension is left out here, because it must not turn a warning into a lint.
        let is_lint =
            self.keys.show_another_format() && self.other_format(None, settings).is_some();
        reporter.lint_if(is_lint, warning);
        Ok(())
    }

    /// Returns the evidence that the file has another format, and the advice on how to read it.
    fn other_format(
        &self,
        foreign: Option<&ForeignFormat>,
        settings: &Settings,
    ) -> Option<(String, String)> {
        let by_name = |evidence: &str, format| {
            let option = settings.caller.text(Opt::Format, format);
            Some((
                format!("this looks like {evidence}"),
                format!("use {option} to read it so"),
            ))
        };
        let opens_json = matches!(self.top.first()?.1[..], [b'[' | b'{', ..]);
        if opens_json && matches!(self.last_byte, b']' | b'}') {
            return by_name("JSON", "json");
        } else if self.has_gperf_mark {
            return by_name("gperf's input", "gperf");
        }
        let has_rows = foreign.is_some_and(|foreign| foreign.has_rows && !self.has_backslash);
        let (delimiter, count) = self.delimiter(has_rows || wants_columns(settings))?;
        let holding = match count {
            _ if count == self.lines => "every line holds".to_owned(),
            _ => format!("{count} of {} lines hold", self.lines),
        };
        let held = match delimiter {
            Delimiter::TAB => "a tab".to_owned(),
            Delimiter::Whitespace => "white space between words".to_owned(),
            _ => delimiter.description(),
        };
        Some((
            format!("{holding} {held}, as in a table"),
            if foreign.is_none() || has_rows {
                self.table_remedy(delimiter, has_rows, settings)
            } else {
                CONVERT.to_owned()
            },
        ))
    }

    /// Returns the delimiter if the file looks like a table, and the number of lines that have it.
    ///
    /// `is_likely` says that the options or the extension already suggest a table. Weaker evidence
    /// is then enough.
    fn delimiter(&self, is_likely: bool) -> Option<(Delimiter, usize)> {
        let lines = self.lines;
        if lines < 2 && !is_likely {
            return None;
        }
        // TSV has runs of tabs too, where cells are empty. But its rows all have the same number of
        // tabs, and usually only some of them have a run.
        let is_aligned =
            self.with_tab_run > 0 && (self.tabs.is_uneven || self.with_tab_run == self.with_tab);
        let assignments = ASSIGNMENT_MARKS
            .map(Delimiter::Byte)
            .into_iter()
            .zip(self.assigned);
        let mut separators = assignments.chain(SEPARATORS.into_iter().zip(self.separated));
        let separator = separators.find(|(_, count)| count.lines == lines && count.has_both_sides);
        let most = (self.with_space + self.with_tab).min(lines);
        if is_aligned && 4 * self.with_tab > lines {
            Some((Delimiter::Whitespace, self.with_tab))
        } else if 2 * self.with_tab > lines {
            Some((Delimiter::TAB, self.with_tab))
        } else if let Some((separator, _)) = separator {
            Some((separator, lines))
        } else if 3 * self.with_space_run > lines
            || self.with_number == lines
            || (is_likely && most > 0)
        {
            Some((Delimiter::Whitespace, most))
        } else {
            None
        }
    }

    /// Returns the advice for reading the file as a table with this delimiter. It offers the
    /// options with and without a header, the likelier first.
    fn table_remedy(&self, delimiter: Delimiter, is_foreign: bool, settings: &Settings) -> String {
        let caller = settings.caller;
        let mut options = match delimiter {
            Delimiter::TAB => vec![caller.text(Opt::Format, "tsv")],
            Delimiter::Byte(b',') => vec![caller.text(Opt::Format, "csv")],
            Delimiter::Whitespace if !is_foreign => vec![caller.delimiter(delimiter)],
            _ => vec![caller.text(Opt::Format, "csv"), caller.delimiter(delimiter)],
        };
        options.extend(self.comments.remedy(settings));
        // A value that may contain the delimiter needs the rest of the row. If some rows have no
        // value at all, the values are more likely lists than text.
        let has_long_values = match delimiter {
            Delimiter::Whitespace => self.with_phrase > 0 && self.with_one_word == 0,
            Delimiter::Byte(mark) => ASSIGNMENT_MARKS.contains(&mark),
            Delimiter::Pair(_) => false,
        };
        let takes_rest = has_long_values
            && !settings.no_values
            && settings.first_given(&TABLE_OPTIONS).is_none();
        options.extend(takes_rest.then(|| settings.rest_column_option(0, 1)));
        let with_header = caller.together(&options);
        if settings.no_header {
            return format!("use {with_header} to read it so");
        }
        options.push(caller.flag(Opt::NoHeader));
        let is_ragged = delimiter == Delimiter::Whitespace && self.words.is_uneven;
        if is_ragged && !takes_rest && settings.first_given(&TABLE_OPTIONS).is_none() {
            options.push(if settings.no_values {
                caller.flag(Opt::AllowRagged)
            } else {
                caller.text(Opt::ValueType, "[str]")
            });
        }
        let without = caller.together(&options);

        let has_data = |(_, text): &(u32, Vec<u8>)| {
            text.split(|byte| is_delimiter_byte(*byte))
                .any(looks_like_data)
        };
        let names_columns = settings.names_a_column();
        match &self.top[..] {
            [first, second] if names_columns || (!has_data(first) && has_data(second)) => {
                format!(
                    "use {with_header} to read it so, or {without} if line {} is data",
                    first.0
                )
            }
            _ if is_ragged => format!("use {without} to read it so"),
            _ => format!(
                "use {without} to read it so, or {with_header} if line {} names the columns",
                self.top[0].0
            ),
        }
    }
}

//! Spots a table, JSON, gperf's input or comments in a file that nobody called a list.

use super::comments::{CommentSigns, bare_prefix, possible_prefix_of};
use super::foreign::{CONVERT, ForeignFormat};
use super::layout::looks_like_data;
use super::lints::KeyCounts;
use crate::choices::Delimiter;
use crate::formats::Format;
use crate::message::{Problem, Reporter};
use crate::options::Opt;
use crate::settings::Settings;
use crate::text::lines::trim;

/// The likeliest first, if lines hold several.
const SEPARATORS: [Delimiter; 5] = [
    Delimiter::Pair(*b"->"),
    Delimiter::Pair(*b"=>"),
    Delimiter::Byte(b';'),
    Delimiter::Byte(b','),
    Delimiter::Byte(b'|'),
];
/// These part cells only after a name, as URLs, times and operators hold them too. Being the first
/// mark in their lines, they come before any of the others.
const ASSIGNERS: [u8; 2] = *b"=:";
const TABLE_OPTIONS: [Opt; 5] = [
    Opt::KeyColumn,
    Opt::ValueColumn,
    Opt::ValueType,
    Opt::Field,
    Opt::Where,
];

/// A line with none of these has one cell, whatever the delimiter.
fn is_mark(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'>' | b'=' | b';' | b',' | b'|')
}

/// What follows the name that starts a line such as `size = 1`.
fn after_name(text: &[u8]) -> Option<&[u8]> {
    let ends_name = |byte: &u8| byte.is_ascii_punctuation() && !b"_-.".contains(byte);
    let (name, rest) = text.split_at(text.iter().position(ends_name)?);
    let is_letter = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    name.iter().any(is_letter).then_some(rest)
}

/// Whether the options ask for what a list does not have.
pub(crate) fn wants_columns(settings: &Settings) -> bool {
    if settings.takes_keys_as_values() {
        return settings.first_of(&Opt::OF_COLUMNS).is_some();
    }
    settings.needs_values || settings.first_of(&TABLE_OPTIONS).is_some()
}

/// All counts but those in `keys` are of lines that are no comment.
#[derive(Default)]
pub(crate) struct ListSigns {
    pub keys: KeyCounts,
    comments: CommentSigns,
    /// The first two lines, with their numbers.
    top: Vec<(u32, Vec<u8>)>,
    lines: usize,
    /// Those that start with `#` or `//` all the same.
    marked: usize,
    separated: [Holders; SEPARATORS.len()],
    assigned: [Holders; ASSIGNERS.len()],
    with_space: usize,
    with_tab: usize,
    with_tab_run: usize,
    with_space_run: usize,
    /// Those of two words, of which the second is a number.
    with_number: usize,
    with_one_word: usize,
    /// Those with words that one space parts, after the first.
    with_phrase: usize,
    tabs: Spread,
    words: Spread,
    last_byte: u8,
    has_gperf_mark: bool,
    has_backslash: bool,
}

/// The lines that hold a delimiter.
#[derive(Clone, Copy, Default)]
struct Holders {
    lines: usize,
    /// Whether any has text on both sides of it.
    is_parted: bool,
}

impl Holders {
    fn add(&mut self, is_parted: bool) {
        self.lines += 1;
        self.is_parted |= is_parted;
    }
}

/// Whether a count differs from line to line.
#[derive(Default)]
struct Spread {
    first: Option<usize>,
    is_uneven: bool,
}

impl Spread {
    fn observe(&mut self, count: usize) {
        self.is_uneven |= *self.first.get_or_insert(count) != count;
    }
}

impl ListSigns {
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
        // Nearly every key is one plain word, so spare those the rest.
        if !whole.iter().any(|&byte| is_mark(byte)) {
            self.with_one_word += 1;
            self.tabs.observe(0);
            return self.words.observe(1);
        }

        self.has_backslash |= text.contains(&b'\\');
        let inside = text.get(1..text.len() - 1).unwrap_or_default();
        for (separator, holders) in SEPARATORS.iter().zip(&mut self.separated) {
            let is_in =
                |text: &[u8]| (0..text.len()).any(|at| separator.length_at(&text[at..]).is_some());
            if is_in(text) {
                holders.add(is_in(inside));
            }
        }
        match after_name(text) {
            // The second `=` may pad Base64.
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

    /// `outcome` is that of reading the file as a list.
    pub fn report(
        mut self,
        outcome: Result<(), Problem>,
        settings: &Settings,
        reporter: &mut Reporter,
    ) -> Result<(), Problem> {
        let caller = settings.caller;
        let as_lines = caller.text(Opt::Format, "lines");
        // One word after a prefix is a comment only at the top, and among keys that have none.
        if let Some((line, text)) = self.top.first().filter(|_| 2 * self.marked < self.lines) {
            if let Some(prefix) = possible_prefix_of(text) {
                self.comments.suspect(*line, text, prefix);
            }
        }
        let line = self.top.first().map_or(1, |&(line, _)| line);
        let foreign = ForeignFormat::of(reporter.name.path.as_deref(), settings);
        let other_format = self.other_format(foreign, settings);

        if wants_columns(settings) {
            let cause = match settings
                .first_of(&Opt::OF_COLUMNS)
                .or(settings.first_of(&TABLE_OPTIONS))
            {
                Some(option) => format!(
                    "{} does not apply to a list of one key a line",
                    caller.name(option)
                ),
                None if self.lines == 0 => return Ok(()),
                None => "the file has keys but no values, as a list of one key a line".to_owned(),
            };
            return Err(Problem::at(line, cause).advise(match other_format {
                Some((sign, remedy)) => format!("{sign}, so {remedy}"),
                None => format!(
                    "name the file's format, as in {}",
                    caller.text(Opt::Format, "csv")
                ),
            }));
        } else if settings.format.is_some() {
            return outcome;
        }
        let Some((sign, remedy)) = other_format else {
            match foreign {
                Some(foreign) => reporter.warn(foreign.doubt(Format::Lines, settings)),
                None => self.comments.report(settings, reporter, &as_lines),
            }
            return outcome;
        };
        outcome.map_err(|problem| problem.advise_instead(format_args!("{sign}, so {remedy}")))?;
        let sign = foreign.map_or(sign.clone(), |foreign| format!("{foreign}, and {sign}"));
        let verb = if remedy == CONVERT { "use " } else { "" };
        let doubt = Problem::at(line, sign).advise(format_args!(
            "{remedy}, or {verb}{as_lines} if each whole line is a key"
        ));
        if self.lines > 1 && self.keys.are_all_tabbed() {
            return Err(doubt);
        }
        // The extension alone must not make a lint of it.
        let is_lint =
            self.keys.show_another_format() && self.other_format(None, settings).is_some();
        reporter.lint_if(is_lint, doubt);
        Ok(())
    }

    /// What shows that the file has another format, and how to read that.
    fn other_format(
        &self,
        foreign: Option<&ForeignFormat>,
        settings: &Settings,
    ) -> Option<(String, String)> {
        let by_name = |sign: &str, format| {
            let option = settings.caller.text(Opt::Format, format);
            Some((
                format!("this looks like {sign}"),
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
            _ => delimiter.described(),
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

    /// The delimiter of the table that this seems to be, and how many lines hold it. Weak signs
    /// count if something else says that a table `is_likely`.
    fn delimiter(&self, is_likely: bool) -> Option<(Delimiter, usize)> {
        let lines = self.lines;
        if lines < 2 && !is_likely {
            return None;
        }
        // A table of tabs has runs of them too, where cells are empty, but as many in each row.
        let is_aligned =
            self.with_tab_run > 0 && (self.tabs.is_uneven || self.with_tab_run == self.with_tab);
        let assigners = ASSIGNERS
            .map(Delimiter::Byte)
            .into_iter()
            .zip(self.assigned);
        let mut separators = assigners.chain(SEPARATORS.into_iter().zip(self.separated));
        let separator = separators.find(|(_, holders)| holders.lines == lines && holders.is_parted);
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

    fn table_remedy(&self, delimiter: Delimiter, is_foreign: bool, settings: &Settings) -> String {
        let caller = settings.caller;
        let mut options = match delimiter {
            Delimiter::TAB => vec![caller.text(Opt::Format, "tsv")],
            Delimiter::Byte(b',') => vec![caller.text(Opt::Format, "csv")],
            Delimiter::Whitespace if !is_foreign => vec![caller.delimiter(delimiter)],
            _ => vec![caller.text(Opt::Format, "csv"), caller.delimiter(delimiter)],
        };
        options.extend(self.comments.remedy(settings));
        // Rows with no value at all are likelier lists than text.
        let has_long_values = match delimiter {
            Delimiter::Whitespace => self.with_phrase > 0 && self.with_one_word == 0,
            Delimiter::Byte(mark) => ASSIGNERS.contains(&mark),
            Delimiter::Pair(_) => false,
        };
        let takes_rest =
            has_long_values && !settings.no_values && settings.first_of(&TABLE_OPTIONS).is_none();
        options.extend(takes_rest.then(|| settings.with_rest(0, 1)));
        let with_header = caller.together(&options);
        if settings.no_header {
            return format!("use {with_header} to read it so");
        }
        options.push(caller.flag(Opt::NoHeader));
        let is_ragged = delimiter == Delimiter::Whitespace && self.words.is_uneven;
        if is_ragged && !takes_rest && settings.first_of(&TABLE_OPTIONS).is_none() {
            options.push(if settings.no_values {
                caller.flag(Opt::AllowRagged)
            } else {
                caller.text(Opt::ValueType, "[str]")
            });
        }
        let without = caller.together(&options);

        let has_data =
            |(_, text): &(u32, Vec<u8>)| text.split(|byte| is_mark(*byte)).any(looks_like_data);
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

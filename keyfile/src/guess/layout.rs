//! Finds a table's delimiter and header from its first rows.

use super::lints::is_number_or_bool;
use crate::account::Omission;
use crate::choices::Delimiter;
use crate::formats::Format;
use crate::message::Problem;
use crate::options::Opt;
use crate::row::{Head, Shape};
use crate::settings::Settings;
use crate::text::cells::Cells;
use crate::text::lines::{Lines, trim};
use crate::text::split::Splitter;

const DELIMITERS: [Delimiter; 4] = [
    Delimiter::Byte(b','),
    Delimiter::Byte(b';'),
    Delimiter::TAB,
    Delimiter::Byte(b'|'),
];
const SAMPLE_ROWS: usize = 32;

pub(crate) struct Layout {
    pub delimiter: Delimiter,
    /// What fits instead, if the options name a delimiter that splits nothing.
    pub rival: Option<Box<Layout>>,
    /// The last comment above the first row, without its prefix.
    pub comment_above: Option<Vec<u8>>,
    /// How many rows above the header are a title.
    titles: usize,
    /// The first rows, title included.
    sample: Vec<Cells>,
}

impl Layout {
    /// Consumes a `sep=` line and the lines that the options skip at the top.
    pub fn find(lines: &mut Lines, format: Format, settings: &Settings) -> Result<Self, Problem> {
        let mut declared = None;
        if lines.advance_raw()? {
            declared = declared_delimiter(lines.text()).map(Delimiter::Byte);
            match declared {
                Some(_) => lines.omit(Omission::Declaration),
                None => lines.step_back(),
            }
        }
        let comment_above = lines.pass_preamble()?;
        let layout = match settings.delimiter.or(declared) {
            Some(delimiter) => Self::with_named(delimiter, lines, settings),
            None if format == Format::Tsv => Self::with_tabs(lines, settings)?,
            None => Self::with_best(lines, settings)?,
        };
        Ok(Self {
            comment_above,
            ..layout
        })
    }

    /// The columns, given the row below any title.
    pub fn head<'a>(&self, first: &'a Cells, settings: &Settings) -> Head<'a> {
        if !settings.no_header {
            let names = (0..first.len()).map(|column| first.text(column)).collect();
            return Head {
                width: first.width,
                ..Head::named(first.line, Shape::Header, names)
            };
        }
        // Empty cells at the end are columns too, unless some rows do without them and none
        // fills them: then they are spare delimiters.
        let rows = || self.rows().iter().chain([first]);
        let filled = rows().map(|row| row.width).fold(1, usize::max);
        let shortest = rows().map(Cells::len).fold(first.len(), usize::min);
        let width = if settings.is_lenient {
            filled.min(first.len())
        } else {
            filled.clamp(shortest, first.len())
        };
        let head = Head::unnamed(first.line, Shape::Numbered, width);
        if settings.allow_ragged || settings.expects_ragged_rows() {
            let reach = rows().map(Cells::len).fold(width, usize::max);
            return Head { reach, ..head };
        }
        head
    }

    fn with_named(delimiter: Delimiter, lines: &mut Lines, settings: &Settings) -> Self {
        let mut layout = Self::with(delimiter, lines, settings);
        if settings.delimiter.is_some() && layout.sample.iter().all(|row| row.len() == 1) {
            let mut others = DELIMITERS
                .into_iter()
                .map(|other| Self::with(other, lines, settings));
            layout.rival = others.find(Self::splits_evenly).map(Box::new);
        }
        layout
    }

    fn with_best(lines: &mut Lines, settings: &Settings) -> Result<Self, Problem> {
        let mut layouts = DELIMITERS.map(|delimiter| Self::with(delimiter, lines, settings));
        // The sort is stable, so the comma wins when nothing fits.
        layouts.sort_by_key(|layout| std::cmp::Reverse(layout.fit(settings)));
        let [best, next, ..] = layouts;
        if best.fit(settings) > Fit::None && best.fit(settings) == next.fit(settings) {
            let cause = format!(
                "both {} and {} could separate the columns; choose with {}",
                best.delimiter.described(),
                next.delimiter.described(),
                settings.caller.name(Opt::Delimiter),
            );
            return Err(Problem::at(best.rows()[0].line, cause));
        }
        Ok(best)
    }

    /// The very first row.
    pub fn top(&self) -> Option<&Cells> {
        self.sample.first()
    }

    /// The rows above the header.
    pub fn titles(&self) -> &[Cells] {
        &self.sample[..self.titles]
    }

    /// The first rows, from the header on.
    pub fn rows(&self) -> &[Cells] {
        &self.sample[self.titles..]
    }

    /// Whether all rows have the same several cells, apart from a title that is set off.
    fn splits_evenly(&self) -> bool {
        let rows = self.rows();
        rows.iter().any(|row| row.filled().count() > 1)
            && rows.iter().all(|row| row.len() == rows[0].len())
            && (self.titles == 0 || rows[0].after_blank)
    }

    /// A header that tabs leave whole but commas split is no header of one column.
    fn with_tabs(lines: &mut Lines, settings: &Settings) -> Result<Self, Problem> {
        let tabs = Self::with(Delimiter::TAB, lines, settings);
        if settings.no_header || tabs.fit(settings) > Fit::None {
            return Ok(tabs);
        }
        for &delimiter in &DELIMITERS[..2] {
            let other = Self::with(delimiter, lines, settings);
            if other.titles == 0 && matches!(other.fit(settings), Fit::Header { .. }) {
                let cause = format!(
                    "the rows hold {} but no tabs; use {}, or {} if there is one column",
                    delimiter.described(),
                    settings.caller.delimiter(delimiter),
                    settings.caller.whole_lines(other.rows()[0].line),
                );
                return Err(Problem::at(other.rows()[0].line, cause));
            }
        }
        Ok(tabs)
    }

    fn with(delimiter: Delimiter, lines: &mut Lines, settings: &Settings) -> Self {
        let sample = lines.look_ahead(|lines| {
            let (mut rows, mut row) = (Splitter::new(delimiter, settings), Cells::default());
            let mut sample = Vec::new();
            // A fault only ends the sample. If the delimiter is right, reading meets it again.
            while sample.len() < SAMPLE_ROWS && matches!(rows.next(lines, &mut row), Ok(true)) {
                sample.push(row.clone());
            }
            sample
        });
        Self {
            delimiter,
            rival: None,
            comment_above: None,
            titles: if settings.settles_header() {
                0
            } else {
                count_titles(&sample, settings)
            },
            sample,
        }
    }

    fn fit(&self, settings: &Settings) -> Fit {
        let rows = self.rows();
        let Some(first) = rows.first() else {
            return Fit::None;
        };
        let split = rows.iter().filter(|row| row.filled().count() > 1).count();
        // Without a header, `amp;` is likelier a key than a row with an empty cell.
        if first.len() > 1 && (split > 0 || !settings.no_header) {
            let agreeing = rows.iter().filter(|row| row.len() == first.len()).count();
            if 2 * agreeing > rows.len() {
                return Fit::Header { agreeing };
            }
        }
        let is_ragged_by_design = settings.no_header && settings.expects_ragged_rows();
        if (split > 1 && 2 * split >= rows.len()) || (split > 0 && is_ragged_by_design) {
            Fit::Body { split }
        } else if first.filled().count() > 1 {
            Fit::FirstRow
        } else {
            Fit::None
        }
    }
}

/// How well a delimiter explains the sample, worst first. The middle two end in an error about
/// ragged rows, which beats taking whole rows for keys.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    FirstRow,
    /// It splits most rows, but not as it splits the first.
    Body {
        split: usize,
    },
    /// It splits the header, and most rows likewise.
    Header {
        agreeing: usize,
    },
}

/// Excel's `sep=;`, which may be quoted or padded with empty cells.
fn declared_delimiter(line: &[u8]) -> Option<u8> {
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    let (prefix, rest) = line.split_at_checked(4)?;
    let (&delimiter, rest) = rest.split_first()?;
    let is_declaration = prefix.eq_ignore_ascii_case(b"sep=")
        && (delimiter.is_ascii_punctuation() || matches!(delimiter, b'\t' | b' '))
        && delimiter != b'"'
        && trim(rest)
            .iter()
            .all(|&byte| byte == delimiter || byte == b'"');
    is_declaration.then_some(delimiter)
}

/// A title is a row of one cell above a wider table. Skipping a row of data by mistake would
/// lose a key, so the row below must also look like a header or be set off by a blank row.
fn count_titles(sample: &[Cells], settings: &Settings) -> usize {
    let is_data = if settings.is_lenient {
        is_number_or_bool
    } else {
        looks_like_data
    };
    let titles = sample.iter().take_while(|row| row.width == 1).count();
    let [header, first, ..] = &sample[titles..] else {
        return 0;
    };
    let stands_out = titles == 1
        || first.filled().any(is_data)
        || sample[..titles]
            .iter()
            .all(|title| title.text(0).starts_with(b"#"));
    let is_header = header.after_blank || (stands_out && !header.filled().any(is_data));
    if is_header && header.filled().count() > 1 && first.len() >= header.width {
        titles
    } else {
        0
    }
}

/// Whether a cell is a number, a date, a time or a truth value, as column names seldom are.
pub(crate) fn looks_like_data(cell: &[u8]) -> bool {
    let is_hexadecimal =
        cell.len() >= 4 && cell[0].is_ascii_digit() && cell.iter().all(u8::is_ascii_hexdigit);
    is_number_or_bool(cell) || is_hexadecimal || cell.starts_with(b"U+")
}

//! Finds a table's delimiter and header from its first rows.

use super::lints::is_number_or_bool;
use crate::account::Omission;
use crate::formats::Format;
use crate::message::Problem;
use crate::option_values::Delimiter;
use crate::options::Opt;
use crate::schema::{RowShape, Schema};
use crate::settings::Settings;
use crate::text::lines::{Lines, trim};
use crate::text::row::TextRow;
use crate::text::split::Splitter;

/// The delimiters that can be detected, the likeliest first.
const DELIMITERS: [Delimiter; 4] = [
    Delimiter::Byte(b','),
    Delimiter::Byte(b';'),
    Delimiter::TAB,
    Delimiter::Byte(b'|'),
];
/// The number of rows at the top that are inspected to find the layout.
const SAMPLE_ROWS: usize = 32;

/// A table's delimiter and title, with the sample of rows that they were found from.
pub(crate) struct Layout {
    pub delimiter: Delimiter,
    /// A layout that fits better, if the options name a delimiter that splits none of the sample.
    pub alternative: Option<Box<Layout>>,
    /// The last comment above the first row, without its prefix.
    pub comment_above: Option<Vec<u8>>,
    /// How many rows above the header are a title.
    titles: usize,
    /// The first rows, title included.
    sample: Vec<TextRow>,
}

impl Layout {
    /// Finds the layout by looking ahead. It consumes only a `sep=` line and the lines at the top
    /// that are blank or that the options skip.
    pub fn find(lines: &mut Lines, format: Format, settings: &Settings) -> Result<Self, Problem> {
        let mut declared = None;
        if lines.advance_raw()? {
            declared = declared_delimiter(lines.text()).map(Delimiter::Byte);
            match declared {
                Some(_) => lines.omit(Omission::Declaration),
                None => lines.step_back(),
            }
        }
        let comment_above = lines.skip_preamble()?;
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

    /// Returns the table's columns. `first` is the first row below any title.
    pub fn schema<'a>(&self, first: &'a TextRow, settings: &Settings) -> Schema<'a> {
        if !settings.no_header {
            let names = (0..first.len()).map(|column| first.text(column)).collect();
            return Schema {
                width: first.width,
                ..Schema::named(first.line, RowShape::Header, names)
            };
        }
        // Empty cells at the end of the first row count as columns. The exception is when some rows
        // lack them and no row fills them, which shows that they are spare delimiters.
        let rows = || self.rows().iter().chain([first]);
        let filled = rows().map(|row| row.width).fold(1, usize::max);
        let shortest = rows().map(TextRow::len).fold(first.len(), usize::min);
        let width = if settings.is_lenient {
            filled.min(first.len())
        } else {
            filled.clamp(shortest, first.len())
        };
        let schema = Schema::unnamed(first.line, RowShape::Numbered, width);
        if settings.allow_ragged || settings.expects_ragged_rows() {
            let selectable_width = rows().map(TextRow::len).fold(width, usize::max);
            return Schema {
                selectable_width,
                ..schema
            };
        }
        schema
    }

    /// Returns the layout for a delimiter that an option or a `sep=` line names.
    fn with_named(delimiter: Delimiter, lines: &mut Lines, settings: &Settings) -> Self {
        let mut layout = Self::with_delimiter(delimiter, lines, settings);
        if settings.delimiter.is_some() && layout.sample.iter().all(|row| row.len() == 1) {
            let mut others = DELIMITERS
                .into_iter()
                .map(|other| Self::with_delimiter(other, lines, settings));
            layout.alternative = others.find(Self::splits_evenly).map(Box::new);
        }
        layout
    }

    /// Returns the layout for the delimiter that fits best, and fails if two fit equally well.
    fn with_best(lines: &mut Lines, settings: &Settings) -> Result<Self, Problem> {
        let mut layouts =
            DELIMITERS.map(|delimiter| Self::with_delimiter(delimiter, lines, settings));
        // The sort is stable, so the comma wins when nothing fits.
        layouts.sort_by_key(|layout| std::cmp::Reverse(layout.fit(settings)));
        let [best, next, ..] = layouts;
        if best.fit(settings) > Fit::None && best.fit(settings) == next.fit(settings) {
            let cause = format!(
                "both {} and {} could separate the columns; choose with {}",
                best.delimiter.description(),
                next.delimiter.description(),
                settings.caller.name(Opt::Delimiter),
            );
            return Err(Problem::at(best.rows()[0].line, cause));
        }
        Ok(best)
    }

    /// Returns the very first row, which may be a title.
    pub fn top(&self) -> Option<&TextRow> {
        self.sample.first()
    }

    /// Returns the rows above the header.
    pub fn titles(&self) -> &[TextRow] {
        &self.sample[..self.titles]
    }

    /// Returns the sampled rows below the title, starting with any header.
    pub fn rows(&self) -> &[TextRow] {
        &self.sample[self.titles..]
    }

    /// Returns whether every row splits into the same number of cells, and more than one. A title
    /// is allowed only if a blank row follows it.
    fn splits_evenly(&self) -> bool {
        let rows = self.rows();
        rows.iter().any(|row| row.filled().count() > 1)
            && rows.iter().all(|row| row.len() == rows[0].len())
            && (self.titles == 0 || rows[0].after_blank)
    }

    /// Returns the layout of a TSV file. Fails if the file has no tabs but commas or semicolons
    /// split it evenly, because it is then probably a CSV file with the wrong extension.
    fn with_tabs(lines: &mut Lines, settings: &Settings) -> Result<Self, Problem> {
        let tabs = Self::with_delimiter(Delimiter::TAB, lines, settings);
        if settings.no_header || tabs.fit(settings) > Fit::None {
            return Ok(tabs);
        }
        for &delimiter in &DELIMITERS[..2] {
            let other = Self::with_delimiter(delimiter, lines, settings);
            if other.titles == 0 && matches!(other.fit(settings), Fit::Header { .. }) {
                let cause = format!(
                    "the rows hold {} but no tabs; use {}, or {} if there is one column",
                    delimiter.description(),
                    settings.caller.delimiter(delimiter),
                    settings.caller.whole_lines(other.rows()[0].line),
                );
                return Err(Problem::at(other.rows()[0].line, cause));
            }
        }
        Ok(tabs)
    }

    /// Samples the first rows with this delimiter, and finds the title among them.
    fn with_delimiter(delimiter: Delimiter, lines: &mut Lines, settings: &Settings) -> Self {
        let sample = lines.look_ahead(|lines| {
            let (mut rows, mut row) = (Splitter::new(delimiter, settings), TextRow::default());
            let mut sample = Vec::new();
            // An error only ends the sample. If this delimiter is chosen, reading reports the
            // error.
            while sample.len() < SAMPLE_ROWS && matches!(rows.next(lines, &mut row), Ok(true)) {
                sample.push(row.clone());
            }
            sample
        });
        Self {
            delimiter,
            alternative: None,
            comment_above: None,
            titles: if settings.specifies_header() {
                0
            } else {
                count_titles(&sample, settings)
            },
            sample,
        }
    }

    /// Rates how well this layout's delimiter splits the sample.
    fn fit(&self, settings: &Settings) -> Fit {
        let rows = self.rows();
        let Some(first) = rows.first() else {
            return Fit::None;
        };
        let split = rows.iter().filter(|row| row.filled().count() > 1).count();
        // Without a header, some row must have two cells with text. A list of keys such as `amp;`
        // would otherwise look like a table whose second column is empty.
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

/// How well a delimiter splits the sample, from worst to best.
///
/// `FirstRow` and `Body` usually lead to an error about ragged rows. That is better than choosing a
/// delimiter that splits nothing, which would silently take whole rows for keys.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    None,
    /// It splits the first row, but few of the others.
    FirstRow,
    /// It splits most rows, but not into as many cells as the first.
    Body {
        split: usize,
    },
    /// It splits the first row, and most rows have the same number of cells.
    Header {
        agreeing: usize,
    },
}

/// Returns the delimiter if `line` is Excel's `sep=;`, which may be quoted or followed by empty
/// cells.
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

/// Returns how many rows at the top are a title, which means rows of one cell above a wider table.
///
/// Skipping a row of data by mistake would lose a key. So the row below the title must also look
/// like a header, or follow a blank row.
fn count_titles(sample: &[TextRow], settings: &Settings) -> usize {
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

/// Returns whether a cell is a number, a date, a time or a boolean. Column names seldom are.
pub(crate) fn looks_like_data(cell: &[u8]) -> bool {
    let is_hexadecimal =
        cell.len() >= 4 && cell[0].is_ascii_digit() && cell.iter().all(u8::is_ascii_hexdigit);
    is_number_or_bool(cell) || is_hexadecimal || cell.starts_with(b"U+")
}

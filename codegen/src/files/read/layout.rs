//! Finds a table's delimiter and header from its first rows.

use super::lines::Lines;
use super::rows::{Row, Rows};
use super::trim;
use crate::files::error::Problem;
use crate::files::settings::{Format, Settings};

const DELIMITERS: [u8; 4] = *b",;\t|";
const SAMPLE_ROWS: usize = 32;

pub(super) struct Layout {
    pub delimiter: u8,
    /// What fits instead, if the options name a delimiter that splits nothing.
    pub rival: Option<Box<Layout>>,
    /// How many rows above the header are a title.
    titles: usize,
    /// The first rows, title included.
    sample: Vec<Row>,
}

impl Layout {
    /// Consumes a `sep=` line, and nothing else.
    pub fn find(lines: &mut Lines, format: Format, settings: &Settings) -> Result<Self, Problem> {
        let declared = lines.look_ahead(|lines| {
            lines
                .advance_raw()
                .is_ok_and(|found| found)
                .then(|| declared_delimiter(lines.text()))?
        });
        if declared.is_some() {
            lines.advance_raw()?;
        }
        if let Some(delimiter) = settings.delimiter.or(declared) {
            let mut layout = Self::with(delimiter, lines, settings);
            if settings.delimiter.is_some() && layout.sample.iter().all(|row| row.len() == 1) {
                layout.rival = DELIMITERS
                    .into_iter()
                    .map(|other| Self::with(other, lines, settings))
                    .find(Self::splits_evenly)
                    .map(Box::new);
            }
            return Ok(layout);
        } else if format == Format::Tsv {
            return Self::with_tabs(lines, settings);
        }

        let mut layouts =
            Vec::from(DELIMITERS.map(|delimiter| Self::with(delimiter, lines, settings)));
        // The sort is stable, so the comma wins when nothing fits.
        layouts.sort_by_key(|layout| std::cmp::Reverse(layout.fit(settings)));
        let (best, next) = (&layouts[0], &layouts[1]);
        if best.fit(settings) > Fit::None && best.fit(settings) == next.fit(settings) {
            return Err(Problem::at(
                best.rows()[0].line,
                format!(
                    "both {:?} and {:?} could separate the columns; choose with {}",
                    char::from(best.delimiter),
                    char::from(next.delimiter),
                    settings.caller.name("delimiter"),
                ),
            ));
        }
        Ok(layouts.swap_remove(0))
    }

    /// The very first row.
    pub fn top(&self) -> Option<&Row> {
        self.sample.first()
    }

    /// The rows above the header.
    pub fn titles(&self) -> &[Row] {
        &self.sample[..self.titles]
    }

    /// The first rows, from the header on.
    pub fn rows(&self) -> &[Row] {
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
        let tabs = Self::with(b'\t', lines, settings);
        if settings.no_header || tabs.fit(settings) > Fit::None {
            return Ok(tabs);
        }
        for delimiter in *b",;" {
            let other = Self::with(delimiter, lines, settings);
            if other.titles == 0 && matches!(other.fit(settings), Fit::Header { .. }) {
                let delimiter = char::from(delimiter);
                let cause = format!(
                    "the rows hold {delimiter:?} but no tabs; use {}, or {} if there is one column",
                    settings.caller.delimiter(delimiter),
                    settings.caller.whole_lines(other.rows()[0].line),
                );
                return Err(Problem::at(other.rows()[0].line, cause));
            }
        }
        Ok(tabs)
    }

    fn with(delimiter: u8, lines: &mut Lines, settings: &Settings) -> Self {
        let sample = lines.look_ahead(|lines| {
            let (mut rows, mut row) = (Rows::new(delimiter, settings), Row::default());
            let mut sample = Vec::new();
            // A fault only ends the sample. If the delimiter is right, reading meets it again.
            while sample.len() < SAMPLE_ROWS && matches!(rows.next(lines, &mut row), Ok(true)) {
                sample.push(row.clone());
            }
            sample
        });
        let told = settings.no_header || settings.skip_rows.is_some();
        Self {
            delimiter,
            rival: None,
            titles: if told { 0 } else { count_titles(&sample) },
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
        if split > 1 && 2 * split >= rows.len() {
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
fn count_titles(sample: &[Row]) -> usize {
    let titles = sample.iter().take_while(|row| row.width == 1).count();
    let [header, first, ..] = &sample[titles..] else {
        return 0;
    };
    let stands_out = titles == 1
        || first.filled().any(looks_like_data)
        || sample[..titles]
            .iter()
            .all(|title| title.cell(0).starts_with(b"#"));
    let is_header = header.after_blank || (stands_out && !header.filled().any(looks_like_data));
    if is_header && header.filled().count() > 1 && first.len() >= header.width {
        titles
    } else {
        0
    }
}

/// Whether a cell is a number, a date, a time or a truth value, as column names seldom are.
pub(super) fn looks_like_data(cell: &[u8]) -> bool {
    let numeric = cell.iter().any(u8::is_ascii_digit)
        && cell
            .iter()
            .all(|byte| byte.is_ascii_digit() || b" +-.,:/()".contains(byte));
    numeric
        || cell.starts_with(b"0x")
        || cell.eq_ignore_ascii_case(b"true")
        || cell.eq_ignore_ascii_case(b"false")
}

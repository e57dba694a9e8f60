//! Reads CSV, TSV and columns that are aligned with white space.

use crate::account::Omission;
use crate::escape::excerpt;
use crate::formats::Format;
use crate::guess::comments::CommentDetector;
use crate::guess::layout::Layout;
use crate::guess::{header, quotes, ragged_advice, spaces};
use crate::message::Problem;
use crate::schema::Column;
use crate::sink::RowSink;
use crate::text::lines::Lines;
use crate::text::row::TextRow;
use crate::text::split::Splitter;

pub(super) fn read_csv(lines: &mut Lines, sink: &mut RowSink) -> Result<(), Problem> {
    read(lines, Format::Csv, sink)
}

pub(super) fn read_tsv(lines: &mut Lines, sink: &mut RowSink) -> Result<(), Problem> {
    read(lines, Format::Tsv, sink)
}

fn read(lines: &mut Lines, format: Format, sink: &mut RowSink) -> Result<(), Problem> {
    let layout = Layout::find(lines, format, sink.settings)?;
    header::check_layout(&layout, sink.settings, &mut sink.reporter)?;
    let mut comments = CommentDetector::default();
    let outcome = read_rows(lines, &layout, &mut comments, sink);
    // This is reported even after an error, which a comment may well have caused.
    comments.report(sink.settings, &mut sink.reporter, "quote its first cell");
    outcome
}

fn read_rows(
    lines: &mut Lines,
    layout: &Layout,
    comments: &mut CommentDetector,
    sink: &mut RowSink,
) -> Result<(), Problem> {
    let settings = sink.settings;
    let (mut splitter, mut row) = (
        Splitter::new(layout.delimiter, settings),
        TextRow::default(),
    );
    for _ in layout.titles() {
        splitter.next(lines, &mut row)?;
        sink.account().omit(Omission::Title, row.line_span());
        sink.account()
            .add_detail(Omission::Title, || excerpt(row.text(0)));
    }
    if !splitter.next(lines, &mut row)? {
        return Ok(());
    } else if !settings.no_header {
        sink.account().omit(Omission::Header, row.line_span());
    }
    let first = row.clone();
    let schema = layout.schema(&first, settings);
    let selection = sink.select(&schema)?;
    header::check_columns(&first, &selection, layout, settings, &mut sink.reporter);

    // Every row must have this many cells. Any further cells must be empty.
    let width = selection
        .indexes()
        .fold(schema.width, |width, at| width.max(at + 1));
    let fewest_cells = selection.fewest_cells_before_rest();
    let (mut stray_quote, mut has_warned_of_space) = (None, false);
    // Without a header, the row that was just read is the first row of data.
    let (mut is_data, mut filled) = (settings.no_header, 0);
    while is_data || splitter.next(lines, &mut row)? {
        (is_data, filled) = (false, filled.max(row.width));
        comments.observe_row(&row, layout.delimiter);
        if row.lines > 1 {
            stray_quote = stray_quote
                .or_else(|| quotes::check_row(&row, &selection, layout.delimiter, settings));
        }
        if !has_warned_of_space {
            if let Some(warning) = spaces::check_row(&row, &selection, layout.delimiter, settings) {
                // This is reported at once, because it may explain an error in the same row.
                sink.reporter.warn(warning);
                has_warned_of_space = true;
            }
        }
        let is_ragged = match fewest_cells {
            Some(fewest) => row.len() < fewest,
            None => row.len() < width || row.width > width,
        };
        if is_ragged && !settings.allow_ragged {
            return Err(ragged_advice::row_error(
                &row, &first, width, layout, &selection, settings,
            ));
        }
        sink.push_row(&selection, row.line_span(), &row)?;
    }
    if let Some(warning) = stray_quote {
        sink.reporter.warn(warning);
    }
    // Rows such as `a,` make a set if none has a value, which is known only after the last row.
    if let [Column::Index(value)] = selection.values[..] {
        if value >= filled && settings.no_header && !settings.asks_for_values() {
            sink.drop_empty_values(value);
        }
    }
    Ok(())
}

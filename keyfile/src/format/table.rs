//! Reads CSV, TSV and columns that are aligned with white space.

use crate::account::Omission;
use crate::escape::excerpt;
use crate::formats::Format;
use crate::guess::comments::CommentSigns;
use crate::guess::layout::Layout;
use crate::guess::{header, quotes, ragged, spaces};
use crate::intake::Intake;
use crate::message::Problem;
use crate::row::Column;
use crate::text::cells::Cells;
use crate::text::lines::Lines;
use crate::text::split::Splitter;

pub(super) fn read_csv(lines: &mut Lines, intake: &mut Intake) -> Result<(), Problem> {
    read(lines, Format::Csv, intake)
}

pub(super) fn read_tsv(lines: &mut Lines, intake: &mut Intake) -> Result<(), Problem> {
    read(lines, Format::Tsv, intake)
}

fn read(lines: &mut Lines, format: Format, intake: &mut Intake) -> Result<(), Problem> {
    let layout = Layout::find(lines, format, intake.settings)?;
    header::doubt_layout(&layout, intake.settings, &mut intake.reporter)?;
    let mut comments = CommentSigns::default();
    let outcome = read_rows(lines, &layout, &mut comments, intake);
    // A comment may well be what caused an error.
    comments.report(
        intake.settings,
        &mut intake.reporter,
        "quote its first cell",
    );
    outcome
}

fn read_rows(
    lines: &mut Lines,
    layout: &Layout,
    comments: &mut CommentSigns,
    intake: &mut Intake,
) -> Result<(), Problem> {
    let settings = intake.settings;
    let (mut splitter, mut row) = (Splitter::new(layout.delimiter, settings), Cells::default());
    for _ in layout.titles() {
        splitter.next(lines, &mut row)?;
        intake.account().omit(Omission::Title, row.extent());
        intake
            .account()
            .remark(Omission::Title, || excerpt(row.text(0)));
    }
    if !splitter.next(lines, &mut row)? {
        return Ok(());
    } else if !settings.no_header {
        intake.account().omit(Omission::Header, row.extent());
    }
    let first = row.clone();
    let head = layout.head(&first, settings);
    let selection = intake.select(&head)?;
    header::doubt_columns(&first, &selection, layout, settings, &mut intake.reporter);

    // Every row has this many cells, and then only empty ones.
    let width = selection
        .positions()
        .fold(head.width, |width, at| width.max(at + 1));
    let fewest_cells = selection.fewest_cells_before_rest();
    let (mut stray_quote, mut has_warned_of_space) = (None, false);
    let (mut is_data, mut filled) = (settings.no_header, 0);
    while is_data || splitter.next(lines, &mut row)? {
        (is_data, filled) = (false, filled.max(row.width));
        comments.observe_row(&row, layout.delimiter);
        if row.lines > 1 {
            stray_quote =
                stray_quote.or_else(|| quotes::doubt(&row, &selection, layout.delimiter, settings));
        }
        if !has_warned_of_space {
            if let Some(warning) = spaces::check_row(&row, &selection, layout.delimiter, settings) {
                // This is reported at once, because it may explain an error in the same row.
                intake.reporter.warn(warning);
                has_warned_of_space = true;
            }
        }
        let is_ragged = match fewest_cells {
            Some(fewest) => row.len() < fewest,
            None => row.len() < width || row.width > width,
        };
        if is_ragged && !settings.allow_ragged {
            return Err(ragged::refusal(
                &row, &first, width, layout, &selection, settings,
            ));
        }
        intake.take(&selection, row.extent(), &row)?;
    }
    if let Some(doubt) = stray_quote {
        intake.reporter.warn(doubt);
    }
    // Only now is it known that the rows end in spare delimiters, and not in values.
    if let [Column::At(value)] = selection.values[..] {
        if value >= filled && settings.no_header && !settings.asks_for_values() {
            intake.drop_empty_values(value);
        }
    }
    Ok(())
}

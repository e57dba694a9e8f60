//! Draws the mean ratios as a bar chart in SVG.

use super::results::Results;
use crate::libraries::Library;

const WIDTH: f64 = 720.0;
const ROW_HEIGHT: f64 = 22.0;
const BARS_LEFT: f64 = 230.0;
const BARS_WIDTH: f64 = 440.0;

// The chart has no background of its own, so these colours must be legible on both light and dark
// pages.
const TEXT: &str = "#737b85";
const FKS_BAR: &str = "#2f81f7";
const PEER_BAR: &str = "#9aa2ab";

/// Returns an SVG image with a panel for each group and a bar for each contender.
pub fn draw(results: &Results) -> String {
    let bars_of = |group| {
        let ratio = |c| Some((c, results.mean_ratio(group, c, group.reference())?));
        let contenders = results.contenders(group).into_iter();
        let mut bars: Vec<_> = contenders.filter_map(ratio).collect();
        bars.sort_by(|a, b| a.1.total_cmp(&b.1));
        (!bars.is_empty()).then_some((group, bars))
    };
    let panels: Vec<_> = results.groups().filter_map(bars_of).collect();
    let ratios = panels.iter().flat_map(|(_, bars)| bars).map(|bar| bar.1);
    let scale = BARS_WIDTH / ratios.fold(1.0, f64::max);

    let title = "Relative time per lookup, geometric mean over key sets and query mixes. \
                 Shorter is faster.";
    let mut y = ROW_HEIGHT;
    let mut shapes = vec![format!("<title>{title}</title>"), text(8.0, y, "", title)];
    for (group, bars) in panels {
        y += 1.5 * ROW_HEIGHT;
        let heading = format!("{} ({} = 1)", group.title(), group.reference().label);
        shapes.push(text(8.0, y, r#" font-weight="bold""#, &heading));
        for (contender, ratio) in bars {
            y += ROW_HEIGHT;
            let colour = match contender.library {
                Library::Fks => FKS_BAR,
                _ => PEER_BAR,
            };
            let (top, width) = (y - 12.0, ratio * scale);
            shapes.extend([
                text(BARS_LEFT - 8.0, y, r#" text-anchor="end""#, contender.label),
                format!(
                    r#"<rect x="{BARS_LEFT}" y="{top}" width="{width:.1}" height="15" fill="{colour}"/>"#
                ),
                text(BARS_LEFT + width + 6.0, y, "", &format!("{ratio:.2}")),
            ]);
        }
    }
    let height = y + ROW_HEIGHT;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" role=\"img\" font-family=\"sans-serif\" \
         font-size=\"14\" fill=\"{TEXT}\">\n{}\n</svg>\n",
        shapes.join("\n")
    )
}

/// Returns an SVG text element that shows `markdown` without its backticks.
fn text(x: f64, y: f64, attributes: &str, markdown: &str) -> String {
    let plain = markdown.replace('`', "");
    let escaped = plain.replace('&', "&amp;").replace('<', "&lt;");
    format!(r#"<text x="{x:.1}" y="{y}"{attributes}>{escaped}</text>"#)
}

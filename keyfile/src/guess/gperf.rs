//! Tells which sections a gperf file has, and spots C that is read as something else.

use crate::escape::excerpt;
use crate::message::{Problem, Reporter};
use crate::settings::Settings;
use crate::text::cells::Cells;
use crate::text::lines::{Lines, trim};
use crate::types::{Notation, Scalar, ValueType};

/// Which sections a file has.
pub(crate) struct Sections {
    /// Whether the text before the first `%%` is declarations rather than keywords.
    pub has_declarations: bool,
    /// The warning, if that is a guess.
    pub doubt: Option<Problem>,
}

/// What the lines on one side of a `%%` look like.
#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "independent signs")]
struct Side {
    has_text: bool,
    /// Some line starts a comment or a type.
    starts_code: bool,
    /// Some line is one of gperf's declarations.
    has_directive: bool,
    /// Some line starts with `%`, as a declaration does but an operator may.
    has_percent: bool,
    /// Some line is `/*` alone, which starts a comment if another line ends it.
    opens_comment: bool,
    /// Some line ends as a statement or a block does.
    ends_code: bool,
}

impl Side {
    fn observe(&mut self, line: &[u8]) {
        let text = trim(line);
        self.has_text = true;
        self.starts_code |= looks_like_code(text);
        // `*/` at the very start of a line may be a keyword, as the `/*` is then.
        self.starts_code |=
            self.opens_comment && matches!(line.trim_ascii_end(), [_, .., b'*', b'/']);
        self.opens_comment |= text == b"/*";
        self.has_percent |= line.starts_with(b"%");
        self.has_directive |= matches!(line, [b'%', b'{' | b'a'..=b'z' | b'7', ..]);
        self.ends_code |=
            matches!(text, [_, .., b';' | b'{' | b'}']) && !text.contains(&b',') || text == b"}";
    }

    fn is_code(&self) -> bool {
        self.starts_code || self.ends_code
    }
}

/// A single `%%` could stand on either side of the keywords. gperf then goes by its option `-t`,
/// which is not known here, so the C code that this option needs takes its place.
pub(crate) fn find_sections(lines: &mut Lines) -> Sections {
    let sure = |has_declarations| Sections {
        has_declarations,
        doubt: None,
    };
    let (mut above, mut below, mut separator) = (Side::default(), Side::default(), None);
    while matches!(lines.advance_to_text(), Ok(true)) && !above.has_directive {
        match lines.text() {
            [b'%', b'%', ..] if separator.is_some() || !above.has_text => return sure(true),
            [b'%', b'%', ..] => separator = Some(lines.number()),
            [b'#', ..] => {}
            line if separator.is_some() => below.observe(line),
            line => above.observe(line),
        }
    }
    let Some(line) = separator else {
        return sure(above.has_percent);
    };
    let has_declarations = above.has_percent || above.starts_code;
    let (keywords, other, side) = if has_declarations {
        (&below, &above, "below")
    } else {
        (&above, &below, "above")
    };
    let is_sure = !other.has_text || (keywords.has_text && other.is_code() && !keywords.is_code());
    let doubt = (!is_sure).then(|| {
        Problem::at(
            line,
            format!("took the lines {side} this `%%` for the keywords"),
        )
        .advise("add a second `%%`, so that the keywords are between the two")
    });
    Sections {
        has_declarations,
        doubt,
    }
}

/// Whether a line starts a C comment or a type, which `//=` or `struct, 1` does not.
fn looks_like_code(line: &[u8]) -> bool {
    let is_operator = |rest: &[u8]| matches!(rest, [b'='] | [b'=', b',', ..]);
    let goes_on = |rest| !matches!(trim(rest), [] | [b',', ..]);
    match line {
        [b'/', b'/' | b'*', rest @ ..] => goes_on(rest) && !is_operator(rest),
        _ => ["struct", "typedef", "enum"].iter().any(|word| {
            let rest = line.strip_prefix(word.as_bytes());
            rest.is_some_and(|rest| matches!(rest, [b' ' | b'\t' | b'{', ..]) && goes_on(rest))
        }),
    }
}

/// The first keyword that looks like code, and the first number that C would read in octal.
pub(crate) struct GperfSigns {
    reads_decimal: bool,
    code: Option<Problem>,
    octal: Option<Problem>,
}

impl GperfSigns {
    pub fn new(settings: &Settings) -> Self {
        let value_type = settings.value_type();
        let mut cells = value_type.iter().flat_map(ValueType::cells);
        Self {
            reads_decimal: cells.any(|of| {
                matches!(
                    of.scalar(),
                    Scalar::Integer(_, Notation::Plain) | Scalar::Code(_)
                )
            }),
            code: None,
            octal: None,
        }
    }

    pub fn observe(&mut self, row: &Cells) {
        if self.code.is_none() && !row.is_quoted(0) && looks_like_code(row.text(0)) {
            let cause = format!("took {} for a keyword, as gperf does", excerpt(row.text(0)));
            let advice = "start a comment with `#`, or quote the keyword if it is one";
            self.code = Some(Problem::at(row.line, cause).advise(advice));
        }
        if self.octal.is_none() && self.reads_decimal {
            let bare = (1..row.width).filter(|&column| !row.is_quoted(column));
            let octal = bare
                .map(|column| row.text(column))
                .find(|text| is_octal(text));
            self.octal = octal.map(|text| {
                let cause = format!("{} is octal in C, but is not read so", excerpt(text));
                Problem::at(row.line, cause).advise("write it in decimal or with 0x")
            });
        }
    }

    pub fn report(self, reporter: &mut Reporter) {
        for doubt in [self.code, self.octal].into_iter().flatten() {
            reporter.warn(doubt);
        }
    }
}

/// Like `010`. Below that, octal and decimal agree.
fn is_octal(text: &[u8]) -> bool {
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    zeros > 0 && text.len() > zeros + 1 && text.iter().all(|digit| matches!(digit, b'0'..=b'7'))
}

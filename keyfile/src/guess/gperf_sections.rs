//! Finds which side of a gperf file's `%%` has the keywords.

use crate::message::Problem;
use crate::text::lines::{Lines, trim};

/// Which sections a file has.
pub(crate) struct Sections {
    /// Whether the text before the first `%%` is declarations rather than keywords.
    pub has_declarations: bool,
    /// A warning, if the file could also be read the other way.
    pub warning: Option<Problem>,
}

/// What the lines on one side of a `%%` look like.
#[derive(Default)]
#[allow(clippy::struct_excessive_bools, reason = "independent signs")]
struct SideStats {
    /// The side has a line that is neither blank nor a `#` comment.
    has_text: bool,
    /// Some line starts a C comment or the definition of a type.
    starts_code: bool,
    /// Some line is one of gperf's declarations.
    has_directive: bool,
    /// Some line starts with `%`. Declarations do, but so does a keyword such as `%=`.
    has_percent: bool,
    /// Some line is only `/*`. That is a keyword unless a later line closes the comment.
    opens_comment: bool,
    /// Some line ends as a C statement or block does.
    ends_code: bool,
}

impl SideStats {
    fn observe(&mut self, line: &[u8]) {
        let text = trim(line);
        self.has_text = true;
        self.starts_code |= looks_like_code(text);
        // A line that is only `*/` closes no comment, since it and `/*` may both be keywords.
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

/// Reads ahead to find whether the file has declarations above its keywords.
///
/// A single `%%` may come before or after the keywords. gperf decides by its option `-t`, which fks
/// cannot know. That option needs a struct among the declarations, so C code above the `%%` is
/// taken as the sign instead.
pub(crate) fn find_sections(lines: &mut Lines) -> Sections {
    let sure = |has_declarations| Sections {
        has_declarations,
        warning: None,
    };
    let (mut above, mut below, mut separator) = (SideStats::default(), SideStats::default(), None);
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
    let warning = (!is_sure).then(|| {
        Problem::at(
            line,
            format!("took the lines {side} this `%%` for the keywords"),
        )
        .advise("add a second `%%`, so that the keywords are between the two")
    });
    Sections {
        has_declarations,
        warning,
    }
}

/// Returns whether a line starts a C comment or the definition of a type. Keywords such as `//=`
/// and `struct, 1` do not.
pub(super) fn looks_like_code(line: &[u8]) -> bool {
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

//! Makes sure that a user's source text is exactly one element of the array that it is pasted into.
//!
//! A stray comma or bracket, an attribute, a comment, or a macro that expands to an attribute could
//! otherwise change the number of elements, and move every later value onto the wrong key.

use std::fmt::{self, Display, Formatter};

/// A user's Rust expression. It displays as exactly one element, or as a compile error.
pub(crate) struct Code<'a>(pub &'a str);

impl Code<'_> {
    /// Writes the expression for a caller that has already opened a parenthesis. A second pair would
    /// trigger a lint.
    pub(crate) fn write_in_parentheses(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match classify(self.0) {
            Some(_) if self.0.contains("//") => writeln!(f, "{}", self.0),
            Some(_) => f.write_str(self.0),
            None => {
                let message = format!("a bracket, quote or comment is unmatched in: {}", self.0);
                write!(f, "::core::compile_error!({message:?})")
            }
        }
    }
}

impl Display for Code<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if classify(self.0) == Some(Syntax::Plain) {
            return f.write_str(self.0);
        }
        // In parentheses, the text is one element or a compile error. It can neither split nor vanish.
        f.write_str("(")?;
        self.write_in_parentheses(f)?;
        f.write_str(")")
    }
}

/// Whether some source text can be pasted into an array as it is.
#[derive(Debug, PartialEq)]
enum Syntax {
    /// It is certainly one element.
    Plain,
    /// Outside its brackets it has a comma, an attribute, a comment, a macro call, or what may start
    /// a list of types or parameters, which would take in the comma after it.
    NeedsParentheses,
}

/// Returns `None` if the text closes what it has not opened, or leaves something open.
fn classify(mut rest: &str) -> Option<Syntax> {
    if rest.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Some(Syntax::Plain);
    }
    let (mut depth, mut syntax) = (0_usize, Syntax::Plain);
    while let Some(first) = rest.chars().next() {
        if depth == 0 && matches!(first, ',' | '#' | '/' | '!' | '<' | '|') {
            syntax = Syntax::NeedsParentheses;
        }
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '(' | '[' | '{' => {
                depth += 1;
                after
            }
            ')' | ']' | '}' => {
                depth = depth.checked_sub(1)?;
                after
            }
            '"' => skip_quote(after, '"')?,
            // This is a character literal. Any other apostrophe starts a lifetime or a label.
            '\'' if after.starts_with('\\') || after.chars().nth(1) == Some('\'') => {
                skip_quote(after, '\'')?
            }
            '/' if after.starts_with('/') => after.split_once('\n').map_or("", |line| line.1),
            '/' if after.starts_with('*') => skip_comment(&after[1..])?,
            _ if is_in_word(first) => skip_word(rest)?,
            _ => after,
        };
    }
    (depth == 0).then_some(syntax)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Returns what follows the word at the start of `text`, and follows any raw string that the word
/// is the prefix of.
fn skip_word(text: &str) -> Option<&str> {
    let after = text.trim_start_matches(is_in_word);
    let is_raw = matches!(&text[..text.len() - after.len()], "r" | "br" | "cr");
    match after.trim_start_matches('#').strip_prefix('"') {
        Some(content) if is_raw => {
            let hashes = &after[..after.len() - content.len() - 1];
            Some(content.split_once(&format!("\"{hashes}"))?.1)
        }
        _ => Some(after),
    }
}

fn skip_quote(content: &str, quote: char) -> Option<&str> {
    let mut characters = content.chars();
    loop {
        match characters.next()? {
            '\\' => _ = characters.next(),
            character if character == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}

/// Returns what follows a block comment whose opening has been read. Block comments can nest.
fn skip_comment(mut content: &str) -> Option<&str> {
    let mut depth = 1_usize;
    while depth > 0 {
        let (change, skipped) = match content.as_bytes() {
            [b'*', b'/', ..] => (-1, 2),
            [b'/', b'*', ..] => (1, 2),
            _ => (0, content.chars().next()?.len_utf8()),
        };
        depth = depth.wrapping_add_signed(change);
        content = &content[skipped..];
    }
    Some(content)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_expression_is_left_as_it_is() {
        for plain in [
            "(1, 2)",
            r#""a, \") #""#,
            r##"r#"a", "(\"#"##,
            "(',', '(', '\\'', b'\"', ')')",
            "f(g::<&'static str>, m!(1, 2) /* ) /* ] */ */)",
            "{ 'a: loop { break 'a 1 } // }\n }",
            "car\"\\\"\"",
        ] {
            assert_eq!(Code(plain).to_string(), plain);
        }
    }

    #[test]
    fn what_could_split_or_vanish_is_put_in_parentheses() {
        for loose in ["1, 2", "#[cfg(any())] 1", "m!()", "/* 1 */", "|a", "f::<u8"] {
            assert_eq!(Code(loose).to_string(), format!("({loose})"));
        }
        assert_eq!(Code("1 // one").to_string(), "(1 // one\n)");
    }

    #[test]
    fn what_could_reach_a_neighbour_is_an_error() {
        for open in ["1), (2", "[1", "\"a", "r#\"a\"", "1 /* /* */", "(1 // )"] {
            assert_eq!(classify(open), None, "{open}");
        }
    }
}

//! Reads as much of TOML as it takes to find a dependency's name.
//!
//! A full parser would be compiled by every user of the macros. This one need not report
//! errors, because Cargo has already accepted the file.

/// One `key = value`, wherever it was written: under a header, dotted or in an inline table.
#[derive(Debug, PartialEq)]
pub struct Setting<'a> {
    /// The parts of the key, from the root of the document.
    pub path: Vec<&'a str>,
    /// The value without its quotes. Escapes are left as they are.
    pub value: &'a str,
}

/// Lists every header, with an empty value, and every setting that is not in an array.
pub fn settings(text: &str) -> Vec<Setting<'_>> {
    let mut tokens = Tokens(text.trim_start_matches('\u{feff}')).peekable();
    let mut settings = Vec::new();
    let mut header = Vec::new();
    while let Some(&token) = tokens.peek() {
        if token == Token::Mark('[') {
            header = key(&mut tokens, ']');
            settings.push(Setting {
                path: header.clone(),
                value: "",
            });
        } else {
            setting(&mut tokens, &header, &mut settings);
        }
    }
    settings
}

type Stream<'a> = std::iter::Peekable<Tokens<'a>>;

/// Reads one setting of `table`, or skips one token that starts none.
fn setting<'a>(tokens: &mut Stream<'a>, table: &[&'a str], settings: &mut Vec<Setting<'a>>) {
    if tokens
        .next_if(|token| matches!(token, Token::Mark(_)))
        .is_some()
    {
        return;
    }
    let path = [table, &key(tokens, '=')].concat();
    match tokens.next() {
        Some(Token::Word(value)) => {
            settings.push(Setting { path, value });
            // The rest of a float or a date.
            while tokens
                .next_if(|token| !matches!(token, Token::Mark('\n' | ',' | '}')))
                .is_some()
            {}
        }
        Some(Token::Mark('{')) => {
            while tokens.peek().is_some() && tokens.next_if_eq(&Token::Mark('}')).is_none() {
                setting(tokens, &path, settings);
            }
        }
        Some(Token::Mark('[')) => skip_array(tokens),
        _ => {}
    }
}

/// Reads the parts of a dotted key, up to and including `end`.
fn key<'a>(tokens: &mut Stream<'a>, end: char) -> Vec<&'a str> {
    tokens
        .take_while(|token| *token != Token::Mark(end))
        .filter_map(|token| match token {
            Token::Word(part) => Some(part),
            Token::Mark(_) => None,
        })
        .collect()
}

fn skip_array(tokens: &mut Stream) {
    let mut depth = 1;
    while depth > 0 {
        match tokens.next() {
            Some(Token::Mark('[')) => depth += 1,
            Some(Token::Mark(']')) | None => depth -= 1,
            Some(_) => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    /// A bare word, or the inside of a string.
    Word(&'a str),
    Mark(char),
}

/// The tokens of the text that remains, without spaces and comments.
struct Tokens<'a>(&'a str);

impl<'a> Tokens<'a> {
    fn take_until(&mut self, stop: impl FnMut(char) -> bool) -> &'a str {
        let (taken, rest) = self.0.split_at(self.0.find(stop).unwrap_or(self.0.len()));
        self.0 = rest;
        taken
    }

    /// Reads a string whose opening `quotes` have been read.
    fn string(&mut self, quotes: &str) -> &'a str {
        let text = self.0;
        let mut characters = text.char_indices();
        while let Some((at, character)) = characters.next() {
            if let Some(rest) = text[at..].strip_prefix(quotes) {
                // A multi-line string may end in quotes of its own.
                self.0 = rest.trim_start_matches(character);
                return &text[..at];
            }
            if character == '\\' && quotes.starts_with('"') {
                characters.next();
            }
        }
        std::mem::take(&mut self.0)
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.take_until(|character| !matches!(character, ' ' | '\t' | '\r'));
        if self.0.starts_with('#') {
            self.take_until(|character| character == '\n');
        }
        for quotes in ["\"\"\"", "'''", "\"", "'"] {
            if let Some(rest) = self.0.strip_prefix(quotes) {
                self.0 = rest;
                return Some(Token::Word(self.string(quotes)));
            }
        }
        let word = self.take_until(|character| {
            !character.is_alphanumeric() && !matches!(character, '-' | '_')
        });
        if !word.is_empty() {
            return Some(Token::Word(word));
        }
        let mut rest = self.0.chars();
        let mark = rest.next()?;
        self.0 = rest.as_str();
        Some(Token::Mark(mark))
    }
}

#[cfg(test)]
mod tests {
    use super::settings;

    fn flat(text: &str) -> Vec<String> {
        let settings = settings(text)
            .into_iter()
            .filter(|setting| !setting.value.is_empty());
        settings
            .map(|setting| format!("{}={}", setting.path.join("/"), setting.value))
            .collect()
    }

    #[test]
    fn every_spelling_of_a_key_gives_the_same_path() {
        for text in [
            "[a.b]\nc = \"d\"",
            "\u{feff}[ a . 'b' ] # note\r\n\"c\"='d'\r\n",
            "[a]\nb.c = \"d\"",
            "[a]\nb = { list = [[1], { x = \"]\" }], c = \"d\" }",
            "a = { b = {\n  c = \"\"\"d\"\"\", # note\n} }",
        ] {
            assert_eq!(flat(text), ["a/b/c=d"], "{text}");
        }
    }

    #[test]
    fn strings_and_comments_hide_what_they_hold() {
        let text = "# x = 1\na = \"\"\"\n[b]\\\"\"\"\"\"\"\nc = 'd\\'\ne = \"#\"\nf = 1.5\n[[g]]\nh = true";
        assert_eq!(
            flat(text),
            ["a=\n[b]\\\"", "c=d\\", "e=#", "f=1", "g/h=true"]
        );
    }

    #[test]
    fn a_file_cut_short_gives_what_came_before() {
        let text = "a = 1\n[b]\nc = { d = [\"é\", 'f'], g = \"h\\\"\" }";
        for (end, _) in text.char_indices().skip(5) {
            assert_eq!(flat(&text[..end])[0], "a=1");
        }
    }
}

//! A lexer that recognises its keywords and operators with static tables.
//!
//! Run it with `cargo run --example lexer`, or give it a line of your own:
//! `cargo run --example lexer -- "while n <= 10 { n += 1 }"`.

// This module declares the enum `Keyword` and the table `KEYWORDS`. To generate it again, run this
// command in the folder `examples`:
// fks generate keywords.txt --value-type enum:Keyword --flat --name KEYWORDS -o lexer/keywords.rs
#[path = "lexer/keywords.rs"]
mod keywords;

use keywords::{KEYWORDS, Keyword};

#[derive(Debug, PartialEq)]
enum Token<'a> {
    Keyword(Keyword),
    Name(&'a str),
    Number(&'a str),
    Operator(&'static str),
    Unknown(char),
}

static OPERATORS: fks::Set<&str> = fks::phf! {
    "(", ")", "{", "}", ",", ";", "->",
    "=", "==", "!=", "<", "<=", ">", ">=",
    "+", "-", "*", "/", "<<", ">>", "+=", "-=", "<<=", ">>=",
};

/// Returns the longest start of `text` in which every character satisfies `predicate`.
fn take_while(text: &str, predicate: fn(char) -> bool) -> &str {
    let end = text.find(|c| !predicate(c)).unwrap_or(text.len());
    &text[..end]
}

/// Removes the next token from the front of `source`, and returns it.
fn next_token<'a>(source: &mut &'a str) -> Option<Token<'a>> {
    let text = source.trim_start();
    let first = text.chars().next()?;

    let (token, length) = if first.is_alphabetic() || first == '_' {
        let word = take_while(text, |c| c.is_alphanumeric() || c == '_');
        let keyword = KEYWORDS.get(word).copied();
        (
            keyword.map_or(Token::Name(word), Token::Keyword),
            word.len(),
        )
    } else if first.is_ascii_digit() {
        let digits = take_while(text, |c| c.is_ascii_digit());
        (Token::Number(digits), digits.len())
    } else if let Some(operator) = OPERATORS.longest_prefix(text) {
        // Nothing marks where an operator ends, so the longest wins: `<<=`, not `<` or `<<`.
        (Token::Operator(operator), operator.len())
    } else {
        (Token::Unknown(first), first.len_utf8())
    };
    *source = &text[length..];
    Some(token)
}

fn tokens(mut source: &str) -> impl Iterator<Item = Token<'_>> {
    std::iter::from_fn(move || next_token(&mut source))
}

fn main() {
    let line = std::env::args().nth(1);
    let source = line.as_deref().unwrap_or("fn double(n) { return n * 2; }");
    for token in tokens(source) {
        println!("{token:?}");
    }
}

#[test]
fn tells_keywords_from_names() {
    let expected = [
        Token::Keyword(Keyword::If),
        Token::Name("iffy"),
        Token::Operator("<"),
        Token::Number("10"),
        Token::Unknown('§'),
    ];
    assert_eq!(tokens(" if iffy<10 §").collect::<Vec<_>>(), expected);
}

#[test]
fn the_generated_module_has_the_keywords_of_the_list() {
    assert!(
        include_str!("keywords.txt")
            .lines()
            .eq(Keyword::ALL.map(Keyword::as_str))
    );
    for keyword in Keyword::ALL {
        assert_eq!(KEYWORDS.get(keyword.as_str()), Some(&keyword));
    }
}

#[test]
fn takes_the_longest_operator() {
    let expected = ["<<=", "<<", "<", "->", "==", "="].map(Token::Operator);
    assert_eq!(tokens("<<=<< <->===").collect::<Vec<_>>(), expected);
    assert_eq!(tokens("!").next(), Some(Token::Unknown('!')));
}

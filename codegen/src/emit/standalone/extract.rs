//! Copies the items that some code needs out of the runtime's lookup.
//!
//! A standalone module must have no unused item: rustc would warn of it, and a crate that forbids
//! the lint does not let generated code allow it. So only the items that can be reached are copied.
//!
//! This is no Rust parser. It relies on the rules that the runtime's `lookup/mod.rs` states for those
//! files, under which an item is needed exactly if its name is mentioned. The tests compile a module
//! of every kind with warnings forbidden, and so notice both a missing and an unused item.

use std::collections::BTreeSet;

/// A function, constant, static, struct or enum, or one method of an `impl` block.
struct Item<'a> {
    name: &'a str,
    is_function: bool,
    /// For a method, the first line of its `impl` block.
    impl_line: Option<&'a str>,
    /// Its attributes and its code, without comments.
    lines: Vec<&'a str>,
}

/// The names that some code mentions.
#[derive(Default)]
struct Mentions<'a> {
    words: BTreeSet<&'a str>,
    /// The words that are followed by arguments. A variable or a field may have a function's name,
    /// so only these count as the use of a function.
    calls: BTreeSet<&'a str>,
}

/// Returns the source of the items of `library` that `code` uses, directly or through other items.
///
/// An item in `replacements` takes the place of the library's item of that name. Comments are left
/// out, so that rewording one in the runtime changes nobody's generated file.
pub(super) fn items_used_by(code: &str, library: &[&str], replacements: &str) -> String {
    let mut items: Vec<_> = library.iter().flat_map(|file| parse_file(file)).collect();
    for replacement in parse_file(replacements) {
        let original = items.iter_mut().find(|item| item.name == replacement.name);
        *original.expect("a replacement has the name of an item") = replacement;
    }

    let mut mentions = Mentions::default();
    code_lines(code).for_each(|line| mentions.add(line));
    let mut unused: Vec<_> = items.iter().collect();
    while let Some(index) = unused.iter().position(|item| mentions.uses(item)) {
        for line in &unused.swap_remove(index).lines {
            mentions.add(line);
        }
    }
    items.retain(|item| mentions.uses(item));
    write_items(&items)
}

impl<'a> Mentions<'a> {
    fn add(&mut self, line: &'a str) {
        let mut rest = line.trim_start_matches(is_outside_word);
        while !rest.is_empty() {
            let (word, after) = rest.split_at(rest.find(is_outside_word).unwrap_or(rest.len()));
            self.words.insert(word);
            if after.starts_with('(') || after.starts_with("::<") {
                self.calls.insert(word);
            }
            rest = after.trim_start_matches(is_outside_word);
        }
    }

    fn uses(&self, item: &Item<'_>) -> bool {
        if !item.is_function {
            return self.words.contains(item.name);
        }
        let is_type_used = |impl_line| self.words.contains(implemented_type(impl_line));
        self.calls.contains(item.name) && item.impl_line.is_none_or(is_type_used)
    }
}

fn is_outside_word(character: char) -> bool {
    !character.is_alphanumeric() && character != '_'
}

/// Returns `Layout` for the line `impl<'a> Layout<'a> {`.
fn implemented_type(impl_line: &str) -> &str {
    let with_generics = impl_line.split(' ').nth(1).unwrap_or_default();
    with_generics.split('<').next().unwrap_or_default()
}

/// Returns the lines that are neither blank nor comments. A checkout may have given them other line
/// endings, which are dropped here so that the output does not depend on them.
fn code_lines(source: &str) -> impl Iterator<Item = &str> {
    let is_code = |line: &&str| !line.is_empty() && !line.trim_start().starts_with("//");
    source.lines().filter(is_code)
}

/// Returns the items of a file, without its imports.
fn parse_file(source: &str) -> Vec<Item<'_>> {
    let lines: Vec<_> = code_lines(source).collect();
    let mut items = Vec::new();
    for item in split_into_items(&lines) {
        match item {
            [first, ..] if first.starts_with("use ") => {}
            [impl_line, methods @ .., _closing_brace] if impl_line.starts_with("impl") => {
                let methods = split_into_items(methods);
                items.extend(methods.map(|method| parse_item(method, Some(impl_line))));
            }
            _ => items.push(parse_item(item, None)),
        }
    }
    items
}

/// Splits lines after each one that ends in `;` or `}` outside all brackets.
fn split_into_items<'a, 'b>(lines: &'b [&'a str]) -> impl Iterator<Item = &'b [&'a str]> {
    let mut depth = 0;
    lines.split_inclusive(move |line| {
        depth += line.matches(['(', '[', '{']).count();
        depth -= line.matches([')', ']', '}']).count();
        depth == 0 && line.ends_with([';', '}'])
    })
}

fn parse_item<'a>(lines: &[&'a str], impl_line: Option<&'a str>) -> Item<'a> {
    const KEYWORDS: [&str; 6] = ["pub", "const", "static", "fn", "struct", "enum"];
    let mut trimmed = lines.iter().map(|line| line.trim_start());
    let declaration = trimmed.find(|line| !line.starts_with('#'));
    let mut words = declaration.unwrap_or_default().split(is_outside_word);
    Item {
        is_function: words.clone().any(|word| word == "fn"),
        name: (words.find(|word| !KEYWORDS.contains(word))).unwrap_or_default(),
        impl_line,
        lines: lines.to_vec(),
    }
}

/// Joins items with blank lines, and puts each run of methods back into its `impl` block.
fn write_items(items: &[Item<'_>]) -> String {
    let runs = items.chunk_by(|left, right| left.impl_line == right.impl_line);
    let blocks = runs.map(|run| {
        let sources: Vec<_> = run.iter().map(|item| item.lines.join("\n")).collect();
        match run[0].impl_line {
            Some(impl_line) => format!("{impl_line}\n{}\n}}", sources.join("\n\n")),
            None => sources.join("\n\n"),
        }
    });
    blocks.collect::<Vec<_>>().join("\n\n")
}

#[cfg(test)]
mod tests {
    use super::items_used_by;

    const LIBRARY: &str = "\
//! A comment that mentions UNUSED.
use super::other::{
    UNUSED,
};

const UNUSED: u8 = 0;
const STEP: u8 =
    1;

struct Counter {
    size: u8,
}

impl Counter {
    #[inline]
    fn next(&self) -> u8 {
        // So does this one: UNUSED.
        self.size + STEP
    }

    fn size(&self) -> u8 {
        self.size
    }
}

fn first() -> u8 {
    Counter { size: 0 }.next()
}
";

    #[test]
    fn only_reachable_items_and_methods_are_copied() {
        let expected = "\
const STEP: u8 =
    1;

struct Counter {
    size: u8,
}

impl Counter {
    #[inline]
    fn next(&self) -> u8 {
        self.size + STEP
    }
}

fn first() -> u8 {
    Counter { size: 0 }.next()
}";
        assert_eq!(items_used_by("first()", &[LIBRARY], ""), expected);
        let with_crlf = LIBRARY.replace('\n', "\r\n");
        assert_eq!(items_used_by("first()", &[&with_crlf], ""), expected);
    }

    #[test]
    fn a_method_is_not_copied_without_its_type() {
        assert_eq!(items_used_by("other.next()", &[LIBRARY], ""), "");
    }

    #[test]
    fn a_replacement_cuts_off_what_only_the_original_used() {
        let replacement = "fn first() -> u8 { STEP }";
        let copied = items_used_by("first()", &[LIBRARY], replacement);
        assert_eq!(copied, format!("const STEP: u8 =\n    1;\n\n{replacement}"));
    }
}

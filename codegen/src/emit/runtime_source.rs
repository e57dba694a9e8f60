//! Takes from the runtime's own source the items that a standalone module uses.
//!
//! That source is formatted by rustfmt, so its items can be told apart by indentation. In it, the
//! comment `// standalone: CASE` marks a statement that only some tables reach.

use std::collections::HashSet;

use fks_runtime::__generator::LOOKUP_SOURCE;

const MARKER: &str = "// standalone: ";

/// The runtime's items that `code` uses, directly or not, in their order in the source. Marked
/// statements stay if `is_reached` says so of their case.
pub(super) fn items_used_by(code: &str, is_reached: impl Fn(&str) -> bool) -> String {
    let items: Vec<String> = LOOKUP_SOURCE
        .iter()
        .flat_map(|file| split_items(file, &is_reached))
        .collect();
    let mut used = HashSet::new();
    let mut unread = vec![code];
    while let Some(code) = unread.pop() {
        for item in &items {
            if name_of(item).is_some_and(|name| mentions(code, name) && used.insert(name)) {
                unread.push(item);
            }
        }
    }
    let is_used = |item: &String| name_of(item).is_some_and(|name| used.contains(name));
    let kept: Vec<&str> = items
        .iter()
        .filter(|item| is_used(item))
        .map(String::as_str)
        .collect();
    kept.join("\n")
}

fn split_items(file: &str, is_reached: impl Fn(&str) -> bool) -> Vec<String> {
    let mut items = Vec::new();
    let mut item = String::new();
    let mut lines = file.lines();
    while let Some(line) = lines.next() {
        if let Some((indent, case)) = line.split_once(MARKER) {
            if !is_reached(case) {
                lines.find(|line| line.strip_prefix(indent) == Some("}"));
            }
        } else if !(line.starts_with("//!") || line.is_empty() && item.is_empty()) {
            item.push_str(line);
            item.push('\n');
            if !line.starts_with([' ', '/']) && line.ends_with([';', '}']) {
                items.push(std::mem::take(&mut item));
            }
        }
    }
    items
}

/// The name that an item declares. Imports have none.
fn name_of(item: &str) -> Option<&str> {
    let heading = item.lines().find(|line| !line.starts_with(['/', '#']))?;
    heading
        .split(|character| !is_in_identifier(character))
        .find(|word| !["pub", "const", "fn", "struct", "enum", "type"].contains(word))
        .filter(|&word| word != "use")
}

/// Whether `code` calls the function, or names the type or constant.
fn mentions(code: &str, name: &str) -> bool {
    let is_function = name.starts_with(char::is_lowercase);
    let mut lines = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    lines.any(|line| {
        line.match_indices(name).any(|(at, _)| {
            let after = &line[at + name.len()..];
            !line[..at].ends_with(is_in_identifier)
                && !after.starts_with(is_in_identifier)
                && (!is_function || after.starts_with('(') || after.starts_with("::<"))
        })
    })
}

fn is_in_identifier(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

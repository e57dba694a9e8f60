//! Follows pages of the manual in an empty folder: saves their files, runs their commands, and
//! compares what those print with what the page shows.

#![cfg(unix)]

mod page;
mod terminal;

use page::{ShownCommand, Step};
use terminal::Terminal;

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    let steps = page::parse(include_str!("../../../docs/tutorial.md"));
    // No doctest runs the tutorial's code, so all of it must be tested here.
    for step in &steps {
        if let Step::Read { line } = step {
            panic!("docs/tutorial.md:{line}: this block is neither `console` nor a file to save");
        }
    }
    assert!(
        matches!(steps.last(), Some(Step::Run(_))),
        "the tutorial must end with a command, or its last file is never used"
    );
    follow("docs/tutorial.md", &steps, Terminal::new());
}

#[test]
fn the_reference_pages_show_what_their_commands_print() {
    let command_line = include_str!("../../../docs/command-line.md");
    let explain = include_str!("../../../docs/explain.md");
    let how_it_works = include_str!("../../../docs/how-it-works.md");
    for (name, text) in [
        ("docs/command-line.md", command_line),
        ("docs/explain.md", explain),
        ("docs/how-it-works.md", how_it_works),
    ] {
        let terminal = Terminal::new();
        terminal.install_fks();
        follow(name, &page::parse(text), terminal);
    }
}

fn follow(page_name: &str, steps: &[Step], mut terminal: Terminal) {
    assert!(
        steps.iter().any(|step| matches!(step, Step::Run(_))),
        "{page_name} has no `console` block"
    );
    for step in steps {
        match step {
            Step::Save { path, text } => terminal.save(path, text),
            Step::Run(shown) => check_command(page_name, shown, &mut terminal),
            Step::Read { .. } => {}
        }
    }
}

fn check_command(page_name: &str, shown: &ShownCommand, terminal: &mut Terminal) {
    let (status, printed) = terminal.run(&shown.text);
    let printed_lines: Vec<_> = printed.lines().collect();
    assert!(
        status.code() == Some(shown.exit_code) && lines_match(&shown.output, &printed_lines),
        "{page_name}:{}: $ {}\n\
         The page shows exit status: {}\n{}\n\
         The command gave {status}\n{printed}",
        shown.line,
        shown.text,
        shown.exit_code,
        shown.output.join("\n"),
    );
}

/// Returns whether the shown lines are the printed ones. A line `...` stands for any lines.
fn lines_match(shown: &[String], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        [first, rest @ ..] if first == "..." => {
            (0..=printed.len()).any(|skipped| lines_match(rest, &printed[skipped..]))
        }
        [first, rest @ ..] => {
            printed.first() == Some(&first.as_str()) && lines_match(rest, &printed[1..])
        }
    }
}

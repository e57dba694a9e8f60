//! Parses a page of Markdown into the steps that its reader takes.
//!
//! Two kinds of code block ask the reader to do something:
//!
//! - A file follows a paragraph that ends in ``Save this as `PATH`:``.
//! - A `console` block holds commands, each after `$ ` and above its output. A command must
//!   succeed, unless the next one is `echo $?`, which shows its exit code.

/// One thing that the reader does.
pub enum Step {
    /// The reader saves a code block as a file.
    Save { path: String, text: String },
    /// The reader types a command.
    Run(ShownCommand),
    /// The reader only reads the code block that starts at this line.
    Read { line: usize },
}

/// A command, with the result that the page shows for it.
pub struct ShownCommand {
    /// The number of the page's line that has the command, from 1.
    pub line: usize,
    pub text: String,
    /// The lines of standard output and standard error, as a terminal would show them.
    pub output: Vec<String>,
    pub exit_code: i32,
}

/// Returns the page's steps in order.
pub fn parse(page: &str) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut lines = (1..).zip(page.lines());
    let mut last_prose = "";
    while let Some((number, line)) = lines.next() {
        let Some(language) = line.trim_start().strip_prefix("```") else {
            if !line.is_empty() {
                last_prose = line;
            }
            continue;
        };
        let block = lines.by_ref().take_while(|(_, line)| line.trim() != "```");
        if language == "console" {
            steps.extend(parse_commands(block).into_iter().map(Step::Run));
        } else if let Some(path) = path_to_save(last_prose) {
            let text = block.flat_map(|(_, line)| [line, "\n"]).collect();
            let path = path.to_owned();
            steps.push(Step::Save { path, text });
        } else {
            block.for_each(drop);
            steps.push(Step::Read { line: number });
        }
        last_prose = "";
    }
    steps
}

fn path_to_save(prose: &str) -> Option<&str> {
    prose.split_once("Save this as `")?.1.strip_suffix("`:")
}

fn parse_commands<'a>(mut block: impl Iterator<Item = (usize, &'a str)>) -> Vec<ShownCommand> {
    let mut commands = Vec::new();
    while let Some((number, line)) = block.next() {
        match (line.strip_prefix("$ "), commands.last_mut()) {
            (Some("echo $?"), Some(ShownCommand { exit_code, .. })) => {
                let shown = block.next().and_then(|(_, line)| line.parse().ok());
                *exit_code = shown.unwrap_or_else(|| panic!("line {number}: no exit code follows"));
            }
            (Some(text), _) => commands.push(ShownCommand {
                line: number,
                text: text.to_owned(),
                output: Vec::new(),
                exit_code: 0,
            }),
            (None, Some(command)) => command.output.push(line.to_owned()),
            (None, None) => panic!("line {number}: this output has no command"),
        }
    }
    commands
}

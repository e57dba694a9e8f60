//! Runs `fks` in a temporary folder, and checks the exit code of every run.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A temporary folder in which commands run.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Creates a folder that holds one file.
    pub fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write(name, content);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Returns a command that starts `fks` in this folder and captures its output.
    pub fn command(&self) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fks"));
        command
            .current_dir(self.0.path())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    /// Returns a pipe that nothing reads: the standard input of a process that has ended.
    pub fn closed_pipe(&self) -> Stdio {
        let mut command = self.command();
        command.arg("--version").stdin(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let writer = child.stdin.take().unwrap();
        Run::wait_for(child).succeeds();
        writer.into()
    }

    /// Runs `fks` with arguments that are separated by white space.
    pub fn run(&self, arguments: &str) -> Run {
        Run::of(self.command().args(arguments.split_whitespace()))
    }

    /// Runs a bash script in which `fks` is the command under test.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        let script = format!("fks() {{ \"$0\" \"$@\"; }}\n{script}");
        let mut shell = Command::new("bash");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_fks")]);
        Run::of(shell.current_dir(self.0.path()))
    }

    /// Runs `fks` with `input` on its standard input.
    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        Run::with_input(self.command().args(arguments.split_whitespace()), input)
    }
}

/// A process that has ended.
///
/// Its output is private. Each method that gives access to the output first checks the exit code
/// that `docs/command-line.md` promises for that outcome, so a test cannot forget to.
#[must_use = "a test must check the exit code"]
pub struct Run(Output);

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self(output)
    }
}

impl Run {
    /// Runs a command to its end.
    #[track_caller]
    pub fn of(command: &mut Command) -> Self {
        match command.output() {
            Ok(output) => Self(output),
            Err(error) => panic!("cannot run {command:?}: {error}"),
        }
    }

    /// Runs a command to its end, with `input` on its standard input.
    pub fn with_input(command: &mut Command, input: impl AsRef<[u8]>) -> Self {
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        if let Err(error) = child.stdin.take().unwrap().write_all(input.as_ref()) {
            // The command may end before it has read its input.
            assert_eq!(error.kind(), ErrorKind::BrokenPipe);
        }
        Self::wait_for(child)
    }

    pub fn wait_for(child: Child) -> Self {
        Self(child.wait_with_output().unwrap())
    }

    #[track_caller]
    pub fn exits_with(&self, code: i32) -> Printed {
        let printed = Printed {
            stdout: String::from_utf8_lossy(&self.0.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&self.0.stderr).into_owned(),
        };
        assert_eq!(self.0.status.code(), Some(code), "{printed:#?}");
        printed
    }

    /// Checks that the exit code is 0.
    #[track_caller]
    pub fn succeeds(&self) -> Printed {
        self.exits_with(0)
    }

    /// Checks that the exit code is 0, and that standard output is exactly `stdout`.
    #[track_caller]
    pub fn prints(&self, stdout: &str) -> Printed {
        self.succeeds().prints(stdout)
    }

    /// Checks that the exit code is 0, and returns standard output, which need not be text.
    #[track_caller]
    pub fn into_bytes(self) -> Vec<u8> {
        self.succeeds();
        self.0.stdout
    }

    /// Checks that the exit code is 1, as it is when a key that was looked up is absent.
    #[track_caller]
    pub fn misses(&self) -> Printed {
        self.exits_with(1)
    }

    /// Checks that `--check` exited with 1 and gave this message, and printed no result.
    #[track_caller]
    pub fn fails_check(&self, message: &str) {
        self.exits_with(1).prints("").says(&[message]);
    }

    /// Checks that the exit code is 2, that no result was printed, and that standard error has an
    /// error message and all the `parts`.
    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) -> Printed {
        self.exits_with(2).prints("").says(&["error: "]).says(parts)
    }

    /// Returns the output if the run succeeded. Otherwise checks that it was refused with a message
    /// that has all the `parts`, and returns `None`.
    #[track_caller]
    pub fn succeeds_or_refuses(&self, parts: &[&str]) -> Option<Printed> {
        if self.0.status.success() {
            return Some(self.succeeds());
        }
        self.refuses(parts);
        None
    }
}

/// The output of a run whose exit code has been checked.
#[derive(Debug)]
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Printed {
    /// Checks that standard output is exactly `stdout`.
    #[track_caller]
    pub fn prints(self, stdout: &str) -> Self {
        assert_eq!(self.stdout, stdout, "{}", self.stderr);
        self
    }

    /// Checks that standard output has all the `parts`. Any run of white space in the output counts
    /// as one space, so that a test does not depend on the widths of columns.
    #[track_caller]
    pub fn shows(&self, parts: &[&str]) {
        let text = self.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
        for part in parts {
            assert!(text.contains(part), "no {part:?} in:\n{}", self.stdout);
        }
    }

    /// Checks that standard error has all the `parts`.
    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        for part in parts {
            assert!(
                self.stderr.contains(part),
                "no {part:?} in: {}",
                self.stderr
            );
        }
        self
    }

    /// Checks that standard error is empty.
    #[track_caller]
    pub fn says_nothing(self) -> Self {
        assert_eq!(self.stderr, "");
        self
    }

    /// Checks that standard error has no warning.
    #[track_caller]
    pub fn has_no_doubt(self) -> Self {
        assert!(!self.stderr.contains("warning"), "{}", self.stderr);
        self
    }

    /// Parses standard output as JSON.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).expect(&self.stdout)
    }
}

/// Returns a field of a JSON object, which must exist. Indexing would give `null` for a missing
/// field, so it cannot show that a field is `null`, or that two objects agree on one.
#[track_caller]
pub fn field<'a>(object: &'a Value, name: &str) -> &'a Value {
    assert!(object.get(name).is_some(), "no {name:?} in {object}");
    &object[name]
}

/// Runs `fks generate` on a file.
pub fn generate(name: &str, content: impl AsRef<[u8]>, options: &str) -> Run {
    Folder::with(name, content).run(&format!("generate {name} {options}"))
}

/// Runs `fks lookup` on a file.
pub fn lookup(name: &str, content: impl AsRef<[u8]>, options: &str, keys: &[&str]) -> Run {
    let folder = Folder::with(name, content);
    let mut command = folder.command();
    command
        .args(["lookup", name])
        .args(options.split_whitespace())
        .arg("--")
        .args(keys);
    Run::of(&mut command)
}

/// Returns the first entries of a file as `explain` shows them, with `; ` between them. The file
/// must be read without a warning.
#[track_caller]
pub fn entries(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    let run = Folder::with(name, content).run(&format!("explain {name} {options}"));
    run.succeeds().has_no_doubt();
    previewed(&run)
}

/// Returns the first entries that a successful run of `explain` shows, with `; ` between them.
#[track_caller]
pub fn previewed(run: &Run) -> String {
    let report = run.succeeds().stdout;
    let lines = report
        .lines()
        .filter_map(|line| line.strip_prefix("  line "));
    let entries = lines.map(|line| line.trim_start().split_once("  ").unwrap().1);
    entries.collect::<Vec<_>>().join("; ")
}

/// Returns the module for a file, without the comment that names the file and the options.
#[track_caller]
pub fn table(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    let module = generate(name, content, options).succeeds().stdout;
    let code = module.lines().skip_while(|line| line.starts_with("//"));
    let code = code.collect::<Vec<_>>().join("\n");
    assert!(code.contains("pub static"), "{module}");
    code
}

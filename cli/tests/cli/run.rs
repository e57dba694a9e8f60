//! Runs `fks` in a scratch folder.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use tempfile::TempDir;

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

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
        let mut child = command
            .arg("--version")
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        let writer = child.stdin.take().unwrap();
        child.wait().unwrap();
        writer.into()
    }

    /// Runs with arguments that hold no spaces.
    pub fn run(&self, arguments: &str) -> Run {
        self.command()
            .args(arguments.split_whitespace())
            .output()
            .unwrap()
            .into()
    }

    /// Runs a bash script in which `fks` is the command under test.
    #[cfg(unix)]
    pub fn shell(&self, script: &str) -> Run {
        let script = format!("fks() {{ \"$0\" \"$@\"; }}\n{script}");
        let mut shell = Command::new("bash");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_fks")]);
        shell.current_dir(self.0.path()).output().unwrap().into()
    }

    pub fn pipe(&self, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        let mut child = self
            .command()
            .args(arguments.split_whitespace())
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        // A refusal may come before the input is read.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        child.wait_with_output().unwrap().into()
    }
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, stdout: &str) -> Self {
        assert_eq!(self.stdout, stdout, "{}", self.stderr);
        self
    }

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

    #[track_caller]
    pub fn has_no_doubt(self) -> Self {
        assert!(!self.stderr.contains("warning"), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn refuses(self, parts: &[&str]) {
        assert_eq!(self.code, Some(2), "{}", self.stderr);
        self.prints("").says(parts);
    }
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
    command.output().unwrap().into()
}

/// The first entries of a file as `explain` shows them, with `; ` between them.
#[track_caller]
pub fn entries(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    let run = Folder::with(name, content).run(&format!("explain {name} {options}"));
    previewed(&run.succeeds().has_no_doubt())
}

pub fn previewed(run: &Run) -> String {
    let lines = run
        .stdout
        .lines()
        .filter_map(|line| line.strip_prefix("  line "));
    let entries = lines.map(|line| line.trim_start().split_once("  ").unwrap().1);
    entries.collect::<Vec<_>>().join("; ")
}

/// The module for a file, without the comment that names the file and the options.
#[track_caller]
pub fn table(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    let module = generate(name, content, options).succeeds().stdout;
    module
        .lines()
        .skip_while(|line| line.starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

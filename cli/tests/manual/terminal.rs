//! Runs shell commands in a temporary folder, as a reader of the manual would type them.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::{env, fs};

use tempfile::TempDir;

/// The only command that is not run. It would build `fks` again, with optimisation, so the binary
/// under test is installed in its place. `.ci/minimum-rust` runs the real command.
const INSTALL: &str = "cargo install --quiet --locked --path ../fks/cli";

pub struct Terminal {
    root: TempDir,
    current_dir: PathBuf,
}

impl Terminal {
    /// Opens a terminal in an empty folder.
    pub fn new() -> Self {
        let root = TempDir::new().unwrap();
        let current_dir = root.path().join("home");
        fs::create_dir(&current_dir).unwrap();
        let terminal = Self { root, current_dir };
        fs::create_dir(terminal.bin_dir()).unwrap();
        terminal
    }

    /// Makes `fks` name the binary under test.
    pub fn install_fks(&self) {
        let link = self.bin_dir().join("fks");
        std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_fks"), link).unwrap();
    }

    /// Writes a file, and makes its folder if that is missing.
    pub fn save(&self, path: &str, text: &str) {
        let path = self.current_dir.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs a command, and returns its exit status and all that it printed to either stream.
    pub fn run(&mut self, command: &str) -> (ExitStatus, String) {
        if command == INSTALL {
            self.install_fks();
            return (ExitStatus::default(), String::new());
        }
        let result = self.run_in_shell(command);
        // Each command has a shell of its own, which forgets its folder when it ends.
        if let Some(folder) = command.strip_prefix("cd ") {
            self.current_dir.push(folder);
        }
        result
    }

    fn run_in_shell(&self, command: &str) -> (ExitStatus, String) {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        // Cargo is offline, so it must choose the versions that the workspace has downloaded. It
        // drops unused packages from a lock file, so the file is copied anew for every command.
        if self.current_dir.join("Cargo.toml").exists() {
            let lock_file = self.current_dir.join("Cargo.lock");
            fs::copy(checkout.join("Cargo.lock"), lock_file).unwrap();
        }

        // A link named `../fks` would have a new path in every run, and Cargo would then compile
        // fks again each time.
        let command = command.replace("../fks", "\"$CHECKOUT\"");
        let cargo_dir = Path::new(env!("CARGO")).parent().unwrap().to_owned();
        let inherited_path = env::var_os("PATH").unwrap();
        let path = [self.bin_dir(), cargo_dir]
            .into_iter()
            .chain(env::split_paths(&inherited_path));
        // The macros' tests build in this folder too, so the dependencies are compiled only once.
        let target_dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join("downstream");

        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1\n{command}")])
            .current_dir(&self.current_dir)
            .env("CHECKOUT", checkout)
            .env("PATH", env::join_paths(path).unwrap())
            .env("CARGO_NET_OFFLINE", "true")
            .env("CARGO_TARGET_DIR", target_dir)
            .env("CARGO_TERM_COLOR", "never")
            .stdin(Stdio::null())
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        (output.status, printed)
    }

    fn bin_dir(&self) -> PathBuf {
        self.root.path().join("bin")
    }
}

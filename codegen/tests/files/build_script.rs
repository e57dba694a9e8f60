//! What `KeyFile` prints for Cargo.

use std::process::Command;
use std::{env, fs};

use fks_codegen::files::KeyFile;
use tempfile::tempdir;

/// The test runs its own executable as the build script, with and without the environment variables
/// that Cargo sets for one.
#[test]
fn only_a_build_script_talks_to_cargo() {
    if env::var_os("FKS_TEST_SCRIPT").is_some() {
        KeyFile::new("keys.csv").generate().unwrap();
        KeyFile::new("./keys.csv").pack().unwrap();
        return;
    }
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("keys.csv"), "a,1\nb,2\n").unwrap();
    let printed = |variables: &[&str]| {
        let mut command = Command::new(env::current_exe().unwrap());
        command
            .args(["only_a_build_script_talks_to_cargo", "--nocapture"])
            .current_dir(&folder);
        command
            .env_remove("TARGET")
            .env("FKS_TEST_SCRIPT", "1")
            .envs(variables.iter().map(|name| (name, "x")));
        let output = command.output().unwrap();
        assert!(output.status.success());
        let printed = String::from_utf8(output.stdout).unwrap();
        // The run also succeeds if the name above matches no test.
        assert!(printed.contains("1 passed"), "{printed}");
        printed
    };
    let script = printed(&["OUT_DIR", "TARGET", "HOST"]);
    for path in ["keys.csv", "./keys.csv"] {
        let told = format!("cargo:rerun-if-changed={path}\ncargo:warning={path}:1: ");
        assert!(script.contains(&told), "{script}");
    }
    assert!(!printed(&["OUT_DIR"]).contains("cargo:"));
}

//! `-o` writes to an open descriptor or a named pipe in place, and does not replace it.

use crate::run::{Folder, Run};

#[test]
#[cfg(target_os = "linux")]
fn an_open_descriptor_is_written_in_place() {
    use std::fs;
    use std::os::unix::fs::symlink;

    let folder = Folder::with("k.txt", "a\n");
    let table = folder.run("generate k.txt").succeeds().stdout;
    symlink("/dev/stdout", folder.path("link")).unwrap();
    symlink("/dev/fd", folder.path("folder")).unwrap();
    for (path, number) in [
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/1", 1),
        ("/dev/./fd//1", 1),
        ("/proc/self/fd/1", 1),
        ("/proc/thread-self/fd/1", 1),
        ("/proc/$$/fd/1", 1),
        ("link", 1),
        ("folder/1", 1),
        ("/dev/fd/12", 12),
    ] {
        for (mode, kept) in [(">", ""), (">>", "old\n")] {
            folder.write("t.rs", "old\n");
            let run = format!("fks generate k.txt -o {path}");
            let group = format!("echo start >&{number}; {run}; {run}; echo end >&{number}");
            folder
                .shell(&format!("set -e; {{ {group}; }} {number}{mode} t.rs"))
                .succeeds();
            let expected = format!("{kept}start\n{table}{table}end\n");
            assert_eq!(folder.read("t.rs"), expected, "{path} with {mode}");
        }
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4);
}

#[test]
#[cfg(target_os = "linux")]
fn a_descriptor_never_loses_what_its_file_holds() {
    let folder = Folder::with("k.txt", "a\n");
    folder.run("generate k.txt -o t.rs").succeeds();
    let table = folder.read("t.rs");
    // In the two scripts with `exec`, the descriptor belongs to the shell, and `fks` does not
    // inherit it.
    for (script, code, copies) in [
        ("fks generate k.txt -o /dev/stdout >> t.rs", 0, 2),
        (
            "exec 7>> t.rs; (fks generate k.txt -o /proc/$$/fd/7 7>&-); exit",
            0,
            2,
        ),
        (
            "exec 7< t.rs; (fks generate k.txt -o /proc/$$/fd/7 7<&-); exit",
            2,
            1,
        ),
        ("fks generate k.txt -o /dev/stdin < t.rs", 2, 1),
        ("fks generate k.txt -o /dev/fd/7 7< t.rs", 2, 1),
        ("fks generate k.txt -o /dev/fd/7 7>&-", 2, 1),
        ("fks generate k.txt -o /dev/stdout >> k.txt", 2, 1),
    ] {
        folder.write("t.rs", &table);
        folder.shell(script).exits_with(code);
        assert_eq!(folder.read("t.rs"), table.repeat(copies), "{script}");
    }
    assert_eq!(folder.read("k.txt"), "a\n");
}

#[test]
fn a_pipe_is_written_to_and_not_replaced() {
    let folder = Folder::with("k.txt", "a\n");
    folder.shell("mkfifo pipe").succeeds();
    let child = folder
        .command()
        .args(["generate", "k.txt", "-o", "pipe"])
        .spawn()
        .unwrap();
    folder.run("generate k.txt").prints(&folder.read("pipe"));
    Run::wait_for(child).succeeds();
}

//! `-o`, `--check` and the header.

use std::fs;
use std::time::SystemTime;

use crate::run::{Folder, Run, generate};

#[test]
fn the_bytes_do_not_depend_on_where_or_how_fks_runs() {
    let (here, there) = (
        Folder::with("k.csv", "k,v\na,1\n"),
        Folder::with("k.csv", "k,v\na,1\n"),
    );
    let printed = here
        .run("generate k.csv --value-type u8 --seed 7")
        .succeeds()
        .stdout;
    assert!(
        printed.contains("fks generate k.csv --value-type u8 --seed 7\n"),
        "{printed}"
    );

    let mut command = here.command();
    command
        .args(["generate", "--seed=7", "--value-type=u8", "-o", "t.rs"])
        .arg(there.path("k.csv"));
    Run::from(command.output().unwrap()).succeeds().prints("");
    assert_eq!(here.read("t.rs"), printed);
    here.run("generate ./k.csv --value-type u8 --seed 7 -o -")
        .prints(&printed);
}

#[test]
fn check_tells_fresh_from_stale_and_writes_nothing() {
    let folder = Folder::with("k.txt", "a\nb\n");
    let check = || folder.run("generate k.txt -o t.rs --check").prints("");
    assert_eq!(check().says(&["t.rs is missing"]).code, Some(1));
    assert!(!folder.path("t.rs").exists());

    folder.run("generate k.txt -o t.rs").succeeds();
    check().succeeds();
    let fresh = folder.read("t.rs");
    for stale in [
        &format!("{fresh}\n"),
        &fresh[..fresh.len() - 1],
        &fresh.replace("TABLE", "TABLF"),
        &fresh.replace("TABLE", "TABLF").replace('\n', "\r\n"),
        "",
    ] {
        folder.write("t.rs", stale);
        assert_eq!(check().says(&["t.rs is stale;"]).code, Some(1));
        assert_eq!(folder.read("t.rs"), stale);
    }
    folder.write("t.rs", fresh.replace('\n', "\r\n"));
    assert_eq!(check().says(&["only in its line endings"]).code, Some(1));
    folder.run("generate k.txt --check").refuses(&["--output"]);
}

#[test]
fn the_file_is_left_alone_when_unchanged_or_on_an_error() {
    let folder = Folder::with("k.txt", "a\n");
    folder.run("generate k.txt -o t.rs").succeeds();
    let file = fs::File::options()
        .write(true)
        .open(folder.path("t.rs"))
        .unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    drop(file);

    folder.run("generate k.txt -o t.rs").succeeds();
    folder.write("k.txt", "a\na\n");
    folder.run("generate k.txt -o t.rs").refuses(&["duplicate"]);
    assert_eq!(
        fs::metadata(folder.path("t.rs"))
            .unwrap()
            .modified()
            .unwrap(),
        SystemTime::UNIX_EPOCH
    );
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn unusable_paths_are_named() {
    let folder = Folder::with("k.txt", "a\n");
    fs::create_dir(folder.path("sub")).unwrap();
    folder
        .run("generate missing.txt")
        .refuses(&["missing.txt: cannot read"]);
    folder.run("generate sub").refuses(&["sub: cannot read"]);
    folder
        .run("generate k.txt -o sub")
        .refuses(&["sub: cannot write"]);
    folder
        .run("generate k.txt -o missing/t.rs")
        .refuses(&["missing/t.rs: cannot write: the folder missing does not exist"]);
    folder
        .run("generate k.txt -o sub/../k.txt")
        .refuses(&["is the key file"]);
}

#[test]
fn the_name_must_be_an_identifier() {
    assert!(
        generate("k.txt", "a", "--name WORDS_2")
            .stdout
            .contains("pub static WORDS_2:")
    );
    for name in ["2WORDS", "A;B", "fn", "_", "Self"] {
        generate("k.txt", "a", &format!("--name {name}")).refuses(&["--name"]);
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
    use std::process::Command;

    use super::*;

    #[test]
    fn the_input_is_not_overwritten_under_any_name() {
        let folder = Folder::with("k.txt", "a\n");
        symlink("k.txt", folder.path("soft")).unwrap();
        fs::hard_link(folder.path("k.txt"), folder.path("hard")).unwrap();
        for arguments in [
            "k.txt -o ./k.txt",
            "k.txt -o soft",
            "soft -o k.txt",
            "k.txt -o hard",
            "- -o k.txt",
        ] {
            let mut command = folder.command();
            command
                .arg("generate")
                .args(arguments.split(' '))
                .stdin(fs::File::open(folder.path("k.txt")).unwrap());
            Run::from(command.output().unwrap()).refuses(&["is the key file"]);
        }
        assert_eq!(folder.read("k.txt"), "a\n");
    }

    #[test]
    fn replacing_follows_links_and_keeps_permissions() {
        let folder = Folder::with("k.txt", "a\n");
        fs::create_dir(folder.path("sub")).unwrap();
        symlink("../t.rs", folder.path("sub/link.rs")).unwrap();
        folder.run("generate k.txt -o sub/link.rs").succeeds();
        fs::set_permissions(folder.path("t.rs"), fs::Permissions::from_mode(0o640)).unwrap();
        let old = fs::File::open(folder.path("t.rs")).unwrap();

        folder.write("k.txt", "b\n");
        folder.run("generate k.txt -o sub/link.rs").succeeds();
        folder.run("generate k.txt -o t.rs --check").succeeds();
        assert!(folder.path("sub/link.rs").is_symlink());
        let new = fs::metadata(folder.path("t.rs")).unwrap();
        assert_eq!(new.mode() & 0o777, 0o640);
        assert_ne!(
            new.ino(),
            old.metadata().unwrap().ino(),
            "the file was rewritten in place"
        );
    }

    #[test]
    fn replacing_keeps_the_owner_and_leaves_other_hard_links_alone() {
        let folder = Folder::with("k.txt", "a\n");
        let path = folder.path("t.rs");
        folder.write("t.rs", "old");
        fs::hard_link(&path, folder.path("hard")).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
        // Only root can give the file away. For anyone else it stays their own.
        let _ = chown(&path, Some(1234), Some(5678));
        let access = || fs::metadata(&path).map(|it| (it.uid(), it.gid(), it.mode()));
        let before = access().unwrap();

        folder.run("generate k.txt -o t.rs").succeeds();
        folder.run("generate k.txt -o t.rs --check").succeeds();
        assert_eq!(access().unwrap(), before);
        assert_eq!(folder.read("hard"), "old");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn an_open_descriptor_is_written_in_place() {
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
        // The second is a descriptor of the shell's, which fks does not inherit.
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
            assert_eq!(folder.shell(script).code, Some(code), "{script}");
            assert_eq!(folder.read("t.rs"), table.repeat(copies), "{script}");
        }
        assert_eq!(folder.read("k.txt"), "a\n");
    }

    #[test]
    fn a_pipe_is_written_to_and_not_replaced() {
        let folder = Folder::with("k.txt", "a\n");
        assert!(
            Command::new("mkfifo")
                .arg(folder.path("pipe"))
                .status()
                .unwrap()
                .success()
        );
        let child = folder
            .command()
            .args(["generate", "k.txt", "-o", "pipe"])
            .spawn()
            .unwrap();
        folder.run("generate k.txt").prints(&folder.read("pipe"));
        Run::from(child.wait_with_output().unwrap()).succeeds();
    }

    #[test]
    fn the_command_in_the_header_makes_the_same_file() {
        for name in ["-k.csv", "it's $HOME.csv", "a\nb\\'\u{202e}*\u{e9}.csv"] {
            let folder = Folder::with(name, "--x\nthe key\tv\na\t1\n");
            let mut command = folder.command();
            command.args([
                "generate",
                "--key-column",
                "the key",
                "--comment=--",
                "--delimiter",
                "\t",
            ]);
            command.args([
                "--value-type",
                "expr:Option<&'static str>",
                "--standalone",
                "--",
                name,
            ]);
            let module = Run::from(command.output().unwrap()).succeeds().stdout;

            let (_, arguments) = module
                .lines()
                .find_map(|line| line.split_once("  fks "))
                .unwrap();
            let mut shell = Command::new("bash");
            shell.args([
                "-c",
                &format!("\"$0\" {arguments}"),
                env!("CARGO_BIN_EXE_fks"),
            ]);
            Run::from(shell.current_dir(folder.path("")).output().unwrap()).prints(&module);
        }
    }
}

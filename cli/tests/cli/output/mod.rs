//! Writing a table to a file with `-o`, and comparing it with `--check`.

#[cfg(unix)]
mod descriptors;
#[cfg(unix)]
mod links;

use std::fs;
use std::time::SystemTime;

use crate::run::Folder;

#[test]
fn check_tells_fresh_from_stale_and_writes_nothing() {
    let folder = Folder::with("k.txt", "a\nb\n");
    let check = || folder.run("generate k.txt -o t.rs --check");
    check().fails_check("t.rs is missing");
    assert!(!folder.path("t.rs").exists());

    folder.run("generate k.txt -o t.rs").succeeds();
    check().prints("");
    let fresh = folder.read("t.rs");
    for stale in [
        &format!("{fresh}\n"),
        &fresh[..fresh.len() - 1],
        &fresh.replace("TABLE", "TABLF"),
        &fresh.replace("TABLE", "TABLF").replace('\n', "\r\n"),
        "",
    ] {
        folder.write("t.rs", stale);
        check().fails_check("t.rs is stale;");
        assert_eq!(folder.read("t.rs"), stale);
    }
    folder.write("t.rs", fresh.replace('\n', "\r\n"));
    check().fails_check("only in its line endings");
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

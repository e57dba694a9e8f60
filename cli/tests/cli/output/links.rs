//! What `-o` does about links, permissions and owners when it replaces a file.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::run::{Folder, Run};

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
        Run::of(&mut command).refuses(&["is the key file"]);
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

//! The same keys and options give the same module, and its header has the command that does so.

use crate::run::{Folder, Run};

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
    Run::of(&mut command).prints("");
    assert_eq!(here.read("t.rs"), printed);
    here.run("generate ./k.csv --value-type u8 --seed 7 -o -")
        .prints(&printed);
}

#[cfg(unix)]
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
        let module = Run::of(&mut command).succeeds().stdout;

        let (_, arguments) = module
            .lines()
            .find_map(|line| line.split_once("  fks "))
            .unwrap();
        folder.shell(&format!("fks {arguments}")).prints(&module);
    }
}

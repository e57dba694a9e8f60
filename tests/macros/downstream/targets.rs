//! Small targets, and what the generator's features give a build script but not its crate.

use std::path::Path;
use std::process::Command;

use super::{ROOT, assert_mentions, clippy, workspace, write, write_package};

/// Lints a `no_std` crate whose build script has a key of this expression.
fn messages(resolver: &str, key: &str) -> String {
    let folder = workspace(&["bare"]);
    let root = folder.path();
    let manifest = format!("[workspace]\nresolver = '{resolver}'\nmembers = ['bare']");
    write(&root.join("Cargo.toml"), &manifest);
    let dependencies = format!(
        "fks = {{ path = '{ROOT}', default-features = false }}\n[build-dependencies]\n\
         fks-codegen = {{ path = '{ROOT}/codegen', default-features = false }}"
    );
    // The handler clashes with the standard library's if anything has linked that.
    let source = r#"#![no_std]
        pub static WORDS: fks::Set<&str> = include!(concat!(env!("OUT_DIR"), "/words.rs"));
        const _: () = assert!(WORDS.contains_const("word"));
        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo) -> ! { loop { core::hint::spin_loop() } }"#;
    write_package(root, "bare", "2021", &dependencies, source);
    let script = format!(
        r#"fn main() {{
            let table = fks_codegen::Set::new().entry({key}).build().to_string();
            std::fs::write(std::env::var("OUT_DIR").unwrap() + "/words.rs", table).unwrap();
        }}"#
    );
    write(&root.join("bare/build.rs"), &script);
    clippy(root)
}

#[test]
fn string_keys_need_no_feature() {
    assert_eq!(messages("2", r#"String::from("word")"#), "");
}

#[test]
fn the_first_resolver_brings_no_std_to_the_crate() {
    assert_eq!(messages("1", r#""word""#), "");
}

/// No such target comes with a compiled `core`, so this only tells the source that it has one.
#[test]
fn a_16_bit_target_is_one_error() {
    let folder = tempfile::tempdir().unwrap();
    let mut messages = String::new();
    for root in ["runtime/src/lib.rs", "src/lib.rs"] {
        let output = Command::new("rustc")
            .arg(Path::new(ROOT).join(root))
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata"])
            .args([
                "--cfg=target_pointer_width=\"16\"",
                "-Aexplicit_builtin_cfgs_in_flags",
            ])
            .current_dir(folder.path())
            .output()
            .unwrap();
        messages += &String::from_utf8(output.stderr).unwrap();
    }
    assert_mentions(
        &messages,
        &["pointers have at least 32 bits", "1 previous error\n"],
    );
}

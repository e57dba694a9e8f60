//! Crates for small targets. A build script may use the standard library, but must not bring it
//! into its crate.

use std::path::Path;
use std::process::Command;

use super::{ROOT, assert_mentions, clippy, fails, succeeds, workspace, write, write_package};

/// Returns the warnings of a `no_std` crate whose build script makes a table with this key.
fn warnings(resolver: &str, key: &str) -> String {
    let folder = workspace(&["bare"]);
    let root = folder.path();
    let manifest = format!("[workspace]\nresolver = '{resolver}'\nmembers = ['bare']");
    write(&root.join("Cargo.toml"), &manifest);
    let dependencies = format!(
        "fks = {{ path = '{ROOT}', default-features = false }}\n[build-dependencies]\n\
         fks-codegen = {{ path = '{ROOT}/codegen', default-features = false }}"
    );
    // If anything has linked the standard library, its panic handler clashes with this one.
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
    assert_eq!(warnings("2", r#"String::from("word")"#), "");
}

#[test]
fn the_crate_stays_no_std_under_resolver_1() {
    assert_eq!(warnings("1", r#""word""#), "");
}

/// No 16-bit target comes with a compiled `core`, so this compiles for the host and sets the `cfg`.
#[test]
fn a_16_bit_target_is_one_error() {
    let folder = tempfile::tempdir().unwrap();
    let rustc = |root: &str| {
        let mut command = Command::new("rustc");
        command
            .arg(Path::new(ROOT).join(root))
            .args(["--edition=2024", "--crate-type=lib", "--emit=metadata"])
            .args([
                "--cfg=target_pointer_width=\"16\"",
                "-Aexplicit_builtin_cfgs_in_flags",
            ])
            .current_dir(folder.path());
        command
    };
    // The runtime is empty on such a target, so that the error of `fks` is the only one.
    succeeds(&mut rustc("runtime/src/lib.rs"));
    assert_mentions(
        &fails(&mut rustc("src/lib.rs")),
        &["pointers have at least 32 bits", "1 previous error\n"],
    );
}

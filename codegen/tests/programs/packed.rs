//! A `static` of bytes that are no packed table of its type is a compile error that says why.

use std::fs;

use fks_codegen::Packed;

use crate::rustc::Rustc;

#[test]
fn a_static_names_what_is_wrong_with_its_block() {
    let rustc = Rustc::new("--emit=metadata");
    let compile = |value_type: &str, block: &[u8]| {
        fs::write(rustc.path("table.fks"), block).unwrap();
        let source = format!(
            "pub static TABLE: fks::Packed<'static, {value_type}> =
                 fks::Packed::new(include_bytes!(\"table.fks\"));
             const _: () = assert!(TABLE.verify().is_ok(), \"the checksum fails\");"
        );
        rustc.compile(&source, "--crate-type=lib")
    };
    let block = Packed::<u32>::from_iter([("m", 1), ("km", 1000)]).build();
    assert_eq!(compile("u32", &block), Ok(()));

    let changed = |at: usize| {
        let mut block = block.clone();
        block[at] += 1;
        block
    };
    for (value_type, block, message) in [
        ("u32", b"unit,metres\n".to_vec(), "are not a packed table"),
        ("u32", block[..block.len() - 1].to_vec(), "is truncated"),
        ("u32", changed(8), "needs a newer version of fks"),
        ("u32", [&block[..], b"\n"].concat(), "table is damaged"),
        ("u32", changed(block.len() - 1), "the checksum fails"),
        (
            "&str",
            block.clone(),
            "has the value type `u32`, not `&str`",
        ),
        ("String", block.clone(), "cannot hold a `String`"),
    ] {
        let errors = compile(value_type, &block).unwrap_err();
        let first = errors.split("\n\n").next().unwrap();
        assert!(first.contains(message), "{errors}");
        assert!(errors.contains("--> program.rs:"), "{errors}");
    }
}

//! What an error tells a program.

use std::error::Error as _;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};

use fks_keyfile::{Error, ErrorKind, Settings, Source};

use crate::run::read;

#[test]
fn an_error_has_its_kind_its_file_and_its_line() {
    let wide = format!("k\n{}", ",".repeat(70_000));
    for (file, options, kind, line) in [
        (&b"k,v\na,1\n"[..], "--pointer /a", ErrorKind::Options, None),
        (b"k,v\na,1\n", "--key-column x", ErrorKind::Options, Some(1)),
        (b"k,v\na,\xff\n", "", ErrorKind::Encoding, Some(2)),
        (b"k,v\na,1\nb,\"2\n", "", ErrorKind::Syntax, Some(3)),
        (b"k,v\na,x\n", "--value-type u8", ErrorKind::Type, Some(2)),
        (b"k,v\na,1\n\na,2\n", "", ErrorKind::DuplicateKey, Some(4)),
        (wide.as_bytes(), "", ErrorKind::Limit, Some(2)),
    ] {
        let error = read("k.csv", file, options).outcome.unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, line), "{error}");
        assert!(error.path().unwrap().ends_with("k.csv"));
        assert!(error.source().is_none());
    }
    let error = read("k.csv", "", "--key-type f32").outcome.unwrap_err();
    assert_eq!((error.kind(), error.path()), (ErrorKind::Options, None));
}

#[test]
fn a_file_that_cannot_be_read_gives_the_io_error() {
    fn portable(
        error: impl Clone + Eq + Send + Sync + UnwindSafe + RefUnwindSafe + Into<Error>,
    ) -> Error {
        error.into()
    }
    let source = Source::new(Some("tests/absent.csv".into()));
    let error = portable(source.open(&Settings::default()).err().unwrap());
    assert_eq!(error.kind(), ErrorKind::Io);
    let cause: &io::Error = error.source().unwrap().downcast_ref().unwrap();
    assert_eq!(cause.kind(), io::ErrorKind::NotFound);
}

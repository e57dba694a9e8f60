//! The `fks` command.

fn main() {}

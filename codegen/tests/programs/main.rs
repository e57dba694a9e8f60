//! What rustc makes of programs with generated tables.

mod packed;
mod rustc;
// Elsewhere a program's symbols are not in its own file.
#[cfg(unix)]
mod sizes;

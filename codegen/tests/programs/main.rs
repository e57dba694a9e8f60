//! What rustc makes of programs with generated tables.

mod packed;
mod rustc;
// On other systems, a program's symbols are not in its executable file.
#[cfg(unix)]
mod sizes;

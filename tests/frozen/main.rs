//! Tables as users have committed them, one for every key encoding and every hash family.
//!
//! Nobody regenerates or edits the files in `format1/` and `format2/`, whatever their headers say.
//! If one stops compiling or answering, the runtime has broken its promise. A new format gets a new
//! folder.

mod checks;
mod custom_keys;
mod format1;
mod format2;
mod format2_layouts;
mod keys;
mod reader;
mod reader_tests;

//! Tables as users have committed them, one for every way of reading keys and every family.
//!
//! Nobody regenerates or edits the files in `format1/` and `format2/`, whatever their headers say.
//! If one stops compiling or answering, the runtime has broken its promise. A new format gets a new
//! folder.

mod answers;
mod format1;
mod format2;
mod format2_layouts;
mod keys;
mod own_keys;
mod reader;
mod reader_answers;

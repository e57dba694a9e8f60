//! Tables whose data has been damaged. Each is refused, or answers without a panic.

mod blocks;
mod indexes;
mod table_data;
mod tally;

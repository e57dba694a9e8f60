//! Pins every hash. Committed tables depend on these values, so they never change. They were
//! computed from the definitions by a separate program, with unbounded integers.

mod format1;
mod format2;
mod inputs;
mod streams;

//! Reads key files.

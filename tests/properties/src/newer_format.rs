//! A table of a newer format does not compile. The first example does, and each of the others
//! differs from it in one place.
//!
//! ```
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v1(&DATA) }, keys: &[] };
//! static POOLED: fks::StrSet = const { fks::StrSet::v1(&DATA, "", b"") };
//! assert!(!SET.contains(&1) && !POOLED.contains("a"));
//! ```
//!
//! A newer format:
//!
//! ```compile_fail,E0599
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v2(&DATA) }, keys: &[] };
//! ```
//!
//! ```compile_fail,E0599
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 1; data };
//! static POOLED: fks::StrSet = const { fks::StrSet::v2(&DATA, "", b"") };
//! ```
//!
//! A newer reading:
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 7; data[1] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v1(&DATA) }, keys: &[] };
//! ```
//!
//! A newer flag:
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 2; data };
//! static POOLED: fks::StrSet = const { fks::StrSet::v1(&DATA, "", b"") };
//! ```

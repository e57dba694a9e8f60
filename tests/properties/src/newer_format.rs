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
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v3_integers(&DATA) }, keys: &[] };
//! ```
//!
//! ```compile_fail,E0599
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 1; data };
//! static POOLED: fks::StrSet = const { fks::StrSet::v3(&DATA, "", b"") };
//! ```
//!
//! A newer key encoding in format 1:
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 7; data[1] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v1(&DATA) }, keys: &[] };
//! ```
//!
//! A newer flag in format 1:
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 40] = { let mut data = [0; 40]; data[0] = 6; data[1] = 2; data };
//! static POOLED: fks::StrSet = const { fks::StrSet::v1(&DATA, "", b"") };
//! ```
//!
//! The same in format 2, where the first example again compiles:
//!
//! ```
//! const DATA: [u8; 99] = { let mut data = [0; 99]; data[0] = 7; data[1] = 1; data[3] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v2_own::<()>(&DATA) }, keys: &[] };
//! static POOLED: fks::StrSet = const { fks::StrSet::v2::<()>(&DATA, "", b"") };
//! assert!(!SET.contains(&1) && !POOLED.contains("a"));
//! ```
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 99] = { let mut data = [0; 99]; data[0] = 100; data[1] = 1; data[3] = 1; data };
//! static SET: fks::Set<u8> = fks::Set { index: const { fks::__private::Index::v2_own::<()>(&DATA) }, keys: &[] };
//! ```
//!
//! ```compile_fail,E0080
//! const DATA: [u8; 99] = { let mut data = [0; 99]; data[0] = 7; data[1] = 68; data[3] = 1; data };
//! static POOLED: fks::StrSet = const { fks::StrSet::v2::<()>(&DATA, "", b"") };
//! ```

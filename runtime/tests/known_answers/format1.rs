//! The hashes of format 1. Only its lookup computes them, and does not return them. So each test
//! builds a table whose only slot is reached by the expected hash and by almost no other.

use fks_runtime::__generator::polynomial::PRIME;
use fks_runtime::__generator::tiny;
use fks_runtime::__private::Index;
use fks_runtime::{PhfEq, PhfHash, Set};

use crate::inputs::{GOLDEN, random, string};

#[derive(Clone, Copy, Debug, PartialEq)]
enum KeyEncoding {
    Word64 = 2,
    Tiny,
    Text,
    Digest,
    CarterWegman,
}

/// Returns the data of a table that finds a key only if the key has this `hash`.
fn data(encoding: KeyEncoding, ignore_case: bool, hash: u64, slot: &[u8]) -> &'static [u8] {
    let mut data = vec![encoding as u8, ignore_case.into(), 1, 0];
    data.extend([1000, 1, 1].into_iter().flat_map(u32::to_le_bytes));
    let mut first_level = random::<440>();
    first_level[8] |= 1;
    data.extend(match encoding {
        KeyEncoding::Tiny => &first_level[..184],
        KeyEncoding::Text => &first_level,
        _ => &first_level[..24],
    });
    let secondary = match encoding {
        KeyEncoding::CarterWegman => [1, PRIME - hash % PRIME, u64::MAX],
        _ => [
            GOLDEN,
            GOLDEN.wrapping_mul(hash).wrapping_neg(),
            u32::MAX.into(),
        ],
    };
    data.extend(secondary.into_iter().flat_map(u64::to_le_bytes));
    // This is the only bucket. Its filter is 0, which lets every query pass.
    data.extend([0; 8]);
    data.extend(slot);
    data.leak()
}

/// Checks that the query is found in the table for the `expected` hash, and not in one for another.
#[track_caller]
fn assert_hash<K: PhfEq<Q> + 'static, Q: PhfHash + ?Sized>(
    (key, query): (K, &Q),
    data: impl Fn(u64) -> &'static [u8],
    expected: u64,
) {
    let keys = &*vec![key].leak();
    let is_found = [expected, expected ^ 1].map(|hash| {
        let index = Index::v1(data(hash));
        Set { index, keys }.contains(query)
    });
    assert_eq!(is_found, [true, false], "{expected:#x}");
}

fn assert_integer(encoding: KeyEncoding, key: u128, expected: u64) {
    let slot = vec![
        0;
        if encoding == KeyEncoding::Word64 {
            12
        } else {
            4
        }
    ];
    assert_hash(
        (key, &key),
        |hash| data(encoding, false, hash, &slot),
        expected,
    );
}

/// Returns the slot of a string whose entry index is 0.
fn slot(encoding: KeyEncoding, key: &[u8], hash: u64) -> Vec<u8> {
    let len = key.len();
    let tag = u8::try_from(len).ok().filter(|&len| len <= 16);
    let held = match (encoding, len) {
        (KeyEncoding::Tiny, _) => tiny::tiny_word(key, false).to_le_bytes().to_vec(),
        (KeyEncoding::Text, 0) => vec![0; 8],
        (KeyEncoding::Text, 1..4) => vec![key[len / 2], 0, 0, 0, key[len - 1], 0, 0, 0],
        (KeyEncoding::Text, 4..=16) => {
            [&key[len.min(8) - 4..][..4], &key[len - len.min(8)..][..4]].concat()
        }
        (KeyEncoding::Text, _) => ((len as u64) << 32).to_le_bytes().to_vec(),
        _ => vec![],
    };
    let hash = &hash.to_le_bytes()[..if encoding == KeyEncoding::Text { 8 } else { 0 }];
    [hash, &held, &[tag.unwrap_or(255), 0, 0, 0]].concat()
}

fn assert_hashes(encoding: KeyEncoding, ignore_case: bool, by_length: &[(usize, u64)]) {
    for &(len, expected) in by_length {
        let key = string(len);
        let stored = if ignore_case {
            key.to_ascii_lowercase()
        } else {
            key.clone()
        };
        let data = |hash| data(encoding, ignore_case, hash, &slot(encoding, &stored, hash));
        assert_hash((&*key.clone().leak(), key.as_slice()), data, expected);
    }
}

#[test]
fn integers() {
    assert_integer(KeyEncoding::Word64, 1_482_567, 0x3613_4b89_f470_0502);
    assert_integer(KeyEncoding::Word64, u128::MAX, 0x61c8_8646_80b5_83ea);
}

#[test]
fn strings_of_one_word() {
    assert_hashes(
        KeyEncoding::Tiny,
        false,
        &[
            (0, 0x5384_5412_7b09_6493),
            (1, 0x49e7_9dfe_9e26_e393),
            (2, 0xe260_0cc6_9d3d_81a8),
            (3, 0x6438_d9e6_31be_fdbd),
            (5, 0xece6_35f6_458a_f5e7),
            (8, 0xd663_e2c7_c36a_6a26),
        ],
    );
}

#[test]
fn short_strings() {
    assert_hashes(
        KeyEncoding::Text,
        false,
        &[
            (0, 0x7d81_9e26_a783_e841),
            (1, 0x58d5_e129_4faa_0669),
            (3, 0x758e_5192_aa7e_1604),
            (4, 0x69cb_70d4_6872_72a8),
            (7, 0x4f94_49d9_c87f_dcb8),
            (9, 0x2fe7_9cb2_d323_b373),
            (16, 0x2e17_5a5a_3cda_07c0),
        ],
    );
}

#[test]
fn long_strings() {
    assert_hashes(
        KeyEncoding::Text,
        false,
        &[
            (17, 0x8f01_63d7_e2d7_a537),
            (32, 0x6f9b_9bbf_231a_215c),
            (33, 0xcff1_9e2e_bc17_91eb),
            (64, 0x42d4_2b3d_7649_7727),
            (65, 0xec6c_85be_adbb_122a),
            (256, 0x9066_f8e8_4568_c43d),
            (257, 0x5d5b_2bf6_dd92_abd0),
            (700, 0x2d7b_0fff_6222_17bf),
        ],
    );
}

#[test]
fn strings_ignoring_case() {
    assert_hashes(KeyEncoding::Tiny, true, &[(7, 0x886d_c237_16be_f371)]);
    assert_hashes(
        KeyEncoding::Text,
        true,
        &[
            (3, 0x036c_bff2_7d1d_1b64),
            (16, 0xfbe4_1796_ef79_0d20),
            (40, 0x5055_d914_c878_3e87),
            (300, 0x9c90_3910_a8cd_3074),
        ],
    );
    assert_hashes(
        KeyEncoding::CarterWegman,
        true,
        &[(20, 0x00e8_2080_154a_da67)],
    );
}

#[test]
fn digests() {
    assert_hashes(
        KeyEncoding::CarterWegman,
        false,
        &[
            (0, 0x0000_0000_0000_0000),
            (1, 0x1960_9211_4f0f_3f92),
            (7, 0x1967_1bf1_f2d7_5f11),
            (8, 0x08a3_16f7_3b58_15e2),
            (20, 0x192d_54fa_746b_0ebc),
        ],
    );
    assert_hashes(KeyEncoding::Digest, false, &[(20, 0x3ee5_eacd_d03c_15a9)]);
    assert_integer(KeyEncoding::CarterWegman, (1 << 61) - 3, (1 << 61) - 3);
    assert_integer(
        KeyEncoding::CarterWegman,
        (1 << 61) - 2,
        0x0d9e_489f_1da3_bd55,
    );
    assert_integer(KeyEncoding::CarterWegman, u128::MAX, 0x0425_bcfa_9717_121b);
}

//! Pins every hash of format 1. Committed tables depend on these values, so they never change.
//! They were computed from the definitions by a separate program, with unbounded integers.

use fks_runtime::__generator::draws::FirstLevelWords;
use fks_runtime::__generator::layout::Reading;
use fks_runtime::__generator::multiply_shift::reduce;
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::probe::{digest_signature, signature};
use fks_runtime::__generator::{KeyView, stream_of};
use fks_runtime::PhfHash;

/// The hash of `key` under the function whose words are multiples of one constant.
fn hash(reading: Reading, ignore_case: bool, key: KeyView<'_>) -> u64 {
    let words = std::array::from_fn(|at| {
        (at as u64 + 1)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .to_le_bytes()
    });
    let plan = Plan {
        reading,
        ignore_case,
        longest: usize::MAX,
        smallest: 0,
    };
    plan.hash(
        &FirstLevelWords::from_random(reading, words).function(),
        key,
    )
}

fn assert_hashes(reading: Reading, ignore_case: bool, by_length: &[(usize, u64)]) {
    for &(len, expected) in by_length {
        let bytes = std::iter::successors(Some(b'A'), |byte| Some(byte.wrapping_add(37)));
        let key: Vec<u8> = bytes.take(len).collect();
        assert_eq!(
            hash(reading, ignore_case, KeyView::Bytes(&key)),
            expected,
            "{reading:?}, {len} bytes"
        );
    }
}

fn stream(key: &impl PhfHash) -> Vec<u128> {
    let mut items = Vec::new();
    stream_of(key, false, |item| items.push(item));
    items
}

#[test]
fn integers() {
    let word = |bits| hash(Reading::Word64, false, KeyView::integer(bits, 8));
    assert_eq!(word(1_482_567), 0x3613_4b89_f470_0502);
    assert_eq!(word(u128::MAX), 0x61c8_8646_80b5_83ea);
}

#[test]
fn strings_of_one_word() {
    assert_hashes(
        Reading::Tiny,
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
        Reading::Text,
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
        Reading::Text,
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
    assert_hashes(Reading::Tiny, true, &[(7, 0x886d_c237_16be_f371)]);
    assert_hashes(
        Reading::Text,
        true,
        &[
            (3, 0x036c_bff2_7d1d_1b64),
            (16, 0xfbe4_1796_ef79_0d20),
            (40, 0x5055_d914_c878_3e87),
            (300, 0x9c90_3910_a8cd_3074),
        ],
    );
    assert_hashes(Reading::CarterWegman, true, &[(20, 0x00e8_2080_154a_da67)]);
}

#[test]
fn digests() {
    assert_hashes(
        Reading::CarterWegman,
        false,
        &[
            (0, 0x0000_0000_0000_0000),
            (1, 0x1960_9211_4f0f_3f92),
            (7, 0x1967_1bf1_f2d7_5f11),
            (8, 0x08a3_16f7_3b58_15e2),
            (20, 0x192d_54fa_746b_0ebc),
        ],
    );
    assert_hashes(Reading::Digest, false, &[(20, 0x3ee5_eacd_d03c_15a9)]);
    let digest = |bits| hash(Reading::CarterWegman, false, KeyView::integer(bits, 16));
    assert_eq!(digest((1 << 61) - 3), (1 << 61) - 3);
    assert_eq!(digest((1 << 61) - 2), 0x0d9e_489f_1da3_bd55);
    assert_eq!(digest(u128::MAX), 0x0425_bcfa_9717_121b);
}

#[test]
fn bucket_and_signature() {
    assert_eq!(reduce(0x9e37_79b9_7f4a_7c15, 1000), 618);
    assert_eq!(digest_signature(3), 0xdaa6_6d2c);
    assert_eq!(signature(0x9e37_79b9_7f4a_7c15, 1000), 0x08b3_7c99);
}

#[test]
fn streams_of_composite_keys() {
    assert_eq!(
        stream(&("ab", -1_i8, 'é', true)),
        [2, 0x6261, u128::MAX, 0xe9, 1]
    );
    assert_eq!(stream(&"12345678"), [8, 0x37_3635_3433_3231, 0x38]);
    assert_eq!(stream(&[1_u64, 2]), [2, 0x0201]);
    assert_eq!(stream(&[1_u8, 2]), [2, 0x0201]);
    assert_eq!(stream(&[1_u16, 256]), [(1 << 56) + 2, 1, 256]);
    assert_eq!(stream(&["a", ""]), [2, 1, 0x61, 0]);
}

#[cfg(feature = "unicase")]
#[test]
fn streams_of_caseless_keys() {
    // `ß` folds to `ss`, and `Σ` to `σ`. A leading 1 stands before up to two code points.
    let pair = |left: char, right: char| 1 << 42 | u128::from(left) << 21 | u128::from(right);
    assert_eq!(
        stream(&unicase::UniCase::new("AßΣ")),
        [pair('a', 's'), pair('s', 'σ'), 1]
    );
    assert_eq!(stream(&unicase::Ascii::new("Ab")), [2, 0x6261]);
}

//! The hashes of format 2.

use fks_runtime::__generator::draws::{PrimaryHash, SecondaryHash};
use fks_runtime::__generator::plan::Plan;
use fks_runtime::__generator::polynomial::PRIME;
use fks_runtime::__generator::{HashFamily, KeyEncoding, KeyView, block};

use crate::inputs::{GOLDEN, random, string};

fn function(encoding: KeyEncoding, ignore_case: bool, base: i128) -> PrimaryHash {
    let mut plan = Plan::new(&[], None, ignore_case, false);
    (plan.encoding, plan.base) = (encoding, 0_u128.wrapping_add_signed(base));
    PrimaryHash::draw(plan, &random())
}

fn hash_integer(encoding: KeyEncoding, base: i128, key: u128) -> u64 {
    function(encoding, false, base).hash(KeyView::integer(key))
}

fn assert_hashes(encoding: KeyEncoding, ignore_case: bool, by_length: &[(usize, u64)]) {
    for &(len, expected) in by_length {
        let hash = function(encoding, ignore_case, 0).hash(KeyView::Bytes(&string(len)));
        assert_eq!(hash, expected, "{encoding:?}, {len} bytes");
    }
}

#[test]
fn integers() {
    for encoding in [KeyEncoding::Word32, KeyEncoding::Word64] {
        assert_eq!(hash_integer(encoding, 0, 1_482_567), 0x085c_dc5b_391c_6cfd);
        assert_eq!(hash_integer(encoding, -5, 1_482_567), 0x1f72_3cfa_b590_d966);
    }
    let wide = |key| hash_integer(KeyEncoding::Wide, 0, key);
    assert_eq!(
        wide(0x0123_4567_89ab_cdef_fedc_ba98_7654_3210),
        0x7afe_0220_2b18_bcea
    );
    assert_eq!(wide(u128::MAX), 0xf936_15a7_2353_21cd);
}

#[test]
fn strings_of_one_word() {
    assert_hashes(
        KeyEncoding::Tiny,
        false,
        &[
            (0, 0x5384_5412_7b09_6493),
            (1, 0x1dd1_b5e5_4c3d_61fd),
            (2, 0x8608_f705_584d_3c12),
            (3, 0x837e_9a71_cfa0_b827),
            (5, 0x40e7_afa0_c63e_b051),
            (8, 0x6bc2_04e8_441e_2490),
        ],
    );
}

#[test]
fn short_strings() {
    assert_hashes(
        KeyEncoding::Text,
        false,
        &[
            (0, 0xc4d7_daca_98b0_6707),
            (1, 0x3583_f52b_c7ba_12c5),
            (2, 0xe1bf_78b5_c5dc_bbda),
            (3, 0x7703_ef42_f054_37ef),
            (4, 0x8061_fd2f_3cd0_ed2e),
            (7, 0x335d_4807_37aa_6f23),
            (8, 0xc8d9_520a_8bf2_efca),
            (9, 0x3de0_8930_13d6_55cc),
            (15, 0x98b5_6271_e516_90d8),
        ],
    );
}

#[test]
fn long_strings() {
    assert_hashes(
        KeyEncoding::Text,
        false,
        &[
            (16, 0xa476_e802_a080_2e3f),
            (17, 0x428e_1d72_ea59_7102),
            (32, 0x6191_dd56_421c_a76f),
            (33, 0x6138_223e_af20_5751),
            (64, 0xd3b3_9678_ff03_abac),
            (65, 0x9acf_b68e_2e46_a396),
            (256, 0x4780_a18b_b151_fcf2),
            (257, 0x025f_bcab_8227_60bc),
            (512, 0x59b0_4c63_e492_f461),
            (700, 0x0027_c074_306a_f4e3),
        ],
    );
}

#[test]
fn strings_ignoring_case() {
    assert_hashes(KeyEncoding::Tiny, true, &[(7, 0x87bd_ca55_ae23_2b1b)]);
    assert_hashes(
        KeyEncoding::Text,
        true,
        &[
            (3, 0x59b0_0332_7ee1_c50f),
            (15, 0x2161_d123_97a3_7898),
            (40, 0xe170_16cc_ce1d_bc74),
            (300, 0x5b0e_5255_41bd_8435),
        ],
    );
    assert_hashes(
        KeyEncoding::Digest(HashFamily::CarterWegman),
        true,
        &[(20, 0x18b6_855a_ec3e_b08f)],
    );
}

#[test]
fn digests() {
    assert_hashes(
        KeyEncoding::Digest(HashFamily::CarterWegman),
        false,
        &[
            (0, 0x0000_0000_0000_0000),
            (1, 0x0feb_a24e_429f_8177),
            (7, 0x0fd8_bb39_d9a4_5a6f),
            (8, 0x1b72_164b_f5bb_b456),
            (20, 0x169d_38a2_d056_b226),
        ],
    );
    assert_hashes(
        KeyEncoding::Digest(HashFamily::MultiplyShift),
        false,
        &[(20, 0xa633_649e_6cf7_fd48)],
    );
    let digest = |key| hash_integer(KeyEncoding::Digest(HashFamily::CarterWegman), 0, key);
    assert_eq!(digest((PRIME - 2).into()), PRIME - 2);
    assert_eq!(digest((PRIME - 1).into()), 0x18b0_e7f3_81bc_af5e);
    assert_eq!(digest(u128::MAX), 0x1a54_e257_db78_9c25);
    let stream = KeyView::Stream(&[2, 0x6261, u128::MAX]);
    assert_eq!(
        function(KeyEncoding::Digest(HashFamily::CarterWegman), false, 0).hash(stream),
        0x0c68_82c2_16b6_5244
    );
}

#[test]
fn bucket_signature_and_slot() {
    let split = |encoding, hash| function(encoding, false, 0).bucket_and_signature(hash, 1000);
    assert_eq!(split(KeyEncoding::Text, GOLDEN), (618, 0x08b3_7c99));
    assert_eq!(
        split(KeyEncoding::Digest(HashFamily::CarterWegman), 1_482_567),
        (768, 0xcbed_e8e8)
    );
    let slot = |family| SecondaryHash::draw(family, &random(), 1_000_000).slot(family, 0x1234_5678);
    assert_eq!(slot(HashFamily::MultiplyShift), 365_023);
    assert_eq!(slot(HashFamily::CarterWegman), 158_080);
}

#[test]
fn the_checksum_of_a_packed_table() {
    assert_eq!(block::checksum(&string(100)), 0x0b1c_b66f_3952_17c2);
}

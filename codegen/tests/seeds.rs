//! Pins the draws that follow from a seed, which a new version of `rand` could change. They were
//! computed from the definition of xoshiro256++ by a separate program.

use fks_codegen::Family;
use fks_codegen::internal::{Keys, Options, Table};

/// Returns a table of one key, for which the first functions that are drawn succeed.
fn table(family: Family, seed: u64) -> Table {
    let mut keys = Keys::default();
    keys.push("key");
    let options = Options {
        family: Some(family),
        seed,
        ..Options::default()
    };
    Table::search(&keys, &options).unwrap()
}

#[test]
fn a_seed_always_gives_the_same_functions() {
    for (seed, of_shortcut, of_search) in [
        (
            0,
            [
                0x5317_5d61_490b_23df,
                0x61da_6f3d_c380_d507,
                0x0543_c377_57f0_8d9a,
                0xdb74_90c7_5ab5_026e,
            ],
            [
                0x1317_5d61_490b_23e4,
                0x01da_6f3d_c380_d50a,
                0x0679_3b14_8396_07ed,
                0x054f_89a7_e193_e5c7,
            ],
        ),
        (
            7,
            [
                0x0e2c_1a00_2aae_913d,
                0x2c0f_c8dd_fa4e_9e14,
                0x7738_5b62_7c22_c489,
                0xb951_f9b3_621e_a380,
            ],
            [
                0x0e2c_1a00_2aae_913e,
                0x0c0f_c8dd_fa4e_9e15,
                0x10ed_3284_d75b_8e04,
                0x112e_725a_ccfb_87ea,
            ],
        ),
    ] {
        let shortcut = table(Family::MultiplyShift, seed);
        let first = shortcut.layout().header.first_level;
        let word = u64::from_le_bytes(*shortcut.layout().random_words().first_chunk().unwrap());
        assert_eq!(
            [first.multiplier, first.offset, first.point, word],
            of_shortcut
        );

        let searched = table(Family::CarterWegman, seed);
        let first = searched.layout().header.first_level;
        let second = searched
            .layout()
            .function(1)
            .unwrap()
            .map(u64::from_le_bytes);
        assert_eq!(
            [first.multiplier, first.offset, second[0], second[1]],
            of_search
        );
    }
}

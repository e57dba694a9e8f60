//! The sections "Buckets by size" and "Slots by content", which are bar charts of how many keys the
//! buckets have.

use std::io::{self, Write};

use fks_codegen::internal::BucketSize;

use super::columns::Align::{Left, Right};
use super::columns::write_columns;
use crate::explain::table_info::TableInfo;

const MAX_BAR_WIDTH: usize = 40;

pub fn write(out: &mut dyn Write, info: &TableInfo<'_>) -> io::Result<()> {
    let sizes = &info.summary.bucket_sizes;
    let Some(max_count) = sizes.iter().map(|size| size.buckets).max() else {
        return Ok(());
    };
    let bar = |buckets: usize| "#".repeat((buckets * MAX_BAR_WIDTH).div_ceil(max_count));
    if info.is_single_array() {
        writeln!(out, "\nSlots by content")?;
        let row =
            |&BucketSize { keys, buckets }| [keys.to_string(), buckets.to_string(), bar(buckets)];
        return write_columns(
            out,
            [("keys", Right), ("slots", Right), ("", Left)],
            sizes.iter().map(row),
        );
    }

    writeln!(out, "\nBuckets by size")?;
    let headings = [
        ("n_i", Right),
        ("slots each", Right),
        ("buckets", Right),
        ("if random", Right),
        ("", Left),
    ];
    let row = |&BucketSize { keys, buckets }| {
        [
            keys.to_string(),
            (keys * keys).to_string(),
            buckets.to_string(),
            format!("{:.1}", expected_buckets(info.summary.buckets, keys)),
            bar(buckets),
        ]
    };
    write_columns(out, headings, sizes.iter().map(row))
}

/// Returns the mean number of buckets that get exactly `size` keys, when `n` keys fall into `n`
/// buckets at random.
///
/// That is n times the binomial probability C(n, size) · p^size · (1 − p)^(n − size), with p = 1/n.
fn expected_buckets(n: usize, size: usize) -> f64 {
    let chance = 1.0 / n as f64;
    // The factors of C(n, size) and of p^size are multiplied in pairs, so that neither overflows.
    let ways_times_chance_inside: f64 = (0..size)
        .map(|taken| (n - taken) as f64 * chance / (taken + 1) as f64)
        .product();
    let chance_rest_outside = (1.0 - chance).powf((n - size) as f64);
    n as f64 * ways_times_chance_inside * chance_rest_outside
}

#[cfg(test)]
mod tests {
    use super::expected_buckets;

    #[test]
    fn the_expectation_is_binomial() {
        for (n, size, exact) in [(1, 1, 1.0), (2, 0, 0.5), (2, 2, 0.5), (4, 2, 54.0 / 64.0)] {
            assert!(
                (expected_buckets(n, size) - exact).abs() < 1e-12,
                "{size} of {n}"
            );
        }
    }
}

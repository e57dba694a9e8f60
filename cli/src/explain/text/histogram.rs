//! How many buckets there are of each size.

use std::io::{self, Write};

use fks_codegen::internal::BucketSize;

use super::layout::Align::{Left, Right};
use super::layout::write_columns;
use crate::explain::subject::Subject;

const LONGEST_BAR: usize = 40;

pub fn write(out: &mut dyn Write, subject: &Subject<'_>) -> io::Result<()> {
    let sizes = &subject.summary.bucket_sizes;
    let Some(most) = sizes.iter().map(|size| size.buckets).max() else {
        return Ok(());
    };
    let bar = |buckets: usize| "#".repeat((buckets * LONGEST_BAR).div_ceil(most));
    if subject.has_only_slots() {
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
            format!("{:.1}", expected_buckets(subject.summary.buckets, keys)),
            bar(buckets),
        ]
    };
    write_columns(out, headings, sizes.iter().map(row))
}

/// How many of `n` buckets get `size` keys, on average, when `n` keys fall at random.
fn expected_buckets(n: usize, size: usize) -> f64 {
    let chance = 1.0 / n as f64;
    let these_fall_in: f64 = (0..size)
        .map(|taken| (n - taken) as f64 * chance / (taken + 1) as f64)
        .product();
    let the_rest_do_not = (1.0 - chance).powf((n - size) as f64);
    n as f64 * these_fall_in * the_rest_do_not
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

// The timed loop for batched lookups. It gives the same digest as loop.rs.
#[inline(never)]
pub fn digest(queries: &[&str]) -> u64 {
    let (batches, rest) = queries.as_chunks::<16>();
    let mut digest = 0_u64;
    let mut read = |found: Option<&u32>| {
        digest = digest.rotate_left(1).wrapping_add(found.copied().unwrap_or(0).into());
    };
    for batch in batches {
        for found in TABLE.get_batch(*batch) {
            read(found);
        }
    }
    for key in rest {
        read(TABLE.get(*key));
    }
    digest
}

// The timed loop, the same for every contender.
#[inline(never)]
pub fn digest(queries: &[$QUERY]) -> u64 {
    $SETUP
    let mut digest = 0_u64;
    for key in queries {
        let key: &$BORROWED = &$WRAP(*key);
        let found: Option<u32> = $LOOKUP;
        digest = digest.rotate_left(1).wrapping_add(found.unwrap_or(0).into());
    }
    digest
}

//! Keys laid end to end, with no pointer for each.

/// Where the key at `position` starts and ends, given where every key ends.
#[inline]
pub const fn pooled_range(ends: &[[u8; 4]], position: usize) -> Option<(usize, usize)> {
    if position >= ends.len() {
        return None;
    }
    let start = match position {
        0 => 0,
        _ => u32::from_le_bytes(ends[position - 1]),
    };
    Some((start as usize, u32::from_le_bytes(ends[position]) as usize))
}

/// The bytes of the key at `position`.
#[inline]
pub const fn pooled_key<'a>(pool: &'a [u8], ends: &[[u8; 4]], position: usize) -> Option<&'a [u8]> {
    match pooled_range(ends, position) {
        Some((start, end)) => between(pool, start, end),
        None => None,
    }
}

/// `pool.get(start..end)`, which a `const fn` cannot call.
#[inline(always)]
pub const fn between(pool: &[u8], start: usize, end: usize) -> Option<&[u8]> {
    if start <= end && end <= pool.len() {
        Some(pool.split_at(end).0.split_at(start).1)
    } else {
        None
    }
}

//! Slicing that a `const fn` can do.

/// The `N` bytes at `at`. Callers stay inside `bytes`, which lets the checks fold away.
///
/// # Panics
///
/// If the bytes are not all there.
#[inline(always)]
pub const fn piece<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    *bytes.split_at(at).1.first_chunk().unwrap()
}

/// `bytes.get(start..start + len)`.
#[inline(always)]
pub const fn part(bytes: &[u8], start: usize, len: usize) -> Option<&[u8]> {
    match start.checked_add(len) {
        Some(end) if end <= bytes.len() => Some(bytes.split_at(end).0.split_at(start).1),
        _ => None,
    }
}

/// One of the records of `N` bytes that `bytes` consists of.
#[inline(always)]
pub const fn record<const N: usize>(bytes: &[u8], number: usize) -> Option<&[u8; N]> {
    if number >= usize::MAX / N {
        return None;
    }
    // Measured from its end, a record needs only one comparison with the length.
    match bytes.split_at_checked(N * (number + 1)) {
        Some((through_record, _)) => through_record.last_chunk(),
        None => None,
    }
}

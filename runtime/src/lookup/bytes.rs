//! Slicing for `const fn`s, which cannot index with a range or call `slice::get`.

/// Returns the `N` bytes that start at `at`.
///
/// # Panics
///
/// If the bytes are not all there. Callers make sure that they are, in ways that let the compiler
/// remove the check.
#[inline(always)]
pub const fn read_array<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    *bytes.split_at(at).1.first_chunk().unwrap()
}

/// Returns `bytes.get(start..start + len)`.
#[inline(always)]
pub const fn subslice(bytes: &[u8], start: usize, len: usize) -> Option<&[u8]> {
    match start.checked_add(len) {
        Some(end) if end <= bytes.len() => Some(bytes.split_at(end).0.split_at(start).1),
        _ => None,
    }
}

/// Treats `bytes` as an array of chunks of `N` bytes, and returns the chunk at `index`.
#[inline(always)]
pub const fn chunk_at<const N: usize>(bytes: &[u8], index: usize) -> Option<&[u8; N]> {
    if index >= usize::MAX / N {
        return None;
    }
    // Cutting at the chunk's end takes one comparison with the length. Its start would take two.
    match bytes.split_at_checked(N * (index + 1)) {
        Some((through_chunk, _)) => through_chunk.last_chunk(),
        None => None,
    }
}

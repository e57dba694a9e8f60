//! Dense integers, which need no hash: a key's slot is its distance from the smallest.

use super::layout::{Answer, Layout};

/// Looks up an integer, sign-extended to 128 bits.
#[inline(always)]
pub const fn find(layout: &Layout<'_>, key: u128) -> Answer {
    let distance = key.wrapping_sub(layout.header.first_level.base());
    if distance >= layout.header.slot_count() as u128 {
        return Answer::Absent;
    }
    match layout.position_in(distance as usize) {
        Some(position) if position < layout.header.key_count() => Answer::Found(distance as usize),
        _ => Answer::Absent,
    }
}

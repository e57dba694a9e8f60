//! Table sizes.

/// The primes from `least` on. Trial division is quick at a table's size.
pub fn primes_from(least: usize) -> impl Iterator<Item = usize> {
    (least.max(2)..).filter(|&number| (2..=number.isqrt()).all(|divisor| number % divisor != 0))
}

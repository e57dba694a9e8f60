//! Finds primes, for the sizes of tables.

/// Returns the primes that are at least `min`, in order. Table sizes are small enough for trial
/// division.
pub fn primes_from(min: usize) -> impl Iterator<Item = usize> {
    (min.max(2)..).filter(|&number| (2..=number.isqrt()).all(|divisor| number % divisor != 0))
}

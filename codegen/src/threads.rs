//! Shares the work on a very large table between two threads. That never changes the result.

use std::thread;

/// From this many keys on, a table outgrows the cache, and a thread saves more than it costs.
pub(crate) const MANY_KEYS: usize = 100_000;

/// Runs two jobs for a table of `keys` keys, and returns both results. They run in parallel if the
/// table is large.
pub(crate) fn both<A: Send, B>(
    keys: usize,
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if keys < MANY_KEYS {
        return (first(), second());
    }
    thread::scope(|scope| {
        // Some targets have no threads, and a system may refuse one.
        let other = thread::Builder::new().spawn_scoped(scope, &first);
        let second = second();
        match other.map(thread::ScopedJoinHandle::join) {
            Ok(Ok(first)) => (first, second),
            Ok(Err(panic)) => std::panic::resume_unwind(panic),
            Err(_) => (first(), second),
        }
    })
}

//! Static perfect-hash maps and sets.

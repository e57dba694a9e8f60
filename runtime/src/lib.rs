//! Hash families, lookup and collections.

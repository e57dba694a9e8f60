//! The kinds of query workload.

/// Where queries come from, and how many of them are keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    /// Every query is a key.
    Hits,
    /// Half are keys and half are near misses.
    Half,
    /// Every query is a near miss: a small edit of a key that is not itself a key.
    Misses,
    /// The queries are the words of a real text, which was split before the timing.
    Split,
    /// The queries are the same words, but the timed loop also scans the text to find them.
    Scanning,
}

impl Mix {
    /// The mixes whose queries are generated at random from the keys.
    pub const RANDOM: [Self; 3] = [Self::Hits, Self::Half, Self::Misses];
    /// The mixes whose queries are the words of a real text.
    pub const FROM_TEXT: [Self; 2] = [Self::Split, Self::Scanning];

    /// Returns the mix's name in the report.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Hits => "hits",
            Self::Half => "half",
            Self::Misses => "misses",
            Self::Split => "split",
            Self::Scanning => "scanning",
        }
    }
}

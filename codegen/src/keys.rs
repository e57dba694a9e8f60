//! A list of keys of any type, stored without an allocation for each.

use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::duplicates::Duplicates;
use fks_runtime::__generator::plan::OwnKeys;
use fks_runtime::__generator::spelling::SPELLING_MAX;
use fks_runtime::__generator::steps::MAX_KEYS;
use fks_runtime::__generator::stream::{ByBytes, ByValue};
use fks_runtime::__generator::terms::Joiner;
use fks_runtime::__generator::{Anatomy, KeyView};
use fks_runtime::PhfHash;

use crate::error::{Cause, Duplicate, Error};
use crate::options::Options;

/// Keys of one type, in declaration order.
#[derive(Clone, Debug, Default)]
pub struct Keys {
    /// Each key in the form that decides which keys are equal.
    entries: Vec<Span>,
    /// The other form that [`Sort`] describes, if any.
    others: Vec<Span>,
    /// For a type of the user's, each entry again with its small values joined.
    joined: Vec<Span>,
    /// The calls that every key has made to its hasher, if a table can use that.
    call_pattern: Option<u32>,
    bytes: Vec<u8>,
    integers: Vec<u128>,
    sort: Sort,
    is_oversized: bool,
}

/// What the key type means for the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Sort {
    #[default]
    Plain,
    /// Strings that ignore ASCII case.
    Caseless,
    /// Strings that fold case. The other form is the folded text, if a query has room for that.
    Folded,
    /// A type of the user's. The other form is its bytes, however they are cut into calls.
    Own,
}

/// Where a key is kept.
#[derive(Clone, Copy, Debug)]
enum Span {
    Bytes { start: u32, end: u32 },
    Integer { at: u32 },
    Stream { start: u32, end: u32 },
}

/// The kind of query that a table's lookup takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Query {
    Strings,
    Integers,
    Composites,
    Own,
}

/// What the search is to index for a list of keys.
pub(crate) struct Indexed<'a> {
    pub views: Vec<KeyView<'a>>,
    /// The position of each view's key, or nothing if that is the view's own.
    pub owners: Vec<u32>,
    pub query: Query,
    pub ignore_case: bool,
    /// Whether a slot may hold its key, which then needs no other comparison.
    pub fits_slots: bool,
    /// What the table records of keys of the user's own type.
    pub own_keys: OwnKeys,
}

impl Keys {
    /// The number of keys.
    #[must_use]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no keys.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds a string or a byte string.
    pub fn push_bytes(&mut self, key: &[u8]) {
        let span = self.keep_bytes(key);
        self.entries.push(span);
    }

    /// Adds an integer, `char` or `bool` of any width, sign-extended to 128 bits.
    pub fn push_integer(&mut self, bits: u128) {
        let at = self.narrow(self.integers.len());
        self.integers.push(bits);
        self.entries.push(Span::Integer { at });
    }

    /// Adds a key of any type.
    pub fn push<K: PhfHash + ?Sized>(&mut self, key: &K) {
        self.sort = match K::ANATOMY {
            Anatomy::Caseless => Sort::Caseless,
            Anatomy::Folded => Sort::Folded,
            anatomy if anatomy.has_own_part() => Sort::Own,
            _ => Sort::Plain,
        };
        match key.key_view() {
            Some(KeyView::Bytes(bytes)) => return self.push_bytes(bytes),
            Some(integer @ KeyView::Integer { .. }) => return self.push_integer(integer.bits()),
            _ => {}
        }
        let (by_value, pattern) = self.keep_stream(|sink| {
            let mut stream: ByValue<_> = ByValue::new(sink);
            key.phf_hash(&mut stream);
            stream.calls.unambiguous_pattern()
        });
        let is_like_the_others = self.entries.is_empty() || pattern == self.call_pattern;
        self.call_pattern = pattern.filter(|_| is_like_the_others);
        self.entries.push(by_value);
        let other = match self.sort {
            Sort::Own => {
                let (joined, ()) = self.keep_stream(|sink| {
                    let mut stream: ByValue<_> = ByValue::new(Joiner::new(sink));
                    key.phf_hash(&mut stream);
                    stream.sink.end();
                });
                self.joined.push(joined);
                let (by_bytes, ()) = self.keep_stream(|sink| {
                    let mut stream = ByBytes::start(sink);
                    key.phf_hash(&mut stream);
                    stream.end();
                });
                Some(by_bytes)
            }
            Sort::Folded => {
                // While nothing is found, the last text to be tried is the folded one.
                let mut last = Vec::new();
                let tried = key.spell(|text| {
                    text.clone_into(&mut last);
                    None::<()>
                });
                (tried.is_some() && last.len() <= SPELLING_MAX).then(|| self.keep_bytes(&last))
            }
            Sort::Plain | Sort::Caseless => None,
        };
        self.others.extend(other);
    }

    fn keep_bytes(&mut self, key: &[u8]) -> Span {
        let start = self.narrow(self.bytes.len());
        self.bytes.extend_from_slice(key);
        let end = self.narrow(self.bytes.len());
        Span::Bytes { start, end }
    }

    /// Keeps the integers that `write` gives to its sink. Also returns what `write` does.
    fn keep_stream<T>(&mut self, write: impl FnOnce(&mut dyn FnMut(u128)) -> T) -> (Span, T) {
        let start = self.narrow(self.integers.len());
        let result = write(&mut |item| self.integers.push(item));
        let end = self.narrow(self.integers.len());
        (Span::Stream { start, end }, result)
    }

    /// An offset that does not fit is reported when the table is built.
    fn narrow(&mut self, offset: usize) -> u32 {
        u32::try_from(offset).unwrap_or_else(|_| {
            self.is_oversized = true;
            u32::MAX
        })
    }

    fn view(&self, span: Span) -> KeyView<'_> {
        match span {
            Span::Bytes { start, end } => KeyView::Bytes(&self.bytes[start as usize..end as usize]),
            Span::Integer { at } => KeyView::integer(self.integers[at as usize]),
            Span::Stream { start, end } => {
                KeyView::Stream(&self.integers[start as usize..end as usize])
            }
        }
    }

    fn views(&self, spans: &[Span]) -> Vec<KeyView<'_>> {
        spans.iter().map(|&span| self.view(span)).collect()
    }

    /// The key at `position`, which must be in range.
    #[must_use]
    pub fn get(&self, position: usize) -> KeyView<'_> {
        self.view(self.entries[position])
    }

    /// The keys in order.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = KeyView<'_>> + Clone {
        self.entries.iter().map(|&span| self.view(span))
    }

    /// The keys that are strings.
    pub fn strings(&self) -> impl Iterator<Item = &[u8]> {
        self.iter().filter_map(|key| match key {
            KeyView::Bytes(bytes) => Some(bytes),
            _ => None,
        })
    }

    /// A string key in quotes, for a message.
    pub(crate) fn quoted(&self, position: usize) -> String {
        match self.get(position) {
            KeyView::Bytes(text) => format!("{:?}", String::from_utf8_lossy(text)),
            other => format!("{other:?}"),
        }
    }

    /// Checks the keys as a search would, for a table that rustc is to search for.
    ///
    /// # Errors
    ///
    /// If a key is listed twice, or the keys are past a limit.
    pub fn check(&self, options: &Options) -> Result<(), Error> {
        let random = options.draw_bytes();
        self.indexed(options, Draws(&random))?;
        self.refuse_duplicates(options, Draws(&random))
    }

    /// Fails if a key is listed twice, with every such pair.
    pub(crate) fn refuse_duplicates(
        &self,
        options: &Options,
        draws: Draws<'_>,
    ) -> Result<(), Error> {
        let duplicates = duplicates_among(
            &self.views(&self.entries),
            self.ignores_case(options),
            draws,
        );
        if duplicates.is_empty() {
            Ok(())
        } else {
            Err(Cause::Duplicates(duplicates, Vec::new()).into())
        }
    }

    fn ignores_case(&self, options: &Options) -> bool {
        options.ignore_ascii_case || self.sort == Sort::Caseless
    }

    /// Returns what to index, unless no table with these options can hold the keys. That may still
    /// have duplicates.
    pub(crate) fn indexed(
        &self,
        options: &Options,
        draws: Draws<'_>,
    ) -> Result<Indexed<'_>, Error> {
        let are_all = |is_of_kind: fn(&Span) -> bool| self.entries.iter().all(is_of_kind);
        let are_strings = are_all(|span| matches!(span, Span::Bytes { .. }));
        if self.len() > MAX_KEYS {
            return Err(Cause::TooManyKeys(self.len()).into());
        } else if self.is_oversized {
            return Err(Cause::TooMuchText.into());
        } else if options.ignore_ascii_case && !are_strings {
            return Err(Cause::CaseOfNonText.into());
        } else if options.flat && options.compact {
            return Err(Cause::FlatAndCompact.into());
        }
        let mut indexed = Indexed {
            views: self.views(&self.entries),
            owners: Vec::new(),
            query: Query::Composites,
            ignore_case: self.ignores_case(options),
            fits_slots: true,
            own_keys: OwnKeys::default(),
        };
        if self.is_empty() {
            indexed.query = Query::Own;
        } else if are_strings {
            indexed.query = Query::Strings;
        } else if are_all(|span| matches!(span, Span::Integer { .. })) {
            indexed.query = Query::Integers;
        } else if self.sort == Sort::Own {
            // Adding the other forms would drop a duplicate in silence.
            self.refuse_duplicates(options, draws)?;
            indexed.query = Query::Own;
            // Each term costs a lookup one multiplication.
            let are_joined = terms_in(&self.joined) < terms_in(&self.entries);
            if are_joined {
                indexed.views = self.views(&self.joined);
            }
            indexed.own_keys = OwnKeys {
                are_joined,
                call_pattern: self.call_pattern.unwrap_or(0),
            };
            if 2 * self.len() <= MAX_KEYS {
                self.add_other_forms(&mut indexed, draws);
            }
        } else if self.others.len() == self.len() {
            // A hit is confirmed by the key's own equality, so slots need not hold the text.
            (indexed.query, indexed.views) = (Query::Strings, self.views(&self.others));
            (indexed.ignore_case, indexed.fits_slots) = (true, false);
        }
        Ok(indexed)
    }

    /// Indexes each key by its bytes too, unless another key has the same.
    fn add_other_forms<'a>(&'a self, indexed: &mut Indexed<'a>, draws: Draws<'_>) {
        let both = [indexed.views.clone(), self.views(&self.others)].concat();
        let repeats = duplicates_among(&both, false, draws).into_iter();
        let mut repeats = repeats.map(|pair| pair.second).peekable();
        let positions = (0..).take(self.len()).cycle();
        (indexed.views, indexed.owners) = (both.into_iter().zip(positions).enumerate())
            .filter(|(at, _)| repeats.next_if_eq(at).is_none())
            .map(|(_, form)| form)
            .unzip();
    }
}

/// Returns the number of integers in some streams.
fn terms_in(streams: &[Span]) -> usize {
    let terms = |span: &Span| match *span {
        Span::Stream { start, end } => (end - start) as usize,
        Span::Bytes { .. } | Span::Integer { .. } => 0,
    };
    streams.iter().map(terms).sum()
}

/// Every repeat of a key, in order, each paired with the key's first occurrence.
fn duplicates_among(keys: &[KeyView<'_>], ignore_case: bool, draws: Draws<'_>) -> Vec<Duplicate> {
    let mut seen = vec![0; 2 * keys.len()];
    let mut walk = Duplicates::new(keys, ignore_case, draws, &mut seen);
    std::iter::from_fn(|| walk.next_pair())
        .map(|(first, second)| Duplicate { first, second })
        .collect()
}

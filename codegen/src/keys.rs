//! A list of keys of any type, in the forms that the search hashes. The keys share two buffers, so
//! adding one needs no allocation of its own.

use fks_runtime::__generator::attempts::MAX_KEYS;
use fks_runtime::__generator::draws::Draws;
use fks_runtime::__generator::duplicates::Duplicates;
use fks_runtime::__generator::plan::CustomKeys;
use fks_runtime::__generator::stream::{ByteHasher, ValueHasher};
use fks_runtime::__generator::string_buffer::STRING_BUFFER_BYTES;
use fks_runtime::__generator::terms::TermJoiner;
use fks_runtime::__generator::{KeyShape, KeyView};
use fks_runtime::PhfHash;

use crate::error::{Cause, Duplicate, Error};
use crate::options::Options;

/// Keys of one type, in declaration order.
#[derive(Clone, Debug, Default)]
pub struct Keys {
    /// Each key in the form that decides which keys are equal.
    entries: Vec<Span>,
    /// A second form of each key, for the kinds of key that have one. See [`KeyKind`].
    alternates: Vec<Span>,
    /// For a custom key type, each entry again with its integers below 256 joined into terms.
    joined: Vec<Span>,
    /// The pattern of calls that every key has made to its hasher, if they share an unambiguous one.
    call_pattern: Option<u32>,
    bytes: Vec<u8>,
    integers: Vec<u128>,
    kind: KeyKind,
    /// Whether a buffer has outgrown the 32-bit offsets of a [`Span`].
    is_oversized: bool,
}

/// How the key type affects the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum KeyKind {
    /// The key is hashed and compared as it is.
    #[default]
    Plain,
    /// The key is a string whose equality ignores ASCII case.
    Caseless,
    /// The key is a string whose equality folds case as Unicode does. Its second form is the folded
    /// text, unless that is too long for the buffer that a lookup folds its query into.
    Folded,
    /// The key has a custom type. Its second form is the bytes that it writes to a hasher, regardless
    /// of how it divides them among calls.
    Custom,
}

/// Where a key is stored: a range of `bytes`, one of `integers`, or a range of `integers`.
#[derive(Clone, Copy, Debug)]
enum Span {
    Bytes { start: u32, end: u32 },
    Integer { at: u32 },
    Stream { start: u32, end: u32 },
}

/// The kind of query that a table's lookup takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QueryKind {
    Strings,
    Integers,
    Composites,
    Custom,
}

/// What the search gets for a list of keys.
pub(crate) struct SearchInput<'a> {
    /// The keys to hash. A key of a custom type may be here twice, once in each form.
    pub views: Vec<KeyView<'a>>,
    /// The entry index of each view. This is empty if there is one view for each entry.
    pub entry_indexes: Vec<u32>,
    pub query_kind: QueryKind,
    pub ignore_case: bool,
    /// Whether a comparison with a slot's bytes can replace the key type's own equality.
    pub fits_slots: bool,
    /// What the table records about keys of a custom type.
    pub custom_keys: CustomKeys,
}

impl Keys {
    /// Returns the number of keys.
    #[must_use]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Returns whether there are no keys.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds a string or a byte string.
    pub fn push_bytes(&mut self, key: &[u8]) {
        let span = self.store_bytes(key);
        self.entries.push(span);
    }

    /// Adds an integer, `char` or `bool` of any width, sign-extended to 128 bits.
    pub fn push_integer(&mut self, bits: u128) {
        let at = self.narrow_offset(self.integers.len());
        self.integers.push(bits);
        self.entries.push(Span::Integer { at });
    }

    /// Adds a key of any type.
    pub fn push<K: PhfHash + ?Sized>(&mut self, key: &K) {
        self.kind = match K::KEY_SHAPE {
            KeyShape::Caseless => KeyKind::Caseless,
            KeyShape::Folded => KeyKind::Folded,
            shape if shape.has_custom_part() => KeyKind::Custom,
            _ => KeyKind::Plain,
        };
        match key.key_view() {
            Some(KeyView::Bytes(bytes)) => return self.push_bytes(bytes),
            Some(integer @ KeyView::Integer { .. }) => return self.push_integer(integer.bits()),
            _ => {}
        }
        let (by_value, calls) = self.store_stream(|sink| {
            let mut stream: ValueHasher<_> = ValueHasher::new(sink);
            key.phf_hash(&mut stream);
            stream.calls
        });
        let is_first = self.entries.is_empty();
        self.entries.push(by_value);
        let alternate = match self.kind {
            KeyKind::Custom => {
                let (joined, ()) = self.store_stream(|sink| {
                    let mut stream: ValueHasher<_> = ValueHasher::new(TermJoiner::new(sink));
                    key.phf_hash(&mut stream);
                    stream.sink.end();
                });
                self.joined.push(joined);
                let (by_bytes, finish_calls) = self.store_stream(|sink| {
                    let mut stream = ByteHasher::start(sink);
                    key.phf_hash(&mut stream);
                    let finish_calls = stream.finish_calls();
                    stream.end();
                    finish_calls
                });
                let pattern = calls.unambiguous_pattern(finish_calls);
                let is_like_the_others = is_first || pattern == self.call_pattern;
                self.call_pattern = pattern.filter(|_| is_like_the_others);
                Some(by_bytes)
            }
            KeyKind::Folded => {
                // The key may offer its text in several forms. If each probe misses, the last one that
                // it offers is the fully folded text.
                let mut last = Vec::new();
                let tried = key.probe_as_string(|text| {
                    text.clone_into(&mut last);
                    None::<()>
                });
                (tried.is_some() && last.len() <= STRING_BUFFER_BYTES)
                    .then(|| self.store_bytes(&last))
            }
            KeyKind::Plain | KeyKind::Caseless => None,
        };
        self.alternates.extend(alternate);
    }

    fn store_bytes(&mut self, key: &[u8]) -> Span {
        let start = self.narrow_offset(self.bytes.len());
        self.bytes.extend_from_slice(key);
        let end = self.narrow_offset(self.bytes.len());
        Span::Bytes { start, end }
    }

    /// Stores the integers that `write` passes to its sink, and returns their span with its result.
    fn store_stream<T>(&mut self, write: impl FnOnce(&mut dyn FnMut(u128)) -> T) -> (Span, T) {
        let start = self.narrow_offset(self.integers.len());
        let result = write(&mut |item| self.integers.push(item));
        let end = self.narrow_offset(self.integers.len());
        (Span::Stream { start, end }, result)
    }

    /// Converts an offset to 32 bits. If it does not fit, building the table will report that.
    fn narrow_offset(&mut self, offset: usize) -> u32 {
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

    /// Returns the key at `index`, which must be in range.
    #[must_use]
    pub fn get(&self, index: usize) -> KeyView<'_> {
        self.view(self.entries[index])
    }

    /// Returns the keys in declaration order.
    #[must_use]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = KeyView<'_>> + Clone {
        self.entries.iter().map(|&span| self.view(span))
    }

    /// Returns those keys that are strings.
    pub fn strings(&self) -> impl Iterator<Item = &[u8]> {
        self.iter().filter_map(|key| match key {
            KeyView::Bytes(bytes) => Some(bytes),
            _ => None,
        })
    }

    /// Returns the length of the shortest string, or 0 if there is none.
    pub(crate) fn shortest_len(&self) -> usize {
        self.strings().map(<[u8]>::len).min().unwrap_or(0)
    }

    /// Returns a string key in quotes, for a message.
    pub(crate) fn quoted(&self, index: usize) -> String {
        match self.get(index) {
            KeyView::Bytes(text) => format!("{:?}", String::from_utf8_lossy(text)),
            other => format!("{other:?}"),
        }
    }

    /// Checks the keys as a search would, without searching. This is for a table that rustc searches.
    ///
    /// # Errors
    ///
    /// If a key is listed twice, or the keys are past a limit.
    pub fn check(&self, options: &Options) -> Result<(), Error> {
        let random = options.draw_bytes();
        self.search_input(options, Draws(&random))?;
        self.refuse_duplicates(options, Draws(&random))
    }

    /// Returns an error with every pair of equal keys, if there are any.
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
        options.ignore_ascii_case || self.kind == KeyKind::Caseless
    }

    /// Returns the input of the search, or an error if no table with these options can hold the keys.
    /// The input may still have duplicates.
    pub(crate) fn search_input(
        &self,
        options: &Options,
        draws: Draws<'_>,
    ) -> Result<SearchInput<'_>, Error> {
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
        let mut input = SearchInput {
            views: self.views(&self.entries),
            entry_indexes: Vec::new(),
            query_kind: QueryKind::Composites,
            ignore_case: self.ignores_case(options),
            fits_slots: true,
            custom_keys: CustomKeys::default(),
        };
        if self.is_empty() {
            input.query_kind = QueryKind::Custom;
        } else if are_strings {
            input.query_kind = QueryKind::Strings;
        } else if are_all(|span| matches!(span, Span::Integer { .. })) {
            input.query_kind = QueryKind::Integers;
        } else if self.kind == KeyKind::Custom {
            // This must come first, since `add_alternates` drops repeats without reporting them.
            self.refuse_duplicates(options, draws)?;
            input.query_kind = QueryKind::Custom;
            // Each term costs a lookup one multiplication, so the form with fewer terms is used.
            let are_joined = terms_in(&self.joined) < terms_in(&self.entries);
            if are_joined {
                input.views = self.views(&self.joined);
            }
            input.custom_keys = CustomKeys {
                are_joined,
                call_pattern: self.call_pattern.unwrap_or(0),
            };
            if 2 * self.len() <= MAX_KEYS {
                self.add_alternates(&mut input, draws);
            }
        } else if self.alternates.len() == self.len() {
            // These are strings that fold case, and all have their folded text. The table finds them by
            // that, and the key type's own equality confirms a hit, so slots need not hold the text.
            (input.query_kind, input.views) = (QueryKind::Strings, self.views(&self.alternates));
            (input.ignore_case, input.fits_slots) = (true, false);
        }
        Ok(input)
    }

    /// Adds each key's second form to `input`, unless an earlier key has the same one.
    fn add_alternates<'a>(&'a self, input: &mut SearchInput<'a>, draws: Draws<'_>) {
        let both = [input.views.clone(), self.views(&self.alternates)].concat();
        let repeats = duplicates_among(&both, false, draws).into_iter();
        let mut repeats = repeats.map(|pair| pair.second).peekable();
        let indexes = (0..).take(self.len()).cycle();
        (input.views, input.entry_indexes) = (both.into_iter().zip(indexes).enumerate())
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

/// Returns every repeat of a key, in order, each paired with the key's first occurrence.
fn duplicates_among(keys: &[KeyView<'_>], ignore_case: bool, draws: Draws<'_>) -> Vec<Duplicate> {
    let mut seen = vec![0; 2 * keys.len()];
    let mut walk = Duplicates::new(keys, ignore_case, draws, &mut seen);
    std::iter::from_fn(|| walk.next_pair())
        .map(|(first, second)| Duplicate { first, second })
        .collect()
}

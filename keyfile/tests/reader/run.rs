//! Reads a file from a scratch folder, and keeps all that the reader says.

use std::collections::HashMap;
use std::fmt::Write;

use fks_keyfile::escape::Escaped;
use fks_keyfile::{Argument, Caller, Error, Event, Key, Opt, Rows, Settings, Source};

#[derive(Debug)]
pub struct Run {
    pub outcome: Result<Rows, Error>,
    /// The notes, the warnings and any error, a line each.
    pub messages: String,
    /// What `lookup` found.
    answers: String,
}

/// Reads a file under options whose values hold no spaces.
pub fn read(name: &str, content: impl AsRef<[u8]>, options: &str) -> Run {
    read_as(Caller::CommandLine, name, content, options)
}

pub fn read_as(caller: Caller, name: &str, content: impl AsRef<[u8]>, options: &str) -> Run {
    let words: Vec<_> = options.split_whitespace().collect();
    run(caller, name, content.as_ref(), &words)
}

/// Reads a file under options that are given word by word, and so may hold spaces.
pub fn read_with(name: &str, content: &str, words: &[&str]) -> Run {
    run(Caller::CommandLine, name, content.as_bytes(), words)
}

fn run(caller: Caller, name: &str, content: &[u8], options: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, content).unwrap();
    let mut source = Source::new(Some(path));
    source.show_as(name);

    let mut messages = String::new();
    let report = &mut |event| match event {
        Event::Note(note) | Event::Summary(note) => writeln!(messages, "note: {note}").unwrap(),
        Event::Warning(text) | Event::Lint(text) => writeln!(messages, "warning: {text}").unwrap(),
        Event::Progress { .. } => {}
    };
    let outcome = settings(caller, options).and_then(|settings| {
        let mut rows = source.open(&settings)?.into_rows(report)?;
        let repeats = repeats(&rows);
        if !repeats.is_empty() {
            rows.resolve_duplicates(&repeats, &settings, report)?;
        }
        rows.summarize(&settings, report);
        Ok(rows)
    });
    if let Err(error) = &outcome {
        writeln!(messages, "error: {error}").unwrap();
    }
    Run {
        outcome,
        messages,
        answers: String::new(),
    }
}

fn settings(caller: Caller, options: &[&str]) -> Result<Settings, Error> {
    let (mut settings, mut words) = (Settings::new(caller), options.iter().copied());
    while let Some(word) = words.next() {
        let (name, value) = word.split_once('=').unzip();
        let option = Opt::named(&name.unwrap_or(word)[2..].replace('-', "_")).expect(word);
        let value = match option.argument() {
            Argument::Flag => "true",
            _ => value.or_else(|| words.next()).expect(word),
        };
        settings.set(option, value)?;
    }
    Ok(settings)
}

/// Returns bytes that are equal for keys that a table cannot tell apart.
fn identity(key: Key<'_>, rows: &Rows) -> Vec<u8> {
    match key {
        Key::Bytes(bytes) if rows.ignores_case() => bytes.to_ascii_lowercase(),
        Key::Bytes(bytes) => bytes.to_vec(),
        Key::Bits(bits) => bits.to_le_bytes().to_vec(),
    }
}

fn repeats(rows: &Rows) -> Vec<(usize, usize)> {
    let mut firsts = HashMap::new();
    let pair = |at| {
        (
            *firsts.entry(identity(rows.key(at), rows)).or_insert(at),
            at,
        )
    };
    let pairs = (0..rows.len()).map(pair);
    pairs.filter(|(first, at)| first != at).collect()
}

impl Run {
    #[track_caller]
    pub fn rows(&self) -> &Rows {
        self.outcome.as_ref().expect(&self.messages)
    }

    /// Returns all entries, with `; ` between them.
    #[track_caller]
    pub fn entries(&self) -> String {
        let rows = self.rows();
        let entry = |at| {
            let key = rows.key(at).format(rows.key_type());
            match rows.value(at) {
                Some(value) => format!("{key} => {}", value.quoted()),
                None => key,
            }
        };
        (0..rows.len()).map(entry).collect::<Vec<_>>().join("; ")
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert!(self.outcome.is_ok(), "{}", self.messages);
        self
    }

    #[track_caller]
    pub fn prints(self, answers: &str) -> Self {
        assert_eq!(self.answers, answers, "{}", self.messages);
        self
    }

    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        for part in parts {
            assert!(
                self.messages.contains(part),
                "no {part:?} in: {}",
                self.messages
            );
        }
        self
    }

    #[track_caller]
    pub fn has_no_doubt(self) -> Self {
        assert!(!self.messages.contains("warning"), "{}", self.messages);
        self
    }

    #[track_caller]
    pub fn refuses(self, parts: &[&str]) {
        assert!(self.outcome.is_err(), "{}", self.entries());
        self.says(parts);
    }
}

/// Answers each query with a line: the query, its entry index or `-`, and any value.
#[track_caller]
pub fn lookup(name: &str, content: impl AsRef<[u8]>, options: &str, queries: &[&str]) -> Run {
    let run = read(name, content, options);
    let (rows, mut answers) = (run.rows(), String::new());
    for query in queries {
        let wanted = identity(rows.parse_key(query.as_bytes()).unwrap(), rows);
        let found = (0..rows.len()).find(|&at| identity(rows.key(at), rows) == wanted);
        let answer = found.map_or("-".to_owned(), |at| match rows.value(at) {
            Some(value) => format!("{at}\t{value}"),
            None => at.to_string(),
        });
        writeln!(answers, "{}\t{answer}", Escaped(query.as_bytes())).unwrap();
    }
    Run { answers, ..run }
}

/// Returns the entries of a file that is read without a warning.
#[track_caller]
pub fn entries(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    read(name, content, options).has_no_doubt().entries()
}

/// Returns the entries of a file, whatever is said about it.
#[track_caller]
pub fn table(name: &str, content: impl AsRef<[u8]>, options: &str) -> String {
    read(name, content, options).entries()
}

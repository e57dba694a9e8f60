//! A list for each hash value, in a table that doubles and rehashes as it grows.

use fks_codegen::internal::KeyView;

use super::hashing::{HashedKeys, Hashing, Purpose};
use super::load::Load;
use super::measure::{Dictionary, Lookup, Slot};
use super::primes::primes_from;
use super::scheme::Scheme;

pub struct Chaining<'a> {
    keys: &'a HashedKeys<'a>,
    /// The first key of each list.
    heads: Vec<Slot>,
    /// The key after each key.
    next: Vec<Slot>,
    rehashes: u32,
}

impl<'a> Chaining<'a> {
    /// Inserts the keys one by one, as if their number were not known.
    pub fn build(keys: &'a HashedKeys<'a>, load: Load) -> Self {
        let mut table = Self {
            keys,
            heads: vec![Slot::default(); 2],
            next: Vec::new(),
            rehashes: 0,
        };
        for position in 0..keys.numbers.len() {
            while !load.allows(position + 1, table.heads.len()) {
                table.grow();
            }
            table.next.push(Slot::default());
            table.link(position);
        }
        table
    }

    fn grow(&mut self) {
        let mut lists = 2 * self.heads.len();
        if self.keys.hashing == Hashing::Division {
            // Division by a power of two would see only a key's low bits.
            lists = primes_from(lists).next().expect("primes do not run out");
        }
        self.heads.clear();
        self.heads.resize(lists, Slot::default());
        self.rehashes += 1;
        for position in 0..self.next.len() {
            self.link(position);
        }
    }

    fn link(&mut self, position: usize) {
        let list = self.list_of(self.keys.numbers[position]);
        self.next[position] = std::mem::replace(&mut self.heads[list], Slot::holding(position));
    }

    fn list_of(&self, number: u64) -> usize {
        self.keys.hash(Purpose::Start, number, self.heads.len())
    }
}

impl Dictionary for Chaining<'_> {
    fn scheme(&self) -> Scheme {
        Scheme::Chaining
    }

    fn slots(&self) -> usize {
        self.heads.len()
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.heads) + size_of_val(&*self.next)
    }

    fn rehashes(&self) -> u32 {
        self.rehashes
    }

    fn find(&self, query: KeyView<'_>) -> Lookup {
        let number = self.keys.number(query);
        let mut position = self.heads[self.list_of(number)].position();
        let mut probes = 0;
        while let Some(entry) = position {
            probes += 1;
            if self.keys.is_at(entry, query, number) {
                break;
            }
            position = self.next[entry].position();
        }
        Lookup { position, probes }
    }
}

//! Separate chaining, in which the keys that hash to one slot form a linked list.

use fks_codegen::internal::KeyView;

use super::hash_method::{HashMethod, HashRole, HashedKeys};
use super::hash_table::{HashTable, LookupResult, Slot};
use super::load_factor::LoadFactor;
use super::primes::primes_from;
use super::scheme::Scheme;

pub struct Chaining<'a> {
    keys: &'a HashedKeys<'a>,
    /// The entry index of the first key in each list.
    heads: Vec<Slot>,
    /// For each entry index, the entry index of the next key in the same list.
    next: Vec<Slot>,
    rehashes: u32,
}

impl<'a> Chaining<'a> {
    /// Inserts the keys one at a time, and grows the table whenever a key would take it past
    /// `load`. This models a general-purpose map, which does not know its final size.
    pub fn build(keys: &'a HashedKeys<'a>, load: LoadFactor) -> Self {
        let mut table = Self {
            keys,
            heads: vec![Slot::FREE; 2],
            next: Vec::new(),
            rehashes: 0,
        };
        for entry_index in 0..keys.codes.len() {
            while !load.allows(entry_index + 1, table.heads.len()) {
                table.grow();
            }
            table.next.push(Slot::FREE);
            table.push_front(entry_index);
        }
        table
    }

    /// Doubles the number of lists, and rehashes the keys that were inserted so far.
    fn grow(&mut self) {
        let mut lists = 2 * self.heads.len();
        if self.keys.method == HashMethod::Division {
            // The remainder by a power of two depends only on a key's low bits, so this method
            // needs a prime.
            lists = primes_from(lists).next().expect("primes do not run out");
        }
        self.heads.clear();
        self.heads.resize(lists, Slot::FREE);
        self.rehashes += 1;
        for entry_index in 0..self.next.len() {
            self.push_front(entry_index);
        }
    }

    /// Adds a key at the front of the list that it hashes to.
    fn push_front(&mut self, entry_index: usize) {
        let list = self.list_of(self.keys.codes[entry_index]);
        self.next[entry_index] = std::mem::replace(&mut self.heads[list], Slot::new(entry_index));
    }

    fn list_of(&self, code: u64) -> usize {
        self.keys.hash(HashRole::Start, code, self.heads.len())
    }
}

impl HashTable for Chaining<'_> {
    fn scheme(&self) -> Scheme {
        Scheme::Chaining
    }

    fn slots(&self) -> usize {
        self.heads.len()
    }

    fn index_bytes(&self) -> usize {
        size_of_val(&*self.heads) + size_of_val(&*self.next)
    }

    fn rehashes(&self) -> u32 {
        self.rehashes
    }

    fn find(&self, query: KeyView<'_>) -> LookupResult {
        let code = self.keys.code(query);
        let mut entry_index = self.heads[self.list_of(code)].entry_index();
        let mut probes = 0;
        while let Some(entry) = entry_index {
            probes += 1;
            if self.keys.key_equals(entry, query, code) {
                break;
            }
            entry_index = self.next[entry].entry_index();
        }
        LookupResult {
            entry_index,
            probes,
        }
    }
}

//! A hash table that holds only numbers. What they stand for is kept elsewhere, in whatever form is smallest.

use hashbrown::HashTable;

/// It gives each new item the next number, from 0.
#[derive(Clone, Default)]
pub struct Index(HashTable<Entry>);

#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    number: u32,
}

impl Index {
    /// The number of the item with this hash that `is_same` accepts. If there is none, it is the next number.
    pub fn find_or_add(&mut self, hash: u32, is_same: &dyn Fn(usize) -> bool) -> usize {
        let new = Entry { hash, number: self.0.len() as u32 };
        let is_wanted = |it: &Entry| it.hash == hash && is_same(it.number as usize);
        self.0.entry(new.whole_hash(), is_wanted, Entry::whole_hash).or_insert(new).get().number as usize
    }

    pub fn bytes(&self) -> usize {
        self.0.allocation_size()
    }
}

impl Entry {
    /// The table uses both ends of its 64 bits.
    fn whole_hash(&self) -> u64 {
        u64::from(self.hash) << 32 | u64::from(self.hash)
    }
}

//! The book's store, under static scope: the values of all variables that exist, in sight or not.
//!
//! The state itself is sto ∘ env_V, which is all that 𝒜 and ℬ need. This holds the rest.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use super::{Slot, Value};
use crate::syntax::Variable;

const NODE_BYTES: usize = size_of::<[usize; 14]>();

/// How many of the latest locations `==` compares by their values.
const COMPARED: usize = 8;

/// Cheap to clone, since a deep recursion has a store for each call in progress.
#[derive(Clone, Debug)]
pub struct Store {
    /// Location ℓ₁ has index 0. The last is in use.
    locals: rpds::Vector<Option<Slot>>,
    /// How many of them are free. Only threads end their blocks out of order.
    gaps: usize,
    /// The sum of a hash for each location with its value.
    digest: u64,
    /// The global variables that a local one hides.
    hidden: Rc<[(Variable, Slot)]>,
}

impl Default for Store {
    /// A write copies one node at each level of the tree, so small nodes take the least memory.
    fn default() -> Store {
        Store { locals: rpds::Vector::new_with_bits(2), gaps: 0, digest: 0, hidden: Rc::default() }
    }
}

impl Store {
    /// The free locations, from the lowest on. Using them again lets equal configurations be seen to be equal.
    pub fn free_locations(&self) -> impl Iterator<Item = usize> {
        let first = if self.gaps == 0 { self.last_location() + 1 } else { 1 };
        (first..).filter(|&location| self.get(location).is_none())
    }

    /// 0 if none is in use.
    pub fn last_location(&self) -> usize {
        self.locals.len()
    }

    pub fn get(&self, location: usize) -> Option<&Slot> {
        self.locals.get(location.checked_sub(1)?)?.as_ref()
    }

    /// What each location holds, from ℓ₁ to the last.
    pub fn locals(&self) -> impl Iterator<Item = Option<&Slot>> {
        self.locals.iter().map(Option::as_ref)
    }

    /// Equal stores have equal digests.
    pub fn digest(&self) -> u64 {
        self.digest
    }

    /// Roughly what one write and one change of environment add, in bytes.
    pub(super) fn own_weight(&self) -> usize {
        2 * size_of_val(&*self.hidden)
            + NODE_BYTES * self.locals.len().checked_ilog(4).map_or(0, |levels| levels as usize + 1)
    }

    /// `None` frees the location.
    pub(super) fn set(&mut self, location: usize, slot: Option<Slot>) {
        while self.locals.len() < location {
            self.locals.push_back_mut(None);
            self.gaps += 1;
        }
        self.gaps = self.gaps + usize::from(slot.is_none()) - usize::from(self.get(location).is_none());
        let removed = self.digest.wrapping_sub(digest(location, self.get(location)));
        self.digest = removed.wrapping_add(digest(location, slot.as_ref()));
        self.locals.set_mut(location - 1, slot);
        while self.locals.last().is_some_and(Option::is_none) {
            self.locals.drop_last_mut();
            self.gaps -= 1;
        }
    }

    pub(super) fn hidden(&self, global: &Variable) -> Option<&Slot> {
        self.hidden.iter().find(|(own, _)| own == global).map(|(_, slot)| slot)
    }

    pub(super) fn set_hidden(&mut self, globals: Vec<(Variable, Slot)>) {
        self.hidden = globals.into();
    }
}

/// Every step compares stores, so in a deep recursion the 64 bits of the digest have to speak for the older locations.
impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        (self.digest, self.locals.len()) == (other.digest, other.locals.len())
            && self.hidden == other.hidden
            && (1..=self.last_location()).rev().take(COMPARED).all(|it| self.get(it) == other.get(it))
    }
}

fn digest(location: usize, slot: Option<&Slot>) -> u64 {
    let mut hasher = DefaultHasher::new();
    match slot.and_then(|it| it.value.as_ref()) {
        None => return 0,
        Some(Value::Number(number)) => (location, number).hash(&mut hasher),
        Some(other) => (location, other.to_string()).hash(&mut hasher),
    }
    hasher.finish()
}
